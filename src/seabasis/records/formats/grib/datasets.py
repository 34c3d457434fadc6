"""A GRIB file as variables on valid time and a grid."""

import math
import mmap
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.folders.digests import signature_of
from seabasis.records.cf import SECONDS
from seabasis.records.formats import limits
from seabasis.records.formats.extras import library
from seabasis.records.formats.grib.fields import Kind, Mesh, kind_of, values_of
from seabasis.records.formats.grib.messages import fields_in, message_of
from seabasis.records.formats.grib.packing import Unpacker
from seabasis.records.formats.grib.parameters import outranked
from seabasis.records.formats.limits import NoDataError, check_limit
from seabasis.records.formats.variables import Array, Dataset, Index, held

_MEMBER, _LEAD, _VALID, _SECTIONS = 0, 1, 2, slice(3, None)
_ROW = 11
_MESHES: dict[str, Mesh] = {}
_KINDS: dict[bytes, Kind | None] = {}
"""An archive's files share their grids and kinds of field, which are slow to describe."""


class _Series(NamedTuple):
    kind: Kind
    rows: Ints
    """A row for each field, by valid time, and the preferred one first among repeats."""


@contextmanager
def opened_grib(name: str, path: Path) -> Iterator[list[Dataset]]:
    """A dataset for each grid. ERA5's waves and winds have different ones."""
    library("eccodes", name)
    grids = _contents(name, path, tuple(signature_of(path)))
    with _mapped(path) as data:
        names = {key for series in grids.values() for key in series}
        yield [
            _dataset(
                name if len(grids) == 1 else f"{name}, grid {number}", data, mesh, series, names
            )
            for number, (mesh, series) in enumerate(grids.items(), 1)
        ]


@contextmanager
def _mapped(path: Path) -> Iterator[mmap.mmap]:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        yield data


@lru_cache(4)
def _contents(name: str, path: Path, _signature: object) -> dict[Mesh, dict[str, _Series]]:
    found: dict[tuple[Mesh, str], tuple[Kind, Any]] = {}
    if len(_MESHES) > 4 or len(_KINDS) > 10_000:
        _MESHES.clear()
        _KINDS.clear()
    with _mapped(path) as data:
        for count, field in enumerate(fields_in(name, data)):
            check_limit(name, count, limits.ROWS, "fields")
            if field.kind not in _KINDS:
                message = message_of(data, field.sections)
                _KINDS[field.kind] = kind_of(name, message, field.reference, _MESHES)
            if kind := _KINDS[field.kind]:
                _, rows = found.setdefault((kind.mesh, kind.name), (kind, array("q")))
                row = (kind.member, kind.lead_s, field.reference + kind.lead_s, *field.sections)
                rows.extend(row + (0,) * (_ROW - len(row)))
    if not found:
        raise NoDataError(f"{name}: the GRIB file holds no gridded field at sea level.")
    grids: dict[Mesh, dict[str, _Series]] = defaultdict(dict)
    for (mesh, key), (kind, listed) in found.items():
        rows = np.array(listed).reshape(-1, _ROW)
        order = np.lexsort((rows[:, _LEAD], rows[:, _VALID]))
        grids[mesh][key] = _Series(kind, rows[order])
    return dict(grids)


