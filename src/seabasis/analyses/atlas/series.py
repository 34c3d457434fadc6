"""A tile's rows as checked series, and the climate of each."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Bools, Floats, Times
from seabasis.core.calms import calms
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import HS, Leading
from seabasis.records.options import ReadOptions
from seabasis.records.quality.other_series import faults
from seabasis.records.quality.waves import flat_lines, spikes, within

PERCENTILES = (50, 90, 99)
_CLASSES = 2**13
"""Percentiles are read from this many classes up to the largest value, since a sort is slow."""


@dataclass(frozen=True)
class _SharedTimeline(Timeline):
    """Works out once what many points ask for."""

    @cached_property
    def _coverage(self) -> Floats:
        return super().coverage()

    @cached_property
    def _weights(self) -> Floats:
        return super().weights()

    def coverage(self, known: Bools | None = None) -> Floats:
        return self._coverage if known is None else super().coverage(known)

    def weights(self, known: Bools | None = None) -> Floats:
        return self._weights if known is None else super().weights(known)

    def at(self, known: Bools) -> "_SharedTimeline":
        part = _SharedTimeline(self.time[known], self.year_starts_in)
        for name in ("hours", "_months_since_1970", "month", "_starting_year"):
            vars(part)[name] = getattr(self, name)[known]
        return part


class Checked(NamedTuple):
    series: Series | None
    """None if no value is left."""
    faults: int = 0
    is_iced: bool = False
    is_land: bool = False


class Checker:
    """The reader's quality control, for rows on the same timestamps."""

    def __init__(
        self, time: Times, variable: Leading, options: ReadOptions, year_starts_in: int
    ) -> None:
        self._variable, self._whole = variable, _SharedTimeline(time, year_starts_in)
        self._excluded = np.flatnonzero(within(time, options.exclude))
        self._checked = ~within(time, options.keep)
        self._zeros = options.zeros
        self._no_direction = np.full(len(time), np.nan)
        self._last = np.ones(len(time), bool), self._whole

    def _settle_zeros(self, row: Floats) -> bool:
        """Blank the zeros of Hs that are no calms, and say whether others are under ice."""
        if self._variable is not HS or not (row == 0).any():
            return False
        rows = np.flatnonzero(~np.isnan(row))
        is_calm, is_ice = calms(self._whole.time[rows], row[rows].astype(float).round(6))
        if self._zeros != "calm":
            is_kept = (is_calm | is_ice) & (self._zeros != "missing")
            row[rows[(row[rows] == 0) & ~is_kept]] = np.nan
        return bool(is_ice.any())

    def _faults(self, hours: Floats, values: Floats) -> Bools:
        if self._variable is HS:
            return flat_lines(hours, values, None) | spikes(hours, values)
        return np.logical_or.reduce([*faults(hours, values, self._variable).values()])

    def checked(self, row: Floats) -> Checked:
        """What is dropped becomes NaN in `row` too."""
        if not np.fmax.reduce(row) > 0:  # some models write zeros over land
            return Checked(None, is_land=True)
        is_iced = self._settle_zeros(row)
        row[self._excluded] = np.nan
        known = ~np.isnan(row)
        if not known.any():
            return Checked(None)
        own = slice(None) if known.all() else np.flatnonzero(known)
        values = row[own].astype(float)
        faulty = self._faults(self._whole.hours[own], values) & self._checked[own]
        if count := int(np.count_nonzero(faulty)):
            lost = np.flatnonzero(known)[faulty]
            row[lost], known[lost], values = np.nan, False, values[~faulty]
        if not len(values):
            return Checked(None, count)
        if len(values) < len(row) and not np.array_equal(known, self._last[0]):
            self._last = known, self._whole.at(known)
        timeline = self._whole if len(values) == len(row) else self._last[1]
        series = Series.on(timeline, values, self._no_direction[: len(values)], self._variable)
        return Checked(series, count, is_iced)


def climate(series: Series) -> dict[str, float]:
    """The all-year statistics of `analyses.climate.statistics.summary`."""
    values, weights = series.values, series.timeline.weights()
    mean, largest = float(values @ weights), float(values.max())
    width = largest / _CLASSES or 1.0
    shares = np.bincount((values * (1 / width)).astype(np.intp), weights)
    held = np.flatnonzero(shares)
    # As `weighted_quantiles` does, go from the middle of one value's weight to that of the next.
    half, below = np.minimum(shares[held], 1 / len(values)) / 2, shares[held].cumsum()
    ends = np.column_stack([below - shares[held] + half, below - half]).ravel()
    levels = np.interp(np.divide(PERCENTILES, 100), ends, (held.repeat(2) + 0.5) * width)
    return {
        "mean": mean,
        "deviation": np.sqrt(max(float((values * values) @ weights) - mean**2, 0)),
        **{f"p{p}": min(level, largest) for p, level in zip(PERCENTILES, levels, strict=True)},
        "max": largest,
        "observed_years": series.timeline.observed_years,
    }
