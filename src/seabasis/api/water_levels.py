"""`seabasis.water_levels`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def water_levels(record: xr.Dataset, **settings: Any) -> Tables:
    """Tidal constituents and levels, and extremes of surge and of high and low still water.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr`, `seasons` and `water_level`.

    Returns:
        A dict of tables, such as `criteria` and `tidal_levels`, with `.warnings` and `.plot()`.
    """
    return MemoryRun(record, settings, "water_level").tables(water_level="water_level")
