"""Many roses in one figure. They share one plain axes, since polar axes are slow to draw."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from seabasis.arrays import Floats
from seabasis.climate.roses import CLASSES, PETALS
from seabasis.report.style import INK, WIDTH_IN

_COLOURS = {"hs": "YlGnBu", "wind": "YlOrRd", "current": "PuBuGn"}
_NAMES = {"hs": "Hs (m)", "wind": "Wind speed (m/s)", "current": "Current speed (m/s)"}
_TITLE_IN, _KEY_IN, _FOOT_IN = 0.22, 0.5, 0.2
_CONVENTION = "Petals point to where {}. Rings: % of the time."


class Roses(NamedTuple):
    """Roses of one variable, by title, that share their key and their scale."""

    variable: str
    class_width: float
    tables: Mapping[str, pd.DataFrame]


def variable_label(variable: str) -> str:
    kind = variable.split("_")[0]
    return _NAMES.get(kind, f"{kind.capitalize()} (s)")


def rose_figure(blocks: Sequence[Roses], columns: int) -> Figure:
    """Blocks of equal size, side by side as far as `columns` roses allow."""
    size = max(len(block.tables) for block in blocks)
    across = min(size, columns)
    abreast = min(columns // across, len(blocks))
    cell = WIDTH_IN / columns
    row = cell * 0.92 + _TITLE_IN
    block_height = row * -(-size // across) + _KEY_IN
    height = block_height * -(-len(blocks) // abreast) + _FOOT_IN
    figure = Figure((WIDTH_IN, height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH_IN), ylim=(-height, 0))
    axes.set_axis_off()
    for index, block in enumerate(blocks):
        left = (WIDTH_IN - abreast * across * cell) / 2 + index % abreast * across * cell
        top = -(index // abreast) * block_height
        shades = mpl.colormaps[_COLOURS.get(block.variable.split("_")[0], "RdPu")]
        colours = shades(np.linspace(0.18, 1, CLASSES))
        rings = _rings(block)
        for at, (title, table) in enumerate(block.tables.items()):
            table = table.assign(shade=(table.class_from / block.class_width).round().astype(int))
            x, y = left + (at % across + 0.5) * cell, top - at // across * row
            axes.text(x, y - 0.04, title, ha="center", va="top", fontweight="bold", color=INK)
            _rose(
                axes, np.array([x, y - (row + _TITLE_IN) / 2]), 0.385 * cell, table, colours, rings
            )
        _key(axes, left + across * cell / 2, top - block_height + _KEY_IN, block, colours)
    winds = {block.variable.startswith("wind") for block in blocks}
    what = " and ".join("winds" if wind else "waves" for wind in sorted(winds)) + " come from"
    if blocks[0].variable.startswith("current"):
        what = "the current flows to"
    axes.text(0.05, 0.05 - height, _CONVENTION.format(what), fontsize=8)
    return figure


def _rings(block: Roses) -> Floats:
    longest = max(
        t.groupby("coming_from_deg").time_percent.sum().max() for t in block.tables.values()
    )
    step = next(step for step in (2, 5, 10, 20) if longest <= 5 * step + 1e-6)
    return step * np.arange(1.0, np.ceil(longest / step - 1e-6) + 1)


def _bearing(degrees: Floats) -> Floats:
    return np.stack([np.sin(np.radians(degrees)), np.cos(np.radians(degrees))], axis=-1)


def _rose(
    axes: Axes, centre: Floats, radius: float, table: pd.DataFrame, colours: Floats, rings: Floats
) -> None:
    scale = radius / rings[-1]
    compass = _bearing(np.arange(0.0, 360, 90))
    lines = [centre + ring * scale * _bearing(np.linspace(0, 360, 73)) for ring in rings]
    lines += [np.array([centre, centre + radius * point]) for point in compass]
    axes.add_collection(LineCollection(lines, colors="#ccd3da", lw=0.6, zorder=1), autolim=False)

    outer = table.groupby("coming_from_deg").time_percent.cumsum().to_numpy()[:, None, None]
    inner = outer - table.time_percent.to_numpy()[:, None, None]
    spread = np.linspace(-0.44, 0.44, 6) * 360 / PETALS
    arcs = _bearing(table.coming_from_deg.to_numpy()[:, None] + spread)
    shapes = centre + scale * np.concatenate([outer * arcs, inner * arcs[:, ::-1]], axis=1)
    petals = PolyCollection(list(shapes), facecolors=colours[table.shade], lw=0, zorder=2)
    axes.add_collection(petals, autolim=False)

    small = radius < 0.9
    for letter, point in zip("N" if small else "NESW", compass, strict=False):
        x, y = centre + (radius + 0.08) * point
        axes.text(x, y, letter, ha="center", va="center", size=8)
    # The ring labels stand where the petals are shortest.
    diagonals = _bearing(np.arange(45.0, 360, 90))
    near = diagonals @ _bearing(table.coming_from_deg.to_numpy()).T > 0.9
    clear = diagonals[(near @ table.time_percent.to_numpy()).argmin()]
    for ring in rings[::-1][:: 2 if small else 1]:
        x, y = centre + ring * scale * clear
        axes.text(x, y, f"{ring:g}", ha="center", va="center", size=7, color="#56626e")


def _key(axes: Axes, middle: float, top: float, block: Roses, colours: Floats) -> None:
    edges = middle + 0.3 * (np.arange(CLASSES + 1) - CLASSES / 2)
    strip = (edges[0], edges[-1], top - 0.13, top - 0.03)
    axes.imshow(colours[None], extent=strip, aspect="auto", interpolation="nearest")
    for index, edge in enumerate(edges[:-1]):
        label = f"{index * block.class_width:g}"
        axes.text(edge, top - 0.16, label, ha="center", va="top", size=7)
    axes.text(middle, top - 0.29, variable_label(block.variable), ha="center", va="top", size=8)
