"""Settings of marine operations."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from seabasis.config.base import Positive, Positives, Settings
from seabasis.config.files import Files
from seabasis.config.registry import Analysis
from seabasis.core.variables import HS, WATER_LEVEL

_LONGEST_H = 8784


def _within_a_year(durations: list[float]) -> list[float]:
    if durations[-1] > _LONGEST_H:
        raise ValueError(f"{durations[-1]:g} hours is more than a year, which is the limit")
    return durations


_Durations = Annotated[Positives, AfterValidator(_within_a_year)]
_Duration = Annotated[float, Field(gt=0, le=_LONGEST_H)]
_Height = Annotated[float, Field(gt=0, le=HS.range[1])]
_Level = Annotated[float, Field(ge=WATER_LEVEL.range[0], le=WATER_LEVEL.range[1])]


def _check_levels(lowest: float | None, highest: float | None) -> None:
    if lowest is not None and highest is not None and lowest >= highest:
        raise ValueError("`min_water_level_m` must lie below `max_water_level_m`")


class Step(Settings):
    name: str = ""
    """What the report calls the step."""
    duration_h: _Duration
    """Its working time."""
    hs_limit_m: _Height | None = None
    """The highest workable Hs. A step with no limits goes ahead in any weather."""
    tp_limit_s: Positive | None = None
    """The longest workable peak period."""
    tz_limit_s: Positive | None = None
    """The longest workable zero-crossing period."""
    wind_limit_ms: Positive | None = None
    """The highest workable wind speed, as the record gives it."""
    current_limit_ms: Positive | None = None
    """The highest workable current speed, at the record's depth."""
    max_water_level_m: _Level | None = None
    """The highest workable water level, above the record's datum."""
    min_water_level_m: _Level | None = None
    """The lowest workable water level, above the record's datum."""
    interruptible: bool = False
    """The work may pause for weather and carry on where it stopped."""

    @model_validator(mode="after")
    def _has_levels_in_order(self) -> Self:
        _check_levels(self.min_water_level_m, self.max_water_level_m)
        return self


class Restricted(Settings):
    design_hs_m: _Height
    """The Hs that the operation is designed for."""
    planned_h: _Duration
    """The planned time."""
    contingency_h: Annotated[float, Field(ge=0, le=_LONGEST_H)] | None = None
    """The contingency time; by default half the planned time."""
    alpha: Annotated[float, Field(gt=0, le=1)] | None = None
    """An alpha factor that a standard or a surveyor sets, in place of the derived one."""


class Operations(Settings):
    hs_limits_m: Positives = [1.5, 2, 2.5, 3]
    """The highest workable Hs of each weather window. A value on the limit is workable."""
    durations_h: _Durations = [12, 24, 48, 72]
    """The durations of the weather windows and of the alpha factors."""
    tp_limit_s: Positive | None = None
    """The longest workable peak period, together with each Hs limit."""
    tz_limit_s: Positive | None = None
    """The longest workable zero-crossing period, together with each Hs limit."""
    wind_limit_ms: Positive | None = None
    """The highest workable wind speed, as the record gives it, together with each Hs limit."""
    current_limit_ms: Positive | None = None
    """The highest workable current speed, at the record's depth, together with each Hs limit."""
    max_water_level_m: _Level | None = None
    """The highest workable water level, above the record's datum, together with each Hs limit."""
    min_water_level_m: _Level | None = None
    """The lowest workable water level, above the record's datum, together with each Hs limit."""
    bridged_gap_h: Annotated[float, Field(ge=0, le=24)] = 3
    """A sample stands until the next if that comes within this time. Longer gaps are unknown."""
    sequences: dict[str, Annotated[list[Step], Field(min_length=1)]] = {}
    """Named lists of steps, done in order, whose completion time is wanted."""
    exceedance: Annotated[float, Field(gt=0, le=0.5)] = 0.1
    """The accepted probability that the design Hs is exceeded during an operation."""
    forecast_groups_m: Positives = [2, 4, 6]
    """The edges between the groups of forecast height."""
    restricted: dict[str, Restricted] = {}
    """Named weather-restricted operations; by default each Hs limit with each duration to 48 h."""
    unrestricted_durations_h: _Durations = [72, 168, 336, 720, 2160]
    """The durations of weather-unrestricted operations."""
    show_published_alpha: bool = False
    """Without `forecasts`, show the Norwegian Sea's alpha factors in the chapter, not the appendix.
    """

    @model_validator(mode="after")
    def _has_levels_in_order(self) -> Self:
        _check_levels(self.min_water_level_m, self.max_water_level_m)
        return self


class Forecasts(Settings):
    files: Files = []
    """Tables or NetCDF files with `issued`, `valid` or `lead_h`, `hs` and optionally a period."""
    synthetic: bool = False
    """A synthetic archive, made from the location's record, in place of files."""
    columns: dict[Literal["issued", "valid", "lead_h", "hs", "tp", "tz", "tm", "period"], str] = {}
    """The files' own names, where they are not recognised: `{hs: total_sea}`."""
    date_format: str | None = None
    """`day-first`, `month-first` or a pattern such as `%d/%m/%Y %H:%M`."""
    time_zone: str | None = None
    """The zone of a table's times where they state none, such as `UTC+10`; by default UTC."""

    @model_validator(mode="after")
    def _has_one_origin(self) -> Self:
        if bool(self.files) == self.synthetic:
            raise ValueError(
                "give `files`, for example `files: [forecasts.csv]`, or else `synthetic: true`"
            )
        return self


class OperationKeys(Settings):
    """The study's top-level keys for this topic."""

    operations: Operations = Operations()
    """Weather windows, forecast uncertainty, and the design of marine operations."""


class LocationOperationKeys(Settings):
    """A location's keys for this topic."""

    forecasts: Forecasts | None = None
    """An archive of past forecasts for this location, from which alpha factors are derived."""


ANALYSES = [Analysis("operations", 110, OperationKeys, LocationOperationKeys)]
