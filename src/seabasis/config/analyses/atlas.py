"""Settings of the atlas."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seabasis.config.base import Settings, as_list
from seabasis.config.files import Files
from seabasis.config.grid import Latitude, Longitude, point_name
from seabasis.config.registry import Analysis
from seabasis.config.sources import Periods, Text, WindRecord
from seabasis.records.options import ReadOptions

_READING = {"columns", "units", "fill_values", "zeros", "start", "end", "exclude", "keep", "wind"}


def _named(given: Any) -> Any:
    """Let a position, or a list of them, stand for points that are named after their positions."""
    if not isinstance(given, list | tuple):
        return given
    try:
        points = given if not given or isinstance(given[0], list | tuple) else [given]
        return {point_name(*point): point for point in points}
    except TypeError:
        raise ValueError("give each point as [latitude, longitude], such as [[61, 2.5]]") from None


class Atlas(Settings):
    files: Annotated[Files, Field(min_length=1)]
    """The grid's NetCDF, GRIB or Zarr files, divided in any way by time and by variable."""
    south: Latitude = -90
    """The southern edge of the box to study, in degrees north."""
    north: Latitude = 90
    """Its northern edge."""
    west: Longitude | None = None
    """Its western edge, in degrees east. The box runs east from here."""
    east: Longitude | None = None
    """Its eastern edge."""
    variables: Annotated[
        list[Literal["hs", "wind_speed"]], BeforeValidator(as_list), Field(min_length=1)
    ] = ["hs", "wind_speed"]
    """Which variables to map, where the files have them."""
    promote: Annotated[dict[str, tuple[Latitude, Longitude]], BeforeValidator(_named)] = {}
    """Points that also become locations: `{name: [latitude, longitude]}`, or a list of those."""
    pool_km: Annotated[float, Field(ge=1, le=5000)] | None = None
    """Pool the tail's shape over the points within this distance, such as a storm's size."""
    columns: dict[str, str | None] = {}
    """Each variable's name in the files: `{hs: VHM0}`. `null` leaves one out."""
    units: dict[str, str] = {}
    """Each variable's unit in the files: `{hs: ft, wind_speed: knots}`."""
    fill_values: list[float] | dict[str, list[float]] = []
    """More numbers that mean missing, in every variable or by variable: `{hs: [9.99]}`."""
    zeros: Literal["calm", "missing"] | None = None
    """What an Hs of exactly zero is. Without it: a calm where the sea falls to it, or under ice."""
    start: Text | None = None
    """The first year, month, day or time to use, in UTC."""
    end: Text | None = None
    """The last year, month, day or time to use, included."""
    exclude: Periods = []
    """Periods to leave out, each `[from, to]` in UTC with both ends included."""
    keep: Periods = []
    """Periods to trust, whatever the checks for spikes and flat lines say."""
    wind: WindRecord = WindRecord()
    """What the grid's wind speeds refer to."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.south > self.north:
            raise ValueError("`south` lies north of `north`; swap them")
        if (self.west is None) != (self.east is None):
            raise ValueError("give both `west` and `east`, or neither")
        ReadOptions.of(self.reading())
        return self

    @property
    def box(self) -> tuple[float, float, float, float]:
        if self.west is None or self.east is None:
            return self.south, self.north, -180, 180
        return self.south, self.north, self.west, self.east

    def reading(self) -> dict[str, Any]:
        """The keywords of `seabasis.read`."""
        return self.model_dump(include=_READING)

    def locations(self) -> dict[str, dict[str, Any]]:
        shared = {"files": self.files, **self.reading()}
        return {
            name: {**shared, "latitude": latitude, "longitude": longitude}
            for name, (latitude, longitude) in self.promote.items()
        }


class AtlasKeys(Settings):
    """The study's top-level keys for this topic."""

    atlas: Atlas | None = None
    """Design values and climate at every sea point of a grid. It needs no `locations`."""


ANALYSES = [Analysis("atlas", 900, AtlasKeys, always_runs=True)]
