"""`seabasis.environmental_contours`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.api._wave_wind import wave_wind_of


def environmental_contours(record: xr.Dataset, **settings: Any) -> Tables:
    """Contours of Hs with period and wind, design sea states and associated values.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr` and `contours`; or of its
            location, such as `depth_m`.
    """
    site = Site(record, settings)
    return Tables(site, contours=site.contours(True, wave_wind_of(site, settings)))
