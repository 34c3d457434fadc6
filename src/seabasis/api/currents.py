"""`seabasis.currents`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def currents(record: xr.Dataset, depth_m: float | None = None, **settings: Any) -> Tables:
    """Tidal ellipses, statistics and roses, extremes by season and sector, and design profiles.

    Args:
        record: from `seabasis.read`.
        depth_m: the water depth in metres, for the standard profiles.
        settings: keys of a study, such as `return_periods_yr`, `sectors` and `current`.

    Returns:
        A dict of tables, such as `criteria` and `current_profiles`, with `.warnings` and
        `.plot()`.
    """
    return MemoryRun(record, settings, "current_speed", depth_m=depth_m).tables(current="current")
