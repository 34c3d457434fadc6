"""One variable at its own valid times."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from seabasis.arrays import Floats, Times
from seabasis.core.calms import without_false_zeros
from seabasis.core.lists import refuse_list
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.core.variables import (
    HS,
    PLAIN,
    VARIABLES,
    WITH_OWN_TIMES,
    Leading,
    leading,
    level_of,
)
from seabasis.errors import AbsentError, InputError


@dataclass(frozen=True)
class Series:
    time: Times
    """Ascending, unique and in UTC."""
    values: Floats
    """None is missing."""
    direction: Floats
    """NaN where it is unknown."""
    variable: Leading = HS
    year_starts_in: int = YEAR_STARTS_IN
    reference: dict[str, float] = field(default_factory=dict)
    """What the values refer to, such as the wind's `height_m` and `averaging_s`."""

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.time, self.year_starts_in)

    @property
    def origin(self) -> float:
        """From where a value counts as large: zero, unless that is only a datum."""
        return 0.0 if self.variable.has_true_zero else float(np.median(self.values))

    @classmethod
    def on(
        cls,
        timeline: Timeline,
        values: ArrayLike,
        direction: ArrayLike | None = None,
        variable: Leading = HS,
    ) -> Self:
        """From one value for each timestamp. Missing ones are left out."""
        values = np.asarray(values, float)
        angles = np.full(len(values), np.nan) if direction is None else np.asarray(direction, float)
        if (known := ~np.isnan(values)).all():
            series = cls(timeline.time, values, angles, variable, timeline.year_starts_in)
            vars(series)["timeline"] = timeline  # with all that it has worked out
            return series
        time = timeline.time[known]
        return cls(time, values[known], angles[known], variable, timeline.year_starts_in)

    @classmethod
    def of(
        cls, record: xr.Dataset, variable: str = "hs", year_starts_in: int = YEAR_STARTS_IN
    ) -> Self:
        own, record = _in_time(record, variable), _on_real_dates(record)
        direction = record.get(own.direction)
        series = cls.on(
            Timeline(record.time.to_numpy(), year_starts_in), record[variable], direction, own
        )
        stated = record[variable].attrs
        series.reference.update({key: float(stated.get(key, usual)) for key, usual in own.assumed})
        return series

    @classmethod
    def checked(
        cls,
        given: pd.Series | xr.DataArray,
        variable: str = "hs",
        year_starts_in: int = YEAR_STARTS_IN,
    ) -> Self:
        """From a user's own series, in any order and on any calendar."""
        own = PLAIN.get(variable) or leading(variable)
        refuse_list(given)
        time, values = _time_and_values(given, own)
        impossible = np.flatnonzero((values < own.range[0]) | (values > own.range[1]))
        if len(impossible):
            first = impossible[0]
            raise InputError(
                f"{variable} is {values[first]:g} at {pd.Timestamp(time[first])}, which is no "
                f"{own.meaning} in {own.unit} ({len(impossible)} such values). Set fill values to "
                "NaN, or use seabasis.read."
            )
        if not (time[1:] > time[:-1]).all():
            time, first_seen = np.unique(time, return_index=True)
            values = values[first_seen]
        stated = given[variable] if isinstance(given, xr.Dataset) else given
        if own is HS and stated.attrs.get("zeros") != "calm":
            values = without_false_zeros(time, values)
        return cls.on(Timeline(time, year_starts_in), values, variable=own)


def real_dates(index: pd.Index) -> pd.Index:
    """A model's calendar as real dates. One that does not exist, such as 30 February, is NaT."""
    if isinstance(index, xr.CFTimeIndex):
        texts = [date.strftime("%Y-%m-%d %H:%M:%S") for date in index]
        return pd.to_datetime(texts, format="%Y-%m-%d %H:%M:%S", errors="coerce")
    return index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index


def _time_and_values(given: object, variable: Leading) -> tuple[Times, Floats]:
    if isinstance(given, xr.Dataset) and variable.name in given:
        given = given[variable.name]
    if isinstance(given, xr.DataArray) and given.squeeze().ndim == 1:
        given = given.squeeze(drop=True).to_series()
    index = real_dates(given.index) if isinstance(given, pd.Series) else None
    if not isinstance(given, pd.Series) or not isinstance(index, pd.DatetimeIndex):
        raise InputError(
            f"{variable.name} must be a pandas Series with a DatetimeIndex, or a DataArray on time "
            f"alone, such as seabasis.read(path).{variable.name}. For a list of maxima or peaks, "
            "pass `sample`."
        )
    if given.name in WITH_OWN_TIMES and given.name != variable.name:
        raise InputError(
            f"this series is {given.name}. Pass variable='{given.name}', or rename it."
        )
    index = index if index.tz is None else index.tz_convert(None)
    try:
        values = given.to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise InputError(f"{variable.name} must hold numbers, in {variable.unit}.") from None
    known = ~np.isnan(values) & ~index.isna()
    if not known.any():
        raise InputError(f"{variable.name} holds no values.")
    return index.to_numpy()[known], values[known]


def _on_real_dates(record: xr.Dataset) -> xr.Dataset:
    if not isinstance(index := record.indexes.get("time"), xr.CFTimeIndex):
        return record
    dates = real_dates(index)
    return record.assign_coords(time=dates).isel(time=dates.notna())


def present(record: xr.Dataset, variable: str) -> Leading:
    own = PLAIN.get(variable) or leading(variable)
    if variable not in record or record[variable].isnull().all():
        raise AbsentError(f"the record has no {own.meaning}.")
    return own


def _in_time(record: xr.Dataset, variable: str) -> Leading:
    own = present(record, variable)
    refuse_list(record)
    return own


def main_variable(record: xr.Dataset) -> str:
    """The first variable with times of its own that a record holds."""
    return next((name for name in WITH_OWN_TIMES if name in record), HS.name)


def at_times_of(record: xr.Dataset, variable: str = "hs") -> xr.Dataset:
    """The record at one variable's valid times.

    Another leading variable with timestamps of its own stands for half a step on either side of
    each, together with what is observed with it.
    """
    _in_time(record, variable)
    record = _on_real_dates(record)
    if (valid := record[variable].notnull().to_numpy()).all():
        return record
    found, hours = record.isel(time=valid), Timeline(record.time.to_numpy()).hours
    for other in (name for name in WITH_OWN_TIMES if name != variable and name in record):
        own = np.flatnonzero(record[other].notnull().to_numpy())
        nearest = Timeline(record.time.to_numpy()[own]).nearest(hours[valid])
        rows = np.where(nearest >= 0, own[nearest] if len(own) else 0, np.flatnonzero(valid))
        for name in map(str, record.data_vars):
            if (known := VARIABLES.get(level_of(name)[0])) and known.leader == other:
                found[name] = "time", record[name].to_numpy()[rows], record[name].attrs
    return found
