"""Forecast uncertainty, alpha factors and weather-restricted operations."""

import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.style import GREY
from seabasis.report.topics.operations import figures
from seabasis.report.topics.operations.blocks import (
    NATSKAR,
    SHARED_COLUMNS,
    note_coarse_step,
    time_columns,
    with_bounds,
)
from seabasis.results import Result

TITLE = "Forecast uncertainty and weather-restricted operations"
CHAPTER = "operations"
METHOD = (
    "After Natskår, Moan and Alvær (2015). The highest Hs that comes during an operation, over the "
    "highest that was forecast for it, is taken as lognormal. Alpha is one over the ratio that is "
    "exceeded with the accepted probability. Forecasts overlap, so intervals come from resampling "
    "blocks of two weeks or more of issue times. The operational limit is alpha times the design "
    "Hs, with alpha taken at the reference period: planned time plus contingency. Without an "
    "archive, the lognormal parameters are those that they publish for the Norwegian Sea. The "
    "standards' factors are also as they report them."
)
REFERENCES = [NATSKAR]
TABLES = {
    "alpha_factors": "The alpha factor and its lognormal model, by season and duration.",
    "forecast_design_hs": "The design Hs that goes with each highest forecast Hs.",
    "forecast_exceedance": "The probability that a design Hs is exceeded, given the forecast.",
    "restricted_operations": "Operational limits, their weather windows, and the cost in waiting.",
    "forecast_errors": "The forecasts' errors in Hs and period, by lead time.",
    "forecast_maximum_errors": "Moments of the error in the highest Hs during an operation.",
}
_MOMENTS = {
    "mean": "mean",
    "deviation": "standard deviation",
    "skewness": "skewness",
    "kurtosis": "kurtosis",
}
_BY_LEAD = {
    "pairs": "How many forecasts of {} meet the record",
    "bias_{}": "The mean of record minus forecast {}",
    "deviation_{}": "The standard deviation of record minus forecast {}",
    "ratio_mean": "The mean of record over forecast {}",
    "ratio_deviation": "The standard deviation of record over forecast {}",
    "correlation": "The correlation of record and forecast {}",
}
COLUMNS = {
    **SHARED_COLUMNS,
    "mu_ln": "The mean of the logarithm of the highest Hs over the highest forecast",
    "sigma_ln": "Its standard deviation",
    **with_bounds(
        {
            "alpha": "The highest forecast that may be accepted, over the design Hs",
            "observed_exceedance": "How often the model's design Hs was exceeded in the archive",
            "probability": "That the design Hs is exceeded, or that a start opens a window",
            **{
                f"{error}_{key}{unit if key in ('mean', 'deviation') else ''}": (
                    f"The {moment} of the highest Hs {word} the highest forecast"
                )
                for error, unit, word in (("difference", "_m", "minus"), ("ratio", "", "over"))
                for key, moment in _MOMENTS.items()
            },
        }
    ),
    "exceedance": "The accepted probability that the design Hs is exceeded during the operation",
    "source": "The site's archive, a synthetic one, the study, or the published table",
    **{f"dnv_{hs}m": f"DNV's (2011) alpha factor at a design Hs of {hs} m" for hs in (2, 4, 6)},
    "noble_denton": "GL Noble Denton's (2013) alpha factor",
    "forecasts": "How many forecasts count",
    "empirical_alpha": "Alpha from the archive's own percentile, with no model",
    "fit_gap": "The largest gap between the archive's and the model's distribution functions",
    "fit_p_value": "Its p-value, by block bootstrap",
    "fit": "The verdict on the lognormal model",
    "forecast_hs_m": "The highest forecast Hs during the operation",
    "forecast_group": "The class of the highest forecast Hs",
    "design_hs_m": "The Hs that the operation is designed for",
    "operation": "The operation's name",
    "planned_h": "The planned time",
    "contingency_h": "The contingency time",
    "reference_h": "The reference period: planned time plus contingency",
    "operational_limit_m": "Alpha times the design Hs",
    **time_columns("wait", "wait for a window"),
    "perfect_probability": "The probability of a window at the design Hs",
    "perfect_wait_mean_h": "The mean wait for a window at the design Hs",
    "extra_wait_h": "The mean wait that the forecasts' uncertainty adds",
    "lead_h": "The forecasts' lead time",
    "period": "The record's period that the forecast one is set against",
    **{
        f"{name}_{key.format(unit)}": meaning.format(shown)
        for name, unit, shown in (("hs", "m", "Hs"), ("period", "s", "period"))
        for key, meaning in _BY_LEAD.items()
    },
}
_ALPHA_HEADINGS = {
    "duration_h": "duration_h",
    "mu_ln": "Mean of ln ratio",
    "sigma_ln": "Deviation",
    "alpha": "alpha",
    "alpha_lower": "from",
    "alpha_upper": "to",
    "dnv_2m": "DNV 2 m",
    "dnv_4m": "DNV 4 m",
    "dnv_6m": "DNV 6 m",
    "noble_denton": "Noble Denton",
}
_MOST_OPERATIONS, _MOST_IN_THE_CHAPTER = 16, 8


