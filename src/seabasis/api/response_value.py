"""`seabasis.response_value`."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.joint.states import Response
from seabasis.api._given import as_record
from seabasis.api._run import MemoryRun
from seabasis.arrays import as_numbers
from seabasis.errors import InputError


def response_value(
    record: xr.Dataset | pd.DataFrame,
    response: Response,
    return_period: float | Sequence[float] = 100,
    *,
    level: float | None = None,
    **settings: Any,
) -> Any:
    """The level that a response exceeds in one storm in the return period, on average.

    Returns a `ResponseValue`: `estimate`, `lower`, `upper` and `status` as from `design_value`,
    and the `states` that cause it.

    Args:
        record: from `seabasis.read`, or any Dataset or DataFrame on time with its names and units.
        response: from a mapping of arrays, such as `states["hs"]` in metres, `states["tp"]` in
            seconds and `states["wind_speed"]` in metres a second, to one number for each state.
        return_period: in years, from 0.5 to 100,000. A list gives a list.
        level: the confidence level of the interval, from 0 to 1; by default 0.9.
        settings: keys of a study, such as `design`, and the location's `depth_m` in metres.
    """
    periods = as_numbers(return_period)
    if not periods or not all(0 < period < np.inf for period in periods):
        raise InputError("return_period must be a positive number of years.")
    if not callable(response):
        raise InputError("response must be a function, such as lambda states: states['hs'] ** 2.")
    if level is not None:
        settings["bootstrap"] = {**settings.get("bootstrap", {}), "level": level}
    model = MemoryRun(as_record(record), settings, all_year_only=True)["joint_model"]
    values = model.response_values(response, getattr(response, "__name__", "response"), periods)
    return values if np.ndim(return_period) else values[0]
