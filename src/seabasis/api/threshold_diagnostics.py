"""`seabasis.threshold_diagnostics`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.extremes.threshold_result import threshold_result


def threshold_diagnostics(record: xr.Dataset, **settings: Any) -> Tables:
    """How the generalised Pareto fit to Hs depends on the threshold and on the declustering.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `extremes`.
    """
    site = Site(record, settings)
    coverage = site.study.extremes.min_year_coverage
    result = threshold_result(site.storms, site.resampling, site.prior, coverage, site.terms)
    return Tables(site, threshold=result)
