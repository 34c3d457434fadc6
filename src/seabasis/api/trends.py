"""`seabasis.trends`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def trends(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Trends and steps in the yearly statistics, and the 100-year value of each decade.

    Args:
        record: from `seabasis.read`.
        variable: `hs` or `wind_speed`.
        settings: keys of a study, such as `year_starts_in`.

    Returns:
        A dict of tables, such as `trends` and `annual_statistics`, with `.warnings` and `.plot()`.
    """
    return MemoryRun(record, settings, variable).tables(stationarity="stationarity")
