"""`seabasis.climate_statistics`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.api.criteria import criteria
from seabasis.climate.distribution import describe_distribution
from seabasis.core.variables import PLAIN
from seabasis.steps.climate import climate


def climate_statistics(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Statistics by month, season and sector, exceedance and roses; for Hs also scatter tables.

    Args:
        record: from `seabasis.read`.
        variable: `hs`, `wind_speed`, `water_level` or `current_speed`.
        settings: keys of a study, such as `seasons`, `sectors` and `climate`.
    """
    if variable in ("water_level", "current_speed", *PLAIN):  # one analysis gives all their tables
        return criteria(record, variable, **settings)
    site = Site(record, settings, variable)
    cells = site.study.seasons, site.study.sectors, site.study.cross
    if variable == "hs":
        return Tables(site, climate=climate(record, {}, *cells, site.study.climate))
    return Tables(site, distribution=describe_distribution(record, variable, *cells))
