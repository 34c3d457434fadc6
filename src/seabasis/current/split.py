"""A current record as mean flow, tide and residual."""

import numpy as np
import xarray as xr

from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.errors import AbsentError
from seabasis.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.tides.harmonics import Signal, fit_harmonics, obstacle
from seabasis.tides.split import Split


def vector(speed: Floats, towards_deg: Floats) -> Signal:
    """East + i north. Still water needs no direction."""
    return np.where(speed == 0, 0, 1j * speed * np.exp(-1j * np.radians(towards_deg)))


def towards(flow: Signal) -> Floats:
    """Degrees clockwise from north."""
    return np.degrees(np.arctan2(flow.real, flow.imag)) % 360


def split_flow(timeline: Timeline, flow: Signal) -> Split:
    harmonics = fit_harmonics(timeline, flow)
    tide, mean = harmonics.predict(timeline.time), complex(harmonics.line(harmonics.origin_h))
    status = obstacle(timeline) or "ok"
    residual = flow - tide - mean
    return Split(timeline.time, tide, residual, mean, harmonics, timeline.year_starts_in, status)


def split_current(record: xr.Dataset, year_starts_in: int = YEAR_STARTS_IN) -> Split:
    """At the times that have both speed and direction."""
    series = Series.of(record, "current_speed", year_starts_in)
    if not np.isfinite(series.direction).any():
        raise AbsentError("the record has no direction of the current.")
    flow = vector(series.values, series.direction)
    known = np.isfinite(flow)
    return split_flow(Timeline(series.time[known], year_starts_in), flow[known])
