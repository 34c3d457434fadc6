"""How the fit depends on the threshold and on the gap between storms."""

import numpy as np
import pandas as pd

from seabasis.analyses.checks.levels import PLAUSIBLE_FACTOR
from seabasis.analyses.checks.samples import FEWEST_YEARS, Sample
from seabasis.analyses.checks.threshold import (
    ADVISED_STORMS_PER_YEAR,
    candidates,
    least_discrepant,
    quantile_discrepancy,
)
from seabasis.arrays import Bools, Floats, Ints
from seabasis.basis.design_checks import CHECKED_PERIOD_YR, DISAGREEING_SHARE
from seabasis.basis.design_fit import fit_design
from seabasis.basis.terms import Terms
from seabasis.core.intervals import level_limits
from seabasis.core.posterior import FEWEST_STORMS
from seabasis.core.resampling import Resampling
from seabasis.core.series import Series
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.years import LEAST_COVERAGE, interval
from seabasis.core.storms import Storms, decluster
from seabasis.core.tails import TailPrior
from seabasis.results import Result

STABLE_SHARE = 0.05
GAPS_H = (12.0, 24.0, 48.0, 72.0, 120.0)
_MOST_REPLICATES = 500
_FEWEST_STABLE = 3


def _sample(peaks: Floats, year: Ints, exposure: Floats, threshold_m: float) -> Sample:
    x, index = np.unique(peaks, return_inverse=True)
    counts = np.bincount(year * len(x) + index, minlength=len(exposure) * len(x))
    return Sample(x, counts.reshape(-1, len(x)).astype(float), exposure, len(peaks), threshold_m)


def _pareto_columns(sample: Sample, years: Floats, level: float) -> dict[str, float]:
    """The Pareto likelihood fit to the record, which is the first row of `years`, with bands."""
    weights, rate = sample.draw(years)
    parameters = estimate("pareto", "mle", sample.x, weights, threshold=sample.threshold).parameters
    scale, shape, _ = parameters.T
    with np.errstate(invalid="ignore"):
        mean_excess = weights @ sample.x / weights.sum(axis=1) - sample.threshold
    columns = {}
    for name, unit, values in (
        ("mean_excess", "_m", mean_excess),
        ("shape", "", shape),
        ("modified_scale", "_m", scale - shape * sample.threshold),
    ):
        lower, upper = interval(values[1:], level)
        columns[f"{name}{unit}"] = values[0]
        columns |= {f"{name}_lower{unit}": float(lower), f"{name}_upper{unit}": float(upper)}
    period = np.array([CHECKED_PERIOD_YR])
    observed = int((sample.exposure > 0).sum())
    hs, lower, upper = level_limits("peaks", "pareto", parameters, rate, period, level, observed)
    heights = np.concatenate([hs[0], lower, upper])
    heights[~(heights < PLAUSIBLE_FACTOR * sample.x[-1])] = np.nan
    return columns | dict(zip(("hs_m", "lower_m", "upper_m"), heights, strict=True))


def stable_range(values: Floats, eligible: Bools) -> Bools:
    """The longest run of eligible values that lie within `STABLE_SHARE` of each other."""
    values = np.where(eligible, values, np.nan)
    stable = np.zeros(len(values), bool)
    for length in range(len(values), _FEWEST_STABLE - 1, -1):
        runs = np.lib.stride_tricks.sliding_window_view(values, length)
        spread = np.nan_to_num(runs.max(axis=1) / runs.min(axis=1) - 1, nan=np.inf)
        if spread.min() <= STABLE_SHARE:
            stable[spread.argmin() :][:length] = True
            break
    return stable


def _scan(
    series: Series,
    storms: dict[float, Ints],
    exposure: Floats,
    years: Floats,
    level: float,
    min_year_coverage: float,
) -> pd.DataFrame:
    timeline, hs, rows = series.timeline, series.values, []
    for threshold, at in sorted(storms.items()):
        with_storm = np.isin(np.arange(len(exposure)), timeline.year[at])
        row = {
            "threshold_m": threshold,
            "storms": len(at),
            "storms_per_year": len(at) / exposure.sum(),
            "years_without_storm": ((exposure >= min_year_coverage) & ~with_storm).sum(),
            "discrepancy_m": quantile_discrepancy(hs[at], threshold),
        }
        if len(at) >= FEWEST_STORMS:
            sample = _sample(hs[at], timeline.year[at], exposure, threshold)
            row |= _pareto_columns(sample, years, level)
        rows.append(row)
    return pd.DataFrame(rows)


def _gap_warnings(by_gap: pd.DataFrame) -> list[str]:
    low, high = by_gap.hs_m.min(), by_gap.hs_m.max()
    if not high > (1 + DISAGREEING_SHARE) * low:
        return []
    return [
        f"The {CHECKED_PERIOD_YR:g}-year Hs moves between {low:.1f} and {high:.1f} m with the gap "
        "that parts storms. Check that the largest storms are separate events."
    ]


def threshold_result(
    storms: Storms,
    resampling: Resampling,
    prior: TailPrior | None = None,
    min_year_coverage: float = LEAST_COVERAGE,
    terms: Terms | None = None,
) -> Result:
    series, exposure, level = storms.series, storms.exposure(), resampling.level
    if exposure.sum() < FEWEST_YEARS - 0.1:
        return Result(omitted=f"Comparing thresholds needs {FEWEST_YEARS} observed years.")
    peaks = candidates(storms)
    automatic = least_discrepant(peaks, series.values, exposure.sum())
    used = automatic if storms.threshold is None else storms.threshold
    peaks[used] = storms.above(used)
    years = resampling.years(len(exposure))[: 1 + _MOST_REPLICATES]
    scan = _scan(series, peaks, exposure, years, level, min_year_coverage)
    if "hs_m" not in scan or scan.hs_m.isna().all():
        return Result(omitted="No threshold leaves enough distinct storms for a fit.")
    scan.insert(scan.columns.get_loc("hs_m"), "return_period_yr", CHECKED_PERIOD_YR)
    scan["advised"] = scan.storms_per_year.between(*ADVISED_STORMS_PER_YEAR)
    scan["stable"] = stable_range(scan.hs_m.to_numpy(), scan.advised.to_numpy())
    scan["automatic"] = scan.threshold_m == automatic
    scan["used"] = scan.threshold_m == used

    rows = []
    for gap in sorted({*GAPS_H, storms.gap_h}):
        other = decluster(series, gap, storms.threshold)
        row = fit_design(other, prior, terms).table([CHECKED_PERIOD_YR], level).iloc[0]
        rows.append({"storm_gap_h": gap, "storms": len(other.above(used)), **row.drop("caution")})
    by_gap = series.variable.published(pd.DataFrame(rows))
    return Result(
        {"threshold_scan": scan, "storm_gap_sensitivity": by_gap},
        facts={"level": level, "storm_gap_h": storms.gap_h, "given": storms.threshold is not None},
        warnings=_gap_warnings(by_gap),
    )
