"""Arrays of other formats, which answer as the variables of a NetCDF file do."""

import math
from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from seabasis.records.formats.netcdf.files import Variable

Index = tuple[int | slice, ...]


class Dataset(NamedTuple):
    """Variables that share their axes: a NetCDF file, a Zarr group or one grid of a GRIB file."""

    name: str
    variables: dict[str, Variable]
    assumptions: Sequence[str] = ()
    warnings: Sequence[str] = ()


class Array:
    """The part of `netCDF4.Variable` that the NetCDF reader uses. `read` gets a full index."""

    __slots__ = ("_chunks", "_group", "_read", "_stated", "dimensions", "dtype", "name", "shape")

    def __init__(
        self,
        name: str,
        sizes: Mapping[str, int],
        dtype: Any,
        read: Callable[[Index], Any],
        stated: Mapping[str, Any],
        *,
        chunks: Sequence[int] = (),
        group: Mapping[str, Any] = {},
    ) -> None:
        self.name, self.dimensions, self.shape = name, tuple(sizes), tuple(sizes.values())
        self.dtype, self._read, self._stated = np.dtype(dtype), read, dict(stated)
        self._chunks, self._group = list(chunks), group

    @property
    def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
        return self._stated

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def __getitem__(self, index: Any) -> Any:
        given = () if index is Ellipsis else index if isinstance(index, tuple) else (index,)
        whole = (*given, *[slice(None)] * self.ndim)[: self.ndim]
        return self._read(tuple(at if isinstance(at, slice) else int(at) for at in whole))

    def ncattrs(self) -> list[str]:
        return list(self._stated)

    def chunking(self) -> list[int] | str:
        return self._chunks or "contiguous"

    def set_var_chunk_cache(self, *_: Any, **__: Any) -> None:
        """There is no such cache."""

    def group(self) -> SimpleNamespace:
        return SimpleNamespace(**self._group)


def held(name: str, dimensions: Sequence[str], values: Any, **stated: Any) -> Array:
    """A variable in memory."""
    sizes = dict(zip(dimensions, values.shape, strict=True))
    return Array(name, sizes, values.dtype, values.__getitem__, stated)
