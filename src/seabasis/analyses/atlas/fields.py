"""A variable of a gridded file, named and converted by the rules that read a single site."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.choosing import choose_columns
from seabasis.records.columns.converting import assumed_unit, convert, stated_unit
from seabasis.records.columns.providers import provider_of
from seabasis.records.columns.units import Unit
from seabasis.records.columns.wind_levels import stated_reference
from seabasis.records.formats.gridded import datasets_of
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.netcdf.columns import columns_of
from seabasis.records.formats.netcdf.files import (
    Variable,
    attribute,
    numbers,
    read_errors,
    unpacked,
)
from seabasis.records.formats.netcdf.frames import main_variable, time_variable, times_of
from seabasis.records.formats.netcdf.points import Point
from seabasis.records.formats.numbers import Numbers
from seabasis.records.formats.unpacking import members
from seabasis.records.formats.variables import Dataset
from seabasis.records.frames import Column, Frame, QcCode
from seabasis.records.options import ReadOptions
from seabasis.records.places.grids import SpatialGrid, grid_of
from seabasis.records.quality.waves import within

COMPONENTS_OF = {"hs": (), "wind_speed": ("wind_east", "wind_north")}
"""The variables that an atlas can hold, with the components from which each may follow."""
_BLOCK_VALUES = 24_000_000
_CACHED_VALUES = 100_000
"""Converted at once, so that they stay in the processor's cache."""
_MOST_OUT_OF_RANGE = 0.01

Window = tuple[slice, ...]
Share = tuple[float, float]
"""From where to where in a file's times, from 0 to 1."""


class Block(NamedTuple):
    role: str
    """The variable's name, or that of one of its components."""
    time: Times
    points: Ints
    """Ascending indices into the flattened grid."""
    values: Floats
    """`[time, points]`, in single precision; NaN where missing."""


