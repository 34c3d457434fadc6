"""One column for each variable: the user's, the provider's, or the best named."""

from collections import defaultdict
from functools import cache
from itertools import pairwise

import numpy as np

from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.currents import by_depth, depth_of, is_current, split_by_depth
from seabasis.records.frames import Column, Frame
from seabasis.records.naming import (
    DESCRIBED,
    LOOSE,
    PLACE,
    Meaning,
    is_water,
    split_unit,
    unit_in,
    words_of,
)
from seabasis.records.options import MEASURED, ReadOptions
from seabasis.records.providers import Provider, numbered_codes
from seabasis.records.table_times import column_index
from seabasis.records.vocabulary import STANDS_FOR
from seabasis.records.wind_levels import height_of, other_levels

_WIND_LEVEL_M = 10.0


def choose_columns(
    frame: Frame, provider: Provider, options: ReadOptions, audit: Audit
) -> tuple[dict[str, Column], dict[float, dict[str, Column]]]:
    """The columns by variable, and those of the current at further depths."""
    labels = [column.label for column in frame.columns]
    codes = numbered_codes(labels)
    for column, code in zip(frame.columns, codes, strict=True):
        column.read = cache(column.read)
        if code in provider.columns:
            quantity = provider.columns[code]
            column.meaning = Meaning(quantity, 0) if quantity else None
    given = {}
    for variable, wanted in options.columns.items():
        index = None if wanted is None else column_index(labels, wanted)
        if index is not None and variable in MEASURED:
            given[variable] = column = frame.columns[index]
            column.label = column.label or f"column {wanted}"
            if (
                not column.meaning
                or column.meaning.variable != variable
                or "mean" in column.meaning[0]
            ):
                column.meaning = Meaning(variable, 0)
    free = [c for c in frame.columns if c.meaning and not any(c is g for g in given.values())]
    _settle_by_company(frame.columns, free, audit)
    free = [c for c in free if c.meaning and c.meaning.variable not in options.columns]
    currents = [column for column in (*free, *given.values()) if is_current(column)]
    currents = split_by_depth(frame, currents) if currents else []
    depths = by_depth(currents, options.current.get("depth_m"))
    own = depths.pop(next(iter(depths))) if depths else []
    rest = [column for column in free if not is_current(column) and not _is_no_period(column)]
    chosen = _best_of(frame.name, rest + own, audit)
    chosen |= {variable: column for variable, column in given.items() if not is_current(column)}
    if "wind_speed" in chosen:
        chosen |= other_levels(frame, chosen["wind_speed"])
    return chosen, {
        depth: _best_of(frame.name, columns, audit)
        for depth, columns in depths.items()
        if depth is not None
    }


def _best_of(name: str, columns: list[Column], audit: Audit) -> dict[str, Column]:
    candidates = defaultdict(list)
    for column in columns:
        if column.meaning and column.meaning.variable != "station":
            candidates[column.meaning.variable].append(column)
    best = {variable: _best(name, variable, own, audit) for variable, own in candidates.items()}
    return {variable: column for variable, column in best.items() if column}


def _settle_by_company(columns: list[Column], free: list[Column], audit: Audit) -> None:
    """Names whose meaning depends on the other columns."""
    found = {column.meaning.quantity for column in free if column.meaning}
    has_wind = bool(found & {"wind_speed", "wind_east"})
    before = {id(column): other for other, column in pairwise(columns)}
    for column in free:
        words = words_of(split_unit(column.label)[0])
        previous = before.get(id(column))
        if words == ["u10"] and "wind_north" not in found:
            column.meaning = Meaning("wind_speed", LOOSE - 1)
        elif words[:1] in (["wdir"], ["wd"]) and "hs" in found:
            if not has_wind and not found & {"direction", "direction_peak"}:
                column.meaning = Meaning("direction", 0)
                audit.assume(f"'{column.label}' is the wave direction, as there is no wind speed.")
        elif column.meaning and column.meaning.quantity == "tide_or_level":
            if not found & {"water_level", "surge", "tide"} and (column.read().values < 90).any():
                column.meaning = Meaning("water_level", column.meaning.rank)
                audit.warn(
                    f"'{column.label}' was taken as the measured water level. If it is a predicted "
                    "tide, it holds no surge: name it as `tide` in `columns`."
                )
        elif words in (["dir"], ["direction"]) and previous and not column.description:
            follows = previous.meaning.quantity if previous.meaning else None
            if follows == "wind_speed" and "wind_direction" not in found:
                column.meaning = Meaning("wind_direction", LOOSE - 1)
                audit.assume(f"'{column.label}' follows the wind speed, so is the wind's.")
            elif follows == "current_speed":
                column.meaning = Meaning("current_direction", LOOSE - 1)
                column.level_m = depth_of(previous)
            elif not follows and {"current", "speed"} & set(words_of(previous.label)):
                column.meaning = None


def _is_no_period(column: Column) -> bool:
    """ERA5's `tp` is precipitation, and its tables state no units."""
    if not column.meaning or column.meaning.quantity != "tp" or unit_in(column.label, column.units):
        return False
    return not (column.read().values >= 1).any()


def _wind_level_m(column: Column) -> float:
    is_wind = column.meaning and column.meaning.variable.startswith("wind")
    return (height_of(column) if is_wind else None) or _WIND_LEVEL_M


def _order(column: Column) -> tuple[float, int]:
    assert column.meaning
    is_vague = column.meaning.quantity in STANDS_FOR
    return abs(_wind_level_m(column) - _WIND_LEVEL_M), column.meaning.rank + DESCRIBED * is_vague


def _best(name: str, variable: str, columns: list[Column], audit: Audit) -> Column | None:
    """The best named column, unless another holds over twice as many values."""
    columns = sorted(columns, key=_order)
    if variable in PLACE:
        return columns[0]
    labels = [column.label for column in columns]
    exact = [column for column in columns if column.meaning and column.meaning.rank < LOOSE]
    columns = exact or columns
    if len(columns) > 1:
        counts = [
            np.count_nonzero(
                np.abs(c.read().values) > 0 if is_water(variable) else c.read().values > 0
            )
            for c in columns
        ]
        columns = [c for c, count in zip(columns, counts, strict=True) if 2 * count >= max(counts)]
    first, *others = columns
    unit = unit_in(first.label, first.units)
    rivals = [
        column.label
        for column in others
        if _order(column) == _order(first) and unit_in(column.label, column.units) in (unit, None)
    ]
    if variable == "hs" and rivals:
        raise InputError(
            f"{name}: several columns could be Hs: {first.label}, {', '.join(rivals)}. "
            f"Choose one by name or number, such as `columns: {{hs: {first.label}}}`."
        )
    if not exact and rivals:
        audit.assume(f"No {variable} was read, as several columns could be it (`columns`).")
        return None
    if not exact:
        say = audit.warn if variable == "hs" else audit.assume
        say(f"'{first.label}' was taken as {variable}, from part of its name (`columns`).")
    elif rivals:
        audit.assume(f"Of the columns that could be {variable}, the first was read (`columns`).")
    elif len(labels) > 1 and variable == "hs":
        passed_over = ", ".join(f"'{label}'" for label in labels if label != first.label)
        audit.assume(f"Hs is read from '{first.label}', not from {passed_over} (`columns`).")
    if variable == "wind_speed" and (level := _wind_level_m(first)) != _WIND_LEVEL_M:
        audit.assume(f"The wind is that at {level:g} m, and is not adjusted to 10 m.")
    return first
