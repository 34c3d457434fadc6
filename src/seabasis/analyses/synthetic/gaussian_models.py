"""Hs as a transformed Gaussian autoregression: stationary, or periodically correlated."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from seabasis.analyses.synthetic.autoregression import (
    Autoregression,
    correlations_of,
    slowest_decay,
)
from seabasis.analyses.synthetic.slow_variation import SlowVariation, fit_slow_variation
from seabasis.arrays import Floats
from seabasis.core.stats.gridded import RegularSteps
from seabasis.core.stats.marginal import SCORES, Marginal, fit_marginal
from seabasis.core.stats.seasonal_cycle import (
    DAYS,
    SeasonalCycle,
    climate_weights,
    day_of_year,
    fit_cycle,
)
from seabasis.core.stats.years import BRIDGED_GAP_H, HOURS_PER_YEAR, Timeline
from seabasis.errors import InputError

_TAIL_SHARE = 0.01
_MEMORY_H = 24.0
_WINDOWS_A_COEFFICIENT = 10
_MOST_WINDOWS = 60_000
_REFINEMENTS = 4


@dataclass(frozen=True)
class GaussianModel:
    step_h: float
    transform: Marginal
    """From the Gaussian series to Hs."""
    cycle: SeasonalCycle
    coefficients: Floats
    """One row, or one for each twelfth of the year."""
    slow: SlowVariation

    def sampler(self, rng: np.random.Generator) -> Callable[[Floats], Floats]:
        """A function that gives Hs at successive blocks of regular hours since 1970."""
        weather_rng, slow_rng = rng.spawn(2)
        weather, years = (
            Autoregression(self.coefficients, weather_rng),
            self.slow.generator(slow_rng),
        )

        def sample(hours: Floats) -> Floats:
            day = day_of_year(hours)
            series = weather.draw(len(hours), day * len(self.coefficients) // DAYS)
            if self.slow.share:
                series = self.slow.mixed(years.draw(len(hours)), series)
            return self.transform.at_score(
                self.cycle.mean[day] + self.cycle.deviation[day] * series
            )

        return sample


def fit_autoregressive(timeline: Timeline, hs: Floats) -> GaussianModel:
    """The record's distribution and correlation, without seasons."""
    marginal, grid = (
        fit_marginal(hs, _TAIL_SHARE, climate_weights(timeline, hs)),
        RegularSteps.of(timeline),
    )
    scores = grid.filled(marginal.score(hs))
    coefficients = _regression(_products(grid, scores).sum(axis=0))
    flat = SeasonalCycle(np.zeros(DAYS), np.ones(DAYS))
    return GaussianModel(grid.step_h, marginal, flat, coefficients[None], SlowVariation())


def fit_seasonal(timeline: Timeline, hs: Floats) -> GaussianModel:
    """Mean, deviation and coefficients follow the seasons, and years differ."""
    weights, grid = climate_weights(timeline, hs), RegularSteps.of(timeline)
    marginal, day = fit_marginal(hs, _TAIL_SHARE, weights), day_of_year(timeline.hours)
    scores = marginal.score(hs)
    cycle = fit_cycle(day, scores, weights)
    series = grid.filled(cycle.standardised(day, scores))

    monthly = _products(grid, series)
    # Each month borrows from its neighbours, and a little from the year in case all three are bare.
    pooled = monthly + np.roll(monthly, 1, 0) + np.roll(monthly, -1, 0) + 0.1 * monthly.mean(axis=0)
    steps_a_year, slow = HOURS_PER_YEAR / grid.step_h, SlowVariation()
    # At first the weather's coefficients soak up part of the slow variation.
    for _ in range(_REFINEMENTS):
        weather = _regression(monthly.sum(axis=0), slow.share)
        fast = correlations_of(weather, round(steps_a_year / 12))
        slow = fit_slow_variation(series, steps_a_year, fast)
    # Seasons mix normal distributions; mapping from that mixture keeps the record's marginal.
    mixture = special.ndtr((cycle.mean - SCORES[:, None]) / cycle.deviation).mean(axis=1)
    return GaussianModel(
        grid.step_h,
        Marginal(marginal.level(mixture)),
        cycle,
        np.array([_regression(products, slow.share) for products in pooled]),
        slow,
    )


def _products(grid: RegularSteps, series: Floats) -> Floats:
    """`[12, p + 1, p + 1]`: sums of products of a value and the p before it, by time of year."""
    order = max(round(_MEMORY_H / grid.step_h), 2)
    slots, seen = np.arange(len(series)), np.isfinite(series)
    bridged = np.interp(slots, grid.slot, series[grid.slot])
    apart = np.diff(grid.slot, append=grid.slot[-1] + 1)
    unknown = np.r_[0, np.cumsum(~seen & np.repeat(apart * grid.step_h > BRIDGED_GAP_H, apart))]
    # Short gaps may be bridged further back, but the last step must have been measured.
    ends = np.flatnonzero(seen & np.roll(seen, 1) & (slots >= order))
    ends = ends[unknown[ends] == unknown[ends - order]]
    if len(ends) < _WINDOWS_A_COEFFICIENT * order:
        raise InputError("the record has too few unbroken days")
    ends = ends[:: len(ends) // _MOST_WINDOWS + 1]
    windows = bridged[ends[:, None] - np.arange(order + 1)]
    part = day_of_year(grid.hours[ends]) * 12 // DAYS
    return np.array([own.T @ own for own in (windows[part == index] for index in range(12))])


def _regression(products: Floats, slow_share: float = 0.0) -> Floats:
    """Least-squares coefficients, damped if need be so that the series is stationary."""
    # Slow variation is constant over a day, so it adds the same to every product.
    products = products - slow_share * products[0, 0]
    coefficients = np.linalg.lstsq(products[1:, 1:], products[1:, 0])[0]
    damping = min(0.999 / max(slowest_decay(coefficients), 1e-9), 1.0)
    return coefficients * damping ** np.arange(1, len(coefficients) + 1)
