"""Which rows of a frame belong to the wanted place, and where that is."""

import re

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.frames import Frame
from seabasis.records.options import ReadOptions
from seabasis.records.places.positions import (
    SAME_SITE_KM,
    check_covered,
    distance_km,
    on_land,
    required_position,
    signed,
    station_index,
)
from seabasis.records.places.stations import HOW_TO_JOIN
from seabasis.records.quality.waves import within

WATCH_CIRCLE_KM = 5.0
"""A buoy in deep water swings this far on its mooring."""


def _share_times(time: Times, groups: Ints) -> bool:
    """Whether groups of rows run side by side, as several places do."""
    order = np.argsort(time, kind="stable")
    time, groups = time[order], groups[order]
    return bool(((time[1:] == time[:-1]) & (groups[1:] != groups[:-1])).sum() > 0.2 * len(time))


def _names_station(frame: Frame, station: str) -> bool:
    text = " ".join([frame.name, frame.identity, *frame.preamble[:200]])
    return bool(
        re.search(
            rf"(?i)(?<![^\W_]){re.escape(station.strip())}(?![^\W_]|\.\d)|^{re.escape(station)}h\d{{4}}",
            text,
        )
    )


def rows_of_site(
    frame: Frame, place: dict[str, Floats], has_waves: Bools, options: ReadOptions, audit: Audit
) -> Bools:
    rows = ~np.isnat(frame.time)
    located = {"latitude", "longitude"} <= place.keys()
    if frame.stations:
        names, groups = frame.stations
        present = [
            names[index] for index in np.flatnonzero(np.bincount(groups[rows])) if names[index]
        ]
        frame.station = present[0] if len(present) == 1 else ""
        if options.station is not None and len(present) > 1:
            frame.at_station, frame.station = True, options.station
            rows &= groups == station_index(frame.name, names, options.station)
        elif options.station is not None:
            frame.at_station = frame.station.strip().lower() == options.station.strip().lower()
        elif len(present) > 1:
            changes = np.count_nonzero(np.diff(groups[rows][np.argsort(frame.time[rows])]))
            if changes > 2 * len(present):
                if not (located and options.position):
                    raise InputError(
                        f"{frame.name} holds {len(present)} stations ({', '.join(present[:12])}). "
                        "Choose one with `station`, or by `latitude` and `longitude`."
                    )
                return rows & (groups == groups[_nearest_row(place, options.position)])
            if not options.join_stations and not (
                located and _extent_km(place, rows) > SAME_SITE_KM
            ):
                audit.warn(
                    f"{frame.name}: stations {', '.join(present[:6])} follow each other and were "
                    "joined. To read one, set `station`."
                )
    if options.station is not None and not frame.at_station:
        frame.at_station = _names_station(frame, options.station)
    if not located or not any(_varies(place[key]) for key in ("latitude", "longitude")):
        return rows
    _, groups = np.unique(place["latitude"] + 1j * place["longitude"], return_inverse=True)
    is_side_by_side = any(
        _share_times(frame.time[some], groups[some]) for some in (rows & has_waves, rows)
    )
    if is_side_by_side and not _is_swinging(
        frame.time[rows], groups[rows], _extent_km(place, rows)
    ):
        return rows & _nearest(frame, place, has_waves, options)
    return _of_one_mooring(frame, place, rows, options, audit)


def _varies(values: Floats) -> bool:
    known = values[~np.isnan(values)]
    return bool(len(known) and np.ptp(known))


def _is_known(place: dict[str, Floats]) -> Bools:
    known = (np.abs(place["latitude"]) <= 90) & (np.abs(place["longitude"]) <= 360)
    return known & ((place["latitude"] != 0) | (place["longitude"] != 0))


