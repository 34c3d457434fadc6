"""Columns whose names say too little: known by the file's name, or by how their numbers behave."""

import re
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Floats
from seabasis.core.variables import LEADING, PERIODS
from seabasis.core.waves.spectra import GRAVITY
from seabasis.records.audit import Audit
from seabasis.records.columns.fills import NINES
from seabasis.records.columns.naming import (
    LOOSE,
    PLACE,
    Meaning,
    is_column_name,
    meaning_of_name,
    split_unit,
    unit_in,
    words_of,
)
from seabasis.records.columns.units import is_foreign
from seabasis.records.columns.vocabulary import FOREIGN_WORDS, OTHER_WORDS
from seabasis.records.frames import Column, Frame
from seabasis.records.options import ReadOptions
from seabasis.records.times.tables import column_index

_FEWEST, _MOST_ROWS, _MOST_COLUMNS = 48, 20_000, 60
_SAYS_OTHER = frozenset(f"{OTHER_WORDS} {FOREIGN_WORDS} wind speed swell mean".split())
_STEEPEST_BY_TP = 0.047
"""The steepest seas of a record reach 0.03 to 0.045 by Tp, and 0.055 to 0.07 by Tz."""


def _title(name: str) -> str:
    """A sheet's name, or a file's without its folders and endings."""
    sheet = re.search(r"sheet '(.*)'$", name)
    return sheet[1] if sheet else re.split(r"[/\\]|: ", name)[-1].split(".")[0]


def variable_in_name(name: str) -> Meaning | None:
    """What a file such as `Hs_2015.csv` or `peak period.txt` holds."""
    title = re.sub(r"(?<![^\W_])\d{4,}(?![^\W_])", "", _title(name)).strip(" _-")
    found = meaning_of_name(title)
    return found if found and found.quantity not in PLACE else None


def _numeric(frame: Frame) -> list[Column]:
    free = [c for c in frame.columns[:_MOST_COLUMNS] if not is_column_name(c.label)]
    return [c for c in free if not c.is_time and (c.read().values > -90).mean() > 0.2]


def name_by_file(frame: Frame, options: ReadOptions, audit: Audit) -> None:
    """One variable a file, with a column for each place: `station` picks the column."""
    if not (meaning := variable_in_name(frame.name)):
        return
    labels = [column.label for column in frame.columns]
    if options.station is not None and (index := column_index(labels, options.station)) is not None:
        own, frame.at_station = frame.columns[index], True
    elif any(c.meaning and c.meaning.quantity not in PLACE for c in frame.columns):
        return
    elif len(places := _numeric(frame)) == 1 and not options.columns and not places[0].description:
        own = places[0]
    else:
        if places:
            frame.hint = (
                f"If the file holds {meaning.variable} with a column for each place, choose one: "
                f"`station: {places[0].label}`."
            )
        return
    for column in frame.columns:
        column.meaning = None
    unit = split_unit(_title(frame.name))[1]
    own.meaning = meaning._replace(rank=0)
    own.units = own.units or (unit.name if unit else "")
    own.description += f"\n{_title(frame.name)}"
    audit.assume(f"'{own.label}' of {frame.name} is {meaning.variable}, by the file's name.")


class _Behaviour(NamedTuple):
    column: Column
    values: Floats
    low: float
    median: float
    high: float
    persistence: float
    """The correlation of one value with the next."""

    @property
    def is_height(self) -> bool:
        unit = unit_in(self.column.label, self.column.units)
        fits = self.median < 4.5 and self.high < 20 and self.high > 1.25 * self.median
        return fits and self.persistence > 0.7 and (not unit or unit.kind == "height")

    @property
    def is_period(self) -> bool:
        unit = unit_in(self.column.label, self.column.units)
        fits = self.low > 1.2 and 2.5 < self.median < 18 and self.high < min(28, 3 * self.median)
        return fits and self.persistence > 0.3 and (not unit or unit.kind == "period")


def _correlation(one: Floats, other: Floats) -> float:
    both = ~np.isnan(one + other)
    if both.sum() < _FEWEST // 2 or not np.ptp(one[both]) or not np.ptp(other[both]):
        return 0.0
    return float(np.corrcoef(one[both], other[both])[0, 1])


