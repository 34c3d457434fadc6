"""Design values by season and direction, the risk of using them, and directional criteria."""

import numpy as np
import pandas as pd

from seabasis.report.blocks import directional as directional_blocks
from seabasis.report.drawing import Canvas
from seabasis.report.figures import directional as directional_figures
from seabasis.report.style import headline_period
from seabasis.results import Result

TITLE = "Seasons and directions"
METHOD = (
    "Storm peaks follow a generalised Pareto distribution whose threshold, shape and scale vary "
    "smoothly with direction, or with the day of the year (Ewans and Jonathan 2008). A storm "
    "counts in every sector and season that it passes through. The change of height that carries "
    "the model's own all-year curve onto the design curve is applied to each season and sector, "
    "so none exceeds the design value and together they account for it. A T-year value is passed "
    "in its own season or sector on average once in T years. Intervals come from refitting to "
    "resampled years, or to resampled storms where there are fewer than eight years."
)


def draw(canvas: Canvas, result: Result) -> None:
    result = canvas.variable.neutral_result(result)
    values = result.tables["design_values"].merge(
        result.details["cells"], "left", ["season", "sector"]
    )
    if (given := values[values.status == "ok"]).size:
        period = headline_period(given.return_period_yr.unique().tolist())
        _values(canvas, result, values, period)
        _composite(canvas, result.tables["composite_exceedance"], period)
    elif len(values):
        canvas.text(f"No season or sector has a value: {values.status.iloc[0]}.")
    if status := result.facts["statuses"].get("direction"):
        canvas.text(f"No directional values or criteria: {status}.")
    directional_blocks.criteria(canvas, result)
    directional_blocks.models(canvas, result)


def _range_sentence(rows: pd.DataFrame, by: str, unit: str) -> str:
    low, high = (rows.loc[index] for index in (rows.value.idxmin(), rows.value.idxmax()))
    ends = " to ".join(f"{row.value:.1f} {unit} ({row[by]})" for row in (low, high))
    return f" By {by} it runs from {ends}."


def _values(canvas: Canvas, result: Result, values: pd.DataFrame, period: float) -> None:
    own = canvas.variable
    whole = result.details["whole"].set_index("return_period_yr").value[period]
    margins = {"sector": values[values.season == "all"], "season": values[values.sector == "all"]}
    margins = {by: rows if rows.value.notna().any() else rows[:0] for by, rows in margins.items()}
    at_period = {by: rows[rows.return_period_yr == period] for by, rows in margins.items()}
    ranges = (
        _range_sentence(rows, by, own.unit)
        for by, rows in at_period.items()
        if rows.value.count() > 1
    )
    canvas.text(
        f"The {period:,g}-year {own.symbol} is {whole:.1f} {own.unit} over the whole year and all "
        "directions." + "".join(ranges)
    )
    level = f"{result.facts['level']:.0%}"
    canvas.figure(
        "values",
        directional_figures.cell_values(at_period["sector"], at_period["season"], whole, own),
        f"The {period:,g}-year {own.symbol} with its {level} interval.",
    )
    passed = [
        f"{getattr(row, by)} ({row.highest_value:.1f} {own.unit})"
        for by, rows in at_period.items()
        for row in rows[rows.caution.str.contains("the record holds")].itertuples()
    ]
    if passed:
        canvas.note(
            f"The record already holds a value above the {period:,g}-year interval in "
            f"{', '.join(passed)}. Look at those storms before relying on these values."
        )
    for by, rows in margins.items():
        if len(rows):
            directional_blocks.values_table(
                canvas, rows, by, f"{own.symbol.capitalize()} by {by}, with {level} intervals."
            )
    crossed = values[(values.season != "all") & (values.sector != "all")]
    if (crossed := crossed[crossed.return_period_yr == period]).value.notna().any():
        grid = crossed.pivot(index="sector", columns="season", values="value")
        grid = grid.loc[crossed.sector.unique(), crossed.season.unique()].add_suffix(
            f" ({own.unit})"
        )
        canvas.table(
            grid.reset_index(),
            f"The {period:,g}-year {own.symbol} of each sector in each season. A dash means too "
            "few storms.",
            digits=dict.fromkeys(grid.columns, 1),
            heat=(grid / whole).reset_index().assign(sector=float("nan")),
        )


def _composite(canvas: Canvas, composite: pd.DataFrame, period: float) -> None:
    rows = composite[(composite.return_period_yr == period) & (composite.parts > 1)]
    if not len(rows):
        return
    canvas.heading("Composite exceedance probability")
    first = rows.iloc[0]
    canvas.note(
        f"Designing every {first.by} to its own {period:,g}-year value is not a {period:,g}-year "
        f"design. One of those values is passed on average once in "
        f"{first.composite_return_period_yr:,.3g} years."
        + (" The criteria below keep the total risk instead." if first.by == "sector" else "")
    )
    table = pd.DataFrame(
        {
            f"Designed to the {period:,g}-year value of": [
                "the whole year, all directions",
                *(f"each {row.by} ({row.parts})" for row in rows.itertuples()),
            ],
            "Passed once in (years)": [period, *rows.composite_return_period_yr],
        }
    )
    rate = 1 / table["Passed once in (years)"]
    for heading, years in (("Chance in a year (%)", 1), (f"in {period:,g} years (%)", period)):
        table[heading] = -100 * np.expm1(-rate * years)
    canvas.table(
        table,
        "The chance that any of the values is passed. A storm that passes several counts once.",
        digits=1,
    )
