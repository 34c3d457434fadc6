"""Whether a location's record can be trusted: against other sources, and through time."""

from functools import partial

import xarray as xr

from seabasis.analyses.climate.calibration_effect import calibration_effect
from seabasis.analyses.climate.sources import OWN, Source, compare_sources
from seabasis.analyses.climate.stationarity import DesignCurve, stationarity_result
from seabasis.analyses.climate.validation import validate
from seabasis.basis.design import design_curve
from seabasis.config.analyses.climate import Validation
from seabasis.core.storms import Storms
from seabasis.core.tails import TailPrior
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def _design_curve(storms: Storms, prior: TailPrior, level: float) -> DesignCurve:
    """The method of the location's design values, for another record or a part of this one."""
    return partial(
        design_curve,
        storm_gap_h=storms.gap_h,
        threshold_m=storms.threshold,
        prior=prior,
        level=level,
        variable=storms.series.variable.name,
    )


def _depth_m(given: float | None, record: xr.Dataset) -> float | None:
    depth = float(given or record.attrs.get("depth_m", 0))
    return depth if depth > 0 else None


def validation(
    record: xr.Dataset,
    storms: Storms,
    sources: list[xr.Dataset | Failure],
    depth_m: float | None,
    depths_m: dict[str, float | None],
    settings: Validation,
    return_periods_yr: list[float],
    min_year_coverage: float,
    prior: TailPrior,
    level: float,
) -> Result:
    others = {
        name: "could not be read"
        if isinstance(source, Failure)
        else source
        if "hs" in source
        else "has no waves"
        for name, source in zip(depths_m, sources, strict=True)
    }
    result = validate(record, others, tolerance_h=settings.tolerance_h, storm_gap_h=storms.gap_h)
    own = Source(f"({OWN})" if OWN in others else OWN, record, _depth_m(depth_m, record))
    readable = [
        Source(name, other, _depth_m(depths_m[name], other) or own.depth_m)
        for name, other in others.items()
        if not isinstance(other, str)
    ]
    if readable:
        result.tables |= compare_sources(
            [own, *readable],
            _design_curve(storms, prior, level),
            return_periods_yr,
            duration_h=settings.duration_h,
            year_starts_in=storms.series.year_starts_in,
            min_year_coverage=min_year_coverage,
        )
    return result


def calibration(
    record: xr.Dataset,
    source: xr.Dataset,
    calibrated: xr.Dataset,
    storms: Storms,
    name: str,
    return_periods_yr: list[float],
    tolerance_h: float | None,
    prior: TailPrior,
    level: float,
) -> Result:
    curve = _design_curve(storms, prior, level)
    return calibration_effect(
        record,
        calibrated,
        source,
        name,
        curve,
        return_periods_yr,
        year_starts_in=storms.series.year_starts_in,
        tolerance_h=tolerance_h,
    )


def stationarity(
    storms: Storms, min_year_coverage: float, prior: TailPrior, level: float, seed: int
) -> Result:
    return stationarity_result(
        storms, _design_curve(storms, prior, level), min_year_coverage, level, seed
    )
