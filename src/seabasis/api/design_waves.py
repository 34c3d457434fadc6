"""`seabasis.design_waves`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def design_waves(record: xr.Dataset, depth_m: float | None = None, **settings: Any) -> Tables:
    """The highest wave and crest, the design wave with its kinematics, and design spectra.

    Args:
        record: from `seabasis.read`. Its water level and current are used, if it has them.
        depth_m: the water depth below mean sea level, in metres; None is deep water.
        settings: keys of a study, such as `return_periods_yr` and `waves`.

    Returns:
        A dict of tables, such as `design_waves` and `wave_kinematics`, with `.warnings` and
        `.plot()`.
    """
    return MemoryRun(record, settings, all_year_only=True, depth_m=depth_m).tables(waves="waves")
