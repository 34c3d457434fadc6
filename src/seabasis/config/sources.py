"""Where a record comes from, and how to read it."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seabasis.config.base import Settings, as_list
from seabasis.config.files import Files
from seabasis.records.options import ReadOptions


def _as_text(value: Any) -> Any:
    """A year, a date or a station's number may arrive as another type."""
    return value if isinstance(value, list | dict) else str(value)


def _as_periods(value: Any) -> Any:
    """Let one `[from, to]` stand for a list of one."""
    is_single = isinstance(value, list | tuple) and value and not isinstance(value[0], list | tuple)
    return [value] if is_single else value


def _as_fills(value: Any) -> Any:
    return {k: as_list(v) for k, v in value.items()} if isinstance(value, dict) else as_list(value)


def _as_sample(value: Any) -> Any:
    return {"kind": value} if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(_as_text)]
Periods = Annotated[list[tuple[Text, Text]], BeforeValidator(_as_periods)]
Convention = Literal["from", "towards", "cartesian"]


class Synthetic(Settings):
    name: Literal["ocean", "shelf", "coast", "ocean-buoy"]
    """Which of the demo's synthetic records."""
    years: Annotated[int, Field(ge=1, le=200)] = 20
    """Its length."""


class WindRecord(Settings):
    height_m: Annotated[float, Field(ge=1, le=400)] | None = None
    """The wind's height above the sea. Without it: what the files state, else 10 m."""
    averaging_s: Annotated[float, Field(ge=1, le=86_400)] | None = None
    """Its averaging time. Without it: what the files state, else 1 hour."""


class CurrentRecord(Settings):
    depth_m: Annotated[float, Field(ge=0, le=11_000)] | None = None
    """The current's depth below the surface. Among several depths, it picks the one that leads."""


class LevelRecord(Settings):
    datum: Text | None = None
    """The name of the levels' zero, such as `LAT`. Without it: what the files state."""


class Sample(Settings):
    kind: Literal["time_series", "annual_maxima", "storm_peaks"] | None = None
    """Without it: annual maxima where there is one value a year, else a time series."""
    years: Annotated[float, Field(gt=0, le=1e6)] | None = None
    """The length of the record that the storm peaks were taken from."""


class Source(Settings):
    files: Files = []
    """Files, folders or globs, relative to the study file."""
    synthetic: Synthetic | None = None
    """A synthetic record in place of files."""
    latitude: Annotated[float, Field(ge=-90, le=90)] | None = None
    """Degrees north. Picks the point of a grid."""
    longitude: Annotated[float, Field(ge=-180, le=360)] | None = None
    """Degrees east, signed or from 0 to 360."""
    station: Text | None = None
    """The station to read from files that hold several, or a place's column."""
    join_stations: bool = False
    """Whether to join stations that lie over 50 km apart into one record."""
    sheet: Text | None = None
    """The workbook's sheet. By default, every sheet with wave data."""
    columns: dict[str, str | int | None] = {}
    """Each variable's column, by name or counted from 1: `{hs: Hm0}`. `null` leaves one out."""
    units: dict[str, str] = {}
    """Each variable's unit in the files: `{hs: ft, wind_speed: knots}`."""
    date_format: str | None = None
    """`day-first`, `month-first`, `year-first`, or a pattern such as `%d/%m/%Y %H:%M`."""
    time_zone: Text | None = None
    """The zone of times that carry no offset: `UTC+10` or `Europe/Oslo`."""
    direction_convention: Convention | None = None
    """Whether wave directions are `from`, `towards`, or `cartesian` (anticlockwise from east)."""
    wind_convention: Convention | None = None
    """The same for wind directions."""
    current_convention: Convention | None = None
    """The same for currents, which are stored as flowing towards."""
    fill_values: Annotated[list[float] | dict[str, list[float]], BeforeValidator(_as_fills)] = []
    """More numbers that mean missing, in every column or by variable: `{hs: [9.99]}`."""
    zeros: Literal["calm", "missing"] | None = None
    """What an Hs of exactly zero is. Without it: a calm where the sea falls to it, or under ice."""
    good_flags: Annotated[list[int | str], BeforeValidator(as_list)] | None = None
    """The provider's quality flags to accept. Values with any other flag are dropped."""
    start: Text | None = None
    """The first year, month, day or time to use, in UTC."""
    end: Text | None = None
    """The last year, month, day or time to use, included."""
    exclude: Periods = []
    """Periods to leave out, each `[from, to]` in UTC with both ends included."""
    keep: Periods = []
    """Periods to trust, whatever the provider's flags and the quality checks say."""
    wind: WindRecord = WindRecord()
    """What the record's wind speeds refer to."""
    current: CurrentRecord = CurrentRecord()
    """What its currents refer to."""
    water_level: LevelRecord = LevelRecord()
    """What its water levels refer to."""
    sample: Annotated[Sample, BeforeValidator(_as_sample)] = Sample()
    """Whether the files are a list of annual maxima or storm peaks, in place of a time series."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if bool(self.files) == bool(self.synthetic):
            raise ValueError("give `files`, for example `files: [waves.csv]`, or else `synthetic`")
        ReadOptions.of(self.reading())
        return self

    def reading(self) -> dict[str, Any]:
        """The keywords of `seabasis.read`."""
        return self.model_dump(include=set(Source.model_fields) - {"files", "synthetic"})
