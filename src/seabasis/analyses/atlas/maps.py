"""A variable's tiles joined into layers on the grid's own coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr

from seabasis.analyses.atlas.fields import Field, fields_in
from seabasis.analyses.atlas.points import Method, Tile
from seabasis.analyses.atlas.pooling import Borrowed, borrowed_weights
from seabasis.analyses.atlas.status import Status
from seabasis.analyses.atlas.survey import Layout, same_grid
from seabasis.arrays import Floats
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.cf import COORDINATES
from seabasis.records.formats.netcdf.files import attribute, is_numeric, numbers
from seabasis.records.options import ReadOptions
from seabasis.records.places.grids import SpatialGrid, coordinates


@dataclass
class Map:
    """One variable, on the rows and columns of the grid that reach into the box."""

    grid: SpatialGrid
    coordinates: dict[str, xr.Variable]
    projection: dict[str, Any]
    """The attributes of the grid's CF mapping, if it has one."""
    layers: dict[str, Any]
    """Each has the grid's shape, after the return periods if it has them."""
    method: Method
    record: dict[str, Any]
    reference: dict[str, float]
    warnings: list[str]

    @property
    def positions(self) -> tuple[Floats, ...]:
        return np.broadcast_arrays(self.grid.latitude, self.grid.longitude)

    @property
    def sea_state_h(self) -> float | None:
        """The duration to which design values of Hs refer."""
        return self.method.terms.sea_state_h or self.record.get("step_h")

    def keep_to_sea_of(self, waves: "Map") -> None:
        """Winds are often given over land too."""
        if same_grid(self.grid, waves.grid):
            land = waves.layers["status"] == Status.LAND
            for name, layer in self.layers.items():
                layer[..., land] = Status.LAND if name == "status" else np.nan


def _coordinates(field: Field) -> dict[str, xr.Variable]:
    variables, grid, found = field.dataset.variables, field.grid, {}
    for axis in grid.dimensions:
        if (own := variables.get(axis)) is not None and is_numeric(own) and own.ndim == 1:
            stated = {key: attribute(own, key) for key in ("standard_name", "units", "axis")}
            stated["long_name"] = attribute(own, "long_name") or axis
            found[axis] = xr.Variable(axis, numbers(own), {k: v for k, v in stated.items() if v})
    pair = coordinates(variables, field.stored)
    for own, which in zip(pair, ("latitude", "longitude"), strict=True):
        spread = xr.Variable(grid.dimensions, getattr(grid, which), COORDINATES[which])
        found[own.name] = spread.squeeze([a for a in grid.dimensions if a not in own.dimensions])
    return found


def _projection(field: Field) -> dict[str, Any]:
    mapping = field.dataset.variables.get(attribute(field.stored, "grid_mapping"))
    stated = {} if mapping is None else mapping.__dict__
    is_valid = "grid_mapping_name" in stated
    return {key: value for key, value in stated.items() if is_valid and key[0] != "_"}


def _frame(
    path: str, variable: str, options: ReadOptions
) -> tuple[SpatialGrid, dict[str, xr.Variable], dict[str, Any]]:
    for fields in fields_in(path, options, Audit()):
        if (field := fields.get(variable)) and field.in_use.any():
            return field.grid, _coordinates(field), _projection(field)
    raise InputError(f"{path} changed during the run. Run again when it is complete.")


def pooled(
    tiles: Sequence[Tile], variable: str, first_file: str, reach_km: float, options: ReadOptions
) -> Borrowed:
    grid = _frame(first_file, variable, options)[0]
    points = np.concatenate([tile.points for tile in tiles])
    order, own = points.argsort(), np.vstack([tile.layers["shape"] for tile in tiles])
    latitude, longitude = (
        each.ravel()[points[order]] for each in np.broadcast_arrays(grid.latitude, grid.longitude)
    )
    return Borrowed(points[order], borrowed_weights(latitude, longitude, own[order], reach_km))


def joined(
    tiles: Sequence[Tile],
    variable: str,
    first_file: str,
    layout: Layout,
    method: Method,
    options: ReadOptions,
) -> Map:
    grid, own, projection = _frame(first_file, variable, options)
    inside = grid.inside(*layout.tiling.box)
    kept = [np.unique(index) for index in np.nonzero(inside)]
    points, layers = np.concatenate([tile.points for tile in tiles]), {}
    for name in tiles[0].layers:
        values = np.concatenate([tile.layers[name] for tile in tiles]).T
        if name == "status":
            whole = np.where(inside, Status.LAND, Status.OUTSIDE_BOX).astype(np.int8).ravel()
        else:
            whole = np.full((*values.shape[:-1], inside.size), np.nan, np.float32)
        whole[..., points] = values
        layers[name] = whole[..., np.ravel_multi_index(np.ix_(*kept), grid.shape)]
    at = dict(zip(grid.dimensions, kept, strict=True))
    own = {name: each.isel(at, missing_dims="ignore") for name, each in own.items()}
    positions = np.broadcast_arrays(grid.latitude, grid.longitude)
    boxed = SpatialGrid(grid.dimensions, *(each[np.ix_(*kept)] for each in positions))
    record = {}
    if records := [tile.record for tile in tiles if tile.record]:
        ends = {"start": min, "end": max, "step_h": min}
        record = {key: pick(each[key] for each in records) for key, pick in ends.items()}
    warnings = list(dict.fromkeys(text for tile in tiles for text in tile.warnings))
    return Map(boxed, own, projection, layers, method, record, layout.reference, warnings)
