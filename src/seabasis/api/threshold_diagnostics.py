"""`seabasis.threshold_diagnostics`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def threshold_diagnostics(record: xr.Dataset, **settings: Any) -> Tables:
    """How the generalised Pareto fit to Hs depends on the threshold and on the declustering.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `extremes`.

    Returns:
        A dict of tables, such as `threshold_scan` and `storm_gap_sensitivity`, with `.warnings`
        and `.plot()`.
    """
    return MemoryRun(record, settings).tables(threshold="threshold")
