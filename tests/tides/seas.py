"""Records that the tests of tides share."""

from functools import cache

import numpy as np
import pandas as pd
import xarray as xr

import seabasis
from benchmarks.tidal_seas import Sea, semidiurnal
from tests.support import shared

WAVES = semidiurnal(1.5)
QUICK = {"seasons": {}, "sectors": 0, "return_periods_yr": [1, 100]}


def hourly(years):
    return np.datetime64("2001-01-01", "s") + 3600 * np.arange(round(8766 * years))


def record_of(**columns):
    return xr.Dataset.from_dataframe(pd.DataFrame(columns).rename_axis("time"))


@cache
def gauge(years=6):
    return Sea(WAVES, 0.08, 10, 0.15).record(years, 3)


@cache
def vlissingen():
    return seabasis.read(shared("data/level/vlissingen.csv.gz"))
