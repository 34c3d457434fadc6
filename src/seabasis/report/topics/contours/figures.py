"""Figures of the contours and of the joint models behind them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.path import Path

from seabasis.arrays import Floats
from seabasis.core.stats.rounding import resolution
from seabasis.report.style import COLOURS, GREY, INK, RED, log_axis, panels

AXIS_LABELS = {"tp": "Tp (s)", "tz": "Tz (s)", "wind_speed": "Wind speed (m/s)"}
NAMES = {
    "pareto_tail": "Tied Pareto tail",
    "exponentiated_weibull": "Exponentiated Weibull",
    "weibull_mle": "Weibull, likelihood",
    "weibull_moments": "Weibull, moments",
    "weibull_lmoments": "Weibull, L-moments",
    "weibull_lsq": "Weibull, least squares",
    "empirical": "Empirical",
    "lognormal_exponential": "Lognormal, exponential",
    "lognormal_power": "Lognormal, power",
    "lognormal_logarithm": "Lognormal, logarithm",
    "weibull": "Weibull",
    "projections": "No joint model",
    "iform": "IFORM",
    "isorm": "ISORM",
    "highest_density": "Highest density",
    "direct_iform": "Direct-IFORM",
    "mle": "Likelihood",
    "moments": "Moments",
    "lmoments": "L-moments",
    "lsq": "Least squares",
}
_SHADES = LinearSegmentedColormap.from_list("sea states", ["#aeb7c0", "#4a5561"])
_MOST_MARKED = 300

Rings = Mapping[str, pd.DataFrame]
"""Points in order, by their label in the legend."""


def pairs(record: xr.Dataset, variable: str) -> tuple[Floats, Floats]:
    """The variable and Hs where both are known; nothing if the variable was only derived."""
    if variable not in record:
        return np.zeros(0), np.zeros(0)
    other, hs = record[variable].to_numpy(), record.hs.to_numpy()
    known = other >= 0 if variable == "wind_speed" else other > 0
    return other[known], hs[known]


def _cloud(axes: Axes, record: xr.Dataset, variable: str) -> None:
    """One dot for each occupied cell of a fine grid, which is quick for any length of record."""
    other, hs = pairs(record, variable)
    axes.set(xlabel=AXIS_LABELS[variable], ylabel="Hs (m)")
    if len(hs):
        # Cells narrower than the values' rounding would leave empty stripes.
        dx, dy = max(other.max() / 200, resolution(other)), max(hs.max() / 110, resolution(hs))
        counts = np.bincount((other / dx + 0.5).astype(int) * 256 + (hs / dy + 0.5).astype(int))
        used = np.flatnonzero(counts)
        x, y, norm = used // 256 * dx, used % 256 * dy, LogNorm(1, max(counts.max(), 2))
        axes.scatter(x, y, s=9, c=counts[used], marker="s", cmap=_SHADES, norm=norm, linewidths=0)


def _lines(axes: Axes, rings: Rings, column: str = "period_s", title: str = "") -> None:
    for index, (label, ring) in enumerate(rings.items()):
        style = ("-", "--", ":")[index // len(COLOURS) % 3]
        axes.plot(ring[column], ring.hs_m, style, color=COLOURS[index % len(COLOURS)], label=label)
    axes.set_title(title)


def _finish(axes: Axes, columns: int = 1) -> None:
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    axes.legend(loc="upper left", ncols=columns)


def recommended(
    record: xr.Dataset,
    period: str,
    rings: Rings,
    headline: pd.DataFrame,
    band: pd.DataFrame,
    design: pd.DataFrame,
    relations: pd.DataFrame,
) -> Figure:
    figure, (axes,) = panels(height=5.2)
    _cloud(axes, record, period)
    _lines(axes, rings)
    edges = [band[band.edge == name].dropna() for name in ("outer", "inner")] if len(band) else []
    if edges:
        x, y = (np.r_[edges[0][name], edges[1][name][::-1]] for name in ("period_s", "hs_m"))
        colour = COLOURS[[ring is headline for ring in rings.values()].index(True) % len(COLOURS)]
        axes.fill(x, y, color=colour, alpha=0.16, linewidth=0, label="Bootstrap band")
    axes.plot(
        design[f"{period}_s"], design.hs_m, "D", color=INK, markersize=4, label="Design value"
    )
    points = np.unique(np.column_stack(pairs(record, period)) @ [1, 1j]).view(float).reshape(-1, 2)
    outside = points[~Path(headline[["period_s", "hs_m"]].to_numpy()).contains_points(points)]
    if len(outside):
        shown = outside[outside[:, 1].argsort()[-_MOST_MARKED:]]
        label = f"Outside the {headline.return_period_yr.iloc[0]:,g}-year contour"
        axes.plot(*shown.T, "o", color=RED, markerfacecolor="none", markersize=5, label=label)
    limit = relations[relations.hs_m < axes.get_ylim()[1]]
    axes.plot(
        limit[f"shortest_{period}_s"],
        limit.hs_m,
        "--",
        color=INK,
        linewidth=0.9,
        label="Steepness limit",
    )
    _finish(axes)
    return figure


def side_by_side(
    groups: Mapping[str, Rings], variable: str, record: xr.Dataset | None = None
) -> Figure:
    """A panel for each group of contours, over the data if a record is given."""
    figure, all_axes = panels(len(groups), height=3.9, sharex=True, sharey=True)
    for axes, (title, rings) in zip(all_axes, groups.items(), strict=True):
        if record is not None:
            _cloud(axes, record, variable)
        _lines(axes, rings, "wind_speed_ms" if variable == "wind_speed" else "period_s", title)
        axes.set(xlabel=AXIS_LABELS[variable], ylabel="Hs (m)" if axes is all_axes[0] else "")
    for axes, rings in zip(all_axes, groups.values(), strict=True):
        _finish(axes, 1 + len(rings) // 13)
    return figure


def marginal_fit(quantiles: pd.DataFrame, locations: pd.DataFrame, design_m: float) -> Figure:
    figure, (paper, tops) = panels(2, height=3.6)
    for name in quantiles.columns.drop(["exceedance", "observed"]):
        paper.plot(100 * quantiles.exceedance, quantiles[name], linewidth=1.2, label=NAMES[name])
    paper.plot(
        100 * quantiles.exceedance, quantiles.observed, ".", color=INK, markersize=4, label="Record"
    )
    log_axis(paper)
    paper.invert_xaxis()
    paper.set(xlabel="Share of time exceeded (%)", ylabel="Hs (m)", title="Models of Hs")
    paper.legend()
    for colour, (estimator, rows) in zip(
        COLOURS[2:], locations.groupby("estimator", sort=False), strict=False
    ):
        fixed, free = rows[rows.fixed], rows[~rows.fixed]
        tops.plot(
            fixed.location_m, fixed.iform_hs_m, ".-", color=colour, label=NAMES[str(estimator)]
        )
        tops.plot(free.location_m, free.iform_hs_m, "*", color=colour, markersize=10)
    tops.axhline(design_m, color=GREY, linestyle="--", label="Design value")
    tops.set(
        xlabel="Weibull location (m)",
        ylabel="Top of the contour, Hs (m)",
        title="Sensitivity to the location",
    )
    tops.legend()
    return figure


def conditional_fit(quantiles: pd.DataFrame) -> Figure:
    variables = quantiles.groupby("variable", sort=False)
    figure, all_axes = panels(variables.ngroups, height=3.4)
    columns = ["lower", "median", "upper"]
    for axes, (variable, rows) in zip(all_axes, variables, strict=True):
        seen, models = rows[rows.model == "observed"], rows[rows.model != "observed"]
        for colour, (name, curve) in zip(
            COLOURS, models.groupby("model", sort=False), strict=False
        ):
            lines = axes.plot(curve.hs_m, curve[columns], color=colour, linewidth=1.1)
            lines[0].set_label(NAMES[str(name)])
        axes.plot(seen.hs_m, seen[columns], ".", color=INK, markersize=4)[0].set_label("Record")
        axes.set(xlabel="Hs (m)", ylabel=AXIS_LABELS[str(variable)], ylim=(0, None))
        axes.legend(loc="lower right")
    return figure
