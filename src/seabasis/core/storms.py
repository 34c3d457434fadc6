"""A series declustered into storms. Every analysis of a location's variable reads these."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Self

import numpy as np
import xarray as xr

from seabasis.arrays import Bools, Floats, Ints, load_arrays, save_arrays
from seabasis.core.peaks import Peaks
from seabasis.core.series import Series
from seabasis.core.stats.declustering import largest_by_label, storm_labels
from seabasis.core.stats.years import HOURS_PER_YEAR, LEAST_COVERAGE, YEAR_STARTS_IN, exposure
from seabasis.core.variables import LEADING

_SEASON_STORMS_PER_YEAR = 5
"""The largest storms, this many a year, show when the storm season is."""
_UNSEEN_SHARE = 0.2


@dataclass(frozen=True)
class Storms:
    series: Series
    label: Ints
    """The number of the storm that each timestamp belongs to, from 0 in order of time."""
    gap_h: float
    threshold: float | None = None
    """The user's, if any."""

    @cached_property
    def tops(self) -> Ints:
        """Each storm's peak, as an index into the series, in order of time."""
        return largest_by_label(self.series.values, self.label)

    @cached_property
    def ranked(self) -> Ints:
        """The same, largest first."""
        # Ties in the order of time would crowd into the first years.
        shuffle = np.arange(len(self.tops)) * np.sqrt(2) % 1
        return self.tops[np.lexsort((shuffle, -self.series.values[self.tops]))]

    def above(self, level: float) -> Ints:
        """The peaks over a threshold, as indices into the series."""
        return self.tops[self.series.values[self.tops] > level]

    def course(self, top: int) -> slice:
        """The timestamps of the storm that peaks at this index."""
        return slice(*np.searchsorted(self.label, self.label[top] + np.arange(2)))

    def exposure(self, known: Bools | None = None) -> Floats:
        """The share of each year's storms that the record was there to see.

        Storms over its sum is the rate a year. `known` limits it to some timestamps.
        """
        timeline = self.series.timeline
        largest = self.ranked[: round(_SEASON_STORMS_PER_YEAR * timeline.observed_years) + 1]
        return exposure(timeline.coverage(known), timeline.month[largest])

    @cached_property
    def peaks(self) -> Peaks:
        timeline, at = self.series.timeline, self.ranked
        by_month = timeline.coverage().sum(axis=0)
        return Peaks(
            self.series.values[at],
            timeline.time[at],
            timeline.year[at],
            self.exposure(),
            float(np.ptp(timeline.hours)) / HOURS_PER_YEAR,
            tuple((np.flatnonzero(by_month < _UNSEEN_SHARE * by_month.max()) + 1).tolist()),
            timeline.observed_years,
            self.series.variable,
            self.series.origin,
        )

    def annual_maxima(
        self,
        min_year_coverage: float = LEAST_COVERAGE,
        inside: Bools | None = None,
        known: Bools | None = None,
    ) -> Floats:
        """One for each of the timeline's years; NaN where it covers too little of its storms.

        `inside` limits the maxima to a sector, and `known` the coverage to times with a direction.
        """
        values = (
            self.series.values if inside is None else np.where(inside, self.series.values, np.nan)
        )
        maxima = np.fmax.reduce(self.series.timeline.monthly_maxima(values), axis=1)
        return np.where(self.exposure(known) >= min_year_coverage - 1e-9, maxima, np.nan)

    def save(self, path: Path) -> None:
        series = {**vars(self.series), "variable": self.series.variable.name}
        series.pop("timeline", None)
        about = {"gap_h": self.gap_h, "threshold": self.threshold}
        save_arrays(path, {"series": series, "label": self.label.astype(np.int32), **about})

    @classmethod
    def load(cls, path: Path) -> Self:
        stored = load_arrays(path)
        series = stored.pop("series")
        return cls(Series(**{**series, "variable": LEADING[series["variable"]]}), **stored)


def decluster(series: Series, gap_h: float | None = None, threshold: float | None = None) -> Storms:
    """Part a series into independent storms; see `core.stats.declustering.storm_labels`.

    `gap_h` is in hours, by default the variable's own. `threshold` is in the variable's unit.
    """
    gap_h = gap_h or series.variable.storm_gap_h
    level = np.inf if threshold is None else threshold
    return Storms(
        series, storm_labels(series.timeline.hours, series.values, gap_h, level), gap_h, threshold
    )


def storms_of(
    record: xr.Dataset,
    variable: str = "hs",
    year_starts_in: int = YEAR_STARTS_IN,
    gap_h: float | None = None,
    threshold: float | None = None,
) -> Storms:
    return decluster(Series.of(record, variable, year_starts_in), gap_h, threshold)
