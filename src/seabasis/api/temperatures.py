"""`seabasis.temperatures`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.temperature.result import temperature_result


def temperatures(record: xr.Dataset, **settings: Any) -> Tables:
    """High and low design temperatures of air and sea, monthly statistics, densities and icing.

    Args:
        record: from `seabasis.read`, with temperatures in °C and pressure in hPa.
        settings: keys of a study, such as `return_periods_yr` and `temperature`.
    """
    site = Site(record, settings)
    study, keys = site.study, site.study.temperature
    shared = study.return_periods_yr, site.resampling.level, study.extremes.min_year_coverage
    result = temperature_result(
        record, *shared, keys.prior(), keys.salinity, keys.icing_classes_cm_h
    )
    return Tables(site, temperature=result)
