"""The initial distribution method (IDM): a far quantile of the distribution of all sea states."""

from typing import NamedTuple

import numpy as np
from scipy import special

from seabasis.analyses.checks.classical.estimate import Estimate, normal_reach
from seabasis.arrays import Floats
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.gridded import RegularSteps, autocorrelation
from seabasis.core.stats.seasonal_cycle import day_of_year, fit_cycle, log_height
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.errors import InputError

NEGLIGIBLE_CORRELATION = 0.2
_LONGEST_MEMORY_H = 720


class Lognormal(NamedTuple):
    median_m: float
    sigma: float
    """The deviation of ln Hs, which is 1 / s in the WMO's notation."""

    @classmethod
    def fit(cls, hs: Floats, weights: Floats) -> "Lognormal":
        logs = log_height(hs)
        mean = np.average(logs, weights=weights)
        return cls(np.exp(mean), np.sqrt(np.average((logs - mean) ** 2, weights=weights)))

    def interval(
        self, hs: Floats, score: Floats, observations: float, level: float
    ) -> tuple[Floats, Floats]:
        """For heights that move with the two parameters as the quantile at `score` does."""
        reach = normal_reach(level) * self.sigma * np.sqrt((1 + score**2 / 2) / observations)
        return hs * np.exp(-reach), hs * np.exp(reach)


def independence_h(timeline: Timeline, hs: Floats, weights: Floats) -> float:
    """The lag at which the correlation of ln Hs, less its seasons, falls to a negligible value."""
    day, logs, grid = day_of_year(timeline.hours), log_height(hs), RegularSteps.of(timeline)
    series = grid.filled(fit_cycle(day, logs, weights).standardised(day, logs))
    lags = np.unique(np.geomspace(1, _LONGEST_MEMORY_H / grid.step_h, 40).round()).astype(int)
    correlation = autocorrelation(series, lags)
    known = np.isfinite(correlation)
    if not known.any():
        raise InputError("the record has too few unbroken days")
    falling = np.minimum.accumulate(correlation[known])
    return float(np.interp(-NEGLIGIBLE_CORRELATION, -falling, lags[known])) * grid.step_h


def _exceedance(interval_h: float, periods_yr: Floats) -> Floats:
    share = interval_h / (HOURS_PER_YEAR * periods_yr)
    return np.where(share < 1, share, np.nan)


def idm(
    initial: Lognormal, interval_h: float, periods_yr: Floats, observations: float, level: float
) -> Estimate:
    """With one independent sea state in each `interval_h`, and `observations` of them on record."""
    score = -special.ndtri(_exceedance(interval_h, periods_yr))
    hs = initial.median_m * np.exp(initial.sigma * score)
    return Estimate(
        hs,
        f"median {initial.median_m:.2f} m, σ {initial.sigma:.3f}, one state in {interval_h:.3g} h",
        initial.interval(hs, score, observations, level),
    )


def fit_weibull(hs: Floats, weights: Floats) -> Floats:
    """Shape, scale and location by moments; NaN without a solution."""
    values, index = np.unique(hs, return_inverse=True)
    counts = np.bincount(index, weights) * len(hs) / weights.sum()
    return estimate("weibull", "moments", values, counts[None]).parameters[0]


def weibull_idm(parameters: Floats, interval_h: float, periods_yr: Floats) -> Estimate:
    if np.isnan(parameters).any():
        raise InputError("no solution")
    shape, scale, location = parameters
    return Estimate(
        DISTRIBUTIONS["weibull"].level(parameters, _exceedance(interval_h, periods_yr)),
        f"shape {shape:.2f}, scale {scale:.2f} m, location {location:.2f} m, "
        f"one state in {interval_h:.3g} h",
    )


def closer_in_the_tail(hs: Floats, weights: Floats, lognormal: Lognormal, weibull: Floats) -> str:
    """`lognormal` or `weibull`: the one nearer to the record's 99 to 99.97 % points."""
    exceedance = np.array([1e-2, 3e-3, 1e-3, 3e-4])
    seen = weighted_quantiles(hs, 1 - exceedance, weights=weights)
    by_lognormal = lognormal.median_m * np.exp(-lognormal.sigma * special.ndtri(exceedance))
    by_weibull = DISTRIBUTIONS["weibull"].level(weibull, exceedance)
    closer = np.linalg.norm(by_weibull - seen) < np.linalg.norm(by_lognormal - seen)
    return "weibull" if closer else "lognormal"
