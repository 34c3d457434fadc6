"""Synthetic records whose directional and seasonal extremes are known exactly."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize, stats

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.pulses import render_storms
from seabasis.basis.directional.peaks import Series
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import estimate

THRESHOLD_M = 2.5
STEP_H, SLOT_H, YEAR_H = 3, 99, 8766
START = np.datetime64("1980-01-01T00", "s")
_DEGREES = np.arange(0.5, 360)


def towards(angle, centre=250):
    return np.cos(np.radians(angle - centre))


@dataclass(frozen=True)
class Sea:
    """Storms over a calm background. Each keeps one direction, and has a Pareto peak."""

    scale: Callable = lambda angle: 1.2 + 0.6 * towards(angle)
    shape: Callable = lambda angle: np.full(np.shape(angle), -0.1)
    frequency: Callable = lambda angle: 0.4 + np.exp(1.5 * towards(angle))
    storms_per_year: float = 25
    seasonal_swing: float = 0.0
    """Of the scale, which is highest on 1 January."""

    def _shares(self):
        return self.frequency(_DEGREES) / self.frequency(_DEGREES).sum()

    def _scale(self, angle, day):
        return self.scale(angle) * (1 + self.seasonal_swing * towards(day, 0))

    def series(self, years, seed):
        rng, size = np.random.default_rng(seed), years * YEAR_H // STEP_H
        slots = np.arange(SLOT_H / 2, years * YEAR_H - SLOT_H, SLOT_H)
        hours = slots[rng.random(len(slots)) < self.storms_per_year * SLOT_H / YEAR_H]
        angle = rng.choice(_DEGREES, len(hours), p=self._shares())
        scale = self._scale(angle, 360 * hours / YEAR_H)
        peaks = stats.genpareto.rvs(self.shape(angle), THRESHOLD_M, scale, random_state=rng)
        calm = 1.2 * np.exp(0.5 * np.tanh(red_noise(rng, size, 10)))
        hs = render_storms(calm, hours, peaks, 48, step_h=STEP_H).round(2)
        stamps = STEP_H * np.arange(size)
        nearest = np.searchsorted((hours[1:] + hours[:-1]) / 2, stamps)
        wandering = 250 + 140 * red_noise(rng, size, 10)
        direction = np.where(abs(stamps - hours[nearest]) <= 27, angle[nearest], wandering)
        return Series(START + stamps.astype("timedelta64[h]"), hs, direction % 360)

    def rate_above(self, cell: Cell, hs):
        """Storms a year, where storms and not the background reach `hs`."""
        day = np.arange(5.0, 360, 10)[:, None]
        rate = self.storms_per_year * self._shares() / len(day)
        rate = rate * cell.holds((day // 30 + 1).astype(int), _DEGREES)
        day, angle = (np.broadcast_to(each, rate.shape)[rate > 0] for each in (day, _DEGREES))
        share = stats.genpareto.sf(hs, self.shape(angle), THRESHOLD_M, self._scale(angle, day))
        return rate[rate > 0] @ share

    def level(self, cell: Cell, period_yr):
        """The true return value."""
        return optimize.brentq(lambda hs: self.rate_above(cell, hs) - 1 / period_yr, 0, 60)


def separate_fit(peaks, years, period_yr):
    """A sector's own Pareto fit by likelihood. It is given the true threshold."""
    threshold = THRESHOLD_M - 0.005
    storms = np.sort(peaks[peaks > threshold])
    parameters = estimate("pareto", "mle", storms, threshold=threshold).parameters[0]
    return DISTRIBUTIONS["pareto"].level(parameters, years / period_yr / max(len(storms), 1))


SEAS = {
    "scale follows direction": Sea(),
    "scale and shape follow direction": Sea(shape=lambda a: -0.15 + 0.15 * towards(a, 280)),
    "land shadow": Sea(scale=lambda a: np.where((a > 30) & (a < 150), 0.6, 1.4)),
    "bounded, two storm tracks": Sea(
        scale=lambda a: 1.6 + 0.5 * towards(2 * a, 300),
        shape=lambda a: np.full(np.shape(a), -0.25),
        storms_per_year=15,
    ),
}
