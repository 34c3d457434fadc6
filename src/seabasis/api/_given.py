"""A user's own table as a record."""

import pandas as pd
import xarray as xr

from seabasis.core.lists import refuse_list
from seabasis.core.series import Series, real_dates
from seabasis.core.variables import LEADING, VARIABLES
from seabasis.errors import InputError

_WANTED = (
    "record must be an xarray Dataset on `time` or a pandas DataFrame with a DatetimeIndex, such "
    f"as seabasis.read(path), with at least one of {', '.join(LEADING)}."
)


def as_record(given: object) -> xr.Dataset:
    """A user's own table or dataset, in order of time and in UTC."""
    if isinstance(given, pd.DataFrame):
        frame = given.set_index("time") if "time" in given else given
        frame = frame.select_dtypes(["number", "bool"]).rename(columns=str)
        if frame.columns.has_duplicates:
            raise InputError(
                "the record has two columns named "
                f"'{frame.columns[frame.columns.duplicated()][0]}'."
            )
        columns = {
            name: ("time", frame[name].to_numpy(float, na_value=float("nan"))) for name in frame
        }
        index, given = real_dates(frame.index), xr.Dataset(columns)
    elif isinstance(given, xr.Dataset) and "time" in given.indexes:
        refuse_list(given)
        index, given = real_dates(given.indexes["time"]), given.squeeze(drop=True)
    else:
        raise InputError(_WANTED)
    if not isinstance(index, pd.DatetimeIndex) or not present(given):
        raise InputError(_WANTED)
    index = index if index.tz is None else index.tz_convert(None)
    record = given.assign_coords(time=index.to_numpy())
    if not (index.is_monotonic_increasing and index.is_unique):
        record = record.isel(time=index.notna() & ~index.duplicated()).sortby("time")
    for name in present(record):
        Series.checked(record[name], name)
    for name in (VARIABLES.keys() - LEADING.keys()) & set(map(str, record.data_vars)):
        low, high = VARIABLES[name].range
        if VARIABLES[name].kind == "period":  # fills such as 0 and 99 are missing periods
            record[name] = record[name].where((record[name] >= low) & (record[name] <= high))
    return record


def present(record: xr.Dataset) -> list[str]:
    return [name for name in LEADING if name in record and record[name].notnull().any()]
