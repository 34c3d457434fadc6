"""A forecast archive in NetCDF: issue by lead, issue by valid time, or a plain list."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.errors import InputError
from seabasis.records.formats.forecast_fields import TIMES, assign_roles, factor_of

_FARTHEST_DEG = 1.0


def read_netcdf(
    name: str, path: Path, columns: Mapping[str, str], place: tuple[float, float] | None
) -> pd.DataFrame:
    try:
        with xr.open_dataset(path, engine="netcdf4", decode_timedelta=False) as stored:
            return _rows(name, _at_place(name, stored, place), columns)
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, OverflowError) as error:
        raise InputError(f"{name}: cannot be read as NetCDF ({error}). Export it again.") from None


def _aliases(name: str, variable: xr.Variable) -> list[str]:
    # CF gives the valid time the standard name `time`, which says less than `valid_time` does.
    standard = str(variable.attrs.get("standard_name", ""))
    return [name, standard] if standard == "time" else [standard, name]


def _rows(name: str, stored: xr.Dataset, columns: Mapping[str, str]) -> pd.DataFrame:
    aliases = {str(key): _aliases(str(key), value) for key, value in stored.variables.items()}
    roles = assign_roles(name, aliases, columns)
    in_time = {
        dim for role in (*TIMES, "lead_h") if role in roles for dim in stored[roles[role]].dims
    }
    for dim, size in stored[roles["hs"]].sizes.items():
        if dim not in in_time and size > 1:
            raise InputError(
                f"{name}: '{roles['hs']}' has {size} values along '{dim}'. Keep one point and one "
                "ensemble member, or give the location's `latitude` and `longitude`."
            )
    arrays = xr.broadcast(*(stored[variable] for variable in roles.values()))
    rows: dict[str, Any] = {}
    for (role, variable), array in zip(roles.items(), arrays, strict=True):
        values = array.to_numpy().ravel()
        if role not in TIMES:
            units = str(stored[variable].attrs.get("units", ""))
            rows[role] = values.astype(float) * factor_of(name, role, variable, units)
        elif values.dtype.kind == "M":
            rows[role] = pd.DatetimeIndex(values).round("s").to_numpy("M8[s]")
        else:
            raise InputError(
                f"{name}: '{variable}' holds no times. Give it units such as "
                "'hours since 1970-01-01', in the standard calendar."
            )
    return pd.DataFrame(rows)


def _at_place(name: str, stored: xr.Dataset, place: tuple[float, float] | None) -> xr.Dataset:
    latitude, longitude = (
        next((stored[key] for key in keys if key in stored.variables), None)
        for keys in (("latitude", "lat"), ("longitude", "lon"))
    )
    if place is None or latitude is None or longitude is None:
        return stored
    east = ((longitude - place[1] + 180) % 360 - 180) * np.cos(np.radians(place[0]))
    distance = ((latitude - place[0]) ** 2 + east**2) ** 0.5
    if distance.min() > _FARTHEST_DEG:
        raise InputError(
            f"{name}: its nearest point is {111 * float(distance.min()):.0f} km from the location. "
            "Check `latitude` and `longitude`."
        )
    if distance.size == 1 or distance.max() == distance.min():
        return stored
    nearest = np.unravel_index(np.nanargmin(distance.to_numpy()), distance.shape)
    return stored.isel(dict(zip(distance.dims, nearest, strict=True)))
