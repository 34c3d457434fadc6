"""Many roses in one figure. They are drawn without axes, which are slow."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from seabasis.analyses.climate.roses import CLASSES, PETALS
from seabasis.arrays import Floats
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


class _Sheet(Artist):
    """Collects the roses' parts, since an artist for each would take most of the figure's time."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Floats] = []
        self.shapes: list[Floats] = []
        self.colours: list[Floats] = []
        self._texts: dict[tuple[tuple[str, Any], ...], list[tuple[float, float, str]]] = {}
        self.set_zorder(3)

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        self._texts.setdefault(tuple(style.items()), []).append((x, y, text))

    def draw(self, renderer: Any) -> None:
        for style, texts in self._texts.items():
            pen = Text(transform=self.get_transform(), figure=self.figure, **dict(style))
            for x, y, text in texts:
                pen.set_position((x, y))
                pen.set_text(text)
                pen.draw(renderer)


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
    sheet = _Sheet()
    for index, block in enumerate(blocks):
        left = (WIDTH_IN - abreast * across * cell) / 2 + index % abreast * across * cell
        top = -(index // abreast) * block_height
        shades = mpl.colormaps[_COLOURS.get(block.variable.split("_")[0], "RdPu")]
        colours = shades(np.linspace(0.18, 1, CLASSES))
        rings = _rings(block)
        for at, (title, table) in enumerate(block.tables.items()):
            shade = np.round(table.class_from.to_numpy() / block.class_width).astype(int)
            x, y = left + (at % across + 0.5) * cell, top - at // across * row
            sheet.text(x, y - 0.04, title, ha="center", va="top", fontweight="bold", color=INK)
            _rose(
                sheet,
                np.array([x, y - (row + _TITLE_IN) / 2]),
                0.385 * cell,
                table,
                colours[shade],
                rings,
            )
        _key(sheet, left + across * cell / 2, top - block_height + _KEY_IN, block, colours)
    winds = {block.variable.startswith("wind") for block in blocks}
    what = " and ".join("winds" if wind else "waves" for wind in sorted(winds)) + " come from"
    if blocks[0].variable.startswith("current"):
        what = "the current flows to"
    sheet.text(0.05, 0.05 - height, _CONVENTION.format(what), fontsize=8)
    inches = Affine2D().translate(0, height).scale(1 / WIDTH_IN, 1 / height) + figure.transFigure
    for artist in (
        LineCollection(sheet.lines, colors="#ccd3da", lw=0.6, zorder=1),
        PolyCollection(sheet.shapes, facecolors=sheet.colours, lw=0, zorder=2),
        sheet,
    ):
        artist.set_transform(inches)
        figure.add_artist(artist)
    return figure


def _reach(table: pd.DataFrame) -> Floats:
    """How far out each class of a petal ends, in per cent."""
    bearing, percent = table.coming_from_deg.to_numpy(), table.time_percent.to_numpy()
    return np.tril(bearing[:, None] == bearing) @ percent


def _rings(block: Roses) -> Floats:
    longest = max(_reach(table).max() for table in block.tables.values())
    step = next(step for step in (2, 5, 10, 20) if longest <= 5 * step + 1e-6)
    return step * np.arange(1.0, np.ceil(longest / step - 1e-6) + 1)


def _bearing(degrees: Floats) -> Floats:
    return np.stack([np.sin(np.radians(degrees)), np.cos(np.radians(degrees))], axis=-1)


def _rose(
    sheet: _Sheet,
    centre: Floats,
    radius: float,
    table: pd.DataFrame,
    colours: Floats,
    rings: Floats,
) -> None:
    scale = radius / rings[-1]
    compass = _bearing(np.arange(0.0, 360, 90))
    lines = [centre + ring * scale * _bearing(np.linspace(0, 360, 73)) for ring in rings]
    lines += [np.array([centre, centre + radius * point]) for point in compass]
    sheet.lines += lines

    outer = _reach(table)[:, None, None]
    inner = outer - table.time_percent.to_numpy()[:, None, None]
    spread = np.linspace(-0.44, 0.44, 6) * 360 / PETALS
    arcs = _bearing(table.coming_from_deg.to_numpy()[:, None] + spread)
    shapes = centre + scale * np.concatenate([outer * arcs, inner * arcs[:, ::-1]], axis=1)
    sheet.shapes += list(shapes)
    sheet.colours += list(colours)

    small = radius < 0.9
    for letter, point in zip("N" if small else "NESW", compass, strict=False):
        x, y = centre + (radius + 0.08) * point
        sheet.text(x, y, letter, ha="center", va="center", size=8)
    # The ring labels stand where the petals are shortest.
    diagonals = _bearing(np.arange(45.0, 360, 90))
    near = diagonals @ _bearing(table.coming_from_deg.to_numpy()).T > 0.9
    clear = diagonals[(near @ table.time_percent.to_numpy()).argmin()]
    for ring in rings[::-1][:: 2 if small else 1]:
        x, y = centre + ring * scale * clear
        sheet.text(x, y, f"{ring:g}", ha="center", va="center", size=7, color="#56626e")


def _key(sheet: _Sheet, middle: float, top: float, block: Roses, colours: Floats) -> None:
    edges = middle + 0.3 * (np.arange(CLASSES + 1) - CLASSES / 2)
    box = np.array([[0, -0.13], [0.3, -0.13], [0.3, -0.03], [0, -0.03]])
    sheet.shapes += [box + np.array([edge, top]) for edge in edges[:-1]]
    sheet.colours += list(colours)
    for index, edge in enumerate(edges[:-1]):
        label = f"{index * block.class_width:g}"
        sheet.text(edge, top - 0.16, label, ha="center", va="top", size=7)
    sheet.text(middle, top - 0.29, variable_label(block.variable), ha="center", va="top", size=8)
