"""The climate's tidy tables, laid out for reading."""

import calendar

import numpy as np
import pandas as pd

from seabasis.core.variables import HS, Leading
from seabasis.report.drawing import Canvas

ALL_YEAR = "All year"
MONTHS = list(calendar.month_abbr)
ROSE_COLUMNS = {
    "coming_from": "the middle of the petal",
    "class": "the variable, in the row's unit",
}
_MOST_ROWS, _MOST_COLUMNS, _MOST_LEVELS = 40, 26, 17


def all_year(table: pd.DataFrame) -> pd.DataFrame:
    return table[(table.season == "all") & (table.sector == "all")]


def margins(table: pd.DataFrame, variable: Leading = HS) -> pd.DataFrame:
    """The rows of the year, the seasons and the sectors, with a `part` that names each."""
    table = table[(table.season == "all") | (table.sector == "all")]
    season = table.season.where(table.season != "all", ALL_YEAR)
    return table.assign(
        part=season.where(
            table.sector == "all", f"{variable.convention.capitalize()} " + table.sector
        )
    )


def _classes(lower: pd.Series, width: float, most: int) -> tuple[np.ndarray, list[str]]:
    """Each row's place and the labels, with classes joined where a page would not hold them."""
    index = np.rint(lower.to_numpy() / width).astype(int)
    joined = int(np.ptp(index)) // most + 1
    index, width = index // joined, width * joined
    edges = np.arange(index.min(), index.max() + 1) * width
    return index - index.min(), [f"{edge:g}–{edge + width:g}" for edge in edges]


def heat_table(
    canvas: Canvas, rows: pd.DataFrame, caption: str, *, folded: bool = False, option: str = ""
) -> None:
    """One scatter with its totals: Hs down, period across."""
    known = rows.dropna(subset="period_from_s")
    if known.empty:
        return
    first = known.iloc[0]
    row, heights = _classes(known.hs_from_m, first.hs_to_m - first.hs_from_m, _MOST_ROWS)
    column, periods = _classes(
        known.period_from_s, first.period_to_s - first.period_from_s, _MOST_COLUMNS
    )
    counts = np.zeros((len(heights) + 1, len(periods) + 1))
    np.add.at(counts, (row, column), known["count"].to_numpy())
    heat = np.pad(np.log1p(counts) / np.log1p(counts.max()), ((0, 0), (1, 0)))
    counts[-1] = counts.sum(axis=0)
    counts[:, -1] = counts.sum(axis=1)
    table = pd.DataFrame(np.where(counts > 0, counts, np.nan), columns=[*periods, "Total"])
    table.insert(0, f"Hs (m) \\ {first.period.capitalize()} (s)", [*heights, "Total"])
    if missing := rows["count"].sum() - known["count"].sum():
        caption += f" Left out, with no period: {missing:,}."
    canvas.table(
        table, caption, digits=dict.fromkeys(table, 0), heat=heat, folded=folded, option=option
    )


def monthly_table(canvas: Canvas, monthly: pd.DataFrame) -> None:
    """The statistics of Hs, with a column for each `part`."""
    names = {
        "hs_mean_m": "Mean",
        "hs_p50_m": "Median",
        "hs_p90_m": "90th percentile",
        "hs_p99_m": "99th percentile",
        "hs_max_m": "Maximum",
    }
    table = monthly.set_index("part")[list(names)].rename(columns=names).T
    canvas.table(table.reset_index(names="Hs (m)"), "Hs by month.", digits=dict.fromkeys(table, 2))


def exceedance_table(canvas: Canvas, rows: pd.DataFrame, by: str, *, folded: bool = False) -> None:
    """How often each value is reached, with a column for each `part`."""
    own = canvas.variable
    shares = rows.pivot_table(
        "exceedance_percent", own.column("value"), "part", sort=False
    ).sort_index()
    stride = 2 ** (len(shares) // _MOST_LEVELS).bit_length()
    shares = shares.iloc[stride::stride]
    if len(shares):
        canvas.table(
            shares.reset_index(names=own.label),
            f"Percentage of the time with {own.symbol} at or above each value, by {by}.",
            digits=dict.fromkeys([own.label, *shares], 2),
            heat=np.pad(np.sqrt(shares.to_numpy() / 100), ((0, 0), (1, 0))),
            folded=folded,
        )
