"""Records that hold nothing but chosen storms."""

import numpy as np
import pandas as pd
from scipy import stats

from seabasis.core.peaks import Peaks
from seabasis.core.stats.years import Timeline

PARETO = stats.genpareto(-0.1, 3, 1.2)
STORMS_PER_YEAR = 20


def truth(period_yr):
    return PARETO.isf(1 / (STORMS_PER_YEAR * period_yr))


def series_of(heights, years):
    """A 6-hourly calm with these storms, evenly spread."""
    time = pd.date_range("1980-07-01", periods=round(years * 1461), freq="6h")
    hs = pd.Series(1.0, time)
    hs.iloc[np.linspace(1, len(hs) - 2, len(heights)).astype(int)] = heights
    return hs


def typical_heights(count, distribution=PARETO):
    """A shuffled sample with no sampling error."""
    return np.random.default_rng(0).permutation(distribution.isf((np.arange(count) + 0.5) / count))


def typical_series(years=30):
    return series_of(typical_heights(round(STORMS_PER_YEAR * years)), years)


def arrays(hs):
    return Timeline(hs.index.to_numpy()), hs.to_numpy()


def peaks_of(heights, years):
    hs = np.sort(heights)[::-1]
    time = np.zeros(len(hs), "datetime64[h]")
    return Peaks(hs, time, np.arange(len(hs)) % years, np.ones(years), years)
