"""Design conditions for operations too long for a forecast."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.topics.operations import figures
from seabasis.report.topics.operations.blocks import NATSKAR, SHARED_COLUMNS
from seabasis.results import Result

TITLE = "Weather-unrestricted operations"
CHAPTER = "operations"
METHOD = (
    "The exceedance rule tries every time in the start month, and takes the Hs that was exceeded "
    "during the accepted share of those operations; one counts if at least 80% of it was "
    "observed, and the percentile is raised to allow for the rest. The ISO 19901-6 rule, as "
    "Natskår, Moan and Alvær (2015) give it, takes a return period of ten times the duration and "
    "at least a year, counted in the weather of the months that the operation passes through; its "
    "level comes from an exponential tail on their storm peaks. Intervals come from resampling "
    "whole years. Given Hs, wind speed is Weibull in ordinary seas and that of the joint criteria "
    "in storms; the period follows the contours' model."
)
REFERENCES = [
    NATSKAR,
    "ISO 19901-6 (2009). Petroleum and natural gas industries. Specific requirements for offshore "
    "structures. Part 6: Marine operations. As reported by Natskår, Moan and Alvær (2015).",
]
TABLES = {
    "unrestricted_operations": "The design Hs of long operations, by start month and duration."
}
COLUMNS = {
    **SHARED_COLUMNS,
    "rule": "`exceedance`, read from the record, or `iso`, the ISO 19901-6 return period",
    "hs_m": "The design Hs",
    "lower_m": "Its lower bound",
    "upper_m": "Its upper bound",
    "interval_method": "How the bounds were found",
    "exceedance": "The accepted probability that the design Hs is exceeded during the operation",
    "return_period_yr": "The return period, counted in the weather of the operation's months",
    "wind_mean_ms": "The mean wind speed at that Hs",
    "wind_deviation_ms": "Its standard deviation",
    "wind_upper_ms": "The mean plus two standard deviations",
    "wind_source": "The record, or the published Norwegian Sea model",
    **{
        f"simple_wind_{time}_ms": f"The {time} mean wind that raises that Hs in deep, open water"
        for time in ("10min", "1h", "1min")
    },
    **{
        f"{name}_p{share}_s": f"The {share}% point of {name.capitalize()} at that Hs"
        for name in ("tp", "tz")
        for share in (5, 50, 95)
    },
}
_MOST_DURATIONS = 5
_CONDITIONS = {
    "hs_m": "hs_m",
    "wind_mean_ms": "Mean wind (m/s)",
    "wind_upper_ms": "Upper wind (m/s)",
    "simple_wind_1h_ms": "Simple, 1 h (m/s)",
    "simple_wind_1min_ms": "Simple, 1 min (m/s)",
}


def draw(canvas: Canvas, result: Result) -> None:
    table, facts = result.tables["unrestricted_operations"], result.facts
    titles = {"exceedance": f"{100 * facts['exceedance']:g}% exceedance", "iso": "ISO 19901-6 rule"}
    durations = figures.spread_out(table.duration_h, _MOST_DURATIONS)
    shown = table[table.duration_h.isin(durations)]
    for rule, title in titles.items():
        _heights(canvas, shown[shown.rule == rule], title, table.hs_m.max())
    if shown.hs_m.isna().any():
        canvas.note("A value is missing where the record holds too few operations of that kind.")
    canvas.appendix()
    canvas.figure(
        "design-hs",
        figures.design_by_month(table[table.start_month != "all"], titles),
        f"Design Hs by start month and duration, with {facts['level']:.0%} intervals.",
    )
    for rule, title in titles.items() if len(shown) < len(table) else ():
        _heights(canvas, table[table.rule == rule], title, table.hs_m.max())
    _conditions(canvas, result.details["conditions"], facts["own_wind"])


def _heights(canvas: Canvas, rows: pd.DataFrame, title: str, highest: float) -> None:
    heights = rows.pivot(index="duration_h", columns="start_month", values="hs_m")
    heights = heights[rows.start_month.unique()].rename(columns=str.capitalize)
    table = heights.rename(columns={"All": "Year"}).reset_index(drop=True)
    heat = pd.concat([0 * table.Year, table / highest], axis=1)
    table.insert(0, "days", heights.index / 24)
    canvas.table(
        table,
        f"Design Hs (m) by duration and start month: {title}. Year is for a start date drawn "
        "at random, and is too low for the rough months.",
        digits=dict.fromkeys(table.columns[1:], 1),
        heat=heat,
    )


def _conditions(canvas: Canvas, conditions: pd.DataFrame, own_wind: bool) -> None:
    table = conditions[list(_CONDITIONS)].rename(columns=_CONDITIONS)
    for name in ("tp", "tz"):
        low, middle, high = (conditions[f"{name}_p{share}_s"] for share in (5, 50, 95))
        if middle.notna().all():
            table[f"{name}_s"] = list(map("{:.1f} ({:.1f}–{:.1f})".format, middle, low, high))
    wind = (
        "Wind is fitted to this record, at its height and averaging time."
        if own_wind
        else "This record has too little wind, so wind is the published Norwegian Sea model (1 h "
        "mean at 10 m), not this site's."
    )
    canvas.table(
        table,
        f"What goes with a design Hs. {wind} The upper wind is two deviations above the mean. The "
        "simple formulas assume deep water and unlimited fetch. A period is the median, with its "
        "5 and 95% points.",
        digits=dict.fromkeys(table.columns[1:], 1),
    )
