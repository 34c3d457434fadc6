"""Every estimate of the return value of Hs, beside the one to design for."""

import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, GREY, INK, headline_period, panels
from seabasis.results import Result

TITLE = "The design Hs and its checks"
APPENDIX = "All estimates side by side"
METHOD = (
    "Each check's all-year return value is set beside the design value. The checks take the "
    "record at its own duration, without any allowance, and their intervals take their model as "
    "true."
)
TABLES = {"estimates": "Check: every all-year estimate of Hs beside the design value."}
COLUMNS = {"source": "the analysis that gave it", "estimate": "what it is"}


def draw(canvas: Canvas, result: Result) -> None:
    table = result.tables["estimates"]
    period = headline_period(table[table.source == "design"].return_period_yr.unique().tolist())
    canvas.figure(
        "estimates",
        _figure(table[table.return_period_yr == period], period),
        f"The {period:,g}-year Hs by every method in this report. Only the design value and the "
        f"predictive value are criteria. The band and the bars are {100 * result.facts['level']:g} "
        "% intervals; the ensemble's bars hold 70 % of its models.",
    )


def _figure(rows: pd.DataFrame, period: float) -> Figure:
    figure, (axes,) = panels(height=0.9 + 0.21 * len(rows))
    design, places = rows.iloc[0], range(len(rows))
    colours = [BLUE if source == "design" else GREY for source in rows.source]
    if pd.notna(design.lower_m + design.upper_m):
        axes.axvspan(design.lower_m, design.upper_m, color=BLUE, alpha=0.12, lw=0)
    axes.axvline(design.hs_m, color=BLUE, lw=1.2)
    axes.hlines(places, rows.lower_m, rows.upper_m, colors=colours, lw=1.2)
    axes.scatter(rows.hs_m, places, c=colours, edgecolors=INK, linewidths=0.5, zorder=3)
    labels = [f"{row.estimate}   {row.hs_m:.1f} m" for row in rows.itertuples()]
    axes.set_yticks(places, labels)
    axes.set(xlabel=f"{period:,g}-year Hs (m)", ylim=(len(rows) - 0.4, -0.6))
    return figure
