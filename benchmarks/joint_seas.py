"""Synthetic seas of waves, wind and water level, and responses to them, with a known truth.

The truth is counted in a very long run of the same sea.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.arrays import Floats

STEP_H = 3
STEPS_A_YEAR = 8766 // STEP_H
Columns = dict[str, Floats]


def _weibull(score: Floats, shape: float, scale: float) -> Floats:
    return scale * (-special.log_ndtr(-score)) ** (1 / shape)


def _period(hs: Floats, score: Floats) -> Floats:
    return np.exp(1.2 + 0.85 * hs**0.22 + (0.06 + 0.2 * np.exp(-0.22 * hs)) * score)


def _tide(hours: Floats) -> Floats:
    return 0.9 * np.cos(2 * np.pi * hours / 12.4206012) + 0.3 * np.cos(2 * np.pi * hours / 12 - 1)


@dataclass(frozen=True)
class GaussianSea:
    """Correlated Gaussian processes: the dependence fades in the far tail."""

    correlation: float

    def draw(self, steps: int, random: np.random.Generator) -> Columns:
        hours = STEP_H * np.arange(steps, dtype=float)
        season = 0.5 * np.cos(2 * np.pi * hours / 8766)
        common = red_noise(random, steps + 1, 10)

        def follower(lead: int, memory: float) -> Floats:
            own = np.sqrt(1 - self.correlation**2) * red_noise(random, steps, memory)
            return 0.93 * (self.correlation * common[lead : steps + lead] + own) + season

        hs, surge = 0.3 + _weibull(0.93 * common[:-1] + season, 1.45, 2.1), follower(0, 8)
        return {
            "hs": hs,
            "tp": _period(hs, red_noise(random, steps, 7)),
            "wind_speed": _weibull(follower(1, 6), 2.2, 9.5),
            "water_level": _tide(hours) + 0.16 * surge + 0.03 * surge * np.abs(surge),
        }


@dataclass(frozen=True)
class StormSea:
    """Storms over a mild background, with correlated peaks of waves, wind and surge.

    With a `correlation` of 1 the peaks differ only by a factor, and stay dependent in the far tail.
    Only a `shared` part of the wave storms comes with wind and surge at all.
    """

    correlation: float
    per_year: float = 24
    shared: float = 1.0

    def draw(self, steps: int, random: np.random.Generator) -> Columns:
        count = random.poisson(self.per_year * steps / STEPS_A_YEAR)
        middle, score = random.integers(steps, size=count), random.standard_normal(count)
        size = -special.log_ndtr(-score)
        width, lags = random.uniform(2.5, 7, (count, 1)), np.arange(-16, 17)

        def pulses(at: Floats, peaks: Floats, background: Floats) -> Floats:
            course = peaks[:, None] * np.exp(-(np.abs(lags / (1.4 * width)) ** 1.5))
            np.maximum.at(background, (at[:, None] + lags) % steps, course)
            return background

        def follower(lead: int) -> tuple[Floats, Floats]:
            same = random.random(count) < self.shared
            at = np.where(same, middle - lead, random.integers(steps, size=count))
            noise = random.standard_normal(count)
            if self.correlation == 1:
                return at, np.abs(size + 0.5 * noise)
            own = self.correlation * score + np.sqrt(1 - self.correlation**2) * noise
            return at, -special.log_ndtr(-own)

        calm = red_noise(random, steps, 10)
        hs = pulses(middle, 3.2 + 1.25 * size**0.9, 1.5 * np.exp(0.33 * calm))
        at, own = follower(1)
        breeze = _weibull(0.5 * calm + 0.87 * red_noise(random, steps, 5), 2.6, 8)
        wind = pulses(at, 14 + 3.2 * own**0.8, breeze)
        at, own = follower(0)
        surge = pulses(at, 0.2 + 0.16 * own, np.zeros(steps)) + 0.08 * red_noise(random, steps, 8)
        return {
            "hs": hs,
            "tp": _period(hs, red_noise(random, steps, 7)),
            "wind_speed": wind,
            "water_level": _tide(STEP_H * np.arange(steps, dtype=float)) + surge,
        }


SEAS = {
    "gaussian, strong": GaussianSea(0.85),
    "gaussian, weak": GaussianSea(0.3),
    "storms, strong": StormSea(1.0),
    "storms, weak": StormSea(0.35),
}


def _resonant(natural_s: float) -> Callable[[Mapping[str, Floats]], Floats]:
    def response(states: Mapping[str, Floats]) -> Floats:
        ratio = natural_s / states["tp"]
        return states["hs"] / np.hypot(1 - ratio**2, 0.3 * ratio) * np.minimum(ratio, 1) ** 2

    return response


RESPONSES = {
    "drag": lambda states: states["hs"] ** 2 + 0.15 * states["wind_speed"] ** 2,
    "resonant, 9 s": _resonant(9),
    "resonant, 18 s": _resonant(18),
    "water level": lambda states: states["water_level"] + 0.3 * states["hs"],
}


def record(sea: GaussianSea | StormSea, years: int, seed: int) -> pd.DataFrame:
    columns = sea.draw(years * STEPS_A_YEAR, np.random.default_rng(seed))
    time = pd.date_range("1990-07-01", periods=years * STEPS_A_YEAR, freq=f"{STEP_H}h")
    return pd.DataFrame(columns, time)


def truth(sea: GaussianSea | StormSea, years: int, period_yr: float = 100) -> dict[str, float]:
    """Each response's return value, and the median of each variable at another's return value."""
    random, chunk, block = np.random.default_rng(987_654), 200, STEPS_A_YEAR // 6
    maxima: dict[str, list[Floats]] = {name: [] for name in RESPONSES}
    peaks: dict[str, list[pd.DataFrame]] = {"hs": [], "wind_speed": [], "water_level": []}
    for _ in range(years // chunk):
        states = sea.draw(chunk * STEPS_A_YEAR, random)
        for name, response in RESPONSES.items():
            maxima[name].append(response(states).reshape(-1, block).max(axis=1))
        for name, found in peaks.items():
            at = states[name].reshape(-1, block).argmax(axis=1) + block * np.arange(6 * chunk)
            found.append(pd.DataFrame({key: each[at] for key, each in states.items()}))
    # A straight line through the ranks about the period steadies the count.
    ranks = np.arange(round(years / period_yr / 5), round(5 * years / period_yr))
    offset, weight = np.log((ranks + 0.5) * period_yr / years), 1 / np.sqrt(ranks)
    values = {
        name: np.polyfit(offset, -np.sort(-np.concatenate(each))[ranks], 2, w=weight)[-1]
        for name, each in maxima.items()
    }
    for name, found in peaks.items():
        near = pd.concat(found).sort_values(name, ascending=False).iloc[ranks]
        for other in sorted({"hs", "wind_speed"} - {name}):
            slope = np.polyfit(offset, near[other], 1)[0]
            values[f"{other} with {name}"] = np.median(near[other] - slope * offset)
    return {name: float(value) for name, value in values.items()}
