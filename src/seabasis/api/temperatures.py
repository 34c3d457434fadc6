"""`seabasis.temperatures`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def temperatures(record: xr.Dataset, **settings: Any) -> Tables:
    """High and low design temperatures of air and sea, monthly statistics, densities and icing.

    Args:
        record: from `seabasis.read`, with temperatures in °C and pressure in hPa.
        settings: keys of a study, such as `return_periods_yr` and `temperature`.

    Returns:
        A dict of tables, such as `criteria` and `icing`, with `.warnings` and `.plot()`.
    """
    return MemoryRun(record, settings).tables(temperature="temperature")
