"""A level record as mean level with its trend, tide and surge."""

import numpy as np
import xarray as xr

from seabasis.core.series import Series
from seabasis.stats.years import HOURS_PER_YEAR, YEAR_STARTS_IN
from seabasis.tides.harmonics import fit_harmonics, obstacle
from seabasis.tides.split import Split

FEWEST_TREND_YEARS = 5


def split_level(record: xr.Dataset, year_starts_in: int = YEAR_STARTS_IN) -> Split:
    """Levels are brought to the mean level at the end of the record."""
    series = Series.of(record, "water_level", year_starts_in)
    timeline, hours = series.timeline, series.timeline.hours
    trend = np.ptp(hours) >= 0.99 * FEWEST_TREND_YEARS * HOURS_PER_YEAR
    harmonics = fit_harmonics(timeline, series.values, trend=trend)
    tide = harmonics.predict(series.time)
    residual = series.values - tide - harmonics.line(hours)
    mean, status = float(harmonics.line(hours[-1])), obstacle(timeline) or "ok"
    return Split(series.time, tide, residual, mean, harmonics, year_starts_in, status)
