"""`seabasis.criteria`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.core.lists import is_list
from seabasis.core.variables import PLAIN, PLAIN_CRITERIA
from seabasis.steps.design import design_values


def criteria(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Design values for the whole year, each season and each sector, with their intervals.

    Args:
        record: from `seabasis.read`.
        variable: `hs`, `wind_speed`, `water_level`, `current_speed` or a temperature.
        settings: keys of a study, such as `return_periods_yr`, `seasons`, `sectors` and `design`;
            or of its location: `depth_m`, `cyclone_tracks`, `latitude` and `longitude`.
    """
    if variable in PLAIN or variable in PLAIN_CRITERIA:
        from seabasis.api.temperatures import temperatures

        return temperatures(record, **settings)
    if variable in ("water_level", "current_speed"):  # these hold a tide
        from seabasis.api.currents import currents  # waves and wind never load these
        from seabasis.api.water_levels import water_levels

        return (water_levels if variable == "water_level" else currents)(record, **settings)
    site = Site(record, settings, variable)
    whole = design_values(site.design, None, variable)
    if is_list(record):
        return Tables(site, design_values=whole)
    return Tables(site, design_values=whole, directional=site.directional)
