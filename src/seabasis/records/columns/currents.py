"""Currents at one or several depths: which is the record's own, and what the others are called."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np

from seabasis.arrays import Bools, Floats
from seabasis.core.variables import CURRENT_SPEED, at_level
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import code_of
from seabasis.records.formats.numbers import Numbers
from seabasis.records.frames import Column, Frame, Piece
from seabasis.records.quality.consistency import polar

NAMES = ("current_speed", "current_direction", "current_east", "current_north")
MOST_DEPTHS = 20
_NUMBER = r"(\d+(?:\.\d+)?)"
_DEPTH = re.compile(rf"(?i)(?<![\d.]){_NUMBER}[ _-]?(?:m|met(?:er|re)s?)(?![a-z/]|[ .]s)")
_ABOVE_BED = re.compile(r"(?i)above[ _](the[ _])?(sea[ _]?)?(bed|bottom|floor)|\b(asb|mab)\b")
_INSTRUMENT = re.compile(
    rf"(?i)(?:current(?: meter)?|sensor|instrument|bin|measurement)[ _]depth\D{{0,12}}?{_NUMBER}"
    r" ?(m\b|ft\b|feet|$)"
)
_DEPTH_CODES = ("depth", "deph", "z", "bindepth", "sensordepth", "profundidad", "dep")


def is_current(column: Column) -> bool:
    return bool(column.meaning and column.meaning.variable in NAMES)


def depth_of(column: Column) -> float | None:
    """Metres below the surface, from the column's own axis, name or description."""
    if column.level_m is not None:
        return column.level_m
    text = f"{column.label}\n{column.description}"
    found = None if _ABOVE_BED.search(text) else _DEPTH.search(text)
    return float(found[1]) if found else None


def stated_depth(frame: Frame, column: Column) -> float | None:
    if (own := depth_of(column)) is not None:
        return own
    found = next(filter(None, map(_INSTRUMENT.search, frame.preamble[:500])), None)
    return round(float(found[1]) * (0.3048 if "f" in found[2] else 1), 2) if found else None


def _own_rows(column: Column, rows: Bools) -> Numbers:
    values, unreadable, units = column.read()
    return Numbers(np.where(rows, values, np.nan), rows & unreadable, units)


def split_by_depth(frame: Frame, columns: list[Column]) -> list[Column]:
    """A table with a row for each time and depth gives a column for each depth."""
    axis = next((c for c in frame.columns if code_of(c.label) in _DEPTH_CODES), None)
    if axis is None or any(depth_of(column) is not None for column in columns):
        return columns
    depths = np.abs(axis.read().values) * (0.3048 if "ft" in axis.label + axis.units else 1)
    known = depths[~np.isnan(depths)]
    if not len(known) or len(np.unique(frame.time)) > 0.75 * len(frame.time):
        return columns  # on one row a time, it may as well be the depth of the water
    depths = depths.round(1 if len(np.unique(known.round(1))) <= 200 else 0)
    return [
        replace(column, read=partial(_own_rows, column, depths == depth), level_m=float(depth))
        for depth in np.unique(depths[~np.isnan(depths)])[:200]
        for column in columns
    ]


def by_depth(columns: list[Column], wanted_m: float | None) -> dict[float | None, list[Column]]:
    """The columns of each depth that has values, the record's own first.

    That is the one nearest the wanted depth; without one, the shallowest that is well filled,
    since a profiler's top bins are often out of the water.
    """
    groups: dict[float | None, list[Column]] = defaultdict(list)
    for column in columns:
        groups[depth_of(column)].append(column)
    if len(groups) < 2:
        return groups
    is_loose = all(c.meaning and c.meaning.variable == "current_direction" for c in groups[None])
    loose = groups.pop(None) if is_loose else []  # a direction whose speed alone states the depth
    counts = {
        depth: max(np.count_nonzero(np.abs(c.read().values) < 900) for c in own)
        for depth, own in groups.items()
    }
    depths = sorted((depth for depth in groups if counts[depth]), key=lambda depth: depth or 0)
    if not depths:
        return {}
    if wanted_m is None:
        own = next(depth for depth in depths if 2 * counts[depth] >= max(counts.values()))
    else:
        own = min(depths, key=lambda depth: np.inf if depth is None else abs(depth - wanted_m))
    groups[own] += loose
    others = [depth for depth in depths if depth != own and depth is not None]
    spread = np.unique(np.linspace(0, len(others) - 1, min(len(others), MOST_DEPTHS)).round())
    return {depth: groups[depth] for depth in (own, *(others[int(place)] for place in spread))}


def at_depth(values: dict[str, Floats], depth_m: float) -> dict[str, Floats]:
    """One depth's columns, under the names of a further depth."""
    east, north = values.pop("current_east", None), values.pop("current_north", None)
    if east is not None and north is not None:
        values = dict(zip(NAMES, polar(east, north, CURRENT_SPEED), strict=False)) | values
    has_speed = "current_speed" in values
    return {at_level(name, depth_m): own for name, own in values.items() if has_speed}


def _is_near(one: float, other: float) -> bool:
    """A redeployed instrument is seldom at quite the same depth."""
    return abs(one - other) <= max(1.0, 0.1 * other)


def settle_depth(pieces: list[Piece], wanted_m: float | None, audit: Audit) -> float | None:
    """The depth of the record's current. Files of other depths get the names of those."""
    depths = [piece.current_depth_m for piece in pieces if piece.current_depth_m is not None]
    if not depths:
        return wanted_m
    own = min(depths, key=lambda depth: abs(depth - (wanted_m or 0)))
    for piece in pieces:
        if (depth := piece.current_depth_m) is not None and not _is_near(depth, own):
            moved = {name: piece.values.pop(name) for name in NAMES if name in piece.values}
            piece.values |= at_depth(moved, depth)
    if wanted_m is not None and not _is_near(own, wanted_m):
        raise InputError(
            f"`current.depth_m` is {wanted_m:g}, but the nearest current in the files is at "
            f"{own:g} m. Give that depth, or leave the setting out."
        )
    if any(name.startswith("current_speed_") for piece in pieces for name in piece.values):
        audit.assume(f"Of the currents at several depths, that at {own:g} m leads (`current`).")
    return own
