"""Opening NetCDF files, and their variables as plain numbers."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray

from seabasis.arrays import Floats
from seabasis.errors import InputError
from seabasis.records.columns.naming import Meaning
from seabasis.records.columns.statements import meaning_of

Variable = Any
"""A `netCDF4.Variable`, or a `formats.variables.Array`."""


def _damaged(name: str) -> InputError:
    return InputError(f"{name}: the NetCDF file is truncated or damaged. Download it again.")


@contextmanager
def read_errors(name: str) -> Iterator[None]:
    """Turns what the NetCDF library raises into an error for the user."""
    try:
        yield
    except (OSError, RuntimeError, UnicodeDecodeError):
        raise _damaged(name) from None


@contextmanager
def opened(name: str, path: Path) -> Iterator[dict[str, Variable]]:
    """A file's variables, with those of its groups."""
    with read_errors(name), netCDF4.Dataset(path) as dataset:
        dataset.set_auto_maskandscale(False)
        variables = dict(dataset.variables)
        for group in dataset.groups.values():
            variables = {**group.variables, **variables}
        if dataset.data_model.startswith("NETCDF3"):  # would read zeros past the end
            stored = sum(v.size * v.dtype.itemsize for v in variables.values())
            if path.stat().st_size < stored + _header_bytes(dataset):
                raise _damaged(name)
        yield variables


def _header_bytes(dataset: Any) -> int:
    """A close lower bound on the size of a classic file's header."""
    size = 32 + sum(8 + len(name) for name in dataset.dimensions)
    for holder in (dataset, *dataset.variables.values()):
        size += 0 if holder is dataset else 28 + len(holder.name) + 4 * holder.ndim
        for key, value in holder.__dict__.items():
            size += (
                12 + len(key) + (len(value) if isinstance(value, str) else np.asarray(value).nbytes)
            )
    return size


def attribute(variable: Variable, key: str) -> str:
    return str(variable.__dict__.get(key, "")).strip()


def is_numeric(variable: Variable) -> bool:
    return getattr(variable.dtype, "kind", "O") in "iuf"


def meaning(variable: Variable) -> Meaning | None:
    names = (attribute(variable, key) for key in ("units", "standard_name", "long_name"))
    return meaning_of(variable.name, *names)


def quantity(variable: Variable) -> str | None:
    found = meaning(variable)
    return found.quantity if found else None


def numbers(variable: Variable, at: Mapping[str, int | slice] | None = None) -> Floats:
    """Unpacked values, NaN for fills. `valid_max` is ignored: some set it below real storms."""
    index = tuple((at or {}).get(dimension, slice(None)) for dimension in variable.dimensions)
    return unpacked(variable, np.asarray(variable[index]))


def unpacked(variable: Variable, stored: NDArray[Any]) -> Floats:
    """`numbers`, of values that were read already."""
    stated = variable.__dict__
    fills = [stated.get("_FillValue", netCDF4.default_fillvals.get(stored.dtype.str[1:]))]
    fills += [
        fill for fill in np.ravel(stated.get("missing_value", [])) if not isinstance(fill, str)
    ]
    # Through text, a single-precision 0.01 stays 0.01.
    scale, offset = (
        float(str(np.ravel(stated.get(key, default))[0]))
        for key, default in (("scale_factor", 1), ("add_offset", 0))
    )
    is_unsigned = attribute(variable, "_Unsigned").lower() == "true" and stored.dtype.kind == "i"
    with np.errstate(invalid="ignore", over="ignore"):
        meant = stored.view(stored.dtype.str.replace("i", "u")) if is_unsigned else stored
        values = np.array(meant, float)
        if (scale, offset) != (1, 0):
            values *= scale
            values += offset
        for fill in np.unique(np.array([f for f in fills if f is not None]).astype(stored.dtype)):
            values[stored == fill] = np.nan
    return values


def texts(variable: Variable) -> list[str]:
    values = np.asarray(variable[:])
    if values.dtype == "S1" and values.ndim:
        values = np.ascontiguousarray(values).view(f"S{values.shape[-1]}")
    items = values.ravel().tolist()
    return [
        (i.decode(errors="replace") if isinstance(i, bytes) else str(i)).strip("\0 ") for i in items
    ]
