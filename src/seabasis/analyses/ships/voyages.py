"""Voyages sailed through real records, and the correlation that explains their maxima."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from seabasis.analyses.ships.series_system import voyage_exceedance
from seabasis.analyses.ships.short_term import SEA_STATE_H
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.years import Timeline, interval, year_counts

FITTED_EXCEEDANCES = {
    "all": np.linspace(0.95, 0.05, 10),
    "highest": np.geomspace(0.05, 0.005, 5),
}
"""The quantiles of the voyage maxima that each estimate matches."""
FEWEST_VOYAGES = {"all": 50, "highest": 200}
"""Counted end to end, since voyages that overlap tell little more."""
_FEWEST_YEARS_FOR_INTERVAL = 3
_MOST_REPLICATES = 300
_CORRELATIONS = 1 - np.linspace(1, 0, 41) ** 2  # closer near 1, where the maxima change fastest


class Estimate(NamedTuple):
    correlation: float = np.nan
    lower: float = np.nan
    upper: float = np.nan
    status: str = "ok"


def states_in(hours: Sequence[float]) -> Ints:
    """The whole number of sea states in each leg, at least one."""
    return np.maximum(np.floor(np.asarray(hours) / SEA_STATE_H + 0.5), 1).astype(int)


def nearest(timeline: Timeline, hours: Floats) -> Ints:
    """The index of the stamp that stands for each hour; -1 in a gap."""
    return timeline.nearest(hours, SEA_STATE_H)


def _pearson(first: Floats, second: Floats) -> float:
    both = np.isfinite(first + second)
    if both.sum() < 3 or not (np.ptp(first[both]) and np.ptp(second[both])):
        return np.nan
    return float(np.corrcoef(first[both], second[both])[0, 1])


@dataclass(frozen=True)
class Voyages:
    """One voyage starts at every step of a common three-hourly clock."""

    hs: Floats
    """`[legs, steps]`; NaN in gaps."""
    states: Ints
    year: Ints
    """The year of each step."""

    def _met(self, leg: int, series: Floats) -> Floats:
        """`[starts, states, ...]`: a view of what each voyage meets of a leg's series."""
        starts = self.hs.shape[1] - self.states.sum() + 1
        if starts < 1:
            return np.zeros((0, self.states[leg]))
        return sliding_window_view(series, self.states[leg])[self.states[:leg].sum() :][:starts]

    @cached_property
    def _highest(self) -> Floats:
        return np.max([self._met(leg, hs).max(axis=1) for leg, hs in enumerate(self.hs)], axis=0)

    @cached_property
    def _complete(self) -> Ints:
        return np.flatnonzero(np.isfinite(self._highest))

    @property
    def maxima(self) -> Floats:
        """The highest Hs of each voyage that met no gap."""
        return self._highest[self._complete]

    def matrix(self, *, as_sailed: bool = False) -> Floats:
        """Pearson's correlation between legs: at one time, or when the ship is midway in each."""
        middle = (self.states.cumsum() - self.states / 2).astype(int) * as_sailed
        matrix, steps = np.eye(len(self.hs)), self.hs.shape[1]
        for first, second in zip(*np.triu_indices(len(matrix), 1), strict=True):
            lag = min(middle[second] - middle[first], steps)
            value = _pearson(self.hs[first, : steps - lag], self.hs[second, lag:])
            matrix[first, second] = matrix[second, first] = value
        return matrix

    def yearly_counts(self, levels: Floats) -> tuple[Floats, Floats, Floats]:
        """For each year: its voyages; `[levels]` those that exceed each level; and `[levels, legs]`
        the share of their sea states that do, summed over the voyages."""
        years, year = np.unique(self.year[self._complete], return_inverse=True)

        def summed(values: Floats) -> Floats:
            return np.bincount(year, values, len(years)).astype(float)

        passing = np.transpose([summed(self.maxima > level) for level in levels])
        legs = np.zeros((len(years), len(levels), len(self.hs)))
        for leg, (hs, count) in enumerate(zip(self.hs, self.states, strict=True)):
            entry = self._complete + self.states[:leg].sum()
            for column, level in enumerate(levels):
                so_far = np.append(0, np.cumsum(hs > level))
                legs[:, column, leg] = summed(so_far[entry + count] - so_far[entry]) / count
        return summed(np.ones(len(year))), passing, legs

    def equivalent_correlation(
        self, fitted_to: str = "all", *, replicates: int = 300, level: float = 0.9, seed: int = 1
    ) -> Estimate:
        """The correlation at which the series system exceeds levels as often as the voyages did.

        More correlation always lowers the maxima, so there is one answer. The interval comes from
        resampling whole years, for the maxima and the legs' own distributions alike.
        """
        if self.states.sum() == 1:
            return Estimate(status="a voyage has only one sea state")
        apart, fewest = len(self.maxima) // self.states.sum(), FEWEST_VOYAGES[fitted_to]
        if apart < fewest:
            return Estimate(
                status=f"the records share too few voyages ({apart} of {fewest} needed)"
            )
        exceedances = FITTED_EXCEEDANCES[fitted_to]
        weights = 1 / np.sqrt(exceedances * (1 - exceedances))
        voyages, passing, legs = self.yearly_counts(np.quantile(self.maxima, 1 - exceedances))

        def excess(years: Floats, correlation: float) -> Floats:
            total = (years @ voyages)[:, None]
            single = np.tensordot(years, legs, 1) / total[..., None]
            modelled = voyage_exceedance(single, self.states, correlation)
            return (years @ passing / total - modelled) @ weights

        every_year = np.ones((1, len(voyages)))
        curve = np.concatenate([excess(every_year, value) for value in _CORRELATIONS])
        if np.ptp(curve) < 1e-9:
            return Estimate(status="the heights do not vary")
        best = float(np.interp(0, curve, _CORRELATIONS))
        if len(voyages) < _FEWEST_YEARS_FOR_INTERVAL:
            return Estimate(best)
        # To first order a replicate only shifts the curve, so one evaluation of each is enough.
        drawn = year_counts(len(voyages), min(replicates, _MOST_REPLICATES), seed)
        shifts = excess(drawn, best) - excess(every_year, best)
        lower, upper = interval(np.interp(-shifts, curve, _CORRELATIONS), level)
        return Estimate(best, float(lower), float(upper))


def sail(records: Sequence[tuple[Timeline, Floats]], hours: Sequence[float]) -> Voyages:
    """Sail through each leg's record of Hs, spending these hours in it."""
    start = np.ceil(max(timeline.hours[0] for timeline, _ in records) / SEA_STATE_H) * SEA_STATE_H
    end = min(timeline.hours[-1] for timeline, _ in records)
    clock = np.arange(start, end + 1e-3, SEA_STATE_H)
    hs = [np.append(values, np.nan)[nearest(timeline, clock)] for timeline, values in records]
    first = records[0][0]
    return Voyages(
        np.array(hs), states_in(hours), first.year[np.searchsorted(first.hours, clock - 1e-3)]
    )
