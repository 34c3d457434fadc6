"""`seabasis.criteria`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables
from seabasis.core.lists import is_list
from seabasis.core.variables import PLAIN, PLAIN_CRITERIA, leading


def criteria(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Design values for the whole year, each season and each sector, with their intervals.

    Args:
        record: from `seabasis.read`.
        variable: `hs`, `wind_speed`, `water_level`, `current_speed` or a temperature.
        settings: keys of a study, such as `return_periods_yr`, `seasons`, `sectors` and `design`;
            or of its location: `depth_m`, `cyclone_tracks`, `latitude` and `longitude`.

    Returns:
        A dict of tables, such as `criteria` and `design_values`, with `.warnings` and `.plot()`.
    """
    if variable in PLAIN or variable in PLAIN_CRITERIA:
        return MemoryRun(record, settings).tables(temperature="temperature")
    run = MemoryRun(record, settings, variable)
    if (step := leading(variable).subject) in ("water_level", "current"):  # these hold a tide
        return run.tables(**{step: step})
    whole = run.get("design_values", ensemble=None)
    by_cell = {} if is_list(record) else {"directional": "directional"}
    return run.tables(design_values=whole, **by_cell)
