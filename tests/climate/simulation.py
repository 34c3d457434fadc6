"""Small synthetic records with a known truth."""

import numpy as np
import xarray as xr

from seabasis.analyses.synthetic.autoregression import red_noise


def record(hours, **variables):
    """A record on hours since the start of 2000."""
    seconds = np.rint(np.asarray(hours, float) * 3600).astype("timedelta64[s]")
    time = (np.datetime64("2000-01-01") + seconds).astype("datetime64[ns]")
    series = {
        name: ("time", np.broadcast_to(values, len(time)).astype(float))
        for name, values in variables.items()
    }
    return xr.Dataset(series, {"time": time})


def seasonal_sea(seed, years=20, step_h=6, gaps=False, persistence=0.0):
    """Stationary heights, highest in January, with mild and rough years.

    With `gaps`, the first half loses winter weeks and the second summer weeks, and the first half
    has twice the step: all of which look like a rising sea.
    """
    rng = np.random.default_rng(seed)
    hours = np.arange(4368, 4368 + years * 8766, step_h, dtype=float)  # from July
    year = ((hours - hours[0]) // 8766).astype(int)
    roughness = rng.standard_normal(years)
    for index in range(1, years):
        fresh = np.sqrt(1 - persistence**2) * roughness[index]
        roughness[index] = persistence * roughness[index - 1] + fresh
    weather = red_noise(rng, len(hours), 24 / step_h, smooth=False)
    season = 1 + 0.4 * np.cos(2 * np.pi * hours / 8766)
    hs = 2 * season * np.exp(0.4 * weather + 0.03 * roughness[year])
    kept = np.ones(len(hours), bool)
    if gaps:
        early = year < years // 2
        day = (hours - hours[0]) % 8766 / 24
        start = rng.uniform(-30, 30, years)[year] + np.where(early, 160, 30)
        kept = ~((day > start) & (day < start + rng.uniform(0, 50, years)[year]))
        kept &= ~early | (np.arange(len(hours)) % 2 == 0)
    return record(hours[kept], hs=hs[kept].round(2))
