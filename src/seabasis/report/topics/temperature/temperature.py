"""Air and sea temperature and the other plain variables, the densities, and spray icing."""

import pandas as pd
from matplotlib.figure import Figure

from seabasis.analyses.temperature.result import DENSITIES, ICING_CLASSES
from seabasis.core.stats.cells import ALL, MONTHS
from seabasis.core.variables import PLAIN
from seabasis.report.drawing import Canvas
from seabasis.report.labels import cell_name, criterion, with_limits
from seabasis.report.style import BLUE, INK, ORANGE, PURPLE, RED, SKY, log_axis, panels
from seabasis.results import Result

TITLE = "Temperature, density and icing"
METHOD = (
    "The highest and the lowest value of each year are fitted by the generalised extreme value "
    "distribution, with a normal prior on its shape. Each year starts half a year from the season "
    "of its extreme, and counts only if the record covers most of that season, or if its extreme "
    "lies beyond all others. A return value is "
    "exceeded once in the return period on average. No trend is allowed for. Air density is that "
    "of dry air, and water density follows TEOS-10. Spray icing follows Overland (1990), for a "
    "vessel of 20 to 75 m that heads into the wind, with the record's wind as it is. Its constants "
    "and classes are second-hand, and it takes no account of sea ice."
)
CHAPTER = "temperature"
REFERENCES = [
    "IOC, SCOR and IAPSO (2010). The international thermodynamic equation of seawater, 2010. "
    "Manuals and Guides 56, UNESCO.",
    "Overland, J. E. (1990). Prediction of vessel icing for near-freezing sea temperatures. "
    "Weather and Forecasting 5, 62-77.",
]
TABLES = {
    "temperature_statistics": "Temperatures, salinity, pressure and densities, by month.",
    "temperature_extremes": "The highest and lowest temperatures of the years that are fitted.",
    "icing": "The share of the time in each class of spray icing, by month.",
}
COLUMNS = {
    "none_percent": "The share of the time without icing",
    **{f"{name}_percent": f"The share of the time with {name} icing" for name in ICING_CLASSES},
    "max_rate_cm_h": "The highest rate of icing, in cm/h",
}
_STATISTICS = {"min": "Lowest", "p1": "P1", "mean": "Mean", "p99": "P99", "max": "Highest"}


def _title(name: str) -> str:
    text = PLAIN[name].symbol if name in PLAIN else DENSITIES[name]
    return text[0].upper() + text[1:]


def _digits(name: str) -> int:
    return 3 if name == "air_density" else 1


def draw(canvas: Canvas, result: Result) -> None:
    statistics = result.tables["temperature_statistics"]
    if (criteria := result.tables.get("criteria")) is not None:
        _criteria(canvas, criteria, result.facts["level"])
        if len(curves := result.details["curves"].query("status == 'ok'")):
            longest = max(criteria.return_period_yr.max(), 100)
            curves = curves[curves.return_period_yr.between(0.7, 1.1 * longest)]
            canvas.figure(
                "extremes",
                _extremes_figure(curves, result.tables["temperature_extremes"]),
                "High and low return values with their intervals, and each year's extreme.",
            )
    canvas.figure(
        "months",
        _months_figure(statistics[statistics.season != ALL]),
        "Each month's mean, the band from P1 to P99, and the lowest and highest value.",
    )
    whole = statistics[statistics.season == ALL]
    canvas.table(_all_year(whole), "The whole year, in which every month counts by its length.")
    if "icing" in result.tables:
        _icing(canvas, result.tables["icing"], result.facts["icing"])
    canvas.appendix()
    for name, rows in statistics[statistics.season != ALL].groupby("variable", sort=False):
        shown = rows[["season", *_STATISTICS]].rename(columns={"season": "Month", **_STATISTICS})
        caption = f"{_title(str(name))} by month, in {rows.unit.iloc[0]}."
        canvas.table(shown, caption, digits=dict.fromkeys(shown, _digits(str(name))))


