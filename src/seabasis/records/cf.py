"""What a NetCDF file of ours must state to follow the CF conventions 1.8."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from seabasis import __version__
from seabasis.arrays import Floats, Times
from seabasis.core.variables import variable_of

COORDINATES: dict[str, dict[str, str]] = {
    "time": {"standard_name": "time", "long_name": "time (UTC)", "axis": "T"},
    "latitude": {"standard_name": "latitude", "long_name": "latitude", "units": "degrees_north"},
    "longitude": {"standard_name": "longitude", "long_name": "longitude", "units": "degrees_east"},
    "frequency": {"standard_name": "wave_frequency", "long_name": "wave frequency", "units": "Hz"},
}
SECONDS = "seconds since 1970-01-01"
_TIME = {"units": SECONDS, "calendar": "proleptic_gregorian"}


def variable_attributes(name: str, stated: Mapping[str, Any] = {}) -> dict[str, str]:
    """A record variable's unit and names. The long name gives the height and averaging
    time that `stated`, its other attributes, hold."""
    variable = variable_of(name)
    meaning = variable.meaning
    meaning += f" at {stated['height_m']:g} m" if "height_m" in stated else ""
    meaning += f", {stated['averaging_s']:g} s mean" if "averaging_s" in stated else ""
    names = {"long_name": meaning, "standard_name": variable.standard_name}
    return {"units": variable.cf_unit} | {key: text for key, text in names.items() if text}


def global_attributes(title: str) -> dict[str, str]:
    """The history has no date, so that a rerun writes the same bytes."""
    return {
        "Conventions": "CF-1.8",
        "title": title,
        "history": f"Written by seabasis {__version__}",
    }


def as_seconds(time: Times) -> Floats:
    """In the unit `SECONDS`. A double holds whole seconds exactly."""
    return (time.astype("M8[ms]") - np.datetime64(0, "s")) / np.timedelta64(1, "s")


def with_counted_time(dataset: xr.Dataset) -> xr.Dataset:
    """xarray's own way to doubles goes through nanoseconds, and loses digits."""
    return dataset.assign_coords(time=("time", as_seconds(dataset.time.to_numpy()), _TIME))


def encoding_of(dataset: xr.Dataset) -> dict[str, dict[str, Any]]:
    """For `to_netcdf`. CF 1.8 has no 64-bit integers, and no fill value on an axis."""
    encoding: dict[str, dict[str, Any]] = {}
    for name, variable in dataset.variables.items():
        own: dict[str, Any] = {"_FillValue": None} if name in dataset.coords else {}
        if variable.dtype.kind in "iu" and variable.dtype not in ("int8", "int16", "int32"):
            own["dtype"] = "int32" if abs(variable.to_numpy()).max(initial=0) < 2**31 else "float64"
        encoding[str(name)] = own
    return encoding
