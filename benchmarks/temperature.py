"""The 100-year high and low temperatures against a GEV fitted to the annual extremes.

python -m benchmarks.temperature [RECORDS]

Each synthetic climate is a seasonal cycle, a daily cycle, weather with a skew and a seasonal
variance, and warm and cold years. Its truth is from 20,000 simulated years.
"""

import sys
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import signal, stats

import seabasis
from seabasis.arrays import Floats

STEP_H, YEARS, PERIOD_YR = 6, 25, 100
_STEPS = 1461
_CHANCE = -np.expm1(-1 / PERIOD_YR)


class Climate(NamedTuple):
    variable: str
    mean_c: float
    seasonal_c: float
    daily_c: float
    weather_c: float
    winter_excess: float
    """How much more the weather varies in winter, as a share."""
    weather_days: float
    skew: float
    years_c: float


CLIMATES = {
    "subarctic air": Climate("air_temperature", 3, 5.5, 0.3, 1.8, 0.5, 3, -0.08, 0.7),
    "coastal air": Climate("air_temperature", 14, 9, 1.5, 2.8, 0.3, 2, 0.03, 0.5),
    "tropical air": Climate("air_temperature", 27, 1.5, 0.8, 0.8, 0.0, 1, -0.05, 0.3),
    "shelf sea": Climate("sea_temperature", 12, 5.5, 0.1, 0.7, -0.3, 20, 0.05, 0.5),
    "boundary current": Climate("sea_temperature", 21, 4, 0.2, 1.2, 0.4, 8, -0.05, 0.3),
}


def simulate(climate: Climate, years: int, chance: np.random.Generator) -> Floats:
    """In °C, from 1 January."""

    def persistent(days: float) -> Floats:
        memory = np.exp(-STEP_H / 24 / days)
        noise = np.sqrt(1 - memory**2) * chance.standard_normal(years * _STEPS)
        return signal.lfilter([1], [1, -memory], noise, zi=[memory * chance.standard_normal()])[0]

    winter = np.resize(np.cos(2 * np.pi * (np.arange(_STEPS) / _STEPS - 0.1)), years * _STEPS)
    weather = np.expm1(climate.skew * persistent(climate.weather_days)) / climate.skew
    daily = np.resize([-0.5, -1, 1, 0.5], years * _STEPS)
    return (
        climate.mean_c
        - climate.seasonal_c * winter
        + climate.daily_c * daily
        + climate.weather_c * (1 + climate.winter_excess * winter) * weather
        + climate.years_c * persistent(200)
    )


def annual_extremes(values: Floats) -> dict[int, Floats]:
    """By sign, as maxima: the highs of calendar years, and the lows of years from July."""
    from_july = values[_STEPS // 2 : _STEPS // 2 - _STEPS]
    return {
        1: values.reshape(-1, _STEPS).max(axis=1),
        -1: -from_july.reshape(-1, _STEPS).min(axis=1),
    }


def truth(climate: Climate, years: int = 20_000) -> dict[int, float]:
    chance = np.random.default_rng(0)
    parts = [annual_extremes(simulate(climate, 500, chance)) for _ in range(years // 500)]
    return {
        sign: sign * np.quantile(np.concatenate([part[sign] for part in parts]), 1 - _CHANCE)
        for sign in (1, -1)
    }


def trials(climate: Climate, records: int, true: dict[int, float]) -> pd.DataFrame:
    time, rows = pd.date_range("1995", periods=YEARS * _STEPS, freq=f"{STEP_H}h"), []
    for seed in range(1, records + 1):
        values = simulate(climate, YEARS, np.random.default_rng(seed)).round(1)
        for sign, maxima in annual_extremes(values).items():
            name = climate.variable + "_low" * (sign < 0)
            ours = seabasis.design_value(pd.Series(values, time), PERIOD_YR, variable=name)
            fitted = stats.genextreme.fit(maxima, 0.1, loc=maxima.mean(), scale=maxima.std())
            rival = sign * stats.genextreme.isf(_CHANCE, *fitted)
            covered = ours.lower <= true[sign] <= ours.upper
            rows.append((name, ours.estimate - true[sign], rival - true[sign], covered))
    return pd.DataFrame(rows, columns=["tail", "ours", "gev", "covered"])


def scores(found: pd.DataFrame) -> str:
    ours, gev = (np.sqrt((found[name] ** 2).mean(skipna=False)) for name in ("ours", "gev"))
    return (
        f"RMSE {ours:.2f} °C against the GEV's {gev:.2f}, bias {found.ours.mean():+.2f}, "
        f"coverage {found.covered.mean():.1%}"
    )


if __name__ == "__main__":
    every = []
    for title, own in CLIMATES.items():
        every.append(trials(own, int(sys.argv[1]) if sys.argv[1:] else 200, truth(own)))
        for tail, part in every[-1].groupby("tail"):
            print(f"{title}, {tail}: {scores(part)}", flush=True)
    whole = pd.concat(every)
    for is_low, part in whole.groupby(whole["tail"].str.endswith("_low")):
        print(f"all {'lows' if is_low else 'highs'}: {scores(part)}")
