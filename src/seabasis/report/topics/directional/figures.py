"""Figures of the seasonal and directional models and criteria."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.core.stats.cells import MONTHS, sector_width
from seabasis.core.variables import Leading
from seabasis.report.labels import span
from seabasis.report.style import BLUE, COLOURS, GREEN, GREY, INK, ORANGE, RED, log_axis, panels

STRATEGY_NAMES = {
    "omnidirectional": "Omnidirectional",
    "equal_non_exceedance": "Equal non-exceedance",
    "risk_cost": "Risk-cost optimal",
}
COVARIATE_NAMES = {"direction": "Direction", "day_of_year": "Day of the year"}
_STRATEGY_COLOURS = dict(zip(STRATEGY_NAMES, (INK, ORANGE, GREEN), strict=True))
_MOST_LABELS = 16
_WHOLE = "All year, all directions"


def radial_scale(compass: Any, low: float, high: float) -> None:
    compass.set_ylim(low, high)
    compass.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="lower"))
    compass.set_rlabel_position(67.5)
    compass.tick_params(axis="y", labelsize=8)
    compass.tick_params(axis="x", pad=0)
    compass.set_axisbelow(False)
    compass.grid(color=GREY, alpha=0.3)


def _round_the_clock(compass: Any) -> None:
    compass.set_xticks(np.radians(range(15, 360, 30)), [name.title() for name in MONTHS])
    compass.set_rlabel_position(180)


def closed(frame: pd.DataFrame) -> tuple[Any, pd.DataFrame]:
    """Angles in radians and rows, with the first repeated to close the circle."""
    ring = pd.concat([frame, frame.head(1).assign(angle_deg=frame.angle_deg.iloc[0] + 360)])
    return np.radians(ring.angle_deg.to_numpy()), ring


def _arc(from_deg: float, to_deg: float) -> Any:
    return np.radians(from_deg + np.linspace(0, sector_width((from_deg, to_deg)), 40))


def _legend(figure: Figure, axes: Sequence[Any], columns: int = 5) -> None:
    entries = {
        label: handle
        for each in axes
        for handle, label in zip(*each.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries.keys(), loc="outside upper center", ncols=columns)


def _sector_values(
    compass: Any, rows: pd.DataFrame, whole: float, top: float, variable: Leading
) -> None:
    for row in rows.dropna(subset="value").itertuples():
        arc = _arc(row.from_deg, row.to_deg)
        compass.fill_between(
            arc, row.lower, row.upper, color=BLUE, alpha=0.2, lw=0, label="Interval"
        )
        compass.plot(arc, np.full(len(arc), row.value), color=BLUE, lw=2, label="Value")
        compass.plot(arc.mean(), row.highest_value, "x", color=RED, ms=5, label="Highest on record")
    compass.plot(_arc(0, 360), np.full(40, whole), "--", color=INK, lw=1, label=_WHOLE)
    compass.set_title(f"{variable.label} by direction that {variable.bearing}")
    radial_scale(compass, 0, top)


def _season_values(
    axes: Any, rows: pd.DataFrame, whole: float, top: float, variable: Leading
) -> None:
    at = np.arange(len(rows))
    spans = rows.upper - rows.lower
    axes.bar(at, spans, 0.7, rows.lower, color=BLUE, alpha=0.2, label="Interval")
    axes.hlines(rows.value, at - 0.35, at + 0.35, color=BLUE, lw=2, label="Value")
    axes.plot(at, rows.highest_value, "x", color=RED, ms=5, label="Highest on record")
    axes.axhline(whole, ls="--", color=INK, lw=1, label=_WHOLE)
    axes.set_xticks(at, rows.season, rotation=45 if len(rows) > 6 else 0)
    axes.set(ylim=(0, top), ylabel=variable.label, title="By season")
    axes.grid(axis="x", visible=False)


def cell_values(
    sectors: pd.DataFrame, seasons: pd.DataFrame, whole: float, variable: Leading
) -> Figure:
    """One return period's values, by sector and by season; either may be empty."""
    heights = pd.concat([sectors, seasons])[["upper", "highest_value"]]
    top = 1.05 * max(heights.max().max(), whole)
    figure, axes = panels(max(bool(len(sectors)) + bool(len(seasons)), 1), height=4, polar=True)
    if len(sectors):
        _sector_values(axes[0], sectors, whole, top, variable)
    if len(seasons):
        place = axes[-1].get_subplotspec()
        axes.pop().remove()
        axes.append(figure.add_subplot(place))
        _season_values(axes[-1], seasons, whole, top, variable)
    _legend(figure, axes)
    return figure