def _extent_km(place: dict[str, Floats], rows: Bools) -> float:
    """How far the rows lie from their middle, but for a few bad fixes."""
    known = rows & _is_known(place)
    if not known.any():
        return 0.0
    latitude, longitude = place["latitude"][known], place["longitude"][known]
    middle = np.argsort(latitude)[len(latitude) // 2]
    away = distance_km(latitude, longitude, latitude[middle], longitude[middle])
    return float(np.quantile(away, 0.98))


def _is_swinging(time: Times, groups: Ints, extent_km: float) -> bool:
    """One buoy has far more positions than rows at a time. A grid has as many."""
    at_once = np.unique(time, return_counts=True)[1].max()
    return extent_km < WATCH_CIRCLE_KM and len(np.unique(groups)) > 2 * at_once


def _nearest_row(place: dict[str, Floats], asked: tuple[float, float]) -> int:
    away = distance_km(place["latitude"], place["longitude"], *asked)
    return int(np.nan_to_num(away, nan=np.inf).argmin())


def _from_row(place: dict[str, Floats], row: int) -> Floats:
    latitude, longitude = place["latitude"], place["longitude"]
    return distance_km(latitude, longitude, latitude[row], longitude[row])


def _of_one_mooring(
    frame: Frame, place: dict[str, Floats], rows: Bools, options: ReadOptions, audit: Audit
) -> Bools:
    """Distant places that follow each other are joined only on request."""
    used = rows & within(frame.time, [(options.start, options.end)])
    extent_km = _extent_km(place, used & ~within(frame.time, options.exclude))
    if extent_km <= SAME_SITE_KM or options.join_stations or frame.station:
        return rows
    moves = f"{frame.name}: the position moves by {extent_km:,.0f} km"
    if not options.position:
        raise InputError(
            f"{moves}, so this is not the record of one site. Choose one by `station`, by "
            f"`latitude` and `longitude`, or by `start` and `end`. {HOW_TO_JOIN}"
        )
    audit.warn(f"{moves}. Only the rows around the nearest to the given position were read.")
    return rows & (_from_row(place, _nearest_row(place, options.position)) <= SAME_SITE_KM / 2)


def _nearest(
    frame: Frame, place: dict[str, Floats], has_waves: Bools, options: ReadOptions
) -> Bools:
    """The rows of a grid's point or of a buoy: those nearer to it than to its neighbour."""
    at_once = np.unique(frame.time, return_counts=True)[1].max()
    asked = required_position(frame.name, f"{at_once} positions", options)
    latitude, longitude = place["latitude"], place["longitude"]
    row = _nearest_row(place, asked)
    away = _from_row(place, row)
    order = np.lexsort((away, frame.time))
    time, ranked = frame.time[order], away[order]
    first = np.r_[True, time[1:] != time[:-1]]
    nearest = ranked[first][np.cumsum(first) - 1]
    others = np.flatnonzero(ranked > nearest)
    seconds = others[np.r_[True, time[others][1:] != time[others][:-1]][: len(others)]]
    spacing = float(np.median(ranked[seconds])) if len(seconds) else SAME_SITE_KM
    check_covered(
        frame.name, asked, (latitude[row], longitude[row]), max(2 * spacing, SAME_SITE_KM)
    )
    rows = away < min(spacing / 2, SAME_SITE_KM)
    if has_waves.any() and not has_waves[rows].any():
        sea = int(np.where(has_waves, distance_km(latitude, longitude, *asked), np.inf).argmin())
        frame.on_land = on_land(frame.name, asked, (latitude[sea], longitude[sea]))
    return rows


def site_attributes(name: str, place: dict[str, Floats], audit: Audit) -> dict[str, float | str]:
    """The position and depth in a frame's own columns, unless the instrument was moved."""
    found: dict[str, float | str] = {}
    if {"latitude", "longitude"} <= place.keys() and (known := _is_known(place)).any():
        if (extent_km := _extent_km(place, known)) > SAME_SITE_KM:
            audit.warn(
                f"{name}: the position moves by {extent_km:,.0f} km, so this is not the record of "
                "one site. Limit it with `start` and `end`."
            )
            return found
        latitude, longitude = place["latitude"][known], place["longitude"][known]
        middle = np.argsort(latitude)[len(latitude) // 2]
        found = {
            "latitude": round(float(latitude[middle]), 5),
            "longitude": signed(longitude[middle]),
        }
    depth = place.get("depth", np.empty(0))
    if (usable := (depth > 0) & (depth < 11_000)).any():
        found["depth_m"] = round(float(np.median(depth[usable])), 2)
    return found
