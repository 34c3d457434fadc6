"""Whether a record's climate holds still: trends, steps, and the 100-year value through time."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.climate.annual import annual_series
from seabasis.analyses.climate.trends import FEWEST_YEARS, find_changes, sen_slope
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.stats.years import HOURS_PER_YEAR, LEAST_COVERAGE, LEVEL, Timeline
from seabasis.core.storms import Storms, decluster
from seabasis.results import Result

DesignCurve = Callable[[Timeline, Floats, Sequence[float]], pd.DataFrame]
"""As `basis.design.design_curve`."""

CURVE_COLUMNS = ["return_period_yr", "value", "lower", "upper", "status"]
FALSE_ALARMS = 0.05
RETURN_PERIOD_YR = 100.0
STATISTIC_NAMES = {
    "mean": "mean",
    "p90": "90th percentile",
    "p99": "99th percentile",
    "maximum": "maximum",
}
_DECADE_YR, _FEWEST_SLICE_YR, _MOST_WINDOWS = 10, 5, 16


def assess_stationarity(
    timeline: Timeline,
    hs: Floats,
    design_curve: DesignCurve | None = None,
    *,
    min_year_coverage: float = LEAST_COVERAGE,
    level: float = LEVEL,
    seed: int = 1,
) -> Result:
    """Test the yearly statistics and, given `design_curve`, fit each decade and running window."""
    return stationarity_result(
        decluster(Series.on(timeline, hs)), design_curve, min_year_coverage, level, seed
    )


def stationarity_result(
    storms: Storms,
    design_curve: DesignCurve | None,
    min_year_coverage: float,
    level: float,
    seed: int,
) -> Result:
    timeline, own = storms.series.timeline, storms.series.variable
    annual = annual_series(storms, min_year_coverage)
    years = annual.year.nunique()
    if years < FEWEST_YEARS:
        return Result(
            omitted=f"Trends and steps need {FEWEST_YEARS} well-covered years, and the record "
            f"has {years}."
        )
    trends = _trends(annual, level, seed)
    result = Result(
        {"trends": trends, "annual_statistics": annual},
        facts={"level": level, "year_starts_in": timeline.year_starts_in, "years": years},
        warnings=own.about(_warnings(trends, own.unit)),
    )
    if design_curve and _span_yr(timeline) >= _DECADE_YR + _FEWEST_SLICE_YR - 0.1:
        result.tables["design_by_period"] = _through_time(storms.series, design_curve)
    return own.published_result(result)


def _trends(annual: pd.DataFrame, level: float, seed: int) -> pd.DataFrame:
    wide = annual.pivot_table("adjusted_value", "statistic", "year", sort=False)
    years, series = wide.columns.to_numpy(float), wide.to_numpy()
    changes = find_changes(years, series, seed)
    rows = []
    for index, (name, values) in enumerate(zip(wide.index, series, strict=True)):
        slope, lower, upper = 10 * np.array(sen_slope(years, values, level))
        after = years >= changes.first_year[index]
        rows.append(
            {
                "statistic": name,
                "years": len(years),
                "mean_value": values.mean(),
                "trend_value_decade": slope,
                "trend_lower_value_decade": lower,
                "trend_upper_value_decade": upper,
                "trend_p": changes.p_value[0, index],
                "trend_p_overall": changes.p_overall[0, index],
                "step_year": int(changes.first_year[index]),
                "step_value": values[after].mean() - values[~after].mean(),
                "step_p": changes.p_value[1, index],
                "step_p_overall": changes.p_overall[1, index],
                "finding": _finding(changes.p_overall[:, index], values, years, after),
            }
        )
    return pd.DataFrame(rows)


def _finding(p_overall: Floats, values: Floats, years: Floats, after: Floats) -> str:
    """`none`, or whichever of `trend` and `step` describes a significant change better."""
    if p_overall.min() > FALSE_ALARMS:
        return "none"
    trend_left, step_left = (1 - np.corrcoef(values, shape)[0, 1] ** 2 for shape in (years, after))
    # Schwarz's criterion: the step has its year as one more parameter.
    return "step" if step_left * len(years) ** (1 / len(years)) < trend_left else "trend"


def _warnings(trends: pd.DataFrame, unit: str) -> list[str]:
    found = trends[trends.finding != "none"]
    if found.empty:
        return []
    p_overall = np.minimum(found.trend_p_overall, found.step_p_overall)
    row = found.loc[p_overall.idxmin()]
    trend = f"trend of {row.trend_value_decade:+.2f} {unit} a decade"
    step = f"step of {row.step_value:+.2f} {unit} in {row.step_year}"
    change, other = (step, trend) if row.finding == "step" else (trend, step)
    both = max(row.trend_p_overall, row.step_p_overall) <= FALSE_ALARMS
    others = [STATISTIC_NAMES[name] for name in found.statistic if name != row.statistic]
    also = f", and a change in its {' and '.join(others)}" if others else ""
    p = "p < 0.01" if p_overall.min() < 0.01 else f"p = {p_overall.min():.2f}"
    return [
        f"The record has a significant {change} in its yearly {STATISTIC_NAMES[row.statistic]} "
        f"({p}{f'; a {other} fits less well' if both else ''}){also}. The design values assume an "
        "unchanging climate: check whether the sea, the instrument or the model changed."
    ]


def _span_yr(timeline: Timeline) -> float:
    return float(np.ptp(timeline.hours) + timeline.step_h) / HOURS_PER_YEAR


def _through_time(series: Series, design_curve: DesignCurve) -> pd.DataFrame:
    """The 100-year value from the whole record, each decade, and running windows."""
    timeline = series.timeline
    span = _span_yr(timeline)
    starts = np.arange(0, span - _FEWEST_SLICE_YR + 0.1, _DECADE_YR)
    width = _DECADE_YR * max(round(span / 3 / _DECADE_YR), 1)
    windows = min(round(span - width) + 1, _MOST_WINDOWS)
    # The last decade takes a remainder too short to stand alone.
    pieces = [("whole", 0.0, span)]
    pieces += [("decade", a, b) for a, b in zip(starts, [*starts[1:], span], strict=True)]
    pieces += [("window", a, a + width) for a in np.linspace(0, span - width, windows)]
    fitted: dict[tuple[int, ...], dict[str, object]] = {}
    rows = []
    for kind, *years in pieces:
        edges = timeline.hours[0] + np.array(years) * HOURS_PER_YEAR
        ends = tuple(np.searchsorted(timeline.hours, edges - 1e-3))
        if ends not in fitted:
            fitted[ends] = _piece(series, slice(*ends), design_curve)
        start, end = (np.datetime64(int(hour // 24), "D") for hour in edges - [0, timeline.step_h])
        rows.append({"kind": kind, "start": str(start), "end": str(end), **fitted[ends]})
    return pd.DataFrame(rows)


def _piece(series: Series, stamps: slice, design_curve: DesignCurve) -> dict[str, object]:
    timeline = series.timeline
    observed = timeline.duration_h[stamps].sum() / HOURS_PER_YEAR
    row = {"observed_yr": observed, **dict.fromkeys(CURVE_COLUMNS, np.nan)}
    if observed < _FEWEST_SLICE_YR / 2:
        return row | {"return_period_yr": RETURN_PERIOD_YR, "status": "too little data"}
    piece = Timeline(timeline.time[stamps], timeline.year_starts_in)
    return (
        row
        | series.variable.neutral(design_curve(piece, series.values[stamps], [RETURN_PERIOD_YR]))
        .iloc[0][CURVE_COLUMNS]
        .to_dict()
    )
