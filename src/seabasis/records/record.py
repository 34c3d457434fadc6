"""The record: what every analysis reads, and its stored form.

A record is an `xarray.Dataset` on `time` (UTC, ascending, unique) that holds the timestamps at
which some leading variable is usable. Any variable may be absent, or have missing values. Its
attributes hold `latitude`, `longitude` and `depth_m` where known, and `audit`: how it was read.
"""

import re
from pathlib import Path

import numpy as np
import xarray as xr

from seabasis.arrays import Times
from seabasis.core.variables import VARIABLES, level_of
from seabasis.errors import check_format
from seabasis.records import cf
from seabasis.records.large import opened

FORMAT_VERSION = 1
_TITLE = "Metocean record, as read and checked by seabasis"


def time_axis(time: Times) -> Times:
    """Ascending stamps in nanoseconds, as most tools expect, if that unit can hold them."""
    fits = len(time) and time[0] > np.datetime64("1678") and time[-1] < np.datetime64("2262")
    return time.astype("datetime64[ns]") if fits else time


def described(record: xr.Dataset) -> xr.Dataset:
    """With each variable's unit and names."""
    for name, values in record.data_vars.items():
        if level_of(str(name))[0] in VARIABLES:
            values.attrs.update(cf.variable_attributes(str(name), values.attrs))
    return record


def _renamed(record: xr.Dataset, pattern: str, text: str) -> xr.Dataset:
    return record.rename_vars({name: re.sub(pattern, text, str(name)) for name in record.data_vars})


def save_record(record: xr.Dataset, path: Path) -> None:
    stored = cf.with_counted_time(described(record.copy()))
    stored = stored.transpose(..., "time")  # the order that CF recommends
    # CF allows no point in a name, so a depth of 12.5 m is written 12p5m.
    stored = _renamed(stored, r"\.(?=\d+m$)", "p")
    stored.attrs = cf.global_attributes(_TITLE) | record.attrs | {"format_version": FORMAT_VERSION}
    for name, variable in stored.variables.items():
        variable.attrs = {"long_name": name} | variable.attrs | cf.COORDINATES.get(str(name), {})
    stored.to_netcdf(path, engine="netcdf4", encoding=cf.encoding_of(stored))


def load_record(path: Path) -> xr.Dataset:
    seconds = xr.coders.CFDatetimeCoder(time_unit="s")
    record = opened(path, decode_times=seconds)
    check_format(path, record.attrs.get("format_version"), FORMAT_VERSION)
    if record.attrs.get("title") == _TITLE:  # a record's own title marks it as synthetic
        del record.attrs["title"]
    time = time_axis(record.time.to_numpy().astype("datetime64[s]"))
    record = _renamed(record, r"(?<=\d)p(?=\d+m$)", ".")
    return record.assign_coords(time=time).transpose("time", ...)