def criteria(table: pd.DataFrame, narrow: pd.DataFrame, variable: Leading) -> Figure:
    """The three sets of criteria of each model, round the medians of narrow sectors."""
    figure, axes = panels(table.model.nunique(), height=4.1, polar=True)
    for compass, (model, own) in zip(axes, table.groupby("model", sort=False), strict=True):
        angle, ring = closed(narrow)
        compass.fill(angle, ring[model], color=BLUE, alpha=0.2, lw=0, label="Median, 10° sectors")
        for strategy, rows in own.groupby("strategy", sort=False):
            rows = rows.iloc[np.argsort(rows.from_deg.to_numpy() % 360)]
            arcs = np.concatenate([*map(_arc, rows.from_deg, rows.to_deg)])
            heights = np.repeat(rows.value.to_numpy(), 40)
            compass.plot(
                np.append(arcs, arcs[0]),
                np.append(heights, heights[0]),
                "--" if strategy == "omnidirectional" else "-",
                color=_STRATEGY_COLOURS[str(strategy)],
                lw=3 if strategy == "equal_non_exceedance" else 1.3,
                label=STRATEGY_NAMES[str(strategy)],
            )
        compass.set_title(f"{str(model).capitalize()} model: {variable.symbol} ({variable.unit})")
        radial_scale(compass, 0, 1.08 * table.value.max())
    _legend(figure, axes)
    return figure


def maxima(table: pd.DataFrame, variable: Leading) -> Figure:
    figure, axes = panels(table.model.nunique(), height=3.1, sharex=True, sharey=True)
    for each, (model, own) in zip(axes, table.groupby("model", sort=False), strict=True):
        for index, (sector, rows) in enumerate(own.groupby("sector", sort=False)):
            colour = COLOURS[(index - 1) % len(COLOURS)] if index else INK
            label = "_" if index > _MOST_LABELS else f" {sector}" if index else "All directions"
            style = {} if index else {"ls": "--", "zorder": 3}
            each.plot(rows.value, rows.non_exceedance, color=colour, label=label, **style)
        each.set_xlabel(
            f"Largest {variable.symbol} in {table.period_yr.iloc[0]:,g} years ({variable.unit})"
        )
        each.set(title=f"{str(model).capitalize()} model", ylim=(0, 1))
    axes[0].set_ylabel("Probability of non-exceedance")
    _legend(figure, axes, 7)
    return figure


def _banded(compass: Any, table: pd.DataFrame, name: str, unit: str) -> tuple[float, float]:
    angle, ring = closed(table)
    lower, upper = ring[f"{name}_lower{unit}"], ring[f"{name}_upper{unit}"]
    compass.fill_between(angle, lower, upper, color=BLUE, alpha=0.2, lw=0, label="Bootstrap band")
    compass.plot(angle, ring[name + unit], color=BLUE, label="Smooth model")
    if (constant := f"constant_{name}{unit}") in ring:
        compass.plot(angle, ring[constant], "--", color=ORANGE, label="Constant model")
    return lower.min(), upper.max()


def parameters(table: pd.DataFrame, peaks: pd.DataFrame, unit: str) -> Figure:
    """A row of threshold, scale and shape for each covariate."""
    figure, axes = panels(3, table.covariate.nunique(), height=3.1, polar=True)
    for row, (covariate, own) in enumerate(table.groupby("covariate", sort=False)):
        threshold, scale, shape = trio = axes[3 * row : 3 * row + 3]
        points = peaks[peaks.covariate == covariate]
        angle = np.radians(points.angle_deg)
        threshold.plot(angle, points.value, ".", color=GREY, ms=1.2, zorder=0, label="Storm peaks")
        _banded(threshold, own, "threshold", "_value")
        radial_scale(threshold, 0, 1.03 * points.value.max())
        radial_scale(scale, 0, 1.05 * _banded(scale, own, "scale", "_value")[1])
        low, high = _banded(shape, own, "shape", "")
        radial_scale(shape, min(low - 0.2, -0.6), max(high + 0.05, 0.1))
        for compass, title in zip(
            trio, (f"Threshold ({unit})", f"Scale ({unit})", "Shape"), strict=True
        ):
            compass.set_title(title)
            if covariate == "day_of_year":
                _round_the_clock(compass)
    _legend(figure, axes)
    return figure


def checks(scores: pd.DataFrame, dissipation: pd.DataFrame | None, unit: str) -> Figure:
    """The cross-validation of the penalty, and the storms' dissipation; one may be missing."""
    figure, axes = panels(bool(len(scores)) + (dissipation is not None), height=2.7)
    for covariate, own in scores[np.isfinite(scores.loss)].groupby("covariate", sort=False):
        loss, name = own.loss - own.loss.min(), COVARIATE_NAMES[str(covariate)]
        axes[0].plot(own.penalty, loss, "o-", markevery=[int(loss.argmin())], label=name)
        log_axis(axes[0])
        axes[0].set(xlabel="Roughness penalty", ylabel="Held-out loss over the least")
        axes[0].legend()
    if dissipation is not None:
        for (low, high), own in dissipation.groupby(["from_value", "to_value"]):
            axes[-1].plot(
                own.turn_deg, own.dissipation, label=f"Peaks of {span(low, high, 1)} {unit}"
            )
        axes[-1].set(xlabel="Angle from the peak's direction (°)", ylabel="Share of the peak")
        axes[-1].set(xlim=(0, 180), ylim=(0, 1.02), xticks=range(0, 181, 30))
        axes[-1].legend()
    return figure
