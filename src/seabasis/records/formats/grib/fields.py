"""What ecCodes says of a message: its parameter, its grid and its values."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, NamedTuple

import numpy as np

from seabasis.arrays import Floats
from seabasis.errors import InputError
from seabasis.records.formats import limits
from seabasis.records.formats.extras import library
from seabasis.records.formats.grib.messages import damaged
from seabasis.records.formats.grib.parameters import described
from seabasis.records.formats.limits import check_limit

_MISSING = 1e30
_AS_INTEGERS = (
    "centre",
    "level",
    "discipline",
    "parameterCategory",
    "parameterNumber",
    "indicatorOfParameter",
)


@dataclass(eq=False)
class Mesh:
    sizes: dict[str, int]
    """In the order of the values."""
    latitude: Floats
    longitude: Floats
    """Each on its own axis in a regular grid, else on all."""
    x_axis: tuple[int, int]
    """The axis along which x runs, and 1 if x rises along it, else -1."""

    def x_bearing(self) -> Floats:
        """The angle of the grid's x axis, in radians anticlockwise from east."""
        axis, sign = self.x_axis
        north = np.gradient(self.latitude, axis=axis)
        east = np.gradient(np.unwrap(self.longitude, period=360, axis=axis), axis=axis)
        return np.arctan2(sign * north, sign * east * np.cos(np.radians(self.latitude)))


class Kind(NamedTuple):
    name: str
    stated: dict[str, Any]
    mesh: Mesh
    lead_s: int
    member: int
    """Of an ensemble."""
    follows_grid: bool
    """Whether a vector's components lie along the axes of a projected or rotated grid."""


@contextmanager
def _handle(name: str, message: bytes) -> Iterator[tuple[Any, Any]]:
    codes, handle = library("eccodes", name), None
    try:
        handle = codes.codes_new_from_message(message)
        yield codes, handle
    except codes.GribInternalError as error:
        raise damaged(name, error) from None
    finally:
        if handle:
            codes.codes_release(handle)


def values_of(name: str, message: bytes, count: int) -> Floats:
    with _handle(name, message) as (codes, handle):
        if codes.codes_get_size(handle, "values") != count:
            raise damaged(name, "a field does not fill its grid")
        codes.codes_set_double(handle, "missingValue", _MISSING)
        values = codes.codes_get_values(handle)
    values[values == _MISSING] = np.nan
    return values


def kind_of(name: str, message: bytes, reference: int, meshes: dict[str, Mesh]) -> Kind | None:
    """None for a field that is of no use at sea level. `meshes` gathers the grids that were met."""
    with _handle(name, message) as (codes, handle):

        def get(key: str) -> Any:
            if not codes.codes_is_defined(handle, key):
                return None
            return codes.codes_get(handle, key, int if key in _AS_INTEGERS else None)

        is_spectral = (
            get("gridType") == "sh" or get("directionNumber") or get("waveDirectionNumber")
        )
        found = None if is_spectral else described(get)
        if found is None:
            return None
        if (grid := get("md5GridSection")) not in meshes:
            meshes[grid] = _mesh(name, get, lambda key: codes.codes_get_array(handle, key))
        try:
            valid = datetime.strptime(
                f"{get('validityDate'):08}{get('validityTime'):04}", "%Y%m%d%H%M"
            )
        except ValueError:
            raise damaged(name, "a field has no valid date") from None
        lead_s = (valid - datetime(1970, 1, 1)) // timedelta(seconds=1) - reference // 60 * 60
        mesh = meshes[grid]
        follows_grid = bool(get("uvRelativeToGrid")) and mesh.latitude.ndim == 2
        return Kind(*found, mesh, lead_s, get("number") or 0, follows_grid)


def _mesh(name: str, get: Any, array: Any) -> Mesh:
    count = get("numberOfDataPoints")
    if not count:
        raise damaged(name, "a field has no grid")
    check_limit(name, count, limits.ROWS, "points in a grid")
    if get("alternativeRowScanning") or get("gridType") == "unstructured_grid":
        raise InputError(
            f"{name}: the GRIB grid has rows in alternate directions, or no coordinates. "
            "Convert it to a regular one, such as with `cdo remapnn` or `wgrib2 -new_grid`."
        )
    latitude, longitude = array("latitudes"), array("longitudes")
    across, up, x_sign = (
        get("Ni") or get("Nx"),
        get("Nj") or get("Ny"),
        -1 if get("iScansNegatively") else 1,
    )
    if not across or not up or across * up != count:
        return Mesh({"point": count}, latitude, longitude, (0, 1))
    x_axis = 0 if get("jPointsAreConsecutive") else 1
    shape = (up, across) if x_axis else (across, up)
    latitude, longitude = latitude.reshape(shape), longitude.reshape(shape)
    names = ["y", "x"]
    if not np.ptp(latitude, axis=x_axis).any() and not np.ptp(longitude, axis=1 - x_axis).any():
        names = ["latitude", "longitude"]
        latitude, longitude = latitude.take(0, x_axis), longitude.take(0, 1 - x_axis)
    sizes = dict(zip(names if x_axis else names[::-1], shape, strict=True))
    return Mesh(sizes, latitude, longitude, (x_axis, x_sign))
