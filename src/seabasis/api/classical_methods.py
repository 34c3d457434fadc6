"""`seabasis.classical_methods`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def classical_methods(record: xr.Dataset, **settings: Any) -> Tables:
    """IDM, AMS, POT, MENU and BOLIVAR beside the design Hs, and other classical checks.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr` and `seasons`.

    Returns:
        A dict of tables, such as `method_comparison` and `combined_extremes`, with `.warnings` and
        `.plot()`.
    """
    run = MemoryRun(record, settings)
    return run.tables(
        methods="compare_methods", combined="combined", climatic_spectra="climatic_spectra"
    )
