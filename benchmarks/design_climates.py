"""Synthetic climates whose return values are known exactly."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import optimize, special, stats

from seabasis.analyses.synthetic.autoregression import Autoregression, correlations_of, red_noise
from seabasis.analyses.synthetic.pulses import render_storms
from seabasis.arrays import Floats
from seabasis.core.stats.years import HOURS_PER_YEAR

FLAWS = ("none", "gaps", "rounding", "both")
START = pd.Timestamp("1960-07-01")
_PHASES = (np.arange(48) + 0.5) / 48
_YEAR_SCORES = special.ndtri((np.arange(41) + 0.5) / 41)[:, None]


def _winter(years: Floats) -> Floats:
    """1 in January and -1 in July, for years since `START`."""
    return -np.cos(2 * np.pi * years)


@dataclass(frozen=True)
class Population:
    """Storms that come as a Poisson process."""

    per_year: float
    peaks: Any
    """A frozen SciPy distribution."""
    rate_swing: float = 0.6
    """The seasonal amplitude of the rate; negative for summer storms."""
    height_swing: float = 0.0
    year_scatter: float = 0.0
    """The deviation of the logarithm of a factor on each year's peaks."""

    def _factor(self, years: Floats, year_score: Floats) -> Floats:
        return (1 + self.height_swing * _winter(years)) * np.exp(self.year_scatter * year_score)

    def rate_above(self, hs: float) -> float:
        share = self.peaks.sf(hs / self._factor(_PHASES, _YEAR_SCORES))
        return self.per_year * float(np.mean(share * (1 + self.rate_swing * _winter(_PHASES))))

    def draw(self, years: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
        when = rng.uniform(0, years, rng.poisson(2 * self.per_year * years))
        when = when[2 * rng.random(len(when)) < 1 + self.rate_swing * _winter(when)]
        factor = self._factor(when, rng.standard_normal(years)[when.astype(int)])
        return when * HOURS_PER_YEAR, factor * self.peaks.rvs(len(when), random_state=rng)


def _level_at(rate_above: Callable[[float], float], period_yr: float) -> float:
    return float(optimize.brentq(lambda hs: rate_above(hs) * period_yr - 1, 3, 60))


@dataclass(frozen=True)
class StormClimate:
    populations: tuple[Population, ...]
    step_h: int = 1
    limit_m: float | None = None
    """Depth turns each height h into limit * tanh(h / limit)."""

    def _limited(self, hs: Any) -> Any:
        return hs if self.limit_m is None else self.limit_m * np.tanh(hs / self.limit_m)

    def rate_above(self, hs: float) -> float:
        if self.limit_m is not None:
            hs = self.limit_m * np.arctanh(min(hs / self.limit_m, 1 - 1e-12))
        return sum(population.rate_above(hs) for population in self.populations)

    def truth(self, period_yr: float) -> float:
        deep = _level_at(lambda hs: sum(p.rate_above(hs) for p in self.populations), period_yr)
        return float(self._limited(deep))

    def heights(self, years: int, rng: np.random.Generator) -> Floats:
        hours = np.arange(0, years * HOURS_PER_YEAR, self.step_h)
        weather = np.tanh(red_noise(rng, len(hours), 24 / self.step_h) / 1.5)
        calm = 1.3 * (1 + 0.25 * _winter(hours / HOURS_PER_YEAR)) * np.exp(0.65 * weather)
        times, peaks = np.hstack([population.draw(years, rng) for population in self.populations])
        durations = 45 * np.exp(0.3 * rng.standard_normal(len(times)))
        return self._limited(render_storms(calm, times, peaks, durations, step_h=self.step_h))


@dataclass(frozen=True)
class GaussianClimate:
    """A smooth Gaussian process, turned into Hs and scaled by the season."""

    to_hs: Callable[[Floats], Floats]
    height_swing: float
    step_h: int = 3

    @property
    def _coefficients(self) -> Floats:
        keep = np.exp(-self.step_h / 18)
        return np.array([2 * keep, -(keep**2)])

    def rate_above(self, hs: float) -> float:
        """Upcrossings a year. At these heights a storm hardly ever crosses twice."""
        scores = np.linspace(-2, 8, 2001)
        level = np.interp(
            hs / (1 + self.height_swing * _winter(_PHASES)), self.to_hs(scores), scores
        )
        lag_one = correlations_of(self._coefficients, 1)[1]
        each_step = 2 * special.owens_t(level, np.sqrt((1 - lag_one) / (1 + lag_one)))
        return float(each_step.mean()) * HOURS_PER_YEAR / self.step_h

    def truth(self, period_yr: float) -> float:
        return _level_at(self.rate_above, period_yr)

    def heights(self, years: int, rng: np.random.Generator) -> Floats:
        when = np.arange(0, years * HOURS_PER_YEAR, self.step_h) / HOURS_PER_YEAR
        scores = Autoregression(self._coefficients, rng).draw(len(when))
        return self.to_hs(scores) * (1 + self.height_swing * _winter(when))


Climate = StormClimate | GaussianClimate

_ORDINARY = Population(30, stats.weibull_min(1.5, 2.2, 1.5), year_scatter=0.03)
_CYCLONES = Population(0.4, stats.genpareto(-0.1, 5.0, 2.2), rate_swing=-0.9)
CLIMATES: dict[str, Climate] = {
    "short tail": StormClimate((Population(15, stats.genpareto(-0.22, 3.5, 1.8)),)),
    "long tail": StormClimate((Population(14, stats.genpareto(0.08, 3.0, 0.8)),), step_h=3),
    "strong seasons": StormClimate(
        (Population(40, stats.weibull_min(1.4, 2.0, 1.8), 0.9, 0.35, 0.04),), step_h=3
    ),
    "rough and calm years": StormClimate(
        (Population(25, stats.lognorm(0.3, 0, 3.6), year_scatter=0.1),), step_h=3
    ),
    "depth-limited": StormClimate((Population(25, stats.weibull_min(1.3, 2.5, 2.0)),), 3, 9.0),
    "rare cyclones": StormClimate((_ORDINARY, _CYCLONES), step_h=3),
    "lognormal process": GaussianClimate(lambda z: 1.5 * np.exp(0.42 * z), 0.25),
    "Weibull process": GaussianClimate(
        lambda z: 0.6 + 2.1 * (-special.log_ndtr(-z)) ** (1 / 1.5), 0.3
    ),
}


def _observed(hours: Floats, rng: np.random.Generator) -> np.ndarray:
    """Outages of 20 days on average, most starting in winter, that take about 15 % of the time."""
    starts = rng.uniform(0, hours[-1], rng.poisson(6 * hours[-1] / HOURS_PER_YEAR))
    starts = starts[2 * rng.random(len(starts)) < 1 + 0.6 * _winter(starts / HOURS_PER_YEAR)]
    ends = starts + rng.exponential(20 * 24, len(starts))
    return np.searchsorted(np.sort(starts), hours) == np.searchsorted(np.sort(ends), hours)


def record(climate: Climate, years: int, flaw: str, rng: np.random.Generator) -> pd.Series:
    hs = climate.heights(years, rng)
    hours = np.arange(len(hs)) * climate.step_h
    series = pd.Series(hs, START + hours.astype("timedelta64[h]"))
    series = series.round(1) if flaw in ("rounding", "both") else series
    return series[_observed(hours.astype(float), rng)] if flaw in ("gaps", "both") else series
