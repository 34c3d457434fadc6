"""The mean number of up-crossings (MENU): the level expected to be crossed once in T years."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.checks.classical.estimate import Estimate
from seabasis.arrays import Floats
from seabasis.core.stats.gridded import RegularSteps, autocorrelation
from seabasis.core.stats.marginal import fit_marginal
from seabasis.core.stats.roots import invert
from seabasis.core.stats.seasonal_cycle import SeasonalCycle, day_of_year, fit_cycle, log_height
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.errors import InputError

SHORTEST_TREND_YR = 10
_TAIL_SHARE = 0.01
_FEWEST_STEPS = 200
_MOST_RANKED = 50_000
_RESIDUALS = np.linspace(0, 40, 1601)


class Decomposition(NamedTuple):
    """A series as trend + seasonal mean + seasonal deviation × a stationary residual."""

    trend_a_year: float
    """About the middle of the record, where the levels are given; 0 for a short record."""
    cycle: SeasonalCycle
    residual: Floats
    """On a regular grid, NaN in the gaps."""
    step_h: float

    def level(self, crossings_a_step: Floats, periods_yr: Floats) -> Floats:
        """From the residual's rate of crossing each of `_RESIDUALS`, averaged over the year."""
        mean, deviation = (part[::5] for part in self.cycle)
        levels = np.linspace(mean.max(), (mean + _RESIDUALS[-1] * deviation).max(), 1500)
        log_rate = np.log(np.maximum(crossings_a_step, 1e-300))
        by_day = np.exp(np.interp((levels[:, None] - mean) / deviation, _RESIDUALS, log_rate))
        a_year = np.minimum.accumulate(by_day.mean(axis=1)) * HOURS_PER_YEAR / self.step_h
        return np.interp(np.log(periods_yr), -np.log(a_year), levels, left=np.nan, right=np.inf)


def decompose(timeline: Timeline, values: Floats, weights: Floats) -> Decomposition:
    day, grid = day_of_year(timeline.hours), RegularSteps.of(timeline)
    years = (timeline.hours - np.average(timeline.hours, weights=weights)) / HOURS_PER_YEAR
    trend = 0.0
    if timeline.observed_years >= SHORTEST_TREND_YR:
        anomaly = values - fit_cycle(day, values, weights).mean[day]
        trend = float((weights * years) @ anomaly / (weights @ years**2))
    steady = values - trend * years
    cycle = fit_cycle(day, steady, weights)
    residual = grid.filled(cycle.standardised(day, steady))
    if np.isfinite(np.diff(residual)).sum() < _FEWEST_STEPS:
        raise InputError("the record has too few unbroken days")
    return Decomposition(trend, cycle, residual, grid.step_h)


def gaussian_menu(timeline: Timeline, hs: Floats, weights: Floats, periods_yr: Floats) -> Estimate:
    """Successive residuals of ln Hs are jointly normal. For a short step this is Rice's formula."""
    parts = decompose(timeline, log_height(hs), weights)
    correlation = float(np.clip(autocorrelation(parts.residual, np.array([1]))[0], -0.99, 1))
    crossings = 2 * special.owens_t(_RESIDUALS, np.sqrt((1 - correlation) / (1 + correlation)))
    basis = f"correlation {correlation:.3f} at {parts.step_h:g} h{_trend(parts, 100, '%')}"
    return Estimate(np.exp(parts.level(crossings, periods_yr)), basis)


def plackett_menu(timeline: Timeline, hs: Floats, weights: Floats, periods_yr: Floats) -> Estimate:
    """Rice's integral, with the residual of Hs and its rate of change keeping their own
    distributions, joined by Plackett's copula."""
    parts = decompose(timeline, hs, weights)
    residual = parts.residual
    pairs = pd.DataFrame({"value": residual[:-1], "change": np.diff(residual)}).dropna()
    ranks = pairs[:: len(pairs) // _MOST_RANKED + 1].rank()
    odds = plackett_odds(ranks.value.corr(ranks.change))
    above = fit_marginal(residual[np.isfinite(residual)], _TAIL_SHARE).exceedance(_RESIDUALS)
    shares = (np.arange(500) + 0.5) / 500
    rises = np.maximum(np.quantile(pairs.change, shares), 0)
    mean_rise = plackett_density(1 - above[:, None], shares, odds) @ rises / len(shares)
    crossings = -np.gradient(above, _RESIDUALS) * mean_rise
    basis = f"ψ {odds:.2f} at {parts.step_h:g} h{_trend(parts, 1, 'm')}"
    return Estimate(parts.level(crossings, periods_yr), basis)


def _trend(parts: Decomposition, factor: float, unit: str) -> str:
    a_decade = 10 * factor * parts.trend_a_year
    return f", trend {a_decade:+z.2f} {unit} a decade" if a_decade else ""


def plackett_odds(rank_correlation: float) -> float:
    """The copula's parameter ψ for a Spearman correlation."""

    def spearman(log_odds: Floats) -> Floats:
        less_one = np.expm1(log_odds)
        return (less_one + 2) / less_one - 2 * (less_one + 1) * log_odds / less_one**2

    target = np.clip(rank_correlation, -0.99, 0.99)
    return float(np.exp(invert(spearman, np.linspace(-8, 8, 800), target)))


def plackett_density(u: Floats, v: Floats, odds: float) -> Floats:
    spread = (1 + (odds - 1) * (u + v)) ** 2 - 4 * odds * (odds - 1) * u * v
    return odds * (1 + (odds - 1) * (u + v - 2 * u * v)) / spread**1.5
