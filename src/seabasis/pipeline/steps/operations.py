"""A location's weather windows, forecast uncertainty and weather-unrestricted operations."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.operations.criteria import Limits, Site
from seabasis.analyses.operations.forecasts_result import forecasts_result
from seabasis.analyses.operations.restricted import Restricted
from seabasis.analyses.operations.sequences import Step
from seabasis.analyses.operations.uncertainty import ForecastUncertainty
from seabasis.analyses.operations.unrestricted_result import unrestricted_result
from seabasis.analyses.operations.verification import record_at, valid_hours
from seabasis.analyses.operations.windows_result import windows_result
from seabasis.analyses.synthetic.forecasts import synthetic_archive
from seabasis.config.analyses.operations import Operations
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.resampling import Resampling
from seabasis.core.series import at_times_of
from seabasis.core.stats.cells import Seasons
from seabasis.core.storms import Storms
from seabasis.errors import InputError
from seabasis.pipeline.failures import Failure
from seabasis.records.forecasts import read_forecasts
from seabasis.results import Result


def _other_limits(settings: Operations) -> Limits:
    return Limits(**settings.model_dump(include=set(Limits.__dataclass_fields__)))


def windows(
    record: xr.Dataset,
    settings: Operations,
    seasons: Seasons,
    year_starts_in: int,
    resampling: Resampling,
) -> Result:
    site = Site(record, year_starts_in, settings.bridged_gap_h, resampling)
    sequences = {
        name: [Step(**dict(step)) for step in steps] for name, steps in settings.sequences.items()
    }
    return windows_result(
        site,
        settings.hs_limits_m,
        settings.durations_h,
        seasons,
        _other_limits(settings),
        sequences,
    )


def unrestricted(
    record: xr.Dataset,
    storms: Storms,
    conditionals: Conditionals,
    durations_h: list[float],
    exceedance: float,
    resampling: Resampling,
    wind: Result | Failure | None = None,
) -> Result:
    winds = wind.details.get("wind") if isinstance(wind, Result) else None
    site = Site(record, storms.series.year_starts_in, resampling=resampling)
    return unrestricted_result(site, storms, conditionals, durations_h, exceedance, winds)


def synthesize_forecasts(record: xr.Dataset, seed: int) -> pd.DataFrame:
    return synthetic_archive(at_times_of(record), seed=seed)


def _read_archive(reading: dict[str, Any], site: Site) -> pd.DataFrame:
    archive = read_forecasts(**reading)
    if np.isnan(record_at(site, "hs", valid_hours(archive))).all():
        first, last = site.timeline.time[[0, -1]].astype("M8[D]")
        raise InputError(
            f"{Path(reading['files'][0]).name}: the forecasts, issued "
            f"{archive.issued.min():%Y-%m-%d} to {archive.issued.max():%Y-%m-%d}, share no time "
            f"with the record, {first} to {last}. Extend the record, or remove `forecasts`."
        )
    return archive


def forecasts(
    record: xr.Dataset,
    synthetic: pd.DataFrame | None,
    reading: dict[str, Any] | None,
    settings: Operations,
    seasons: Seasons,
    year_starts_in: int,
    resampling: Resampling,
) -> Result:
    """`reading` holds the arguments of `read_forecasts`."""
    site = Site(record, year_starts_in, settings.bridged_gap_h, resampling)
    archive = _read_archive(reading, site) if reading else synthetic
    uncertainty = ForecastUncertainty(
        site,
        archive,
        seasons=seasons,
        exceedance=settings.exceedance,
        synthetic=synthetic is not None,
    )
    operations = {name: Restricted(**dict(given)) for name, given in settings.restricted.items()}
    result = forecasts_result(
        uncertainty,
        settings.hs_limits_m,
        settings.durations_h,
        settings.forecast_groups_m,
        operations,
        _other_limits(settings),
        settings.show_published_alpha,
    )
    if archive is not None:
        result.warnings += archive.attrs.get("warnings", [])
    return result
