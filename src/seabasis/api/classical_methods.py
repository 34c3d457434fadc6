"""`seabasis.classical_methods`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.climate.climatic_spectra import climatic_spectra
from seabasis.steps.combined import combined
from seabasis.steps.methods import compare


def classical_methods(record: xr.Dataset, **settings: Any) -> Tables:
    """IDM, AMS, POT, MENU and BOLIVAR beside the design Hs, and other classical checks.

    Args:
        record: from `seabasis.read`.
        settings: keys of a study, such as `return_periods_yr` and `seasons`.
    """
    site = Site(record, settings)
    study, coverage = site.study, site.study.extremes.min_year_coverage
    return Tables(
        site,
        methods=compare(site.storms, site.design, study.seasons, coverage, site.resampling),
        combined=combined(site.storms, site.design, study.sectors, site.resampling, coverage),
        climatic_spectra=climatic_spectra(record),
    )
