"""The points of a grid or set of stations, read as little as possible."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np

from seabasis.arrays import Bools, Floats
from seabasis.errors import InputError
from seabasis.records.formats.gridded import datasets_of
from seabasis.records.formats.netcdf.files import Variable, attribute, is_numeric, numbers, quantity
from seabasis.records.formats.unpacking import members
from seabasis.records.paths import expand
from seabasis.records.places.positions import check_covered, distance_km, signed

_SAMPLED_TIMES = 4
_SLACK = 1e-4
"""In degrees: coordinates are often in single precision."""
_UNITS = {"latitude": "degrees?_?(n|north)", "longitude": "degrees?_?(e|east)"}


@dataclass
class SpatialGrid:
    dimensions: tuple[str, ...]
    latitude: Floats
    longitude: Floats
    """With `latitude`, broadcasts to the grid's shape."""

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(self.latitude.shape, self.longitude.shape)

    def position(self, index: Sequence[int]) -> tuple[float, float]:
        latitude, longitude = np.broadcast_arrays(self.latitude, self.longitude)
        return round(float(latitude[*index]), 5), signed(longitude[*index])

    def nearest(self, to: tuple[float, float], among: Bools | None = None) -> tuple[int, ...]:
        away = distance_km(self.latitude, self.longitude, *to)
        away[np.isnan(away) if among is None else np.isnan(away) | ~among] = np.inf
        return tuple(map(int, np.unravel_index(away.argmin(), self.shape)))

    def check_covers(self, name: str, asked: tuple[float, float], index: tuple[int, ...]) -> None:
        """A point lies in the grid if it is no farther from a node than that node's neighbours."""
        if len(self.shape) < 2:
            return
        node, spacing = self.position(index), 1.0
        for axis, size in enumerate(self.shape):
            beside = list(index)
            beside[axis] += -1 if index[axis] else size > 1
            spacing = max(spacing, float(distance_km(*self.position(beside), *node)))
        check_covered(name, asked, node, spacing)

    def inside(self, south: float, north: float, west: float, east: float) -> Bools:
        """The nodes in a box that runs east from `west`, in the grid's full shape."""
        width = 360 if east - west >= 360 else (east - west) % 360
        between = (self.latitude >= south - _SLACK) & (self.latitude <= north + _SLACK)
        return between & ((self.longitude - west + _SLACK) % 360 <= width + 2 * _SLACK)

    def sea(self, hs: Variable, window: dict[str, slice] | None = None) -> Bools:
        """Where there are waves at any of a few times, spread out because ice comes and goes."""
        others = {
            d: n for d, n in zip(hs.dimensions, hs.shape, strict=True) if d not in self.dimensions
        }
        found = np.zeros((), bool)
        for share in np.linspace(0, 1, _SAMPLED_TIMES):
            at = {dimension: int(share * (size - 1)) for dimension, size in others.items()}
            found = found | (numbers(hs, {**at, **(window or {})}) > 0)
        return found


def _coordinate(variables: dict[str, Variable], which: str, main: Variable) -> Variable | None:
    """True latitude or longitude, never that of a rotated pole."""

    def fits(variable: Variable) -> bool:
        has_units = re.fullmatch(_UNITS[which], attribute(variable, "units").lower())
        is_rotated = attribute(variable, "standard_name").startswith(("grid_", "projection_"))
        is_named = quantity(variable) == which or (has_units and variable.name[0] != "r")
        return bool(is_named) and not is_rotated and is_numeric(variable)

    def rank(variable: Variable) -> tuple[bool, bool]:
        return not set(variable.dimensions) <= set(main.dimensions), quantity(variable) != which

    return min(filter(fits, variables.values()), key=rank, default=None)


def coordinates(variables: dict[str, Variable], main: Variable) -> list[Variable]:
    """Latitude and longitude, or nothing."""
    found = [_coordinate(variables, which, main) for which in ("latitude", "longitude")]
    return [] if any(variable is None for variable in found) else found


def grid_of(
    variables: dict[str, Variable], main: Variable, time: Sequence[str]
) -> SpatialGrid | None:
    """The places at which `main` is given; None where its coordinates span none of its axes."""
    pair = coordinates(variables, main)
    spanned = {dimension for variable in pair for dimension in variable.dimensions}
    dimensions = tuple(d for d in main.dimensions if d in spanned and d not in time)
    if not dimensions:
        return None

    def spread(variable: Variable) -> Floats:
        own = [d for d in variable.dimensions if d in dimensions]
        values = numbers(variable, {d: 0 for d in variable.dimensions if d not in own})
        values = values.transpose([own.index(d) for d in dimensions if d in own])
        return values[tuple(slice(None) if d in own else None for d in dimensions)]

    return SpatialGrid(dimensions, *map(spread, pair))


def sea_points(
    files: Sequence[str | PathLike[str]], south: float, north: float, west: float, east: float
) -> list[tuple[float, float]]:
    """The latitude and signed longitude of a grid's sea points in a box, south-west first.

    Only the box is read, at four times, from the first file with a wave height. The box runs
    east from `west`, so it may cross the date line.
    """
    paths = expand(map(str, files), Path.cwd())
    for member in (member for path in paths for member in members(Path(path))):
        with datasets_of(member) as datasets:
            for variables in (dataset.variables for dataset in datasets):
                heights = [v for v in variables.values() if quantity(v) == "hs"]
                times = [
                    d
                    for v in variables.values()
                    if " since " in attribute(v, "units")
                    for d in v.dimensions[:1]
                ]
                if heights and (grid := grid_of(variables, heights[0], times)):
                    return _in_box(grid, heights[0], south, north, west, east)
    raise InputError(f"{Path(paths[0]).name}: found no grid of wave heights to take points from.")


def _in_box(
    grid: SpatialGrid, hs: Variable, south: float, north: float, west: float, east: float
) -> list[tuple[float, float]]:
    inside = grid.inside(south, north, west, east)
    if not inside.any():
        return []
    window = [slice(int(index.min()), int(index.max()) + 1) for index in np.nonzero(inside)]
    inside[*window] &= grid.sea(hs, dict(zip(grid.dimensions, window, strict=True)))
    points = {grid.position(index) for index in np.argwhere(inside).tolist()}
    return sorted(points, key=lambda point: (point[0], (point[1] - west + _SLACK) % 360))
