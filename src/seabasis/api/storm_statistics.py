"""`seabasis.storm_statistics`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.pipeline.job import Job
from seabasis.steps.storm_models import storm_models


def storm_statistics(record: xr.Dataset, **settings: Any) -> Tables:
    """Durations and shapes of storms and calms, and how well the simulators reproduce them.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `seasons` and `methods`.
    """
    site = Site(record, settings)
    study, keys = site.study, site.study.methods.model_copy(update={"export": None})
    result = storm_models(
        site.storms,
        study.seasons,
        keys,
        study.extremes.min_year_coverage,
        site.resampling.seed,
        Job("", {}),
    )
    return Tables(site, storm_models=result)
