"""Storm peaks with a periodic covariate, and how high each storm rose in each season or sector."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from seabasis.arrays import Floats, Ints, Times
from seabasis.core.series import Series as CoreSeries
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.circular import wrapped
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.rounding import resolution
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import decluster

Covariate = Literal["direction", "day_of_year"]
LEAST_OBSERVED_MONTHS = 0.5
"""A calendar month that was seen for less than this, over all years, counts as unobserved."""


class Series(NamedTuple):
    """A site as release 0.1 took it, which `as_series` turns into the core's."""

    time: Times
    hs: Floats
    direction: Floats

    @classmethod
    def of(cls, record: Any) -> "Series":
        series = CoreSeries.of(record)
        return cls(series.time, series.values, series.direction)


def as_series(sites: Sequence[CoreSeries | Series]) -> list[CoreSeries]:
    return [
        CoreSeries.on(Timeline(site.time), site.hs, site.direction)
        if isinstance(site, Series)
        else site
        for site in sites
    ]


@dataclass(frozen=True)
class SitePeaks:
    """One row for each storm at each site."""

    values: Floats
    angle: Floats
    """The covariate at the peak, in degrees."""
    day: Floats
    """The time of year at the peak, in degrees."""
    reach: Floats
    """`[peaks, cells]`: the storm's largest value inside each cell, or 0 if it never entered it.

    Over `values`, this is Ewans and Jonathan's directional dissipation.
    """
    storm: Ints
    site: Ints
    year: Ints
    month: Ints
    coverage: Floats
    """`[years, 12]`: the observed share of each month, summed over the sites."""
    step_m: float = 0.0
    """The step to which heights were rounded."""
    unit: Floats | float = 1.0
    """What `values` were divided by, to take out the effect of another covariate."""

    @property
    def observed_years(self) -> float:
        """Of all the sites together."""
        return float(self.coverage.sum() / 12)

    @cached_property
    def sites_per_storm(self) -> float:
        return len(self.storm) / max(len(np.unique(self.storm)), 1)

    def rates(self, year_counts: Floats | None = None) -> Floats:
        """How often a year each peak recurs at one site, by how long its month was observed."""
        counts = np.ones(len(self.coverage)) if year_counts is None else year_counts
        observed = np.maximum(counts @ self.coverage, LEAST_OBSERVED_MONTHS)
        return counts[self.year] / observed[self.month - 1]


def day_angle(time: Times) -> Floats:
    """The time of year in degrees, from 0 on 1 January."""
    year = time.astype("datetime64[Y]")
    start, end = (edge.astype("datetime64[s]") for edge in (year, year + 1))
    return 360 * ((time - start) / (end - start))


def _median_profile(sites: Sequence[CoreSeries]) -> tuple[Floats, Floats]:
    """Hours, and the median value of the sites that were observing then, at the coarsest step."""
    timelines = [site.timeline for site in sites]
    step = max(timeline.step_h for timeline in timelines)
    slots = [np.floor(timeline.hours / step + 0.5).astype(int) for timeline in timelines]
    shared = np.unique(np.concatenate([np.unique(own) for own in slots]))
    heights = np.full((len(shared), len(sites)), np.nan, np.float32)
    for column, (site, own) in enumerate(zip(sites, slots, strict=True)):
        tops = largest_by_label(site.values, own)
        heights[np.searchsorted(shared, own[tops]), column] = site.values[tops]
    heights.sort(axis=1)
    present, rows = np.isfinite(heights).sum(axis=1), np.arange(len(shared))
    return shared * step, (heights[rows, (present - 1) // 2] + heights[rows, present // 2]) / 2


def shared_storms(
    sites: Sequence[CoreSeries], gap_h: float | None = None, threshold: float | None = None
) -> list[Ints]:
    """Each site's storm numbers, timestamp by timestamp. A group is declustered on its median."""
    if len(sites) == 1:
        return [decluster(sites[0], gap_h, threshold).label]
    hours, median = _median_profile(sites)
    timeline = Timeline(np.rint(hours * 3600).astype("datetime64[s]"))
    labels = decluster(
        CoreSeries.on(timeline, median, None, sites[0].variable), gap_h, threshold
    ).label
    borders = (hours[1:] + hours[:-1]) / 2
    return [labels[np.searchsorted(borders, site.timeline.hours, "right")] for site in sites]


def _reach(site: CoreSeries, month: Ints, storm: Ints, cells: Sequence[Cell]) -> Floats:
    # Cells are tested on each distinct month and sector once, not on every stamp.
    starts = np.flatnonzero(np.diff(storm, prepend=-1))
    reach = np.zeros((len(starts), len(cells)))
    edges = [None if cell.edges is None else tuple(cell.edges) for cell in cells]
    in_season = {tuple(cell.months): np.isin(month, cell.months) for cell in cells}
    for sector in dict.fromkeys(edges):
        inside = Cell(edges=sector).holds(month, site.direction)
        for column in (index for index, own in enumerate(edges) if own == sector):
            heights = site.values * (inside & in_season[tuple(cells[column].months)])
            reach[:, column] = np.maximum.reduceat(heights, starts)
    return reach


def storm_peaks_of(
    sites: Sequence[CoreSeries],
    storms: Sequence[Ints],
    covariate: Covariate,
    cells: Sequence[Cell],
) -> SitePeaks | None:
    """The peaks of `shared_storms` in the time when the covariate is known; None if it never is."""
    rows, coverages = [], []
    for number, (whole, labels) in enumerate(zip(sites, storms, strict=True)):
        known = np.isfinite(whole.direction) | (covariate == "day_of_year")
        if not known.any():
            continue
        site = replace(
            whole,
            time=whole.time[known],
            values=whole.values[known],
            direction=wrapped(whole.direction[known]),
        )
        timeline, storm = site.timeline, labels[known]
        tops = largest_by_label(site.values, storm)
        day = day_angle(site.time[tops])
        angle = site.direction[tops] if covariate == "direction" else day
        place = np.full(len(tops), number), timeline.years[timeline.year[tops]]
        reach = _reach(site, timeline.month, storm, cells)
        rows.append(
            (site.values[tops], angle, day, reach, storm[tops], *place, timeline.month[tops])
        )
        coverages.append((timeline.years, timeline.coverage()))
    if not rows:
        return None
    columns = map(np.concatenate, zip(*rows, strict=True))
    hs, angle, day, reach, storm, numbers, year, month = columns
    # Also the years without the covariate, so that a replicate is the same years everywhere.
    years = np.unique(np.concatenate([site.timeline.years for site in sites]))
    coverage = np.zeros((len(years), 12))
    for own, shares in coverages:
        coverage[np.searchsorted(years, own)] += shares
    year = np.searchsorted(years, year)
    return SitePeaks(hs, angle, day, reach, storm, numbers, year, month, coverage, resolution(hs))
