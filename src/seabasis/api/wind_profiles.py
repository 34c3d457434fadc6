"""`seabasis.wind_profiles`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables, typed
from seabasis.wind.profiles import Profile
from seabasis.wind.result import wind_profile_result


def wind_profiles(record: xr.Dataset, **settings: Any) -> Tables:
    """Design wind speeds by height and averaging time, and the record's own shear.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr` and `wind`.
    """
    site = Site(record, settings, "wind_speed")
    keys = site.study.wind
    profile = typed(Profile, keys.chosen_profile())
    result = wind_profile_result(
        record, site.design, keys.heights_m, keys.averaging_times_s, profile, site.study.sectors
    )
    return Tables(site, wind_profile=result)
