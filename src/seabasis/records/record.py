"""The record: what every analysis reads, and its stored form.

A record is an `xarray.Dataset` on `time` (UTC, ascending, unique) that holds the timestamps at
which some leading variable is usable. Any variable may be absent, or have missing values. Its
attributes hold `latitude`, `longitude` and `depth_m` where known, and `audit`: how it was read.
"""

from pathlib import Path

import numpy as np
import xarray as xr

from seabasis.arrays import Times
from seabasis.core.variables import VARIABLES, level_of, variable_of
from seabasis.errors import check_format

FORMAT_VERSION = 1


def time_axis(time: Times) -> Times:
    """Ascending stamps in nanoseconds, as most tools expect, if that unit can hold them."""
    fits = len(time) and time[0] > np.datetime64("1678") and time[-1] < np.datetime64("2262")
    return time.astype("datetime64[ns]") if fits else time


def described(record: xr.Dataset) -> xr.Dataset:
    """With each variable's unit and names. The wind's long name says what it refers to."""
    for name, values in record.data_vars.items():
        if level_of(str(name))[0] in VARIABLES:
            variable, stated = variable_of(str(name)), values.attrs
            meaning = variable.meaning + (
                f" at {stated['height_m']:g} m" if "height_m" in stated else ""
            )
            meaning += f", {stated['averaging_s']:g} s mean" if "averaging_s" in stated else ""
            stated.update(units=variable.cf_unit, long_name=meaning)
    return record


def save_record(record: xr.Dataset, path: Path) -> None:
    stored = record.copy().assign_attrs(Conventions="CF-1.8", format_version=FORMAT_VERSION)
    described(stored).to_netcdf(path, engine="netcdf4")


def load_record(path: Path) -> xr.Dataset:
    seconds = xr.coders.CFDatetimeCoder(time_unit="s")
    record = xr.load_dataset(path, engine="netcdf4", decode_times=seconds)
    check_format(path, record.attrs.get("format_version"), FORMAT_VERSION)
    return record.assign_coords(time=time_axis(record.time.to_numpy().astype("datetime64[s]")))
