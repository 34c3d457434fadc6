"""Lists of annual maxima or storm peaks, which stand in place of a time series."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Any, Self

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Floats, Times
from seabasis.core.peaks import Peaks
from seabasis.core.variables import LEADING, Leading, leading
from seabasis.errors import AbsentError, InputError

ANNUAL_MAXIMA, STORM_PEAKS = KINDS = "annual_maxima", "storm_peaks"
NEEDS_SERIES = "it needs a time series."
_DAYS_A_YEAR = 365.25
_YEARS = range(1500, 2500)

Sample = str | Mapping[str, Any] | None
"""A kind, or `{"kind": ..., "years": ...}`."""


class ListError(AbsentError):
    """An analysis needs a time series, and the record is a list. That is no failure."""


def in_words(kind: str) -> str:
    return kind.replace("_", " ")


def _one_a_year(index: pd.Index) -> bool:
    """Whether values with these labels are annual maxima, of calendar years or of winters."""
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if len(index) < 3 or not index.is_unique:
        return False
    if not isinstance(index, pd.DatetimeIndex):
        return index.dtype.kind in "iuf" and bool(index.isin(_YEARS).all())
    if index.hasnans or (index.max() - index.min()).days < (len(index) - 2) * _DAYS_A_YEAR:
        return False
    months = index.year * 12 + index.month
    return any(((months - first) // 12).is_unique for first in range(12))


def kind_of(given: object) -> str | None:
    """What kind of list a record or a series is; None for a time series."""
    if (kind := getattr(given, "attrs", {}).get("sample_kind")) is not None:
        return kind if kind in KINDS else None
    if isinstance(given, xr.DataArray) and given.ndim == 1 and given.size < len(_YEARS):
        given = given.to_series()
    is_short = isinstance(given, pd.Series) and given.count() < len(_YEARS)
    return ANNUAL_MAXIMA if is_short and _one_a_year(given.dropna().index) else None  # type: ignore[attr-defined]


def is_list(given: object) -> bool:
    return kind_of(given) is not None


def refuse_list(given: object) -> None:
    if kind := kind_of(given):
        raise ListError(
            f"this analysis does not apply to a list of {in_words(kind)}: {NEEDS_SERIES}"
        )


@dataclass(frozen=True)
class Listed:
    kind: str
    values: Floats
    time: Times
    """NaT where the list has no dates."""
    years: float
    """How long the storms were watched for."""
    variable: Leading
    reference: dict[str, float]
    """As `Series.reference`."""

    @classmethod
    def of(cls, given: Any, variable: str = "hs", sample: Sample = None) -> Self | None:
        """From a record, a series or plain numbers; None for a time series."""
        own, attrs = leading(variable), getattr(given, "attrs", {})
        kind, years = _stated(sample)
        if not (kind := kind or kind_of(given)) or kind not in KINDS:
            return None
        series = _numbers(given, own)
        years = len(series) if kind == ANNUAL_MAXIMA else years or attrs.get("sample_years")
        if not years:
            raise InputError(
                "a list of storm peaks needs the length of its record: "
                "sample={'kind': 'storm_peaks', 'years': 30}."
            )
        time = np.full(len(series), np.datetime64("NaT", "s"))
        if isinstance(series.index, pd.DatetimeIndex) and attrs.get("dates") not in (
            "none",
            "years",
        ):
            time = series.index.tz_localize(None).to_numpy()
        stated = given[variable].attrs if isinstance(given, xr.Dataset) else attrs
        reference = {key: float(stated.get(key, usual)) for key, usual in own.assumed}
        return cls(kind, series.to_numpy(), time, float(years), own, reference)

    @cached_property
    def peaks(self) -> Peaks:
        """Dealt evenly over the years, so that the error of their rate is Poisson's."""
        order, whole = np.argsort(-self.values, kind="stable"), int(np.ceil(self.years))
        peaks = Peaks(
            self.values[order],
            self.time[order],
            np.arange(len(order)) % whole,
            np.full(whole, self.years / whole),
            self.years,
            variable=self.variable,
            is_listed=True,
        )
        is_level = not self.variable.has_true_zero
        return replace(peaks, origin=float(self.values.min())) if is_level else peaks


def _stated(sample: Sample) -> tuple[str | None, float | None]:
    if sample is None:
        return None, None
    keys: dict[str, Any] = dict(sample) if isinstance(sample, Mapping) else {"kind": sample}
    kind, years = keys.pop("kind", None), keys.pop("years", None)
    is_length = years is None or (isinstance(years, Real) and 0 < float(years) <= 1e6)
    if keys or kind not in (*KINDS, "time_series") or not is_length:
        raise InputError(
            "sample must be 'annual_maxima', or {'kind': 'storm_peaks', 'years': 30} with the "
            "length of the record."
        )
    return kind, years


def _numbers(given: Any, variable: Leading) -> pd.Series:
    if isinstance(given, xr.Dataset):
        if variable.name not in given:
            raise AbsentError(f"the record has no {variable.meaning}.")
        given = given[variable.name]
    try:
        series = given.to_series() if isinstance(given, xr.DataArray) else pd.Series(given)
        series = series.astype(float).dropna()
    except (TypeError, ValueError):
        raise InputError(f"{variable.name} must be one list of numbers.") from None
    if series.name != variable.name and series.name in LEADING:
        raise InputError(
            f"this series is {series.name}. Pass variable='{series.name}', or rename it."
        )
    if series.empty:
        raise AbsentError(f"the record has no {variable.meaning}.")
    if len(impossible := series[~series.between(*variable.range)]):
        raise InputError(
            f"the list holds {impossible.iloc[0]:g}, which is no {variable.meaning} in "
            f"{variable.unit}. Set fill values to NaN."
        )
    return series
