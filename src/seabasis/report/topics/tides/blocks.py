"""What the sections of water level and current lay out alike."""

from dataclasses import replace

import pandas as pd

from seabasis.core.stats.cells import ALL
from seabasis.core.variables import Leading
from seabasis.report.drawing import Canvas
from seabasis.report.labels import with_limits
from seabasis.report.topics.design import design_values
from seabasis.results import Result

CHECK_COLUMNS = {
    "part": "`total`, or the tide or the residual alone",
    "allowance": "the climate allowance that the values include",
    "inferred": "whether it follows a neighbour, the record being too short to part them",
    "constituent": "the tidal constituent, by Foreman's name",
    "phase": "the Greenwich phase lag, for UTC",
}


def with_interval(rows: pd.DataFrame) -> pd.Series:
    """From neutral columns."""
    cells = [with_limits(row.value, row.lower, row.upper, 2) for row in rows.itertuples()]
    return pd.Series(cells, rows.index, dtype="str").where(rows.value.notna())


def by_period(
    rows: pd.DataFrame, labels: pd.Series, title: str, *, bare: bool = False
) -> pd.DataFrame:
    """A row for each label and a column for each return period that has any value."""
    cells = rows.assign(label=labels, cell=rows.value if bare else with_interval(rows))
    table = cells.pivot(index="label", columns="return_period_yr", values="cell")
    table = table.reindex(labels.unique()).dropna(axis=1, how="all")
    return table.rename(columns=lambda period: f"{period:,g}-year").reset_index(names=title)


def whole_year(criteria: pd.DataFrame) -> pd.DataFrame:
    return criteria[(criteria.season == ALL) & (criteria.sector == ALL)]


def remarks(canvas: Canvas, rows: pd.DataFrame) -> None:
    """Why values are missing. The warnings say why any are weak."""
    for status, own in rows[rows.status != "ok"].groupby("status", sort=False):
        periods = ", ".join(f"{each:,g}" for each in own.return_period_yr)
        canvas.text(f"There is no value at {periods} years: {status}.")


def draw_list(canvas: Canvas, result: Result, own: Leading) -> None:
    """A list of maxima or peaks, as for any other variable."""
    canvas.variable, canvas.section.method = (
        own,
        design_values.METHOD.replace("{symbol}", own.symbol),
    )
    canvas.section.references = list(getattr(design_values, "REFERENCES", ()))
    canvas.text("The record is a list of extremes, so it gives no tide.")
    tables = {name.removeprefix(f"{own.subject}_"): each for name, each in result.tables.items()}
    values = own.published(result.tables["criteria"])
    design_values.draw(canvas, replace(result, tables={**tables, "design_values": values}))
