"""`seabasis.wind_profiles`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def wind_profiles(record: xr.Dataset, **settings: Any) -> Tables:
    """Design wind speeds by height and averaging time, and the record's own shear.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr` and `wind`.

    Returns:
        A dict of tables, such as `wind_by_height` and `wind_shear`, with `.warnings` and
        `.plot()`.
    """
    return MemoryRun(record, settings, "wind_speed").tables(wind_profile="wind_profile")
