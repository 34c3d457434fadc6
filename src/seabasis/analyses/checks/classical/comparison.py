"""The five methods side by side, in one return-period convention."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.checks.classical.annual_cycle import AnnualCycle
from seabasis.analyses.checks.classical.bolivar import RANKS
from seabasis.analyses.checks.classical.estimate import Estimate
from seabasis.analyses.checks.classical.variants import Variant, Variants
from seabasis.analyses.checks.levels import PLAUSIBLE_FACTOR
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.stats.cells import ALL, Seasons
from seabasis.core.storms import decluster
from seabasis.errors import InputError
from seabasis.results import Result

JUSTIFIED_RECORD_LENGTHS = 4
"""The WMO's limit to extrapolation."""
_CURVE_POINTS = 25
_CHECKED_PERIOD_YR = 100
_ON_STORMS = ("ams", "pot", "bolivar")
_PERIOD_RANGE = ["return_period_lower_yr", "return_period_upper_yr"]


def compare_methods(
    hs: pd.Series | xr.DataArray,
    return_periods_yr: Sequence[float] = (1, 10, 100, 10000),
    simulated_storms: pd.Series | None = None,
) -> pd.DataFrame:
    """Every method and variant, as `method_variants.csv`. BOLIVAR's simulated variants need the
    storms of `analyses.synthetic.simulator.simulate_storms`."""
    periods = np.atleast_1d(np.asarray(return_periods_yr, float))
    if not len(periods) or not (np.isfinite(periods) & (periods > 0)).all():
        raise InputError(f"Return periods must be positive years, not {return_periods_yr}.")
    return _levels(Variants(decluster(Series.checked(hs)), simulated_storms), periods)[0]


def comparison(variants: Variants, periods_yr: Sequence[float], seasons: Seasons) -> Result:
    span = np.geomspace(min(1, *periods_yr), max(100, *periods_yr), _CURVE_POINTS)
    span = span[~np.isclose(span[:, None], periods_yr).any(axis=1)]
    curves, region = _levels(variants, np.union1d(periods_yr, span))
    every = curves[curves.return_period_yr.isin(periods_yr)].reset_index(drop=True)
    five = every[every.variant == every.method.map(variants.headline)].drop(columns=_PERIOD_RANGE)
    result = Result({"method_comparison": five, "method_variants": every})
    if five.hs_m.isna().all():
        result.omitted = f"The methods cannot be compared: {five.status.iloc[0]}."
        return result
    result.facts = {
        "level": variants.level,
        "observed_years": variants.timeline.observed_years,
        "justified_yr": JUSTIFIED_RECORD_LENGTHS * variants.timeline.observed_years,
        "year_starts_in": variants.timeline.year_starts_in,
    }
    result.details = {
        "curves": curves.drop(columns=["basis", "status", "interval_method"]),
        "region": region[region.nominal_yr.isin(periods_yr)] if len(region) else region,
        "ranks": pd.DataFrame(variants.observed_ranks, columns=list(RANKS)).dropna(how="all"),
    }
    monthly = None
    with suppress(InputError):
        monthly = variants.simulated[1]
    cycle = AnnualCycle(
        variants.timeline, variants.hs, monthly, variants.level, variants.min_year_coverage
    )
    result.tables["seasonal_maxima"] = cycle.table({ALL: range(1, 13), **seasons})
    result.details["monthly"] = cycle.table({str(month): [month] for month in range(1, 13)})
    return result


def _levels(variants: Variants, periods: Floats) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Every variant's rows, and the joint region of the POT variant that stands for the method."""
    frames, region, cap = [], pd.DataFrame(), PLAUSIBLE_FACTOR * variants.hs.max()
    for variant in variants:
        frame, estimate = _rows(variant, periods, cap, variants.refusal)
        frames.append(frame)
        if variant[:2] == ("pot", variants.headline["pot"]):
            region = estimate.region
    table = pd.concat(frames, ignore_index=True)
    justified = JUSTIFIED_RECORD_LENGTHS * variants.timeline.observed_years
    return table.assign(beyond_record=table.return_period_yr > justified), region


def _rows(
    variant: Variant, periods: Floats, cap: float, refusal: str
) -> tuple[pd.DataFrame, Estimate]:
    method, name, function = variant
    estimate = Estimate(periods * np.nan, "")
    try:
        estimate = estimate if refusal else function(periods)
    except InputError as error:
        refusal = str(error)
    status = np.select(
        [np.isnan(estimate.hs_m), (estimate.hs_m <= 0) | (estimate.hs_m >= cap)],
        [refusal or "return period too short for the method", "implausible value"],
        "ok",
    )
    columns = (estimate.hs_m, *estimate.interval, *estimate.period_interval)
    hs, lower, upper, *period_range = (np.where(status == "ok", part, np.nan) for part in columns)
    frame = pd.DataFrame(
        {
            "method": method,
            "variant": name,
            "return_period_yr": periods,
            "hs_m": hs,
            "lower_m": np.clip(lower, 0, hs),
            "upper_m": np.where(upper < cap, np.maximum(upper, hs), np.nan),
            **dict(zip(_PERIOD_RANGE, period_range, strict=True)),
            "status": np.where(upper >= cap, "no plausible upper limit", status),
            "basis": estimate.basis,
            "interval_method": np.where(np.isnan(lower), "", estimate.interval_method),
        }
    )
    return frame, estimate


def beside_design(result: Result, design: Result) -> Result:
    """Add the design value to the comparison, as a column and as a curve for the figure."""
    values = design.tables["design_values"]
    values = values.loc[(values.season == ALL) & (values.sector == ALL)]
    five = result.tables["method_comparison"]
    signed = five.return_period_yr.map(values.set_index("return_period_yr").hs_m).astype(float)
    five.insert(five.columns.get_loc("status"), "design_hs_m", signed)
    five.insert(five.columns.get_loc("status"), "ratio_to_design", five.hs_m / signed)
    result.details |= {"design_values": values, "design_curve": design.details["curve"]}
    result.warnings += _disagreement(five, values)
    return result


def _disagreement(five: pd.DataFrame, design: pd.DataFrame) -> list[str]:
    """A warning when most of the methods that rest on storms exceed the design interval."""
    signed = design.iloc[np.abs(np.log(design.return_period_yr / _CHECKED_PERIOD_YR)).argmin()]
    rows = five[(five.return_period_yr == signed.return_period_yr) & five.method.isin(_ON_STORMS)]
    above = rows[rows.hs_m > signed.upper_m]
    if len(above) < 2:
        return []
    listed = ", ".join(f"{row.method.upper()} {row.hs_m:.1f} m" for row in above.itertuples())
    return [
        f"Independent methods put the {signed.return_period_yr:,g}-year Hs above the design "
        f"value's upper limit of {signed.upper_m:.1f} m: {listed}."
    ]
