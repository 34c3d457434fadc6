"""The columns of the plain variables, found once the waves, wind and water have had their pick."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.variables import PLAIN, Plain
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.fills import NINES, stated_fills, water_fills
from seabasis.records.columns.naming import words_of
from seabasis.records.columns.providers import Provider
from seabasis.records.columns.units import Unit, plain_unit, plain_units
from seabasis.records.frames import Column, Frame, QcCode
from seabasis.records.options import ReadOptions

_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_ABOUT_ANOTHER = re.compile(r"\b(qc|flags?|quality|std|error|min\w*|max\w*|anomal\w*|dew\w*)\b")
_LEVEL = r"( (at )?\d+ ?(m|metres?|meters?))?"


def _name_and_unit(label: str, kind: str) -> tuple[str, Unit | None]:
    """`Air temp (°F)` and `air_temp_f` as words and a unit."""
    for group in _BRACKETS.findall(label):
        if unit := plain_unit(group, kind):
            return " ".join(words_of(_BRACKETS.sub(" ", label))), unit
    words = words_of(_BRACKETS.sub(" ", label))
    for count in (2, 1):
        if len(words) > count and (unit := plain_unit("".join(words[-count:]), kind)):
            return " ".join(words[:-count]).removesuffix(" in"), unit
    return " ".join(words), None


def _is_named(text: str, variable: Plain) -> bool:
    name, _ = _name_and_unit(text, variable.kind)
    return name.replace(" ", "") in variable.codes.split() or bool(
        re.fullmatch(f"(mean )?({variable.words}){_LEVEL}", name)
    )


def plain_variable(label: str, standard_name: str = "", long_name: str = "") -> Plain | None:
    """A standard name outranks the others. A flag often carries the names of what it is about."""
    if len(label) > 200 or _ABOUT_ANOTHER.search(" ".join(words_of(f"{label} {long_name[:60]}"))):
        return None
    names = [standard_name] if "_" in standard_name else [long_name, label]
    return next((own for name in names for own in PLAIN.values() if _is_named(name, own)), None)


def plain_columns(frame: Frame, used: Iterable[Column], options: ReadOptions) -> dict[str, Column]:
    """For each variable that the user has not named, the column with the most values."""
    taken, found = set(map(id, used)), dict[str, list[Column]]()
    for column in frame.columns:
        if id(column) not in taken and not column.is_time:
            own = plain_variable(column.label, *column.description.split("\n")[:2])
            if own and own.name not in options.columns:
                found.setdefault(own.name, []).append(column)
    return {name: max(own, key=lambda c: len(_numbers(c))) for name, own in found.items()}


def _numbers(column: Column) -> Floats:
    raw = column.read().values
    return raw[(np.abs(raw) < 1e6) & ~np.isin(np.abs(raw), NINES)]


def _note_guess(own: Plain, label: str, unit: Unit, median: float, audit: Audit) -> None:
    """Providers' codes go with SI units. Under a name in words, cold air may be in °F."""
    said = f"'{label}' states no unit, and is taken in {unit.name}."
    rivals = [
        each.name
        for each in plain_units(own.kind)
        if each != unit and own.usual[0] <= median * each.factor + each.offset <= own.usual[1]
    ]
    if rivals and label != own.name and "".join(words_of(label)) not in own.codes.split():
        audit.warn(f"{said} If it is in {rivals[0]}, set `units: {{{own.name}: {rivals[0]}}}`.")
    else:
        audit.assume(said)


def _unit(
    frame: Frame, own: Plain, column: Column, provider: Provider, options: ReadOptions, audit: Audit
) -> Unit:
    """The one that is stated; else the first in which the median is usual."""
    if given := options.units.get(own.name):
        unit = plain_unit(given, own.kind)
        assert unit
        return unit
    typed = column.units.strip(" -[]()") or " ".join(sorted(column.read().units))
    stated = plain_unit(typed, own.kind) if typed else _name_and_unit(column.label, own.kind)[1]
    stated = stated or (None if typed else plain_unit(provider.units.get(own.name, ""), own.kind))
    guesses = [] if typed else [unit for unit in plain_units(own.kind) if unit.may_be_guessed]
    median = float(np.median(_numbers(column)))
    low, high = own.range if stated else own.usual
    for unit in [stated] if stated else guesses:
        if low <= median * unit.factor + unit.offset <= high:
            if not stated:
                _note_guess(own, column.label, unit, median, audit)
            return unit
    said = f"in {typed or (stated and stated.name)}" if typed or stated else "without a unit"
    choices = ", ".join(unit.name for unit in plain_units(own.kind))
    raise InputError(
        f"{frame.name}: '{column.label}', with a median of {median:.4g} {said}, is no "
        f"{own.meaning} in {own.unit}. Set `units: {{{own.name}: ...}}` to one of {choices}."
    )


def _converted(
    own: Plain, column: Column, unit: Unit, fills: Sequence[float]
) -> tuple[Floats, Ints]:
    raw, unreadable, _ = column.read()
    values, qc_code = raw * unit.factor + unit.offset, np.zeros(len(raw), np.int8)
    if (flags := column.flags(own.name)) is not None:
        qc_code[:] = flags
    is_possible = (values >= own.range[0]) & (values <= own.range[1])
    qc_code[(qc_code == QcCode.KEPT) & ~is_possible] = QcCode.RANGE
    # 999 hPa and 99 °F are real where the series leads to them.
    is_fill = water_fills(np.where(is_possible & (raw < 9e4), raw, np.nan))
    is_fill |= ~is_possible & (np.isin(np.abs(raw).round(3), NINES) | (np.abs(raw) > 1e6))
    qc_code[is_fill | np.isclose(raw[:, None], list(fills), rtol=1e-6, atol=0).any(axis=1)] = (
        QcCode.FILL
    )
    qc_code[np.isnan(raw)] = QcCode.EMPTY
    qc_code[unreadable] = QcCode.UNREADABLE
    return values, qc_code


def plain_values(
    frame: Frame,
    columns: Mapping[str, Column],
    provider: Provider,
    options: ReadOptions,
    audit: Audit,
) -> Iterator[tuple[str, Floats, Ints]]:
    """Each variable's values and QC codes. One in a doubtful unit is left out, unless asked for."""
    for name, column in columns.items():
        if not len(_numbers(column)):
            continue
        try:
            unit = _unit(frame, PLAIN[name], column, provider, options, audit)
        except InputError as error:
            if name in options.columns:
                raise
            audit.warn(f"{error} It was left out.")
            continue
        is_converted = (unit.factor, unit.offset) != (1, 0)
        audit.took(name, column.label, unit.name, f"converted from {unit.name}" * is_converted)
        fills = [*options.fills(name), *stated_fills(frame.preamble)]
        yield name, *_converted(PLAIN[name], column, unit, fills)
