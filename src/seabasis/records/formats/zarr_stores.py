"""Zarr 2 and 3, in a folder or a zip file on this computer."""

import base64
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from seabasis.errors import InputError
from seabasis.records.cf import SECONDS, as_seconds
from seabasis.records.formats import limits
from seabasis.records.formats.extras import library
from seabasis.records.formats.limits import NoDataError, check_limit
from seabasis.records.formats.variables import Array, Dataset, Index
from seabasis.records.paths import zarr_roots

_AHEAD_VALUES = 4_000_000


@contextmanager
def opened_zarr(name: str, path: Path) -> Iterator[list[Dataset]]:
    """A dataset for each group that holds arrays. Groups inherit their parents' coordinates."""
    zarr = library("zarr", name)
    if path.is_dir():
        store, roots = zarr.storage.LocalStore(path, read_only=True), [""]
    else:
        store = zarr.storage.ZipStore(path, mode="r")
        with zipfile.ZipFile(path) as archive:
            roots = zarr_roots(archive.namelist())
    try:
        with _understood(name):
            # Consolidated metadata may be older than the arrays.
            tops = [
                zarr.open_group(store, path=root, mode="r", use_consolidated=False)
                for root in roots
            ]
            datasets = [dataset for top in tops for dataset in _datasets(name, top, {}, {})]
        if not datasets:
            raise NoDataError(f"{name}: the Zarr store holds no arrays. Copy the whole of it.")
        yield datasets
    finally:
        with suppress(AttributeError):  # a zip store that was never opened
            store.close()


@contextmanager
def _understood(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of stray files, and of codecs outside the standard
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # each codec has its own
        raise InputError(
            f"{name}: the Zarr store is incomplete or damaged ({str(error)[:200]}). Copy the whole "
            "of it again, with its hidden files, and name the folder that holds all the arrays."
        ) from None


def _datasets(
    name: str, group: Any, inherited: dict[str, Array], stated: dict[str, Any]
) -> Iterator[Dataset]:
    stated = stated | dict(group.attrs)
    label = f"{name}/{group.path}" if group.path else name
    members = dict(sorted(group.members(), key=lambda member: member[0]))
    check_limit(label, len(members), limits.COLUMNS, "variables")
    own = {
        key: _variable(label, key, array, stated)
        for key, array in members.items()
        if hasattr(array, "shape")
    }
    shared = {key: v for key, v in own.items() if v.dimensions in ((key,), ())}
    if own.keys() - shared.keys():
        yield Dataset(label, inherited | own)
    for key in members.keys() - own.keys():
        yield from _datasets(name, members[key], inherited | shared, stated)


def _dimensions(name: str, key: str, array: Any, stated: dict[str, Any]) -> list[str]:
    """As Zarr 3, xarray or NCZarr name them."""
    nczarr = stated.pop("_nczarr_array", {}).get("dimension_references", ())
    names = (
        getattr(array.metadata, "dimension_names", None)
        or stated.pop("_ARRAY_DIMENSIONS", None)
        or [reference.rpartition("/")[2] for reference in nczarr]
    )
    if not array.shape:
        return []
    if len(set(names)) != len(array.shape) or not all(names):
        raise InputError(
            f"{name}: '{key}' does not name each of its dimensions. Write the store with xarray."
        )
    return list(names)


def _variable(name: str, key: str, array: Any, group: dict[str, Any]) -> Array:
    layout = array.metadata.to_dict()
    if re.search("(?i)pickle", str([layout.get(k) for k in ("filters", "compressor", "codecs")])):
        raise InputError(
            f"{name}: '{key}' is stored as Python pickles, which can run code and are not read. "
            "Write the store again with plain numbers and text."
        )
    chunk_bytes = math.prod(array.chunks) * array.dtype.itemsize
    check_limit(name, chunk_bytes, limits.TABLE_BYTES, f"bytes in a chunk of '{key}'")
    stated = dict(array.attrs)
    sizes = dict(zip(_dimensions(name, key, array, stated), array.shape, strict=True))
    if len(sizes) == 1:
        check_limit(name, array.shape[0], limits.ROWS, f"values of '{key}'")
    dtype = array.dtype if array.dtype.kind in "iufS" else object
    if array.dtype.kind == "M":
        dtype, stated = float, stated | {"units": SECONDS}
    elif array.dtype.kind in "iuf":
        stated = _with_fills(array, stated)
    reader = _Reader(name, array)
    return Array(key, sizes, dtype, reader.read, stated, chunks=array.chunks, group=group)


def _with_fills(array: Any, stated: dict[str, Any]) -> dict[str, Any]:
    """Zarr 2 keeps `_FillValue` as the array's fill. In Zarr 3 xarray writes a float in base 64."""

    def number(fill: Any) -> Any:
        if isinstance(fill, str) and len(fill) == 12 and fill.endswith("="):
            return np.frombuffer(base64.b64decode(fill), "<f8")[0]
        return float(fill) if isinstance(fill, str) else fill

    fill = array.metadata.fill_value
    if "_FillValue" in stated:
        stated["_FillValue"] = number(stated["_FillValue"])
    # Zero is Zarr's default, and a real time, latitude or calm.
    elif fill is not None and (
        fill != 0 or (array.metadata.zarr_format, "add_offset" in stated) == (2, True)
    ):
        stated["_FillValue"] = fill
    return stated


class _Reader:
    """Reads on to the end of a chunk, so that a long one is not unpacked for each block in it."""

    def __init__(self, name: str, array: Any) -> None:
        self._name, self._array = name, array
        self._ahead: tuple[Index, int, Any] | None = None

    def read(self, index: Index) -> Any:
        sliced = (axis for axis, at in enumerate(index) if isinstance(at, slice))
        axis = next(sliced, None)
        if axis is None or not isinstance(span := index[axis], slice):
            return self._fetch(index)
        size, chunk = self._array.shape[axis], self._array.chunks[axis]
        start, stop, step = span.indices(size)
        others = (*index[:axis], *index[axis + 1 :])
        if step != 1:
            return self._fetch(index)
        ahead, self._ahead = self._ahead, None
        if not (
            ahead and ahead[0] == others and ahead[1] <= start <= stop <= ahead[1] + len(ahead[2])
        ):
            end = min(-(-stop // chunk) * chunk, size)
            width = math.prod(
                len(range(*at.indices(n)))
                for at, n in zip(index[axis + 1 :], self._array.shape[axis + 1 :], strict=True)
                if isinstance(at, slice)
            )
            end = end if (end - start) * width <= _AHEAD_VALUES else stop
            wider = (*index[:axis], slice(start, end), *index[axis + 1 :])
            ahead = others, start, self._fetch(wider)
        _, first, values = ahead
        self._ahead = ahead if stop < first + len(values) else None
        return values[start - first : stop - first]

    def _fetch(self, index: Index) -> Any:
        with _understood(self._name):
            values = np.asarray(self._array[index])
        if values.dtype.kind == "M":
            return as_seconds(values)
        return values if values.dtype.kind in "iufS" else values.astype(object)