def _all_year(table: pd.DataFrame) -> pd.DataFrame:
    return table[table.season == "all"]


def _figure(canvas: Canvas, result: Result, name: str, figure: Figure, caption: str) -> None:
    if result.facts["synthetic"]:  # the record may be real, and then nothing else marks the file
        figure.supxlabel("Synthetic forecasts", x=0.995, ha="right", fontsize=7, color=GREY)
    canvas.figure(name, figure, caption)


def draw(canvas: Canvas, result: Result) -> None:
    facts, has_archive = result.facts, "forecast_errors" in result.tables
    # Every caption says so where the numbers are not the site's own.
    origin = " Synthetic forecasts." if facts["synthetic"] else ""
    if not has_archive:
        origin = " Alpha is the published Norwegian Sea value, not this site's."
    year = _all_year(result.tables["restricted_operations"])
    is_wanted = has_archive or facts["show_published"]
    criteria = year if is_wanted else year[year.source != facts["source"]]
    shown = _at_most(criteria, _MOST_IN_THE_CHAPTER, facts["named"])
    if len(shown):
        _restricted(canvas, result, shown, origin)
    if facts["named"] and len(criteria) < len(year):
        canvas.text(
            "Operations with no alpha factor of their own have no operational limit here, as the "
            "location has no forecast archive. The appendix gives a guide from another sea."
        )
    elif facts["named"] and len(shown) < len(year):
        canvas.text("The other operations are in the appendix.")
    canvas.appendix()
    if has_archive:
        canvas.text(
            f"From {'a ' * facts['synthetic']}{facts['source']}: {facts['forecasts']:,} forecasts "
            f"issued from {facts['first']} to {facts['last']}, set against the record."
        )
    else:
        canvas.note(
            "This location has no forecast archive. The factors below are those published for the "
            "Skarv field in the Norwegian Sea, from one year of forecasts (Natskår, Moan and Alvær "
            "2015). They are a guide, and may not hold here. Their shortest period is 24 h."
        )
    _alpha(canvas, result, "This archive" if has_archive else "Norwegian Sea, published", origin)
    if len(shown) < len(year):
        canvas.heading("What the uncertainty costs in waiting")
        every = year if facts["named"] else _at_most(year, _MOST_OPERATIONS, False)
        _restricted(canvas, result, every, origin)
    if has_archive:
        _lead_errors(canvas, result, origin)
        _maximum_errors(canvas, result, origin)


