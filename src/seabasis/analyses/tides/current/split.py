"""A current record as mean flow, tide and residual."""

import numpy as np
import xarray as xr

from seabasis.analyses.tides.harmonics import Signal, fit_harmonics, obstacle
from seabasis.analyses.tides.split import Split
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.core.variables import CURRENT_SPEED
from seabasis.errors import AbsentError


def vector(speed: Floats, towards_deg: Floats) -> Signal:
    """East + i north. Still water needs no direction."""
    return np.where(speed == 0, 0, 1j * speed * np.exp(-1j * np.radians(towards_deg)))


def towards(flow: Signal) -> Floats:
    """Degrees clockwise from north."""
    return np.degrees(np.arctan2(flow.real, flow.imag)) % 360


def split_series(series: Series) -> Split:
    """At the times that have both speed and direction."""
    if not np.isfinite(series.direction).any():
        raise AbsentError("the record has no direction of the current.")
    flow = vector(series.values, series.direction)
    known = np.isfinite(flow)
    timeline, flow = Timeline(series.time[known], series.year_starts_in), flow[known]
    harmonics = fit_harmonics(timeline, flow)
    tide, mean = harmonics.predict(timeline.time), complex(harmonics.line(harmonics.origin_h))
    status = obstacle(timeline) or "ok"
    return Split(
        timeline.time, tide, flow - tide - mean, mean, harmonics, series.year_starts_in, status
    )


def split_current(record: xr.Dataset, year_starts_in: int = YEAR_STARTS_IN) -> Split:
    return split_series(Series.of(record, CURRENT_SPEED.name, year_starts_in))
