"""`seabasis.climate_statistics`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables
from seabasis.api.criteria import criteria
from seabasis.core.variables import PLAIN


def climate_statistics(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Statistics by month, season and sector, exceedance and roses; for Hs also scatter tables.

    Args:
        record: from `seabasis.read`.
        variable: `hs`, `wind_speed`, `water_level` or `current_speed`.
        settings: keys of a study, such as `seasons`, `sectors` and `climate`.

    Returns:
        A dict of tables, such as `monthly_statistics` and `exceedance`, with `.warnings` and
        `.plot()`.
    """
    if variable in ("water_level", "current_speed", *PLAIN):  # one analysis gives all their tables
        return criteria(record, variable, **settings)
    step = "climate" if variable == "hs" else "distribution"
    return MemoryRun(record, settings, variable).tables(**{step: step})
