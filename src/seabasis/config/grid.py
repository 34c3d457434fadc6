"""Locations taken from a grid."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from seabasis.config.base import Positive, Settings
from seabasis.config.files import Files
from seabasis.errors import InputError

Latitude = Annotated[float, Field(ge=-90, le=90)]
Longitude = Annotated[float, Field(ge=-180, le=360)]


class GridBox(Settings):
    files: Files
    """The grid's NetCDF, GRIB or Zarr files."""
    south: Latitude
    """The box's southern edge, in degrees north."""
    north: Latitude
    """Its northern edge."""
    west: Longitude
    """Its western edge, in degrees east. The box runs east from here."""
    east: Longitude
    """Its eastern edge."""
    depth_m: Positive | None = None
    """The water depth of every point."""

    @model_validator(mode="after")
    def _is_upright(self) -> Self:
        if self.south > self.north:
            raise ValueError("`south` lies north of `north`; swap them")
        return self

    def locations(self) -> dict[str, dict[str, Any]]:
        from seabasis.records.places.grids import (
            sea_points,  # most studies need not load NetCDF to start
        )

        points = sea_points(self.files, self.south, self.north, self.west, self.east)
        if not points:
            raise InputError("the box holds no sea point of the grid. Widen it.")
        shared = {"files": self.files, "depth_m": self.depth_m}
        return {
            point_name(lat, lon): {**shared, "latitude": lat, "longitude": lon}
            for lat, lon in points
        }


def point_name(latitude: float, longitude: float) -> str:
    north, east = (round(abs(degrees), 4) for degrees in (latitude, longitude))
    return f"{north:.8g}{'S' if latitude < 0 else 'N'} {east:.8g}{'W' if longitude < 0 else 'E'}"
