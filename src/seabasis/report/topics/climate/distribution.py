"""A variable's everyday conditions: by month and sector, its exceedance and its roses."""

import calendar

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.core.variables import Leading
from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, GREY, INK, ORANGE, log_axis, panels
from seabasis.report.topics.climate.blocks import ROSE_COLUMNS, all_year, exceedance_table, margins
from seabasis.report.topics.climate.roses import Roses, rose_figure
from seabasis.results import Result

TITLE = "Operational conditions"
METHOD = (
    "Each value counts by the time that it stands for, and each month by its length, so that gaps "
    "do not tilt the seasons. The Weibull distribution has two parameters, and is fitted by "
    "likelihood to the values above zero. It describes ordinary conditions, not extremes."
)
TABLES = {
    "statistics": "Mean, percentiles and maximum by season and sector.",
    "monthly_statistics": "The same by month.",
    "exceedance": "The share of the time at or above each value, by season and sector.",
    "monthly_exceedance": "The same share by month.",
    "weibull": "Weibull parameters by season and sector.",
    "roses_by_season": "The share of the time in each direction and class.",
}
COLUMNS = {**ROSE_COLUMNS, "calm": "the share of the time at zero"}
_STATISTICS = {
    "mean_value": "Mean",
    "deviation_value": "Standard deviation",
    "p50_value": "Median",
    "p90_value": "90th percentile",
    "p99_value": "99th percentile",
    "max_value": "Maximum",
}


def draw(canvas: Canvas, result: Result) -> None:
    own, facts = canvas.variable, result.facts
    tables = own.neutral_result(result).tables
    year = all_year(tables["statistics"]).iloc[0]
    canvas.text(
        f"Over {facts['observed_years']:.1f} observed years, mostly {facts['step_h']:g} h apart, "
        f"the {own.meaning} has a mean of {year.mean_value:.1f} {own.unit} and reaches "
        f"{year.max_value:.1f} {own.unit}."
    )
    if not facts["whole_year"]:
        canvas.note(
            "The record does not cover every month, so these are not the figures of a year."
        )
    monthly = tables["monthly_statistics"]
    table = monthly.set_index(monthly.month.map(calendar.month_abbr.__getitem__))[list(_STATISTICS)]
    table = table.rename(columns=_STATISTICS).T
    canvas.table(
        table.reset_index(names=own.label), "Statistics by month.", digits=dict.fromkeys(table, 1)
    )
    parts = margins(tables["statistics"].merge(tables["weibull"].drop(columns="time_percent")), own)
    shown = {"part": "Season or sector", "time_percent": "time_percent"}
    shown |= {name: name for name in ("mean_value", "p99_value", "max_value")}
    shown |= {"shape": "Weibull shape", "scale_value": f"Weibull scale ({own.unit})"}
    canvas.table(
        own.published(parts[list(shown)].rename(columns=shown)),
        "Statistics and Weibull parameters by season and sector.",
    )
    exceedance_table(canvas, own.published(margins(tables["exceedance"], own)), "season and sector")
    if (roses := tables.get("roses_by_season")) is not None:
        named = {
            "All year" if name == "all" else str(name): rows
            for name, rows in roses.groupby("season", sort=False)
        }
        figure = rose_figure(
            [Roses(own.name, facts["rose_width"], named)], min(max(len(named), 3), 5)
        )
        canvas.figure("roses", figure, f"Roses of the {own.meaning}, for the year and each season.")
    canvas.appendix()
    canvas.figure(
        "distribution",
        _figure(monthly, all_year(tables["exceedance"]), all_year(tables["weibull"]).iloc[0], own),
        "By month, and the share of the time at or above each value, with the Weibull fit.",
    )


def _figure(
    monthly: pd.DataFrame, passed: pd.DataFrame, weibull: pd.Series, own: Leading
) -> Figure:
    figure, (months, tail) = panels(2)
    months.fill_between(
        monthly.month,
        monthly.p50_value,
        monthly.p99_value,
        color=BLUE,
        alpha=0.15,
        lw=0,
        label="Median to 99th percentile",
    )
    months.plot(monthly.month, monthly.mean_value, "o-", ms=3, color=BLUE, label="Mean")
    months.plot(monthly.month, monthly.max_value, "x", ms=4, color=GREY, label="Maximum")
    months.set_xticks(range(1, 13), [name[0] for name in calendar.month_abbr[1:]])
    months.set(ylabel=own.label, ylim=(0, 1.3 * monthly.max_value.max() + 0.01))
    months.legend(ncols=2, loc="upper center")
    tail.plot(passed.value, passed.exceedance_percent, ".", color=INK, label="Record")
    if weibull.status == "ok":
        share = np.exp(-((passed.value / weibull.scale_value) ** weibull["shape"]))
        tail.plot(passed.value, (100 - weibull.calm_percent) * share, color=ORANGE, label="Weibull")
    log_axis(tail, "y")
    tail.set(
        xlabel=own.label,
        ylabel="Exceedance (% of the time)",
        ylim=(passed.exceedance_percent.min() / 2, 130),
    )
    tail.legend()
    return figure
