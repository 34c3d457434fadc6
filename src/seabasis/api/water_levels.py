"""`seabasis.water_levels`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Tables
from seabasis.api._tidal import LevelSite


def water_levels(record: xr.Dataset, **settings: Any) -> Tables:
    """Tidal constituents and levels, and extremes of surge and of high and low still water.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr`, `seasons` and `water_level`.
    """
    site = LevelSite(record, settings)
    return Tables(site, water_level=site.result)
