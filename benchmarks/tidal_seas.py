"""Synthetic seas with a tide, whose return values are known from a long simulation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import signal, stats

from seabasis.analyses.synthetic.tides import synthetic_tide
from seabasis.arrays import Floats

YEAR_H = 8766
_START_H = 20 * YEAR_H
_TRUTH_YEARS, _CHUNK_YEARS = 10_000, 56  # three nodal cycles

Waves = Mapping[str, tuple[float, float]]


def semidiurnal(m2: float, **more: tuple[float, float]) -> Waves:
    shares = {"M2": 1, "S2": 0.33, "N2": 0.19, "K2": 0.09, "K1": 0.06, "O1": 0.05}
    return {name: (m2 * share, 70.0 * i) for i, (name, share) in enumerate(shares.items())} | more


def mixed(m2: float, k1: float) -> Waves:
    return semidiurnal(m2, K1=(k1, 100.0), O1=(0.7 * k1, 40.0), P1=(0.33 * k1, 10.0))


@dataclass(frozen=True)
class Sea:
    """Tide, red noise that is stronger in winter, and storms with generalised Pareto peaks."""

    waves: Waves
    noise: float
    storms_a_year: float = 0
    scale: float = 0.0
    shape: float = 0.0
    duration_h: float = 8
    """The deviation of a storm's bell."""
    skewness: float = 0.0
    """Of the noise: x + skewness x²."""
    swing: float = 0.3
    current: dict[str, float] = field(default_factory=dict)
    """For a current along the east axis: `minor` share, `mean`, storms' `heading` and `spread`."""

    def tide(self, hours: Floats) -> np.ndarray:
        along = synthetic_tide(hours, self.waves)
        if not self.current:
            return along
        turned = {name: (size, lag + 90) for name, (size, lag) in self.waves.items()}
        return (
            along
            + self.current["mean"]
            + 1j * self.current["minor"] * synthetic_tide(hours, turned)
        )

    def weather(self, count: int, rng: np.random.Generator) -> np.ndarray:
        year = 1 + self.swing * np.cos(2 * np.pi * np.arange(YEAR_H) / YEAR_H)
        season = np.resize(year, count).astype(np.float32)

        def noise() -> Floats:
            keep = np.exp(-2 / 24)
            gain = np.sqrt((1 - keep**2) ** 3 / (1 + keep**2))
            white = rng.standard_normal(count, np.float32)
            score = signal.lfilter([gain], [1, -2 * keep, keep**2], white)
            return self.noise * season * (score + self.skewness * (score**2 - 1))

        found = noise() + 1j * noise() if self.current else noise()
        at = rng.uniform(200, count - 200, rng.poisson(2 * self.storms_a_year * count / YEAR_H))
        at = at[rng.uniform(size=len(at)) < (1 + 0.8 * np.cos(2 * np.pi * at / YEAR_H)) / 2]
        peak = stats.genpareto.ppf(
            rng.uniform(size=len(at)), self.shape, self.scale, self.scale or 1
        )
        if self.current:
            angle = rng.normal(self.current["heading"], self.current["spread"], len(at))
            peak = peak * np.exp(1j * np.radians(angle))
        width = self.duration_h * np.exp(0.3 * rng.standard_normal(len(at)))
        index = at.astype(int)[:, None] + np.arange(-60, 61)
        np.add.at(
            found,
            index,
            peak[:, None] * np.exp(-0.5 * ((index - at[:, None]) / width[:, None]) ** 2),
        )
        return found

    def record(self, years: float, seed: int) -> pd.Series:
        """About the mean; complex for a current, as east + i north."""
        rng = np.random.default_rng(seed)
        hours = _START_H + YEAR_H * rng.integers(19) + np.arange(round(years * YEAR_H))
        values = self.tide(hours.astype(float)) + self.weather(len(hours), rng)
        return pd.Series(values, hours.astype("datetime64[h]").astype("datetime64[s]"))

    @cached_property
    def simulated(self) -> dict[str, Floats]:
        """The maxima of each 175 hours, largest first: of all values, of lows, and by sector."""
        rng, count = np.random.default_rng(0), _CHUNK_YEARS * YEAR_H // 175 * 175
        tide = self.tide(_START_H + np.arange(count, dtype=float))
        found: dict[str, list[Floats]] = {}
        for _ in range(round(_TRUTH_YEARS / _CHUNK_YEARS)):
            total = (tide + self.weather(count, rng)).reshape(-1, 175)
            parts = {"all": total, "low": -total}
            if self.current:
                speed, east, north = np.abs(total), total.real, total.imag
                reach = {"e": east, "n": north, "w": -east, "s": -north}
                parts = {"all": speed} | {k: speed * (v > speed / 2**0.5) for k, v in reach.items()}
            for name, values in parts.items():
                found.setdefault(name, []).append(values.max(axis=1))
        return {name: -np.sort(-np.concatenate(each))[:30_000] for name, each in found.items()}

    def truth(self, period_yr: float = 100, part: str = "all") -> float:
        return float(self.simulated[part][round(_TRUTH_YEARS / period_yr) - 1])


