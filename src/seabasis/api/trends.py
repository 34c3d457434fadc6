"""`seabasis.trends`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.steps.validation import stationarity


def trends(record: xr.Dataset, variable: str = "hs", **settings: Any) -> Tables:
    """Trends and steps in the yearly statistics, and the 100-year value of each decade.

    Args:
        record: from `seabasis.read`.
        variable: `hs` or `wind_speed`.
        settings: keys of a study, such as `year_starts_in`.
    """
    site = Site(record, settings, variable)
    coverage, drawn = site.study.extremes.min_year_coverage, site.resampling
    return Tables(
        site, stationarity=stationarity(site.storms, coverage, site.prior, drawn.level, drawn.seed)
    )
