"""`seabasis.environmental_contours`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def environmental_contours(record: xr.Dataset, **settings: Any) -> Tables:
    """Contours of Hs with period and wind, design sea states and associated values.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr` and `contours`; or of its
            location, such as `depth_m`.

    Returns:
        A dict of tables, such as `contours` and `design_sea_states`, with `.warnings` and
        `.plot()`.
    """
    return MemoryRun(record, settings).tables(contours="contours")
