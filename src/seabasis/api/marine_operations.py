"""`seabasis.marine_operations`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def marine_operations(record: xr.Dataset, forecasts: str | None = None, **settings: Any) -> Tables:
    """Weather windows, completion times, alpha factors, and design Hs of unrestricted operations.

    Args:
        record: from `seabasis.read`.
        forecasts: the file of a forecast archive; None takes the published alpha factors.
        settings: keys of a study, such as `operations`.

    Returns:
        A dict of tables, such as `weather_windows` and `alpha_factors`, with `.warnings` and
        `.plot()`.
    """
    run = MemoryRun(record, settings, forecasts={"files": [str(forecasts)]} if forecasts else None)
    return run.tables(
        windows="weather_windows",
        forecasts="forecast_uncertainty",
        unrestricted="unrestricted_operations",
    )
