"""`seabasis.marine_operations`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.api._wave_wind import wave_wind_of
from seabasis.steps import operations


def marine_operations(record: xr.Dataset, forecasts: str | None = None, **settings: Any) -> Tables:
    """Weather windows, completion times, alpha factors, and design Hs of unrestricted operations.

    Args:
        record: from `seabasis.read`.
        forecasts: the file of a forecast archive; None takes the published alpha factors.
        settings: keys of a study, such as `operations`.
    """
    site = Site(record, settings)
    keys = site.study.operations
    shared = keys, site.study.seasons, site.study.year_starts_in, site.resampling
    reading = {"files": [str(forecasts)]} if forecasts else None
    return Tables(
        site,
        windows=operations.windows(record, *shared),
        forecasts=operations.forecasts(record, None, reading, *shared),
        unrestricted=operations.unrestricted(
            record,
            site.storms,
            site.conditionals,
            keys.unrestricted_durations_h,
            keys.exceedance,
            site.resampling,
            wave_wind_of(site, settings),
        ),
    )
