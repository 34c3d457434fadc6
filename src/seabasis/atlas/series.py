"""A tile's rows as checked series, and the climate of each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seabasis.arrays import Bools, Floats, Times
from seabasis.core.series import Series
from seabasis.core.variables import Leading
from seabasis.records.options import ReadOptions
from seabasis.records.other_series import faults
from seabasis.records.quality import within
from seabasis.stats.years import Timeline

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


class Checker:
    """The reader's quality control, for rows on the same timestamps."""

    def __init__(
        self, time: Times, variable: Leading, options: ReadOptions, year_starts_in: int
    ) -> None:
        self._variable, self._whole = variable, _SharedTimeline(time, year_starts_in)
        self._excluded = np.flatnonzero(within(time, options.exclude))
        self._checked = ~within(time, options.keep)
        self._no_direction = np.full(len(time), np.nan)
        self._last = np.ones(len(time), bool), self._whole

    def series(self, row: Floats) -> tuple[Series | None, int]:
        """None if no value is left, and how many were faults. Those become NaN in `row` too."""
        row[self._excluded] = np.nan
        known = ~np.isnan(row)
        if not known.any():
            return None, 0
        own = slice(None) if known.all() else np.flatnonzero(known)
        values = row[own].astype(float)
        found = faults(self._whole.hours[own], values, self._variable).values()
        faulty = np.logical_or.reduce([*found]) & self._checked[own]
        if count := int(np.count_nonzero(faulty)):
            lost = np.flatnonzero(known)[faulty]
            row[lost], known[lost], values = np.nan, False, values[~faulty]
        if not len(values):
            return None, count
        if len(values) < len(row) and not np.array_equal(known, self._last[0]):
            self._last = known, self._whole.at(known)
        timeline = self._whole if len(values) == len(row) else self._last[1]
        return Series.on(timeline, values, self._no_direction[: len(values)], self._variable), count


def climate(series: Series) -> dict[str, float]:
    """The all-year statistics of `climate.statistics.summary`."""
    values, weights = series.values, series.timeline.weights()
    mean, largest = values @ weights, values.max()
    width = largest / _CLASSES or 1.0
    shares = np.bincount((values * (1 / width)).astype(np.intp), weights)
    held = np.flatnonzero(shares)
    # As `weighted_quantiles` does, go from the middle of one value's weight to that of the next.
    half, below = np.minimum(shares[held], 1 / len(values)) / 2, shares[held].cumsum()
    ends = np.column_stack([below - shares[held] + half, below - half]).ravel()
    levels = np.interp(np.divide(PERCENTILES, 100), ends, (held.repeat(2) + 0.5) * width)
    return {
        "mean": mean,
        "deviation": np.sqrt(max((values * values) @ weights - mean**2, 0)),
        **{f"p{p}": min(level, largest) for p, level in zip(PERCENTILES, levels, strict=True)},
        "max": largest,
        "observed_years": series.timeline.observed_years,
    }
