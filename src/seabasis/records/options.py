"""What a user can say about a source, where its files do not."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import datetime, timedelta
from numbers import Real
from typing import Any

from seabasis.core.variables import COMPONENTS, VARIABLES
from seabasis.errors import InputError, suggestion
from seabasis.records.columns.units import kind_of, plain_unit, units_for
from seabasis.records.times.zones import zone_of

SERIES = tuple(name for name in VARIABLES if name != "spectrum")
MEASURED = (*SERIES, *COMPONENTS)
TIME_PARTS = ("year", "month", "day", "hour", "minute", "second")
CONVENTIONS = ("from", "towards", "cartesian")
SAMPLE_KINDS = ("time_series", "annual_maxima", "storm_peaks")
DATE_ORDERS = ("day-first", "month-first", "year-first")


@dataclass(frozen=True)
class ReadOptions:
    """The keywords of `read`. `config.sources.Source` describes each."""

    latitude: float | None = None
    longitude: float | None = None
    station: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str | int | None] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    date_format: str | None = None
    time_zone: str | None = None
    direction_convention: str | None = None
    wind_convention: str | None = None
    fill_values: Sequence[float] | Mapping[str, Sequence[float]] = ()
    good_flags: Sequence[int | str] | None = None
    start: object = None
    end: object = None
    exclude: Sequence[Sequence[object]] = ()
    keep: Sequence[Sequence[object]] = ()
    wind: Mapping[str, float | None] = field(default_factory=dict)
    current_convention: str | None = None
    current: Mapping[str, float | None] = field(default_factory=dict)
    water_level: Mapping[str, str | None] = field(default_factory=dict)
    zeros: str | None = None
    join_stations: bool = False
    sample: Mapping[str, Any] | str = field(default_factory=dict)

    @property
    def position(self) -> tuple[float, float] | None:
        if self.latitude is None or self.longitude is None:
            return None
        return self.latitude, self.longitude

    @property
    def sample_kind(self) -> str | None:
        return self.sample if isinstance(self.sample, str) else self.sample.get("kind")

    @property
    def sample_years(self) -> float | None:
        return None if isinstance(self.sample, str) else self.sample.get("years")

    @classmethod
    def of(cls, settings: Mapping[str, Any]) -> "ReadOptions":
        _check_keys("read", settings, [option.name for option in fields(cls)])
        return cls(**{key: value for key, value in settings.items() if value is not None})

    def __post_init__(self) -> None:
        if (self.latitude is None) != (self.longitude is None):
            raise InputError("give both `latitude` and `longitude` (--lat and --lon), or neither.")
        _check_keys("columns", self.columns, (*MEASURED, "time", "date", *TIME_PARTS, "flag"))
        _check_keys("wind", self.wind, ("height_m", "averaging_s"))
        if not all(value is None or value > 0 for value in self.wind.values()):
            raise InputError("wind: `height_m` and `averaging_s` must be positive.")
        _check_keys("current", self.current, ("depth_m",))
        if (self.current.get("depth_m") or 0) < 0:
            raise InputError("current: `depth_m` is below the surface, so give it as positive.")
        _check_keys("water_level", self.water_level, ("datum",))
        _check_keys("zeros", [self.zeros or "calm"], ("calm", "missing"))
        self._check_sample()
        if self.station is not None:
            object.__setattr__(self, "station", str(self.station))
        _check_keys("units", self.units, MEASURED)
        if isinstance(self.fill_values, Mapping):
            _check_keys("fill_values", self.fill_values, MEASURED)
        for variable, text in self.units.items():
            if not plain_unit(text, kind_of(variable)):
                choices = ", ".join(units_for(variable))
                raise InputError(f"units: '{text}' is no unit of {variable}. Use one of {choices}.")
        for convention in (
            self.direction_convention,
            self.wind_convention,
            self.current_convention,
        ):
            _check_keys("direction convention", [convention or "from"], CONVENTIONS)
        if self.time_zone and not zone_of(self.time_zone):
            raise InputError(
                f"time_zone: '{self.time_zone}' is unknown or has several meanings. "
                "Give an offset such as UTC+10, or a name such as Europe/Oslo."
            )
        if self.date_format and "%" not in self.date_format and self.date_format not in DATE_ORDERS:
            raise InputError(
                f"date_format: give {', '.join(DATE_ORDERS)} or a pattern such as '%d/%m/%Y %H:%M'."
            )
        if isinstance(self.good_flags, int | str):
            object.__setattr__(self, "good_flags", [self.good_flags])
        for key in ("exclude", "keep"):
            if (given := getattr(self, key)) and not isinstance(given[0], list | tuple):
                object.__setattr__(self, key, [given])
        for period in ((self.start, self.end), *self.exclude, *self.keep):
            bounds(period)

    def _check_sample(self) -> None:
        if not isinstance(self.sample, str | Mapping):
            raise InputError("sample: give a kind, or {kind: storm_peaks, years: 30}.")
        if not isinstance(self.sample, str):
            _check_keys("sample", self.sample, ("kind", "years"))
        kind, years = self.sample_kind, self.sample_years
        _check_keys("sample", [kind] if kind else [], SAMPLE_KINDS)
        if years is not None and not (isinstance(years, Real) and 0 < float(years) <= 1e6):
            raise InputError("sample: `years` is the length of the record, a positive number.")
        if years is not None and kind not in SAMPLE_KINDS[1:]:
            raise InputError("sample: `years` needs `kind: storm_peaks` or `kind: annual_maxima`.")

    def fills(self, variable: str) -> Sequence[float]:
        given = self.fill_values
        fills = given.get(variable, ()) if isinstance(given, Mapping) else given
        return [fills] if isinstance(fills, int | float) else fills


def _check_keys(setting: str, given: Iterable[str], valid: Sequence[str]) -> None:
    for key in given:
        if key not in valid:
            raise InputError(f"{setting}: unknown name '{key}'. {suggestion(str(key), valid)}")


def _extent(moment: object) -> tuple[datetime, datetime]:
    """The first and last second, in UTC, of a year, month, day or minute."""
    text = str(moment).strip()
    try:
        if match := re.fullmatch(r"(\d{4})(?:-(\d\d?))?", text):
            year, month = int(match[1]), int(match[2] or 12)
            first = datetime(year, month if match[2] else 1, 1)
            after = datetime(year + month // 12, month % 12 + 1, 1)
        else:
            given = datetime.fromisoformat(text)
            first = given.replace(tzinfo=None) - (given.utcoffset() or timedelta())
            after = first + (timedelta(days=1) if len(text) <= 10 else timedelta(minutes=1))
    except ValueError:
        raise InputError(
            f"'{text}' is not a time. Write it as 2001, 2001-03, 2001-03-25 or 2001-03-25 14:00."
        ) from None
    return first, after - timedelta(seconds=1)


def bounds(period: Sequence[object]) -> tuple[datetime, datetime]:
    """The first and last second of `[from, to]`, both included. None leaves an end open."""
    if not isinstance(period, list | tuple) or len(period) != 2:
        raise InputError(f"a period is [from, to], such as [2001-03-01, 2001-03-25], not {period}.")
    first = datetime.min if period[0] is None else _extent(period[0])[0]
    last = datetime.max if period[1] is None else _extent(period[1])[1]
    if last < first:
        raise InputError(f"the period from {period[0]} to {period[1]} ends before it starts.")
    return first, last
