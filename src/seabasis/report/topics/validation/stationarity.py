"""Whether a location's climate holds still."""

import calendar

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.core.variables import Leading
from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, GREEN, GREY, INK, ORANGE, RED, panels
from seabasis.results import Result

TITLE = "Stationarity"
METHOD = (
    "The yearly mean, upper percentiles and maximum, corrected for missing months, are each "
    "tested for a trend and for a step by shuffling their ranks. The p-values allow for all eight "
    "tests, so an unchanging climate raises a warning in about one record in twenty. Trends are "
    "Sen's slopes."
)
APPENDIX = "Trends"
TABLES = {
    "trends": "Tests for a trend and a step in the yearly statistics.",
    "annual_statistics": "The yearly mean, percentiles and maximum.",
    "design_by_period": "Check: the 100-year value from parts of the record.",
}
COLUMNS = {
    "statistic": "the yearly statistic",
    "adjusted": "the value corrected for missing months",
    **{
        f"trend{limit}_{unit}_decade": f"Sen's slope, in the variable's unit a decade{text}"
        for unit in ("m", "ms")
        for limit, text in (("", ""), ("_lower", ": lower limit"), ("_upper", ": upper limit"))
    },
    "trend_p": "the p-value of the trend",
    "trend_p_overall": "the same, allowing for all eight tests",
    "step_year": "the first year after the likeliest step",
    "step": "the size of that step",
    "step_p": "its p-value",
    "step_p_overall": "the same, allowing for all eight tests",
    "finding": "none, trend or step",
    "kind": "the whole record, a decade or a running window",
}
_SERIES = {
    "maximum": ("Maximum", GREEN),
    "p99": ("99th percentile", RED),
    "p90": ("90th percentile", ORANGE),
    "mean": ("Mean", BLUE),
}


def draw(canvas: Canvas, result: Result) -> None:
    result = canvas.variable.neutral_result(result)
    trends, facts = result.tables["trends"], result.facts
    if (trends.finding == "none").all():
        canvas.text(
            f"The {facts['years']} well-covered years show no significant change. The intervals "
            "below show how large a change could still go unseen."
        )
    _table(canvas, trends, facts["level"])
    periods = result.tables.get("design_by_period")
    caption = (
        f"Yearly {canvas.variable.symbol}, corrected for gaps, for years that start in "
        f"{calendar.month_name[facts['year_starts_in']]}, with the best-fitting change: solid "
        "where it is significant."
    )
    if periods is not None:
        caption += (
            " On the right, the 100-year value from parts of the record, with "
            f"{100 * facts['level']:g} % intervals. Parts can differ widely by chance."
        )
    canvas.figure("trends", _figure(result, canvas.variable), caption)
    if periods is None:
        canvas.text("The record is too short to compare the 100-year values of two decades.")
        return
    slices = periods[periods.kind != "window"]
    columns = ["start", "end", "observed_yr", "value", "lower", "upper"]
    columns += ["status"] * bool((slices.status != "ok").any())
    canvas.table(
        canvas.variable.published(slices[columns]),
        "The 100-year value of the whole record, then of each decade. The last runs to the end.",
        digits=1,
    )


def _table(canvas: Canvas, trends: pd.DataFrame, level: float) -> None:
    def chance(p: pd.Series) -> pd.Series:
        return p.map("{:.2f}".format).where(p >= 0.01, "< 0.01")

    signed = "{:+z.2f}".format
    lower, upper = (
        trends.trend_lower_value_decade.map(signed),
        trends.trend_upper_value_decade.map(signed),
    )
    table = {
        f"Yearly {canvas.variable.symbol}": [_SERIES[name][0] for name in trends.statistic],
        canvas.variable.column("average_value"): trends.mean_value,
        f"Trend ({canvas.variable.unit} a decade)": trends.trend_value_decade.map(signed),
        f"{100 * level:g} % interval": lower + " to " + upper,
        "p of trend": chance(trends.trend_p_overall),
        f"Likeliest step ({canvas.variable.unit})": trends.step_value.map(signed)
        + " in "
        + trends.step_year.astype(str),
        "p of step": chance(trends.step_p_overall),
        "finding": trends.finding,
    }
    canvas.table(
        pd.DataFrame(table),
        "Changes in the yearly statistics. One is significant when p is 0.05 or less. The interval "
        "is that of one series with independent years, so it can exclude zero when p is higher.",
    )


def _figure(result: Result, own: Leading) -> Figure:
    periods = result.tables.get("design_by_period")
    figure, axes = panels(1 if periods is None else 2, height=3.6)
    annual, trends = (
        result.tables["annual_statistics"],
        result.tables["trends"].set_index("statistic"),
    )
    for name, (label, colour) in _SERIES.items():
        rows, change = annual[annual.statistic == name], trends.loc[name]
        years, values = rows.year.to_numpy(), rows.adjusted_value.to_numpy()
        axes[0].plot(years, values, "o", ms=3, color=colour, label=label)
        shape = change.trend_value_decade / 10 * (years - years.mean())
        if change.finding == "step":
            shape = change.step_value * (years >= change.step_year)
        line = shape + np.mean(values - shape)
        axes[0].plot(years, line, color=colour, lw=1.2, ls=":" if change.finding == "none" else "-")
    axes[0].set(
        ylabel=own.label,
        ylim=(0, 1.25 * annual.adjusted_value.max() + 0.01),
        title=f"Yearly {own.symbol}",
    )
    axes[0].legend(ncols=2, loc="upper center")
    if periods is not None:
        _design_values(axes[1], periods, own)
    for panel in axes:
        panel.set_xlabel("Year")
        panel.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10], integer=True))
    return figure


def _design_values(axes: Axes, periods: pd.DataFrame, own: Leading) -> None:
    start, end = (
        1970 + periods[edge].to_numpy("datetime64[D]").astype(float) / 365.25
        for edge in ("start", "end")
    )
    periods = periods.assign(middle=(start + end) / 2, half=(end - start) / 2)
    whole = periods.iloc[0]
    if pd.notna(whole.value):
        axes.axhspan(whole.lower, whole.upper, color=GREY, alpha=0.18, lw=0)
        axes.axhline(whole.value, color=INK, lw=1, label="Whole record")
    windows, decades = (periods[periods.kind == kind] for kind in ("window", "decade"))
    label = f"Running {2 * windows.half.iloc[0]:.0f} years"
    axes.plot(windows.middle, windows.value, "o-", ms=3, color=ORANGE, label=label)
    axes.hlines(
        decades.value,
        decades.middle - decades.half,
        decades.middle + decades.half,
        BLUE,
        label="Decades",
    )
    axes.vlines(decades.middle, decades.lower, decades.upper, BLUE, lw=1)
    axes.set(ylabel=own.label, title=f"100-year {own.symbol} through time")
    axes.margins(y=0.2)
    axes.legend(ncols=3, loc="upper center", columnspacing=1)
