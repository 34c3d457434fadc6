"""A synthetic site with a known truth, and an oscillator that shares no code with ours."""

from functools import cache

import numpy as np
import pandas as pd
import xarray as xr
from scipy import special

import seabasis
from seabasis.core.conditionals.parametric import WeibullWind

HS_GIVEN_WIND = WeibullWind.from_coefficients(2.136, 0.013, 1.709, 1.816, 0.024, 1.787)
WIND_SHAPE, WIND_SCALE = 2.029, 9.409
"""Site Norway 5 of Li, Gao and Moan (2015)."""
SHEAR = 0.1


@cache
def site(years=12):
    """Independent 3-hour states. Wind is from the west, and waves come from 30° further north."""
    time = pd.date_range("2000-07-01", periods=round(years * 2922), freq="3h")
    random = np.random.default_rng(3)
    wind = WIND_SCALE * random.weibull(WIND_SHAPE, len(time))
    hs = HS_GIVEN_WIND.value(wind, random.normal(size=len(time)))
    wind_direction = random.normal(270, 10, len(time))
    values = {
        "hs": hs,
        "tp": (4 + 3 * np.sqrt(hs)) * random.lognormal(0, 0.15, len(time)),
        "direction": (wind_direction + 30) % 360,
        "wind_speed": wind,
        "wind_direction": wind_direction,
        "wind_speed_200m": wind * 20**SHEAR,
    }
    record = xr.Dataset({name: ("time", each) for name, each in values.items()}, {"time": time})
    record.wind_speed.attrs["height_m"] = 10.0
    return record


@cache
def conditions():
    return seabasis.turbine_conditions(site(), 100, return_periods_yr=[10])


def wind_score(hub_ms):
    return -special.ndtri(np.exp(-((hub_ms / 10**SHEAR / WIND_SCALE) ** WIND_SHAPE)))


def damage(hs, tp, probability, slope, gamma=None, damping=0.01, periods=(3, 3.7, 5, 6.3, 8)):
    """Of a mass on a spring that the surface drives, for each natural period."""
    hs, tp, probability = map(np.asarray, (hs, tp, probability))
    gamma = np.clip(np.exp(5.75 - 1.15 * tp / np.sqrt(hs)), 1, 5) if gamma is None else gamma
    key = np.log(tp).round(3) + 1j * np.log(gamma + 0 * tp).round(2)
    shapes, shape = np.unique(key, return_inverse=True)
    peak, gamma = np.exp(-shapes.real), np.exp(shapes.imag)
    f = np.geomspace(0.025, 1, 800)[:, None]
    bump = np.exp(-0.5 * ((f / peak - 1) / np.where(f < peak, 0.07, 0.09)) ** 2)
    energy = (peak / f) ** 4 * np.exp(-1.25 * (peak / f) ** 4) * gamma**bump
    energy *= 1 - 0.287 * np.log(gamma)
    ratio = np.multiply.outer(periods, f[:, 0])
    gain = 1 / ((1 - ratio**2) ** 2 + (2 * damping * ratio) ** 2)
    m0, m2 = gain @ energy, (gain * f.T**2) @ energy
    return (np.sqrt(m2 / m0) * m0 ** (slope / 2)) @ np.bincount(shape, probability * hs**slope)
