"""The atlas: maps of the design value, its interval, the mean, and where to look twice."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from seabasis.analyses.atlas.status import Status
from seabasis.core.variables import LEADING, Leading
from seabasis.report.drawing import Canvas
from seabasis.report.labels import averaging_time, span
from seabasis.report.style import GREY, ORANGE, RED, SKY, headline_period, panels
from seabasis.report.topics.atlas.maps import Raster
from seabasis.report.topics.design import design_values
from seabasis.results import Result

TITLE = "Design values over the grid"
CHAPTER = "atlas"
METHOD = (
    "Each point of the grid is analysed as a single location is. Fills, impossible values, spikes "
    "and flat lines are dropped. The series is declustered into storms. The peaks over six "
    "thresholds, from 10 to 1.5 storms a year, give a posterior over a fixed library of tails, "
    "whose median is the design value and whose quantiles are its interval. No threshold is set by "
    "hand, no depth limits Hs, and no map is smoothed. Where the text says that the shape is "
    "pooled, a point's prior is multiplied by its neighbours' geometric mean likelihood of the "
    "tail's shape, raised to the power of 3.\n\n"
    "Neighbours share their storms, so their errors are alike: a smooth map is no sign of a "
    "certain one. Ice that the files give as an Hs of zero is a calm. Ice that they leave blank is "
    "a gap, and the months that it hides are taken to be like those seen. One storm dominates "
    "where the 100-year value falls by more than 8 % without it. Means and percentiles weigh each "
    "calendar month by its length where all twelve were observed. The coastline is the edge of the "
    "grid's own values."
)
REFERENCES: list[str] = list(getattr(design_values, "REFERENCES", ()))
TABLES = {
    "atlas_summary": "The range of the design values over the atlas; atlas.nc holds every point.",
    "atlas_status": "How many of the atlas's points have each status.",
}
COLUMNS = {
    "points": "The number of grid points",
    "lowest": "The lowest design value over the grid",
    "median": "The median over the points",
    "highest": "The highest design value over the grid",
    "highest_lower": "The lower limit at the point of the highest value",
    "highest_upper": "The upper limit at that point",
    "highest_latitude": "That point's latitude, in degrees north",
    "highest_longitude": "That point's longitude, in degrees east",
    "median_width_percent": "The interval's width over the value; the median over the points",
}
_BANDS = 14
_CAUTIONS = {
    "None": "#eef4f8",
    "One storm dominates": RED,
    "Ice season": SKY,
    "Gaps": ORANGE,
    "No design value": GREY,
}


def draw(canvas: Canvas, result: Result) -> None:
    later = []
    for name, facts in result.facts["maps"].items():
        variable, points = LEADING[name], result.details[name]
        canvas.heading(variable.meaning.capitalize())
        if "start" not in facts:
            canvas.text("No point has a valid value.")
            continue
        canvas.text(_terms(variable, facts))
        _table(canvas, variable, result.tables["atlas_summary"], facts["level"])
        latitude, longitude, status = (
            points[key].to_numpy().reshape(facts["shape"])
            for key in ("latitude", "longitude", "status")
        )
        raster = Raster(latitude, longitude, status != Status.OUTSIDE_BOX)
        caption = (
            f"{variable.meaning.capitalize()}: the design value, the width of its "
            f"{100 * facts['level']:g} % interval, the mean, and where the value is weak."
        )
        figure = _overview(raster, points, variable, facts)
        canvas.figure(name, _marked(figure, result), caption)
        later.append((raster, points, variable, facts))
    canvas.appendix()
    for raster, points, variable, facts in later:
        if len(facts["return_periods_yr"]) > 1 and (points.status <= Status.GAPS).any():
            figure = _marked(_by_period(raster, points, variable, facts), result)
            canvas.figure(f"{variable.name}-periods", figure, f"{variable.label} by return period.")
    statuses = result.tables["atlas_status"]
    shown = statuses.assign(
        variable=[LEADING[name].symbol for name in statuses.variable],
        status=statuses.status.str.replace("_", " "),
    )
    canvas.table(shown, "The grid's points by status.")
    for assumption in result.facts["assumptions"]:
        canvas.text(assumption)


def _marked(figure: Figure, result: Result) -> Figure:
    if result.facts["synthetic"]:
        figure.supxlabel("Synthetic data", x=0.995, ha="right", fontsize=7, color=GREY)
    return figure


def _terms(variable: Leading, facts: dict[str, Any]) -> str:
    text = (
        f"The files run from {facts['start'][:10]} to {facts['end'][:10]} at a step of "
        f"{facts['step_h']:g} h."
    )
    if "height_m" in facts:
        mean = averaging_time(facts["averaging_s"])
        text += f" The wind is the {mean} mean at {facts['height_m']:g} m."
    else:
        text += f" Design Hs is of {facts['sea_state_h']:.3g}-hour sea states. No depth limits it."
    if facts["pool_km"]:
        text += f" The tail's shape is pooled within {facts['pool_km']:g} km."
    if facts["allowance"]:
        text += f" Design values hold a climate allowance of {facts['allowance']}."
    return f"{text} atlas.nc holds every point."


def _table(canvas: Canvas, variable: Leading, summary: pd.DataFrame, level: float) -> None:
    rows = summary[(summary.variable == variable.name) & (summary.points > 0)]
    if rows.empty:
        canvas.note(f"No point has a design value of {variable.symbol}.")
        return
    headings = {
        "return_period_yr": "return_period_yr",
        **{key: f"{key.title()} ({variable.unit})" for key in ("lowest", "median", "highest")},
        "interval": f"Its {100 * level:g} % interval",
        "highest_latitude": "At latitude (°N)",
        "highest_longitude": "Longitude (°E)",
        "median_width_percent": "Median interval width (%)",
    }
    limits = zip(rows.highest_lower, rows.highest_upper, strict=True)
    table = rows.assign(interval=[span(lower, upper, 1) for lower, upper in limits])
    digits = dict(zip([*headings.values()][1:], (1, 1, 1, 1, 2, 2, 0), strict=True))
    canvas.table(
        table[list(headings)].rename(columns=headings),
        f"Best-estimate design {variable.symbol} over the grid's {rows.points.max():,} points.",
        digits=digits,
    )


def _panels(raster: Raster, count: int) -> tuple[Figure, list[Any]]:
    columns = 4 if raster.tallness > 2 and count > 2 else 2
    height = float(np.clip(6.6 / columns * raster.tallness, 1.0, 7.2 / (4 / columns))) + 0.65
    figure, axes = panels(columns, -(-count // columns), height=height, sharex=True, sharey=True)
    figure.set_layout_engine("compressed")
    for spare in axes[count:]:
        spare.remove()
    return figure, axes[:count]


def _layer(
    raster: Raster, axes: Axes, points: pd.DataFrame, values: Any, title: str, colours: str
) -> None:
    if values.notna().any():
        margin = 0.05 * (values.max() - values.min() < 1e-3)
        edges = MaxNLocator(_BANDS, steps=[1, 2, 5, 10]).tick_values(
            values.min() - margin, values.max() + margin
        )
        image = raster.draw(axes, values, cmap=colours, norm=BoundaryNorm(edges, 256))
        axes.figure.colorbar(image, ax=axes)
    raster.coast(axes, (points.status == Status.LAND).to_numpy())
    axes.set_title(title)


def _design_layer(
    raster: Raster,
    axes: Axes,
    points: pd.DataFrame,
    variable: Leading,
    facts: dict[str, Any],
    at: int,
) -> None:
    is_predictive = facts["basis"] == "predictive"
    values = points[f"{'predictive' if is_predictive else 'value'}_{at}"]
    title = f"{facts['return_periods_yr'][at]:,g}-year {'predictive ' * is_predictive}"
    _layer(raster, axes, points, values, f"{title}{variable.symbol} ({variable.unit})", "viridis")


def _overview(
    raster: Raster, points: pd.DataFrame, variable: Leading, facts: dict[str, Any]
) -> Figure:
    at = facts["return_periods_yr"].index(headline_period(facts["return_periods_yr"]))
    figure, axes = _panels(raster, 4)
    width = 100 * (points[f"upper_{at}"] - points[f"lower_{at}"]) / points[f"value_{at}"]
    _design_layer(raster, axes[0], points, variable, facts, at)
    _layer(raster, axes[1], points, width, "Interval width (% of the value)", "magma_r")
    title = f"Mean {variable.symbol} ({variable.unit})"
    _layer(raster, axes[2], points, points["mean"], title, "YlGnBu")
    status = points.status
    kinds = [points.dominant_storm == 1, status == Status.ICE_SEASON, status == Status.GAPS]
    caution = np.select(
        [*kinds, status > Status.LAND, status == Status.OK], [1, 2, 3, 4, 0], np.nan
    )
    raster.draw(axes[3], caution, cmap=ListedColormap([*_CAUTIONS.values()]), vmin=-0.5, vmax=4.5)
    raster.coast(axes[3], (status == Status.LAND).to_numpy())
    axes[3].set_title("Cautions")
    keys = [Patch(facecolor=c, edgecolor=GREY, lw=0.4, label=name) for name, c in _CAUTIONS.items()]
    figure.legend(handles=keys, loc="outside upper right", ncols=len(keys))
    return figure


def _by_period(
    raster: Raster, points: pd.DataFrame, variable: Leading, facts: dict[str, Any]
) -> Figure:
    count = len(facts["return_periods_yr"])
    shown = np.unique(np.linspace(0, count - 1, min(count, 4)).round().astype(int))
    figure, axes = _panels(raster, len(shown))
    for panel, at in zip(axes, shown.tolist(), strict=True):
        _design_layer(raster, panel, points, variable, facts, at)
    return figure
