"""Distances on the Earth, and choosing among places."""

from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Floats
from seabasis.errors import InputError, suggestion
from seabasis.records.options import ReadOptions

EARTH_RADIUS_KM = 6371.0
SAME_SITE_KM = 50.0


def distance_km(
    latitude: Floats | float, longitude: Floats | float, to_latitude: float, to_longitude: float
) -> Floats:
    across = np.sin(np.radians(longitude - to_longitude) / 2) ** 2
    weight = np.cos(np.radians(latitude)) * np.cos(np.radians(to_latitude))
    haversine = np.sin(np.radians(latitude - to_latitude) / 2) ** 2 + weight * across
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1))))


def signed(longitude: float) -> float:
    return round((float(longitude) + 180) % 360 - 180, 5)


def spelled(latitude: float, longitude: float) -> str:
    return f"latitude {round(float(latitude), 4):g}, longitude {round(signed(longitude), 4):g}"


def station_index(name: str, stations: Sequence[str], wanted: str) -> int:
    plain = [station.strip().lower() for station in stations]
    if str(wanted).strip().lower() not in plain:
        raise InputError(f"{name}: no station '{wanted}'. {suggestion(str(wanted), stations[:30])}")
    return plain.index(str(wanted).strip().lower())


def required_position(name: str, holds: str, options: ReadOptions) -> tuple[float, float]:
    if options.latitude is None or options.longitude is None:
        raise InputError(
            f"{name} holds {holds}. Choose one with `latitude` and `longitude` (--lat and --lon)."
        )
    return options.latitude, options.longitude


def on_land(name: str, asked: tuple[float, float], sea: tuple[float, float] | None) -> str:
    message = f"{name}: the grid has no waves at {spelled(*asked)}, which is land or ice."
    if sea is None:
        return f"{message} It has no sea point at all."
    return (
        f"{message} The nearest sea point is {spelled(*sea)}, {distance_km(*sea, *asked):.0f} km "
        "away. Give that position, if it stands for the site."
    )


def check_covered(
    name: str, asked: tuple[float, float], nearest: tuple[float, float], reach_km: float
) -> None:
    if (away := distance_km(*nearest, *asked)) > reach_km:
        raise InputError(
            f"{name}: {spelled(*asked)} is outside the grid. Its nearest point is "
            f"{spelled(*nearest)}, {away:.0f} km away. Check the signs and the order of the two."
        )
