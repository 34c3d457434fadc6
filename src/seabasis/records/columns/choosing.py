"""One column for each variable: the user's, the provider's, or the best named."""

from collections import defaultdict
from functools import cache

import numpy as np

from seabasis.core.variables import LEADING, WITH_OWN_TIMES
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.context import settle_by_context
from seabasis.records.columns.currents import by_depth, is_current, split_by_depth
from seabasis.records.columns.directions import is_along_grid
from seabasis.records.columns.fills import NINES
from seabasis.records.columns.guessing import name_by_behaviour, name_by_file
from seabasis.records.columns.naming import (
    DESCRIBED,
    LOOSE,
    PLACE,
    Meaning,
    is_water,
    meaning_of_name,
    unit_in,
)
from seabasis.records.columns.providers import Provider, numbered_codes
from seabasis.records.columns.statements import has_wrong_unit
from seabasis.records.columns.vocabulary import STANDS_FOR
from seabasis.records.columns.wind_levels import height_of, with_other_levels
from seabasis.records.frames import Column, Frame
from seabasis.records.options import MEASURED, ReadOptions
from seabasis.records.times.tables import column_index

_WIND_LEVEL_M = 10.0
_DEAD_VALUES = 24


def choose_columns(
    frame: Frame, provider: Provider, options: ReadOptions, audit: Audit
) -> tuple[dict[str, Column], dict[float, dict[str, Column]]]:
    """The columns by variable, and those of the current at further depths."""
    labels = [column.label for column in frame.columns]
    codes = numbered_codes(labels)
    for column, code in zip(frame.columns, codes, strict=True):
        column.read = cache(column.read)
        if code in provider.columns and not _is_stated(column, provider.columns[code]):
            quantity = provider.columns[code]
            column.meaning = Meaning(quantity, 0) if quantity else None
    name_by_file(frame, options, audit)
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
    free = [c for c in frame.columns if not any(c is g for g in given.values())]
    settle_by_context(frame, free, audit)
    has_hs = any(c.meaning and c.meaning.variable == "hs" for c in frame.columns)
    if not has_hs and not options.columns.keys() & WITH_OWN_TIMES and not frame.spectrum:
        name_by_behaviour(frame, audit)
    free = [c for c in free if c.meaning and c.meaning.variable not in options.columns]
    free = _alive(frame, free, audit)
    currents = [column for column in (*free, *given.values()) if is_current(column)]
    currents = split_by_depth(frame, currents) if currents else []
    depths = by_depth(currents, options.current.get("depth_m"))
    own = depths.pop(next(iter(depths))) if depths else []
    rest = [column for column in free if not is_current(column) and not _is_no_period(column)]
    chosen = _best_of(frame.name, rest + own, audit)
    chosen |= {variable: column for variable, column in given.items() if not is_current(column)}
    chosen = with_other_levels(frame, chosen)
    return chosen, {
        depth: _best_of(frame.name, columns, audit)
        for depth, columns in depths.items()
        if depth is not None
    }


def _is_stated(column: Column, usual: str | None) -> bool:
    """Whether the file says what a column is, and that is not what its provider's usually are."""
    if not column.meaning or not column.description.strip() or not usual:
        return False
    is_vague = column.meaning.quantity in ("mean_period", "direction")
    return not is_vague and column.meaning != meaning_of_name(column.label)


def _constant(column: Column) -> float | None:
    values = column.read().values
    if len(np.unique(values[:50][np.abs(values[:50]) < 99])) > 1:
        return None
    values = values[np.abs(values) < 999]
    return float(values[0]) if len(values) >= _DEAD_VALUES and not np.ptp(values) else None


def _alive(frame: Frame, columns: list[Column], audit: Audit) -> list[Column]:
    """Without the columns that are zero throughout, or constant beside a rival that varies."""
    measured = [c for c in columns if c.meaning and c.meaning.quantity not in PLACE]
    levels = {id(column): _constant(column) for column in measured}
    living = {c.meaning.variable for c in measured if c.meaning and levels[id(c)] is None}
    dead = set()
    for column in measured if living & LEADING.keys() else ():
        assert column.meaning
        variable, level = column.meaning.variable, levels[id(column)]
        if level is None or abs(level) in NINES or (variable == "hs" and "hs" not in living):
            continue
        if level == 0 or variable in living:  # any other is judged in the whole record
            dead.add(id(column))
            is_minor = variable in living or variable.endswith(("sea", "swell", "swell2"))
            say = audit.assume if is_minor else audit.warn
            say(f"'{column.label}' is {level:g} throughout, so it was not read (`columns`).")
    return [column for column in columns if id(column) not in dead]


def _best_of(name: str, columns: list[Column], audit: Audit) -> dict[str, Column]:
    candidates = defaultdict(list)
    for column in columns:
        if column.meaning and column.meaning.variable != "station":
            candidates[column.meaning.variable].append(column)
    best = {variable: _best(name, variable, own, audit) for variable, own in candidates.items()}
    return {variable: column for variable, column in best.items() if column}


def _is_no_period(column: Column) -> bool:
    """ERA5's `tp` is precipitation, and its tables state no units."""
    if not column.meaning or column.meaning.quantity != "tp" or unit_in(column.label, column.units):
        return False
    return not (column.read().values >= 1).any()


def _wind_level_m(column: Column) -> float:
    is_wind = column.meaning and column.meaning.variable.startswith("wind")
    return (height_of(column) if is_wind else None) or _WIND_LEVEL_M


def _order(column: Column) -> tuple[float, bool, int]:
    assert column.meaning
    is_vague = column.meaning.quantity in STANDS_FOR
    return (
        abs(_wind_level_m(column) - _WIND_LEVEL_M),
        is_along_grid(column),
        column.meaning.rank + DESCRIBED * is_vague,
    )


def _best(name: str, variable: str, columns: list[Column], audit: Audit) -> Column | None:
    """The best named column, unless another holds over twice as many values."""
    columns = sorted(columns, key=_order)
    if variable in PLACE:
        return columns[0]
    columns = [c for c in columns if not has_wrong_unit(c.label, c.units, variable)] or columns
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