def _at_most(operations: pd.DataFrame, count: int, are_named: bool) -> pd.DataFrame:
    if are_named or len(operations) <= count:
        return operations.head(count)
    heights = figures.spread_out(operations.design_hs_m, 4)
    hours = figures.spread_out(operations.planned_h, count // len(heights))
    return operations[operations.design_hs_m.isin(heights) & operations.planned_h.isin(hours)]


def _alpha(canvas: Canvas, result: Result, label: str, origin: str) -> None:
    factors, facts = _all_year(result.tables["alpha_factors"]), result.facts
    table = factors[list(_ALPHA_HEADINGS)].dropna(axis=1, how="all")
    bounds = f", with its {facts['level']:.0%} interval" if "alpha_lower" in table else ""
    canvas.table(
        table.rename(columns=_ALPHA_HEADINGS),
        f"The all-year alpha factor at {100 * facts['exceedance']:g}% exceedance{bounds}. The "
        "standards' factors (DNV 2011 by design Hs, GL Noble Denton 2013) are for one forecast and "
        f"no wave monitoring, and go with other safety factors.{origin}",
        digits={"Mean of ln ratio": 3, "Deviation": 3},
    )
    note_coarse_step(canvas, factors.status, "to show the highest Hs, so alpha may be too high.")
    curve = _all_year(result.details["curve"])
    if curve.alpha.notna().any():
        _figure(
            canvas,
            result,
            "alpha",
            figures.alpha_by_duration(
                curve, result.details["risk"], "Synthetic archive" if facts["synthetic"] else label
            ),
            "Left: alpha beside the standards' values. Right: the probability that a design Hs is "
            f"exceeded during the operation, given the highest forecast.{origin}",
        )


def _restricted(canvas: Canvas, result: Result, year: pd.DataFrame, origin: str) -> None:
    facts = result.facts
    columns = {
        "design_hs_m": year.design_hs_m,
        "planned_h": year.planned_h,
        "reference_h": year.reference_h,
        "alpha": year.alpha,
        "limit_m": year.operational_limit_m,
        "window_percent": 100 * year.probability,
        "Mean wait (days)": year.wait_mean_h / 24,
        "Perfect forecast (days)": year.perfect_wait_mean_h / 24,
        "Cost (days)": year.extra_wait_h / 24,
    }
    also = f" Windows are also limited to {facts['other_limits']}." if facts["other_limits"] else ""
    given = year[year.source != facts["source"]].operation
    if len(given):
        also += f" The study sets alpha for: {', '.join(given)}."
    if len(given) < len(year):
        also += origin
    canvas.table(
        pd.DataFrame(({"operation": year.operation} if facts["named"] else {}) | columns),
        "All year: the operational limit, the probability that a start time opens a window of the "
        "reference period under it, and the mean wait. A perfect forecast would allow a start at "
        f"the design Hs; the cost is the difference.{also}",
        digits=dict.fromkeys(list(columns)[6:], 1) | {"window_percent": 0, "alpha": 2},
    )
    note_coarse_step(canvas, year.status, "for some of these windows, which may open less often.")
    for status in year[year.extra_wait_h.isna()].status.unique()[:3]:
        canvas.text(f"Where a value is missing: {status}.")
    if (year.reference_h > facts["longest_restricted_h"]).any():
        canvas.note(
            "Most standards end weather-restricted operations at a reference period of "
            f"{facts['longest_restricted_h']:g} h, and DNV (2011) at 96 h. A longer one needs "
            "evidence that forecasts are reliable that far ahead."
        )


def _lead_errors(canvas: Canvas, result: Result, origin: str) -> None:
    errors = result.tables["forecast_errors"]
    errors = errors[errors.status == "ok"]
    if not len(errors):
        return
    canvas.heading("Error by lead time")
    period = f" The period is {errors.period.iloc[0].capitalize()}" if "period" in errors else ""
    if period:
        period += ", which the archive does not state." if result.facts["period_assumed"] else "."
    elif result.facts["period_unmatched"]:
        period = " The record has no period of the kind that was forecast."
    _figure(
        canvas,
        result,
        "lead-time",
        figures.errors_by_lead(errors),
        f"Forecasts against the record. The shading is one deviation either side.{period}{origin}",
    )


def _maximum_errors(canvas: Canvas, result: Result, origin: str) -> None:
    if "quantiles" not in result.details:
        return
    canvas.heading("Error of the highest Hs in an operation")
    moments = _all_year(result.tables["forecast_maximum_errors"])
    factors = _all_year(result.tables["alpha_factors"]).dropna(subset="alpha")
    _figure(
        canvas,
        result,
        "maximum",
        figures.maximum_errors(moments, result.details["quantiles"], factors),
        "The ratio of the highest Hs to the highest forecast, by forecast height, with "
        f"{result.facts['level']:.0%} intervals. Right: the archive (dots) against the lognormal "
        f"model (lines).{origin}",
    )
    pooled = moments[moments.forecast_group == "all"]
    both = factors.merge(pooled.drop(columns="forecasts"), on="duration_h")
    columns = {
        "duration_h": both.duration_h,
        "forecasts": both.forecasts,
        **{name: both[f"ratio_{name}"] for name in ("mean", "deviation", "skewness", "kurtosis")},
        "passed_percent": 100 * both.observed_exceedance,
        "empirical_alpha": both.empirical_alpha,
        "lognormal_fit": both.fit,
    }
    canvas.table(
        pd.DataFrame(columns),
        "Moments of the ratio, and checks on the model: how often its design Hs was exceeded in "
        f"the archive (the aim is {100 * result.facts['exceedance']:g}%), alpha straight from the "
        f"archive, and a test of the whole distribution.{origin}",
        digits={"passed_percent": 1},
    )
