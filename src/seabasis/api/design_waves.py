"""`seabasis.design_waves`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.steps.waves import waves
from seabasis.waves.result import Choices


def design_waves(record: xr.Dataset, depth_m: float | None = None, **settings: Any) -> Tables:
    """The highest wave and crest, the design wave with its kinematics, and design spectra.

    Args:
        record: from `seabasis.read`.
        depth_m: the water depth in metres; None is deep water.
        settings: keys of a study, such as `return_periods_yr` and `waves`.
    """
    site = Site(record, settings, depth_m=depth_m)
    choices = Choices(depth_m, **dict(site.study.waves))
    return Tables(site, waves=waves(site.storms, site.conditionals, site.design, choices))
