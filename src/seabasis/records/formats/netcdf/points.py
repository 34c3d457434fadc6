"""Series at one place of a NetCDF file, and choosing that place."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.records.audit import Audit
from seabasis.records.formats.netcdf.files import (
    Variable,
    attribute,
    is_numeric,
    numbers,
    quantity,
    texts,
)
from seabasis.records.frames import Frame
from seabasis.records.options import ReadOptions
from seabasis.records.places.grids import SpatialGrid, coordinates
from seabasis.records.places.positions import (
    distance_km,
    required_position,
    signed,
    spelled,
    station_index,
)

_LAYERS = re.compile(r"expver|depth[uv]?\d?|deph|bins?|lev(el)?|z|.*height.*", re.IGNORECASE)
"""Axes of which one entry is wanted: the 10 m level, or the only one with a value."""
_POINTS = re.compile(r"(?i)station|point|site|loc|node")
_BLOCK_TIMES = 2_000


@dataclass
class Point:
    variables: dict[str, Variable]
    time_axis: str | None
    length: int
    at: dict[str, int] = field(default_factory=dict)
    """The index on each spatial axis."""

    def free_axes(self, variable: Variable) -> dict[str, int]:
        sizes = zip(variable.dimensions, variable.shape, strict=True)
        return {d: n for d, n in sizes if d != self.time_axis and d not in self.at and n != 1}

    def is_series(self, variable: Variable) -> bool:
        return is_numeric(variable) and all(map(_LAYERS.fullmatch, self.free_axes(variable)))

    def read(self, variable: Variable, reduce: Callable[[Floats], Floats] = np.asarray) -> Floats:
        """Values on time and the free axes. Blocks of time keep the library's own memory small."""
        free, time = self.free_axes(variable), self.time_axis or ""
        fixed = {d: self.at.get(d, 0) for d in variable.dimensions if d not in (*free, time)}
        for axis in free.keys() & self.variables.keys():
            if "height" in axis:
                fixed[axis] = int(np.abs(numbers(self.variables[axis]) - 10).argmin())
        if time not in variable.dimensions:
            return np.repeat(reduce(numbers(variable, fixed)[None]), self.length, axis=0)
        place = [d for d in variable.dimensions if d not in fixed].index(time)
        step = _BLOCK_TIMES if variable.size > 20 * self.length else self.length
        blocks = (
            numbers(variable, {**fixed, time: slice(start, start + step)})
            for start in range(0, self.length, step)
        )
        values = np.concatenate([reduce(np.moveaxis(block, place, 0)) for block in blocks])
        if isinstance(variable.chunking(), list):
            variable.set_var_chunk_cache(size=1)  # frees it
        return values

    def layered(self, variable: Variable) -> tuple[Floats, Ints]:
        """The series, and the layer that each value came from."""
        values = self.read(variable).reshape(self.length, -1)
        layer = np.isnan(values).argmin(axis=1)
        return values[np.arange(self.length), layer], layer


def choose_station(frame: Frame, point: Point, main: Variable, wanted: str | None) -> None:
    """Stations lie along an axis of their own, or share the rows of a table."""
    found = [
        variable
        for variable in point.variables.values()
        if variable.ndim and variable.dimensions[0] in main.dimensions
        if quantity(variable) == "station" or attribute(variable, "cf_role") == "timeseries_id"
    ]
    names = min(found, key=is_numeric, default=None)
    if names is not None and names.dimensions[0] == point.time_axis:
        distinct, rows = np.unique(texts(names), return_inverse=True)
        frame.stations = (distinct.tolist(), rows) if len(rows) == point.length else None
    elif names is not None and wanted is not None:
        labels = [re.sub(r"(?<=\d)\.0$", "", label) for label in texts(names)]
        if len(labels) > 1 or labels[0].lower() == wanted.strip().lower():
            point.at[names.dimensions[0]] = station_index(frame.name, labels, wanted)
            frame.at_station = True
        frame.station = labels[0] if len(labels) == 1 else ""
    elif wanted is not None:
        axes = {d: n for d, n in point.free_axes(main).items() if _POINTS.search(d)}
        if len(axes) == 1:  # points without names are counted from 1
            ((axis, count),) = axes.items()
            labels = [str(number + 1) for number in range(count)]
            point.at[axis], frame.at_station = station_index(frame.name, labels, wanted), True
        for variable in point.variables.values():
            if quantity(variable) == "station" and variable.size < 200:
                frame.identity += " " + " ".join(texts(variable))


def choose_node(
    name: str, point: Point, grid: SpatialGrid, options: ReadOptions, audit: Audit
) -> tuple[float, float]:
    """Put the point on the node nearest the given position, and return where that is."""
    count = math.prod(grid.shape)
    if count == 1 or point.at:
        return grid.position([point.at.get(axis, 0) for axis in grid.dimensions])
    extent = (
        f"{count:,} points, at latitudes {np.nanmin(grid.latitude):g} to "
        f"{np.nanmax(grid.latitude):g} and longitudes {np.nanmin(grid.longitude):g} to "
        f"{np.nanmax(grid.longitude):g}"
    )
    asked = required_position(name, extent, options)
    index = grid.nearest(asked)
    grid.check_covers(name, asked, index)
    point.at |= dict(zip(grid.dimensions, index, strict=True))
    node = grid.position(index)
    away = distance_km(*node, *asked)
    audit.assume(f"The nearest point was read: {spelled(*node)}, {away:.1f} km away.")
    return node


def fixed_position(point: Point, main: Variable) -> tuple[float, float] | None:
    """A position that lies on none of the data's axes."""
    pair = coordinates(point.variables, main)
    if not pair or any(point.time_axis in variable.dimensions for variable in pair):
        return None
    latitude, longitude = (np.ravel(numbers(variable)) for variable in pair)
    known = np.flatnonzero(np.abs(latitude) <= 90)
    if not len(known) or len(longitude) != len(latitude):
        return None
    middle = known[len(known) // 2]
    return round(float(latitude[middle]), 5), signed(longitude[middle])
