"""Figures of ship responses at a location."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from seabasis.report.labels import heading
from seabasis.report.style import COLOURS, GREY, INK, log_axis, panels, return_period_axis

MOST_SHOWN = 6
METHOD_NAMES = {
    "design_sea_state": "Design sea state",
    "contour": "Contour",
    "all_sea_states": "All sea states",
}
_METHOD_LINES = {"design_sea_state": ":", "contour": "--", "all_sea_states": "-"}
_MOMENT = "Bending moment (MN m)"


class ResponseMap(NamedTuple):
    lines: pd.DataFrame
    """hs_m, period_s and amplitude on a grid."""
    governing: pd.DataFrame
    """hs_m and period_s on each contour."""


def first_few(count: int) -> str:
    """A sentence for the caption, when there is no room for all."""
    return f" The first {MOST_SHOWN} of {count}." if count > MOST_SHOWN else ""


def _grid_of(count: int) -> tuple[Figure, list[Any]]:
    columns = count if count <= 3 else 2 if count == 4 else 3
    figure, axes = panels(columns, -(-count // columns), height=3.8 if count <= 2 else 3.2)
    for unused in axes[count:]:
        unused.set_visible(False)
    return figure, axes[:count]


def response_lines(contours: pd.DataFrame, maps: Mapping[str, ResponseMap]) -> Figure:
    """Lines of equal response over the contours, a panel for each title."""
    figure, all_axes = _grid_of(min(len(maps), MOST_SHOWN))
    for axes, (title, (lines, governing)) in zip(all_axes, maps.items(), strict=False):
        grid = lines.pivot_table("amplitude", "hs_m", "period_s")
        levels = MaxNLocator(9).tick_values(0, lines.amplitude.max() or 1)[1:]
        drawn = axes.contour(grid.columns, grid.index, grid, levels, colors=GREY, linewidths=0.8)
        axes.clabel(drawn, fmt=lambda value: f"{value:,g}", fontsize=7, colors=INK)
        for period, points in contours.groupby("return_period_yr"):
            ring = pd.concat([points, points.head(1)])
            axes.plot(ring.period_s, ring.hs_m, label=f"{period:,g}-year contour")
        axes.plot(governing.period_s, governing.hs_m, "o", ms=5, c=INK, label="Governing sea state")
        axes.set(title=title, xlabel=heading(f"{contours.period.iloc[0]}_s"), ylabel="Hs (m)")
        axes.set(xlim=grid.columns[[0, -1]], ylim=grid.index[[0, -1]])
        axes.grid(False)
    figure.legend(*all_axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=5)
    return figure


def _coloured(frame: pd.DataFrame, ships: list[str]) -> list[tuple[str, str, pd.DataFrame]]:
    return [
        (name, colour, frame[frame.ship == name])
        for name, colour in zip(ships, COLOURS[:MOST_SHOWN], strict=False)
    ]


def _key(label: str, colour: str = INK, style: Any = "-") -> Line2D:
    return Line2D([], [], color=colour, linestyle=style, label=label)


def _ship_legend(figure: Figure, ships: list[str]) -> None:
    keys = [_key(name, colour) for name, colour in zip(ships, COLOURS[:MOST_SHOWN], strict=False)]
    figure.legend(keys, ships[: len(keys)], loc="outside upper center", ncols=len(keys))


def long_term(values: pd.DataFrame, distribution: pd.DataFrame) -> Figure:
    figure, (methods, cycles) = panels(2)
    ships = list(values.ship.unique())
    has_rule = values.dropna(subset="moment_mnm").rule_ratio.notna().all()
    for _, colour, rows in _coloured(values, ships):
        for method, style in _METHOD_LINES.items():
            line = rows[rows.method == method]
            level = line.rule_ratio if has_rule else line.moment_mnm
            methods.plot(line.return_period_yr, level, style, color=colour, marker="o", ms=3)
    if has_rule:
        methods.axhline(1, color=GREY, linewidth=1)
    methods.set(ylabel="Moment over the rule moment" if has_rule else _MOMENT, ylim=(0, None))
    return_period_axis(methods)
    methods.legend(handles=[_key(METHOD_NAMES[m], style=s) for m, s in _METHOD_LINES.items()])
    for _, colour, rows in _coloured(distribution, ships):
        cycles.plot(1 / rows.exceedance, rows.moment_mnm, color=colour)
        cycles.plot(1 / rows.exceedance, rows.weibull_mnm, "--", color=colour, linewidth=1)
    log_axis(cycles)
    cycles.set_xticks([1, 1e3, 1e6, 1e9], ["1", "a thousand", "a million", "a billion"])
    cycles.set(xlabel="Passed by one cycle in", ylabel=_MOMENT, ylim=(0, None))
    cycles.legend(handles=[_key("All sea states"), _key("Weibull fit", style="--")])
    _ship_legend(figure, ships)
    return figure


def spectra(curves: pd.DataFrame, ships: list[str]) -> Figure:
    figure, (transfer, density) = panels(2, height=2.9)
    for _, colour, rows in _coloured(curves, ships):
        transfer.plot(rows.omega, rows.transfer, color=colour)
        density.plot(rows.omega, rows.density / 1e6, color=colour)
    transfer.set(title="Transfer function", ylabel="MN m per metre")
    density.set(title="Response spectrum", ylabel="(GN m)² s/rad")
    for axes in (transfer, density):
        axes.set(xlabel="Wave frequency (rad/s)", ylim=(0, None))
    _ship_legend(figure, ships)
    return figure


def limiting_heights(limits: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(height=3.2)
    for (ship, response), rows in limits.groupby(["ship", "response"], sort=False):
        axes.plot(rows.tp_s, rows.hs_m, label=f"{ship}, {response}")
    lowest = limits.groupby(["ship", "response"]).hs_m.min()
    top = max(min(4 * lowest.max(), 10), 2 * lowest.min())
    axes.set(xlabel="Tp (s)", ylabel="Highest workable Hs (m)", ylim=(0, top))
    figure.legend(loc="outside right upper")
    return figure
