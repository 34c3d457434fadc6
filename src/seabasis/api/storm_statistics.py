"""`seabasis.storm_statistics`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def storm_statistics(record: xr.Dataset, **settings: Any) -> Tables:
    """Durations and shapes of storms and calms, and how well the simulators reproduce them.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `seasons` and `methods`.

    Returns:
        A dict of tables, such as `storms_calms` and `simulator_checks`, with `.warnings` and
        `.plot()`.
    """
    return MemoryRun(record, settings).tables(storm_models="storm_models")
