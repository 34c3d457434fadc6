"""Figures of the joint model and its contours."""

from math import ceil

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seabasis.core.variables import LEADING
from seabasis.report.style import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    RED,
    panels,
    return_period_axis,
)

_ACROSS = 3


def _grid(count: int, height: float = 2.5) -> tuple[Figure, list[Axes]]:
    columns = min(count, _ACROSS)
    figure, axes = panels(columns, ceil(count / columns), height=height)
    for spare in axes[count:]:
        spare.set_visible(False)
    return figure, axes[:count]


def _pairs(table: pd.DataFrame) -> list[tuple[str, str, pd.DataFrame]]:
    groups = table.groupby(["leading", "variable"], sort=False)
    return [(rows.leading.iloc[0], rows.variable.iloc[0], rows) for _, rows in groups]


def _title(leading: str, other: str) -> str:
    return f"{LEADING[other].label.split(' (')[0]} given {LEADING[leading].symbol}"


def storms(table: pd.DataFrame, criteria: pd.DataFrame) -> Figure:
    pairs = _pairs(table)
    figure, axes = _grid(len(pairs), 3.0)
    for each, (leading, other, rows) in zip(axes, pairs, strict=True):
        for source, colour, size in (("simulated", ORANGE, 4), ("recorded", INK, 6)):
            own = rows[rows.source == source]
            each.scatter(
                own.peak, own.value, size, colour, lw=0, alpha=0.8, label=source.capitalize()
            )
        led = criteria[(criteria.leading == leading) & (criteria.return_period_yr <= 1000)]
        x, y = (
            led[led.variable == name].set_index("return_period_yr") for name in (leading, other)
        )
        ends = np.maximum([y.value - y.lower, y.upper - y.value], 0)
        each.errorbar(
            x.value[y.index], y.value, ends, fmt="o", ms=4, color=BLUE, label="Associated"
        )
        each.set(
            xlabel=f"Peak {LEADING[leading].symbol} ({LEADING[leading].unit})",
            ylabel=LEADING[other].label,
        )
    axes[0].legend(markerscale=1.5)
    return figure


def contours(slices: pd.DataFrame | None, lines: pd.DataFrame | None, period_yr: float) -> Figure:
    others = [] if lines is None else list(lines.groupby("variable", sort=False))
    figure, axes = _grid((slices is not None) + len(others), 3.4)
    if slices is not None:
        shown = slices[slices.return_period_yr == period_yr]
        for wind, ring in shown.groupby("wind_speed_ms"):
            colour = colormaps["viridis"](
                0.9 * ring.wind_speed_ms.iloc[0] / shown.wind_speed_ms.max()
            )
            axes[0].plot(ring.period_s, ring.hs_m, color=colour, label=f"{wind:g} m/s")
        axes[0].set(xlabel=f"{shown.period.iloc[0].capitalize()} (s)", ylabel="Hs (m)", ylim=0)
        axes[0].set_title(f"{period_yr:,g} years, by wind speed")
        axes[0].legend()
    for each, (name, rows) in zip(axes[slices is not None :], others, strict=True):
        for at, line in rows.groupby("return_period_yr"):
            each.plot(line.hs_m, line.value, label=f"{at:,g} yr")
        each.set(xlabel="Hs (m)", ylabel=LEADING[str(name)].label, xlim=0)
        each.legend()
    return figure


def tail_dependence(table: pd.DataFrame) -> Figure:
    pairs = _pairs(table)
    figure, axes = _grid(len(pairs))
    for each, (leading, other, rows) in zip(axes, pairs, strict=True):
        each.fill_between(
            rows.return_period_yr, rows.lower, rows.upper, color=GREY, alpha=0.3, lw=0
        )
        each.plot(rows.return_period_yr, rows.recorded, "o", ms=3, color=INK, label="Recorded")
        each.plot(rows.return_period_yr, rows.modelled, color=BLUE, label="Model")
        each.set(title=_title(leading, other), ylim=(-0.02, 1.02), ylabel="χ")
        return_period_axis(each)
    axes[0].legend()
    return figure


def residuals(table: pd.DataFrame) -> Figure:
    pairs = _pairs(table)
    figure, axes = _grid(len(pairs))
    for each, (leading, other, rows) in zip(axes, pairs, strict=True):
        each.scatter(rows.peak, rows.residual, 6, INK, lw=0)
        each.axhline(rows.residual.median(), color=BLUE)
        own = LEADING[leading]
        peak = f"Peak {own.symbol}" if leading in ("hs", "wind_speed") else "Peak without the tide"
        each.set(title=_title(leading, other), xlabel=f"{peak} ({own.unit})", ylabel="Z")
    return figure


def responses(table: pd.DataFrame) -> Figure:
    groups = list(table.groupby("response", sort=False))[: 2 * _ACROSS]
    figure, axes = _grid(len(groups), 2.6)
    for each, (name, rows) in zip(axes, groups, strict=True):
        ends = [rows.value - rows.lower, rows.upper - rows.value]
        each.errorbar(
            rows.return_period_yr,
            rows.value,
            ends,
            fmt="o-",
            ms=4,
            color=BLUE,
            label="Return value",
        )
        each.plot(
            rows.return_period_yr,
            rows.on_contour,
            "s",
            ms=4,
            color=RED,
            label="Largest on the contour",
        )
        each.plot(rows.return_period_yr, rows.stacked, "^", ms=4, color=GREY, label="Stacked")
        each.set(title=str(name), ylabel=rows.unit.iloc[0])
        return_period_axis(each)
    axes[0].legend()
    return figure