def _behaviour(column: Column) -> _Behaviour | None:
    raw, unit = column.read().values[:_MOST_ROWS], unit_in(column.label, column.units)
    raw = raw[: len(raw)] * np.where(np.isin(np.abs(raw), NINES) | (raw == -9), np.nan, 1)
    values = np.where(raw > 0, raw, np.nan) * (unit.factor if unit else 1)
    if (values > 0).sum() < _FEWEST // 2 or (raw < 0).mean() > 0.05:
        return None
    low, median, high = np.nanquantile(values, [0.01, 0.5, 0.99])
    values[values > 3 * high] = np.nan
    return _Behaviour(column, values, low, median, high, _correlation(values[1:], values[:-1]))


def _steepest(height: _Behaviour, period: _Behaviour) -> float:
    """NaN unless the two grow together, at the steepness of a real sea."""
    if height is period or _correlation(height.values, period.values) < 0.1:
        return np.nan
    steepest = np.nanquantile(2 * np.pi * height.values / (GRAVITY * period.values**2), 0.98)
    return float(steepest) if 0.01 < steepest < 0.1 else np.nan


def _is_multiple(one: _Behaviour, other: _Behaviour, low: float, high: float) -> bool:
    return low < one.median / other.median < high and _correlation(one.values, other.values) > 0.5


def name_by_behaviour(frame: Frame, audit: Audit) -> None:
    """Name Hs where one column alone is like a wave height beside a period; else leave a hint."""
    held = {c.meaning.variable: c for c in frame.columns if c.meaning}
    named = [_behaviour(held[name]) for name in PERIODS if name in held]
    if held.keys() & {*LEADING, "wind_east", "current_east"} and not named:
        return
    free = [
        behaviour
        for column in _numeric(frame)
        if not column.meaning and not is_foreign(column.units) and not column.description.strip()
        if not _SAYS_OTHER.intersection(words_of(column.label))
        if not re.search(r"(?i)std|spd|speed|temp|wind|gust", column.label)
        if (behaviour := _behaviour(column))
    ]
    periods = list(filter(None, named)) or [each for each in free if each.is_period]
    likely = sorted((each for each in free if each.is_height), key=lambda each: each.median)
    heights = [h for h in likely if any(_steepest(h, period) > 0 for period in periods)]
    # Tz beside Tp passes for a height, and Hmax beside Hs for another one.
    rivals = [
        h
        for h in heights[1:]
        if not _is_multiple(h, heights[0], 1.4, 2.2) and not _steepest(heights[0], h) > 0
    ]
    own = [period for period in periods if heights and _steepest(heights[0], period) > 0]
    own.sort(key=lambda period: -period.median)
    is_plain = (
        bool(named) or len(own) == 1 or (len(own) == 2 and _is_multiple(own[0], own[1], 1.1, 1.7))
    )
    if not heights or rivals or not is_plain or len(frame.time) < _FEWEST:
        frame.hint = frame.hint or _ranked(
            frame, list(dict.fromkeys(map(_key, heights + likely))), free
        )
        return
    taken = {"hs": heights[0]}
    if not named:
        is_peak = len(own) == 2 or _steepest(heights[0], own[0]) < _STEEPEST_BY_TP
        taken |= dict(zip(("tp", "tz") if is_peak else ("tz",), own, strict=False))
    for variable, each in taken.items():
        each.column.meaning = Meaning(variable, LOOSE - 1)
    setting = ", ".join(f"{name}: {_spelled(frame, each.column)}" for name, each in taken.items())
    audit.warn(
        f"{frame.name}: no name says which column is Hs, so the columns were known by their "
        f"numbers. Confirm or correct them: `columns: {{{setting}}}`."
    )


def _key(behaviour: _Behaviour) -> int:
    return id(behaviour.column)


def _spelled(frame: Frame, column: Column) -> str:
    """As `columns` takes it."""
    if re.fullmatch(r"[^\W\d][\w ]*", column.label) and not column.label.startswith("column "):
        return column.label
    return str(next(place for place, each in enumerate(frame.columns, 1) if each is column))


def _ranked(frame: Frame, order: list[int], free: list[_Behaviour]) -> str:
    by_key = {_key(each): each for each in free}
    ranked = [by_key[key] for key in order[:3]]
    if not ranked:
        return ""
    shown = "; ".join(
        f"'{each.column.label}' (median {each.median:.2f}, up to {each.high:.2f})"
        for each in ranked
    )
    return (
        f"Most like a wave height: {shown}. If the first is right, set "
        f"`columns: {{hs: {_spelled(frame, ranked[0].column)}}}`."
    )