@dataclass
class Field:
    """One variable of one open dataset."""

    dataset: Dataset
    grid: SpatialGrid
    frame: Frame
    point: Point
    columns: dict[str, Column]
    """The variable itself, or those of its components that are here."""
    options: ReadOptions
    audit: Audit
    is_packed: bool
    """Whether it must be taken out of an archive each time that it is opened."""

    @property
    def stored(self) -> Variable:
        return self.dataset.variables[next(iter(self.columns.values())).label]

    @property
    def in_use(self) -> Bools:
        return within(self.frame.time, [(self.options.start, self.options.end)])

    @property
    def reference(self) -> dict[str, float]:
        return stated_reference(self.frame, next(iter(self.columns.values())))

    @property
    def chunk(self) -> dict[str, int]:
        """The extent, on each axis, of what can only be read together."""
        axes, sizes, chunks = self.stored.dimensions, self.stored.shape, self.stored.chunking()
        if not isinstance(chunks, list):  # stored in order, and read well only in long runs
            chunks = [1, *sizes[1:]]
        return {axis: min(pair) for axis, *pair in zip(axes, chunks, sizes, strict=True)}

    def blocks(self, window: Window, points: Ints, share: Share = (0, 1)) -> Iterator[Block]:
        """The series of some `points` within `window`, in whole chunks."""
        shape = [axis.stop - axis.start for axis in window]
        index = np.unravel_index(points, self.grid.shape)
        own = np.ravel_multi_index([i - w.start for i, w in zip(index, window, strict=True)], shape)
        used, chunk = self.in_use, self.chunk.get(self.point.time_axis or "", 1)
        first, end = (round(part * math.ceil(len(used) / chunk)) * chunk for part in share)
        step = max(_BLOCK_VALUES // (chunk * math.prod(shape)), 1) * chunk
        readers = {role: _Reader(self, role, window, own) for role in self.columns}
        for start in range(first, end, step):
            rows = start + np.flatnonzero(used[start : min(start + step, end)])
            if not len(rows):
                continue
            found = {role: reader.read(rows) for role, reader in readers.items()}
            if len(found) == 2:
                east, north = found.values()
                found = {"wind_speed": np.hypot(east, north, out=east)}
            for role, values in found.items():
                yield Block(role, self.frame.time[rows], points, values)


@dataclass
class _Reader:
    field: Field
    role: str
    window: Window
    own: Ints
    """The wanted points, as indices into the flattened window."""
    unit: Unit | None = None

    def read(self, rows: Ints) -> Floats:
        variable = self.field.dataset.variables[self.field.columns[self.role].label]
        with read_errors(self.field.dataset.name):
            stored = self._stored(variable, slice(int(rows[0]), int(rows[-1]) + 1))
        stored = stored if len(stored) == len(rows) else stored[rows - rows[0]]
        values = np.empty((len(rows), len(self.own)), np.float32)
        step, beyond = max(_CACHED_VALUES // len(self.own), 1), 0
        for start in range(0, len(rows), step):
            part = stored[start : start + step]
            part = part if part.shape[1] == len(self.own) else part[:, self.own]
            layers = unpacked(variable, part)
            raw = layers[..., 0]
            for layer in range(1, layers.shape[2]):
                raw = np.where(np.isnan(raw), layers[..., layer], raw)
            converted, qc_code = self._converted(raw.ravel())
            beyond += int(np.count_nonzero(qc_code == QcCode.RANGE.value))
            # Only the whole series shows whether a zero is a calm.
            converted[(qc_code != QcCode.KEPT.value) & (qc_code != QcCode.ZERO.value)] = np.nan
            values[start : start + step] = converted.reshape(raw.shape)
        if beyond and beyond > _MOST_OUT_OF_RANGE * np.count_nonzero(~np.isnan(values)):
            self.field.audit.warn(
                f"Much of {self.role} is out of range. Check `units`, `columns` and `fill_values`."
            )
        return values

    def _stored(self, variable: Variable, times: slice) -> np.ndarray:
        """`[time, points of the window, layers]`. Of several heights, that nearest 10 m."""
        field, time_axis = self.field, self.field.point.time_axis or ""
        at = dict(zip(field.grid.dimensions, self.window, strict=True)) | {time_axis: times}
        for axis in field.point.free_axes(variable).keys() & field.dataset.variables.keys():
            if "height" in axis:
                nearest = int(np.abs(numbers(field.dataset.variables[axis]) - 10).argmin())
                at[axis] = slice(nearest, nearest + 1)
        axes = list(variable.dimensions)
        stored = np.asarray(variable[tuple(at.get(axis, slice(None)) for axis in axes)])
        first = [axes.index(axis) for axis in (time_axis, *field.grid.dimensions) if axis in axes]
        size = math.prod(axis.stop - axis.start for axis in self.window)
        return np.moveaxis(stored, first, range(len(first))).reshape(
            times.stop - times.start, size, -1
        )

    def _converted(self, raw: Floats) -> tuple[Floats, Ints]:
        field, role = self.field, self.role
        if field.stored.dtype == np.float32:  # so that 9.99 is known as a fill
            raw = raw.round(5)
        read = Numbers(raw, np.zeros(len(raw), bool))
        column = replace(field.columns[role], read=lambda: read, flags=lambda _: None)
        unit = self.unit or stated_unit(field.frame, role, column, field.options)
        unit = unit or assumed_unit(field.frame, role, column, field.audit)
        if not self.unit and not np.isnan(raw).all():
            self.unit = unit
        return convert(role, column, unit, field.options.fills(role))


def _unread() -> Numbers:
    """Names alone choose a variable, since one series may cost the unpacking of the whole file."""
    return Numbers(np.ones(1), np.zeros(1, bool))


def _chosen(frame: Frame, options: ReadOptions, audit: Audit) -> dict[str, Column]:
    eastward = [c.label for c in frame.columns if c.meaning and c.meaning.variable == "wind_east"]
    for column in frame.columns:
        column.read = _unread
    provider = provider_of([column.label for column in frame.columns])
    chosen, _ = choose_columns(frame, provider, options, audit)
    # A table's lone `u10` is a speed, but a grid's has its `v10` in another file.
    is_named = "wind_speed" in options.columns or "wind_direction" in chosen
    if not is_named and "wind_speed" in chosen and chosen["wind_speed"].label in eastward:
        chosen["wind_east"] = chosen.pop("wind_speed")
    return chosen


def _fields(
    dataset: Dataset, options: ReadOptions, audit: Audit, is_packed: bool
) -> dict[str, Field]:
    name, variables = dataset.name, dataset.variables
    main = main_variable(name, variables, options)
    clock = time_variable(name, variables, main)
    axis = next((each for each in clock.dimensions if each in main.dimensions), None)
    if not (grid := grid_of(variables, main, [axis or ""])):
        raise InputError(
            f"{name}: '{main.name}' is not given on latitudes and longitudes, so it makes no "
            "atlas. List a single series under `locations`."
        )
    time = times_of(name, clock, options, audit)
    point = Point(variables, axis, len(time), dict.fromkeys(grid.dimensions, 0))
    if not point.is_series(main):
        raise InputError(
            f"{name}: '{main.name}' also varies along {', '.join(point.free_axes(main))}, so a "
            "point is not one series. Extract one."
        )
    frame = Frame(name, time, [])
    for variable in filter(point.is_series, variables.values()):
        if {*grid.dimensions, *filter(None, [axis])} <= set(variable.dimensions):
            frame.columns += columns_of(point, variable, options, audit)[:1]
    chosen = _chosen(frame, options, audit)
    found = {}
    for wanted, components in COMPONENTS_OF.items():
        roles = [wanted] if wanted in chosen else [role for role in components if role in chosen]
        if columns := {role: chosen[role] for role in roles}:
            found[wanted] = Field(dataset, grid, frame, point, columns, options, audit, is_packed)
            if flags := attribute(found[wanted].stored, "ancillary_variables"):
                audit.warn(f"The atlas does not apply the provider's flags ({flags}).")
    return found


def fields_in(path: str, options: ReadOptions, audit: Audit) -> Iterator[Mapping[str, Field]]:
    """The fields of each dataset in a file, by variable. They last until the next is asked for."""
    for member in members(Path(path)):
        with datasets_of(member) as datasets:
            for dataset in datasets:
                for warning in dataset.warnings:
                    audit.warn(warning)
                for assumption in dataset.assumptions:
                    audit.assume(assumption)
                try:
                    fields = _fields(dataset, options, audit, member.content != Path(path))
                except NoDataError:  # such as a file of depths
                    continue
                yield fields