def _flow(minor: float, mean: float, heading: float, spread: float) -> dict[str, float]:
    return {"minor": minor, "mean": mean, "heading": heading, "spread": spread}


LEVELS = {
    "large tide": Sea(semidiurnal(3.0), 0.10, 12, 0.14, -0.05),
    "tide and surge": Sea(semidiurnal(1.5), 0.16, 15, 0.25, 0.0),
    "double low water": Sea(semidiurnal(0.65, M4=(0.25, 0.0), M6=(0.06, 20.0)), 0.13, skewness=0.1),
    "mixed tide": Sea(mixed(0.7, 0.5), 0.07, 8, 0.11, 0.05, 5),
    "diurnal tide, short storms": Sea(mixed(0.05, 0.3), 0.08, 4, 0.2, 0.1, 4),
    "hardly any tide": Sea(semidiurnal(0.05), 0.15, 20, 0.25, -0.12, 12),
}
CURRENTS = {
    "tidal strait": Sea(semidiurnal(1.3), 0.04, 12, 0.06, -0.05, current=_flow(0.03, 0.08, 20, 60)),
    "shelf": Sea(semidiurnal(0.45), 0.05, 15, 0.09, -0.1, current=_flow(0.25, 0.03, 30, 50)),
    "storms across the tide": Sea(
        semidiurnal(0.4), 0.04, 15, 0.09, 0.0, current=_flow(0.1, 0, 90, 25)
    ),
    "rotary, mixed": Sea(
        mixed(0.25, 0.2), 0.06, 10, 0.07, -0.05, 12, current=_flow(0.7, 0.05, 200, 90)
    ),
    "weak tide": Sea(semidiurnal(0.06), 0.11, current=_flow(0.4, 0.12, 0, 0)),
}

# Written after the prior was chosen on those above. Other records of these levels, numbers 1 to 30,
# then set the lower limit's margin.
HELD_OUT_LEVELS = {
    "very large tide": Sea(semidiurnal(4.2, M4=(0.2, 50.0)), 0.14, 20, 0.15, -0.1, 6),
    "large tide, noise": Sea(semidiurnal(2.2), 0.2, skewness=0.07),
    "double low, storms": Sea(semidiurnal(0.8, M4=(0.3, 10.0)), 0.12, 18, 0.2, -0.03, 7),
    "mainly diurnal": Sea(mixed(0.25, 0.6), 0.1, 10, 0.13, 0.0, 10, swing=0.5),
    "surge": Sea(semidiurnal(0.15), 0.2, 30, 0.2, -0.08, 9),
}
HELD_OUT_CURRENTS = {
    "estuary": Sea(
        semidiurnal(0.9, M4=(0.12, 30.0)), 0.05, 20, 0.08, -0.05, current=_flow(0.05, -0.1, 180, 45)
    ),
    "open shelf": Sea(semidiurnal(0.3), 0.08, current=_flow(0.35, 0.05, 0, 0)),
    "diurnal": Sea(mixed(0.1, 0.35), 0.05, 12, 0.07, 0.0, 10, current=_flow(0.2, 0.02, 45, 70)),
    "wind-driven": Sea(semidiurnal(0.1), 0.06, 25, 0.1, -0.1, 9, current=_flow(0.3, 0.05, 60, 40)),
}
