"""Maps of the nodes of any grid: regular, rotated or unstructured."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator
from scipy.spatial import KDTree

from seabasis.analyses.atlas.sphere import on_sphere
from seabasis.arrays import Bools, Floats
from seabasis.report.style import INK

LAND = "#e9e4d8"
_PIXELS = 130_000
_MESH_NEIGHBOURS = 6


def eastings(longitude: Any) -> Any:
    """Longitudes that run on across any meridian, breaking at the widest gap between them."""
    around = np.unique(longitude % 360)
    gaps = np.diff(around, prepend=around[-1] - 360)
    if len(around) > 30 and gaps.max() < 3 * 360 / len(around) + 1:  # round the world
        return (longitude + 180) % 360 - 180
    west = around[gaps.argmax()]
    return (longitude % 360 - west) % 360 + (west + 180) % 360 - 180


def stretch_at(latitude: float) -> float:
    """The length of a degree of latitude over that of a degree of longitude."""
    return 1 / max(float(np.cos(np.radians(latitude))), 0.1)


def degree_axes(axes: Axes) -> None:
    def east(value: float, _: object) -> str:
        signed = round((value + 180) % 360 - 180, 6)
        return f"{abs(signed):g}°{'' if signed % 180 == 0 else 'W' if signed < 0 else 'E'}"

    def north(value: float, _: object) -> str:
        return f"{abs(round(value, 6)):g}°{'S' if value < -1e-9 else 'N' if value > 1e-9 else ''}"

    for axis, text in ((axes.xaxis, east), (axes.yaxis, north)):
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 3, 5, 6, 10]))
        axis.set_major_formatter(FuncFormatter(text))


def _reach(nodes: Floats, tree: KDTree, known: Bools) -> Floats:
    """How far each known node stands for the sea: to its cell's corner."""
    if nodes.ndim == 2 or min(nodes.shape[:-1]) < 2:
        count = min(_MESH_NEIGHBOURS + 1, tree.n)
        apart = tree.query(tree.data, [count])[0][:, 0]
        return np.maximum(0.75 * apart, 1e-5 if count > 1 else 1e-3)
    steps = []
    for axis in range(nodes.ndim - 1):
        apart = np.linalg.norm(np.diff(nodes, axis=axis), axis=-1)
        before, after = (np.insert(apart, at, np.nan, axis=axis) for at in (0, apart.shape[axis]))
        steps.append(np.nan_to_num(np.fmin(before, after)))  # a box may join two far columns
    return 0.52 * np.linalg.norm(steps, axis=0).ravel()[known]


class Raster:
    """Pixels that each show their nearest node. The positions have the grid's shape."""

    def __init__(self, latitude: Floats, longitude: Floats, shown: Bools) -> None:
        nodes = on_sphere(latitude, longitude)
        known = np.isfinite(nodes).all(axis=-1).ravel()
        tree = KDTree(nodes.reshape(-1, 3)[known], balanced_tree=False)
        reach = _reach(nodes, tree, known)
        x, y = eastings(longitude[shown]), latitude[shown]
        self.stretch = stretch_at((y.min() + y.max()) / 2)
        pad = np.degrees(np.median(reach)) / 1.75
        west, east = x.min() - pad * self.stretch, x.max() + pad * self.stretch
        south, north = max(y.min() - pad, -90), min(y.max() + pad, 90)
        self.extent = west, east, south, north
        self.tallness = (north - south) * self.stretch / (east - west)
        rows = int(np.clip(np.sqrt(_PIXELS * self.tallness), 20, 600))
        self._x = np.linspace(west, east, 2 * min(_PIXELS // rows, 900) + 1)[1::2]
        self._y = np.linspace(south, north, 2 * rows + 1)[1::2]
        pixels = on_sphere(self._y[:, None], self._x)
        away, nearest = tree.query(pixels, distance_upper_bound=reach.max())
        nearest = nearest.clip(max=tree.n - 1)
        self._node = np.flatnonzero(known)[nearest]
        self._covered = (away <= reach[nearest]) & shown.ravel()[self._node]
        self._is_mesh = latitude.ndim == 1

    def draw(self, axes: Axes, values: Floats, **colours: Any) -> Any:
        """`values` are the flattened grid's; a NaN leaves its cell as it is."""
        image = np.where(self._covered, np.asarray(values, float)[self._node], np.nan)
        placed: dict[str, Any] = {"extent": self.extent, "origin": "lower", "aspect": self.stretch}
        return axes.imshow(image, interpolation="nearest", **placed, **colours)

    def coast(self, axes: Axes, land: Bools) -> None:
        """The land and its outline. A mesh has no nodes on land, so there it is the mesh's edge."""
        dry = self._covered & land[self._node] | (~self._covered & self._is_mesh)
        if dry.any() and not dry.all():
            axes.contourf(self._x, self._y, dry, [0.5, 2], colors=[LAND])
            axes.contour(self._x, self._y, dry, [0.5], colors=[INK], linewidths=0.6)
        axes.set(xlim=self.extent[:2], ylim=self.extent[2:])
        axes.grid(False)
        axes.spines[:].set_visible(True)
        degree_axes(axes)