def _dataset(
    name: str, data: Any, mesh: Mesh, series: dict[str, _Series], names: set[str]
) -> Dataset:
    assumptions, warnings, chosen = [], [], {}
    for key, (kind, rows) in series.items():
        if np.ptp(rows[:, _MEMBER]):
            first = rows[:, _MEMBER].min()
            rows = rows[rows[:, _MEMBER] == first]
            warnings += [f"The GRIB data is an ensemble, of which only member {first} was read."]
        is_first = np.r_[True, np.diff(rows[:, _VALID]) > 0]
        if np.diff(rows[:, _LEAD])[~is_first[1:]].any():
            assumptions += ["Where forecasts overlap, that of the shortest lead time was read."]
        elif not is_first.all():
            warnings += [f"{name}: fields of '{key}' repeat at one time. The first was read."]
        if "GRIB_quantity" in kind.stated and rows[is_first, _LEAD].max() > 24 * 3600:
            warnings += ["The GRIB data holds forecasts for over a day ahead, not a hindcast."]
        chosen[key] = rows[is_first]
    time = np.unique(np.concatenate([rows[:, _VALID] for rows in chosen.values()]))
    readers = {key: partial(_read, name, data, mesh, time, rows) for key, rows in chosen.items()}
    variables = {"valid_time": held("valid_time", ["valid_time"], time, units=SECONDS)}
    for key, way in (("latitude", "north"), ("longitude", "east")):
        axes = [key] if key in mesh.sizes else list(mesh.sizes)
        variables[key] = held(key, axes, getattr(mesh, key), units=f"degrees_{way}")
    sizes, chunks = {"valid_time": len(time), **mesh.sizes}, (1, *mesh.sizes.values())
    for key, (kind, _) in series.items():
        read: Callable[[Index], Floats] | None = readers[key]
        stated = kind.stated
        if other := outranked(key, names):
            key, stated = other, {"units": stated["units"]}
        elif key == "dirc":
            warnings += [
                "GRIB does not say which way a current's direction points. WAVEWATCH III gives "
                "it as coming from: then set `current_convention`."
            ]
        if kind.follows_grid and stated.get("GRIB_quantity", "").endswith(("_east", "_north")):
            read = _turned(kind, series, readers)
            if read:
                assumptions += ["Components along the grid's axes were turned to east and north."]
            else:
                warnings += [
                    f"{name}: '{key}' lies along the grid's axes, and was left out. Join the "
                    "files of both components, such as with `cat`."
                ]
        if read:
            variables[key] = Array(key, sizes, np.float32, read, stated, chunks=chunks)
    return Dataset(name, variables, assumptions, warnings)


def _read(name: str, data: Any, mesh: Mesh, time: Ints, rows: Ints, index: Index) -> Floats:
    """NaN at the times that only other variables have."""
    shape, wanted = tuple(mesh.sizes.values()), np.atleast_1d(time[index[0]])
    axes = [np.arange(size)[at] for size, at in zip(shape, index[1:], strict=True)]
    points = np.ravel_multi_index(np.ix_(*map(np.atleast_1d, axes)), shape).ravel()
    values = np.full((len(wanted), len(points)), np.nan, np.float32)
    found = rows[np.searchsorted(rows[:, _VALID], wanted).clip(max=len(rows) - 1)]
    steps = np.flatnonzero((found[:, _VALID] == wanted) & bool(len(points)))
    unpacker = Unpacker(data, points, math.prod(shape))
    for step, sections in zip(steps.tolist(), found[steps, _SECTIONS].tolist(), strict=True):
        field = unpacker.values(sections)
        if field is None:
            field = values_of(name, message_of(data, sections), math.prod(shape))[points]
        values[step] = field
    kept = (np.shape(time[index[0]]), *map(np.shape, axes))
    return values.reshape([size for sizes in kept for size in sizes])


def _turned(
    kind: Kind, series: dict[str, _Series], readers: dict[str, Any]
) -> Callable[[Index], Floats] | None:
    """The true eastward or northward component; None without the other one."""
    is_east = kind.stated["GRIB_quantity"].endswith("_east")
    pairs = (("u", "v"), ("sve", "svn"), ("uoe", "von"))
    names = [kind.name.replace(*(pair if is_east else pair[::-1]), 1) for pair in pairs]
    other = next((name for name in names if name != kind.name and name in series), None)
    if other is None:
        return None

    def read(index: Index) -> Floats:
        angle = kind.mesh.x_bearing()[index[1:]]
        across = readers[other](index) * np.sin(angle) * (-1 if is_east else 1)
        return (readers[kind.name](index) * np.cos(angle) + across).astype(np.float32)

    return read