def _criteria(canvas: Canvas, criteria: pd.DataFrame, level: float) -> None:
    rows: dict[str, dict[str, str]] = {}
    for row in criteria.itertuples():
        own = rows.setdefault(
            row.variable, {"Quantity": f"{criterion(row.variable).title} ({row.unit})"}
        )
        own[f"{row.return_period_yr:,g} year{'s' * (row.return_period_yr != 1)}"] = (
            with_limits(row.value, row.lower, row.upper, 1) if row.status == "ok" else "–"
        )
    canvas.table(pd.DataFrame(rows.values()), f"Design values with their {level:.0%} intervals.")


def _all_year(rows: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(
        {"Quantity": f"{_title(row['variable'])} ({row['unit']})"}
        | {title: f"{row[key]:z.{_digits(row['variable'])}f}" for key, title in _STATISTICS.items()}
        for row in rows.to_dict("records")
    )


def _extremes_figure(curves: pd.DataFrame, annual: pd.DataFrame) -> Figure:
    groups = dict(list(curves.groupby("variable", sort=False)))
    figure, every = panels(min(len(groups), 2), (len(groups) + 1) // 2, height=2.5)
    for axes, (name, curve) in zip(every, groups.items(), strict=False):
        colour, years = BLUE if name.endswith("_low") else RED, annual[annual.variable == name]
        years, periods = years[years.return_period_yr >= 0.7], curve.return_period_yr
        axes.fill_between(periods, curve.lower, curve.upper, color=colour, alpha=0.15, linewidth=0)
        axes.plot(periods, curve.value, color=colour)
        axes.plot(years.return_period_yr, years.value, "o", ms=3, color=INK)
        log_axis(axes)
        axes.set(xlabel="Return period (years)", ylabel=curve.unit.iloc[0])
        axes.set_title(criterion(name).title)
    for axes in every[len(groups) :]:
        axes.set_visible(False)
    return figure


def _month_numbers(rows: pd.DataFrame) -> list[int]:
    return [MONTHS.index(name.lower()) for name in rows.season]


def _months_figure(statistics: pd.DataFrame) -> Figure:
    groups = dict(list(statistics.groupby("variable", sort=False)))
    figure, every = panels(min(len(groups), 2), (len(groups) + 1) // 2, height=2.3)
    for axes, (name, rows) in zip(every, groups.items(), strict=False):
        rows = rows.set_axis(_month_numbers(rows)).reindex(range(12))
        axes.fill_between(rows.index, rows.p1, rows.p99, color=BLUE, alpha=0.15, linewidth=0)
        axes.plot(rows.index, rows["mean"], "o-", ms=3, color=BLUE)
        axes.plot(rows.index, rows[["min", "max"]], ".", color=INK, ms=4)
        axes.set_xticks(range(12), [month[0].upper() for month in MONTHS])
        axes.set(title=_title(name), ylabel=rows.unit.dropna().iloc[0])
    for axes in every[len(groups) :]:
        axes.set_visible(False)
    return figure


def _icing(canvas: Canvas, icing: pd.DataFrame, facts: dict) -> None:
    canvas.heading("Spray icing")
    if not icing.max_rate_cm_h.any():
        canvas.text("The record has no time at which the air is cold enough for spray to freeze.")
        return
    light, moderate, heavy = facts["edges_cm_h"]
    canvas.text(
        f"Icing is light up to {light:g} cm/h, moderate up to {moderate:g}, heavy up to {heavy:g}, "
        f"and extreme above that. The salinity is taken as {facts['salinity']:.1f}."
    )
    shown = icing[icing.max_rate_cm_h > 0].drop(columns="count")
    shown = shown.assign(season=[cell_name(name, ALL) for name in shown.season])
    names = {"season": "Month", "max_rate_cm_h": "Highest rate (cm/h)"}
    canvas.table(shown.rename(columns=names), "The share of the time in each class.", digits=1)
    months = icing[icing.season != ALL]
    figure, (axes,) = panels(height=2.4)
    below = 0 * months.none_percent
    for name, colour in zip(ICING_CLASSES[::-1], (PURPLE, RED, ORANGE, SKY), strict=True):
        share = months[f"{name}_percent"]
        axes.bar(_month_numbers(months), share, bottom=below, color=colour, label=name.capitalize())
        below = below + share
    axes.set_xticks(range(12), [month.capitalize() for month in MONTHS])
    axes.set_ylabel("Share of the time (%)")
    axes.legend(reverse=True)
    canvas.figure("icing", figure, "Spray icing through the year.")
