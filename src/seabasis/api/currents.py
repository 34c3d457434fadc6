"""`seabasis.currents`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Tables
from seabasis.api._tidal import CurrentSite


def currents(record: xr.Dataset, depth_m: float | None = None, **settings: Any) -> Tables:
    """Tidal ellipses, statistics and roses, extremes by season and sector, and design profiles.

    Args:
        record: from `seabasis.read`.
        depth_m: the water depth in metres, for the standard profiles.
        settings: keys of a study, such as `return_periods_yr`, `sectors` and `current`.
    """
    site = CurrentSite(record, settings, depth_m=depth_m)
    return Tables(site, current=site.result)
