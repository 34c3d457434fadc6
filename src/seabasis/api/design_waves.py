"""`seabasis.design_waves`."""

from contextlib import suppress
from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.api._tidal import CurrentSite, LevelSite
from seabasis.errors import AbsentError
from seabasis.results import Result
from seabasis.steps.waves import waves
from seabasis.waves.result import Choices


def design_waves(record: xr.Dataset, depth_m: float | None = None, **settings: Any) -> Tables:
    """The highest wave and crest, the design wave with its kinematics, and design spectra.

    Args:
        record: from `seabasis.read`. Its water level and current are used, if it has them.
        depth_m: the water depth below mean sea level, in metres; None is deep water.
        settings: keys of a study, such as `return_periods_yr` and `waves`.
    """
    site = Site(record, settings, depth_m=depth_m)
    study, water = site.study, dict[str, Result]()
    whole_year = {**settings, "seasons": {}, "sectors": 0}
    for analysis, own in (("water_level", LevelSite), ("current", CurrentSite)):
        if depth_m and study.runs(analysis):
            with suppress(AbsentError):
                water[analysis] = own(record, whole_year, depth_m=depth_m).result
    result = waves(
        site.storms,
        site.conditionals,
        site.design,
        Choices(depth_m, **dict(study.waves)),
        water.get("water_level"),
        water.get("current"),
        study.design.allowance.water_level_m,
    )
    assert isinstance(result, Result)
    return Tables(site, waves=result)
