"""`seabasis.criteria`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.steps.design import design_values


def criteria(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Design values for the whole year, each season and each sector, with their intervals.

    Args:
        record: from `seabasis.read`.
        variable: `hs` or `wind_speed`.
        settings: keys of a study, such as `return_periods_yr`, `seasons` and `sectors`.
    """
    site = Site(record, settings, variable)
    whole = design_values(site.design, None, variable)
    return Tables(site, design_values=whole, directional=site.directional)
