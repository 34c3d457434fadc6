"""The height and the averaging time of a column of wind speeds, where its file states them."""

import re
from dataclasses import replace
from functools import cache, partial

import numpy as np

from seabasis.core.variables import WIND_SPEED, at_level
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import LOOSE, Meaning
from seabasis.records.formats.numbers import Numbers
from seabasis.records.frames import Column, Frame

_NUMBER = r"(\d+(?:\.\d+)?)"
_CODE = re.compile(r"(?i)(?:w|ws|ff|si|u|v|vw|wspd|uwind|d|dd|wd)_?(\d{2,3})m?|(\d{2,3})[uv]")
_SPEED_CODE = re.compile(r"(?i)(?:w|ws|ff|si|wspd)_?\d{2,3}m?")
_HEIGHT = re.compile(rf"(?i)(?<![\d.]){_NUMBER}[ _-]?(?:m|met(?:er|re)s?)(?![a-z/]|[ .]s)")
_INSTRUMENT = re.compile(
    rf"(?i)(?:anemometer|wind sensor|wind(?: speed)?)[ _](?:height|elevation|level)"
    rf"\D{{0,12}}?{_NUMBER} ?(?:m\b|$)"
)
_MEAN = re.compile(
    rf"(?i)(?<![\d.]){_NUMBER}[ _-]?(s|sec|second|min|minute|h|hr|hour)s?[ _-](?:mean|average|avg)"
    rf"|(?:averaged over|averaging (?:time|period)\W+|mean \(interval:) ?{_NUMBER} ?(s|min|h)"
)
_SECONDS = {"s": 1, "m": 60, "h": 3600}


def height_of(column: Column) -> float | None:
    """In metres, from the column's own axis, name or description."""
    found = _CODE.fullmatch(column.label.split(" ")[0]) or _HEIGHT.search(
        f"{column.label}\n{column.description}"
    )
    return column.level_m or (float(found[found.lastindex or 1]) if found else None)


def stated_reference(frame: Frame, column: Column) -> dict[str, float]:
    """Those of `height_m` and `averaging_s` that the column or the notes above it state."""
    notes = [line for line in frame.preamble[:500] if re.search("(?i)wind|anemometer", line)]
    instrument = next(filter(None, map(_INSTRUMENT.search, notes)), None)
    stated = {"height_m": height_of(column) or (float(instrument[1]) if instrument else None)}
    for text in (column.label, column.description, *notes):
        if mean := _MEAN.search(text):
            count, unit = filter(None, mean.groups())
            stated["averaging_s"] = float(count) * _SECONDS[unit[0].lower()]
            break
    return {key: value for key, value in stated.items() if value}


def _speeds_of_components(frame: Frame) -> list[Column]:
    """A column of speeds for each height that has both components."""

    def speed(east: Column, north: Column) -> Numbers:
        own, other = east.read(), north.read().values
        is_fill = (np.abs(own.values) >= 99) | (np.abs(other) >= 99)
        return own._replace(values=np.where(is_fill, np.nan, np.hypot(own.values, other)))

    east, north = (
        {height_of(c): c for c in frame.columns if c.meaning and c.meaning.variable == name}
        for name in ("wind_east", "wind_north")
    )
    return [
        replace(
            east[height],
            label=f"{east[height].label} and {north[height].label}",
            read=cache(partial(speed, east[height], north[height])),
            meaning=Meaning(WIND_SPEED.name, 0),
            level_m=height,
        )
        for height in east
        if height and height in north
    ]


def with_other_levels(frame: Frame, chosen: dict[str, Column]) -> dict[str, Column]:
    """With the speeds at the file's other heights, by the names that they get in the record."""
    main = chosen.get("wind_speed") or chosen.get("wind_east")
    if not main or not (own_height := height_of(main)):
        return chosen
    found = {
        name: column
        for name, column in chosen.items()
        if name not in ("wind_speed_std", "wind_east", "wind_north")
        or height_of(column) in (None, own_height)
    }
    for column in (*frame.columns, *_speeds_of_components(frame)):
        name = column.meaning.variable if column.meaning and column.meaning.rank < LOOSE else None
        name = WIND_SPEED.name if _SPEED_CODE.fullmatch(column.label) else name
        height = height_of(column) if name in (WIND_SPEED.name, "wind_speed_std") else None
        if name and height and height != own_height:
            column.meaning = Meaning(name, 0)
            found.setdefault(at_level(name, height), column)
    return found


def reference_of(
    stated: dict[str, dict[str, float]], given: dict[str, float], audit: Audit
) -> dict[str, float]:
    """The user's word, else that of the files; `stated` is by file."""
    found = dict(given)
    for key, unit in (("height_m", "m"), ("averaging_s", "s")):
        values = {each[key]: name for name, each in stated.items() if key in each}
        listed = " and ".join(f"{value:g} {unit} in {name}" for value, name in values.items())
        if key in given and set(values) - {given[key]}:
            audit.warn(
                f"`wind.{key}` is {given[key]:g}, and was used, but the files state {listed}."
            )
        elif len(values) > 1:
            audit.warn(f"Winds of different kinds were joined, unadjusted: {listed}.")
        elif values:
            found[key] = next(iter(values))
    return found
