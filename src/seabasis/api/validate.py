"""`seabasis.validate`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.steps.validation import validation


def validate(
    record: xr.Dataset,
    sources: dict[str, xr.Dataset],
    depth_m: float | None = None,
    depths_m: dict[str, float] | None = None,
    **settings: Any,
) -> Tables:
    """Scores of a wave record against others of the same place, and their return values.

    Args:
        record: from `seabasis.read`.
        sources: the other records, by name.
        depth_m: the water depth in metres; None is deep water.
        depths_m: the sources' own depths in metres, by name.
        settings: keys of a study, such as `validation`.
    """
    site = Site(record, settings, depth_m=depth_m)
    study, depths = site.study, {name: (depths_m or {}).get(name) for name in sources}
    shared = (
        study.return_periods_yr,
        study.extremes.min_year_coverage,
        site.prior,
        site.resampling.level,
    )
    result = validation(
        record, site.storms, [*sources.values()], depth_m, depths, study.validation, *shared
    )
    return Tables(site, validation=result)
