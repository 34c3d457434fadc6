"""The all-sea-states method: every response cycle of a ship's life."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabasis.analyses.ships.fatigue import Detail
from seabasis.analyses.ships.sea_states import PERIODS_S, Scatter
from seabasis.analyses.ships.short_term import Response
from seabasis.arrays import Floats
from seabasis.core.stats.years import HOURS_PER_YEAR

WEIBULL_FIT_EXCEEDANCES = np.geomspace(1e-2, 1e-8, 7)
_SECONDS_PER_YEAR = HOURS_PER_YEAR * 3600
_NEGLIGIBLE_SHARE = 1e-14
_LOG_DEVIATIONS = np.arange(-25, 30, 0.005)


class Weibull(NamedTuple):
    shape: float
    scale: float

    def level(self, exceedance: ArrayLike) -> Floats:
        return self.scale * (-np.log(exceedance)) ** (1 / self.shape)


@dataclass(frozen=True)
class LongTerm:
    """The distribution of response amplitudes, as a mixture of Rayleigh distributions."""

    deviation: Floats
    cycles: Floats
    """How many cycles a year have each deviation."""

    @property
    def cycles_a_year(self) -> float:
        return float(self.cycles.sum())

    def rate(self, amplitude: ArrayLike) -> Floats:
        """Cycles a year that exceed each amplitude."""
        relative = np.asarray(amplitude, float)[..., None] / self.deviation
        return np.exp(-(relative**2) / 2) @ self.cycles

    @cached_property
    def _curve(self) -> tuple[Floats, Floats]:
        amplitude = self.deviation.max() * np.geomspace(1e-5, 8, 400)
        return -np.log(self.rate(amplitude)), amplitude

    def extreme(self, return_period_yr: ArrayLike) -> Floats:
        """The amplitude exceeded once in this time, which is also its most probable largest."""
        if not len(self.cycles):
            return np.zeros(np.shape(return_period_yr))
        return np.interp(np.log(return_period_yr), *self._curve)

    def level(self, exceedance: ArrayLike) -> Floats:
        """The amplitude that this share of the cycles exceed."""
        return self.extreme(1 / (np.asarray(exceedance) * max(self.cycles_a_year, 1)))

    @cached_property
    def weibull(self) -> Weibull:
        """Least squares on Weibull paper, through a point at each power of ten of exceedance."""
        if not len(self.cycles):
            return Weibull(1.0, 0.0)
        paper = np.log(-np.log(WEIBULL_FIT_EXCEEDANCES))
        slope, intercept = np.polyfit(paper, np.log(self.level(WEIBULL_FIT_EXCEEDANCES)), 1)
        return Weibull(float(1 / slope), float(np.exp(intercept)))

    def damage_a_year(self, detail: Detail) -> float:
        """By direct summation over sea states and headings."""
        return float(detail.damage_per_cycle(np.sqrt(2) * self.deviation, 2) @ self.cycles)

    def weibull_damage_a_year(self, detail: Detail) -> float:
        """By the closed form on the Weibull fit."""
        if not len(self.cycles):
            return 0.0
        shape, scale = self.weibull
        return float(detail.damage_per_cycle(scale, shape)) * self.cycles_a_year


def long_term(exposures: Iterable[tuple[Response, Scatter]]) -> LongTerm:
    """Sum over scatter tables whose shares together make up the ship's time.

    Sea states whose deviations agree to half a percent are merged, so that all later work is
    independent of the size of the tables.
    """
    classes = len(_LOG_DEVIATIONS)
    cycles, variance = np.zeros((2, classes))
    for response, scatter in exposures:
        row, column = np.nonzero(scatter.share > _NEGLIGIBLE_SHARE)
        tp = response.conditions.tp(PERIODS_S[column], scatter.kind)
        deviation, rate = response.statistics(scatter.hs[row], tp)
        time = scatter.share[row, column, None] * response.conditions.heading_shares
        moving = deviation > 0
        count, deviation = (time * rate)[moving] * _SECONDS_PER_YEAR, deviation[moving]
        place = (np.log(deviation) - _LOG_DEVIATIONS[0]) / (_LOG_DEVIATIONS[1] - _LOG_DEVIATIONS[0])
        index = np.clip(place, 0, classes - 1).astype(int)
        cycles += np.bincount(index, count, classes)
        variance += np.bincount(index, count * deviation**2, classes)
    held = variance > 0
    return LongTerm(np.sqrt(variance[held] / cycles[held]), cycles[held])
