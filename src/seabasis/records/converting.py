"""A column's numbers in the record's units, without fills and impossible values."""

import re
from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.variables import HS, level_of, variable_of
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.directions import is_signed
from seabasis.records.frames import Column, Fate, Frame
from seabasis.records.naming import unit_in, words_of
from seabasis.records.options import ReadOptions
from seabasis.records.units import Unit, kind_of, unit_of, units_for

_FILLS = np.array(
    [99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 99999, 32767]
)
_DOUBTFUL_FILLS = (9.9, 9.99, 9.999, 999, 9999)
_STATED_FILL = re.compile(
    r"(?i)(?:(?:missing|fill|null|no ?data) ?(?:value|code)|valor nulo)\W+?(-?\d+\.?\d*)\W*$"
)
_DEFAULT_UNITS = {"height": "m", "period": "s", "direction": "degree", "speed": "m/s"}


def stated_unit(frame: Frame, variable: str, column: Column, options: ReadOptions) -> Unit | None:
    """The unit that the user, the column, its cells or the preamble state."""
    if given := options.units.get(level_of(variable)[0]):
        return unit_of(given)
    named = unit_in(column.label, column.units)
    found = {*column.read().units, *([named.name] if named else [])}
    if not found and variable == "hs" and column.units.strip(" -[]()1"):
        found = {column.units}
    if not found:
        is_scaled = kind_of(variable) in ("height", "speed")
        return _unit_of_preamble(frame.preamble, variable, column.label) if is_scaled else None
    unit = unit_of(min(found))
    if len(found) > 1 or not unit or unit.kind != kind_of(variable):
        raise InputError(
            f"{frame.name}: '{column.label}' is in {' and '.join(sorted(found))}, which is not one "
            f"unit of {variable}. Set `units: {{{variable}: ...}}` to one of "
            f"{', '.join(units_for(variable))}."
        )
    return unit


def _unit_of_preamble(lines: list[str], variable: str, label: str) -> Unit | None:
    about = (
        {"height", "heights", "hs", "altura", "hauteur"}
        if kind_of(variable) == "height"
        else {"wind"}
    )
    about |= {"unit", "units", "".join(words_of(label))}
    elsewhere = {"depth", "elevation", "anemometer", "sensor", "tide", "level", "altitude"}
    for clause in re.split(r"\n|[;,.] (?=\w+ \w)", "\n".join(lines)):
        words = set(words_of(clause))
        if words & about and not words & elsewhere:
            for word in re.findall(r"(?<![\d/])(?<!\d )\b[^\W\d]+(?:/[sh])?", clause):
                unit = None if word.lower() in ("in", "mm", "ms") else unit_of(word)
                if unit and unit.kind == kind_of(variable):
                    return unit
    return None


def stated_fills(preamble: list[str]) -> list[float]:
    found = (_STATED_FILL.search(line.replace("_", " ")) for line in preamble[:1000])
    return [float(match[1]) for match in found if match]


def _fills(raw: Floats, variable: str, unit: Unit, given: Sequence[float]) -> Bools:
    """Nines mark a missing value, except where the column could really hold them."""
    kind = kind_of(variable)
    # 99 is a direction, and a height in centimetres.
    top = 360 if kind == "direction" else HS.range[1] / unit.factor if unit.factor < 0.2 else 98
    unusual = np.flatnonzero((raw > top) | (raw < -98))
    size = np.abs(raw[unusual]).clip(max=1e9)
    fills = np.zeros(len(raw), bool)
    fills[unusual] = np.isin(size.round(3), _FILLS) | (size > 9e4)
    if kind == "direction" and is_signed(raw):
        fills &= raw != -99
    for fill in given:
        fills |= np.isclose(raw, fill, rtol=1e-6, atol=0)
    for nines in _DOUBTFUL_FILLS if kind == "height" else ():
        exact = raw == nines
        if (count := np.count_nonzero(exact)) >= 2:  # a real height has others close to it
            fills |= exact & (count > ((raw > 0.85 * nines) & (raw < 1.15 * nines)).sum() - count)
    return fills


def assumed_unit(frame: Frame, variable: str, column: Column, audit: Audit) -> Unit:
    raw, kind = column.read().values, kind_of(variable)
    raw = raw[:: 1 + len(raw) // 20_000]
    usual = raw[(raw > 0) & (raw < 9e4) & ~np.isin(raw, _FILLS)]
    median = np.median(usual) if variable == "hs" and len(usual) else 0
    no_unit = f"{frame.name}: '{column.label}' states no unit, and its median of {median:.3g} is"
    name = _DEFAULT_UNITS[kind]
    if column.meaning and "frequency" in column.meaning.quantity:
        name = "Hz"
    elif median > 12:
        raise InputError(f"{no_unit} too high for metres. Set `units`, as in `units: {{hs: cm}}`.")
    elif median > 5.5 and len(usual) > 1000:
        audit.warn(f"{no_unit} high for metres. If it is in feet, set `units: {{hs: ft}}`.")
    elif "direction" in variable and len(np.unique(usual[:500])) > 16 and usual.max() < 6.3:
        name = "radian"
        audit.warn(f"'{column.label}' never exceeds 2π, so it was taken as radians (`units`).")
    elif kind in ("height", "speed"):
        audit.assume(f"{kind.capitalize()}s with no stated unit are taken as {name} (`units`).")
    unit = unit_of(name)
    assert unit
    return unit


def convert(
    variable: str, column: Column, unit: Unit, given_fills: Sequence[float]
) -> tuple[Floats, Ints]:
    """The values and the fate of each. Flagged and out-of-range values are still there."""
    raw, unreadable, _ = column.read()
    fills = _fills(raw, variable, unit, given_fills)
    with np.errstate(divide="ignore", over="ignore"):
        if unit.inverse or unit.factor != 1 or not raw.flags.writeable or fills.any():
            values = unit.factor / raw if unit.inverse else unit.factor * raw
        else:
            values = raw  # fresh memory is much of the cost of a long record
    values[fills] = np.nan
    low, high = variable_of(variable).range
    if "direction" in variable and is_signed(values):
        low = -180.01
    fate = np.zeros(len(raw), np.int8)
    if (flags := column.flags(variable)) is not None:
        fate[:] = flags
    fate[(fate == Fate.KEPT) & ((values < low) | (values > high * 1.0001))] = Fate.RANGE
    if variable in ("hs", "hmax") or kind_of(variable) == "period":
        fate[raw == 0] = Fate.ZERO
    fate[np.isnan(raw)] = Fate.EMPTY
    fate[fills] = Fate.FILL
    fate[unreadable] = Fate.UNREADABLE
    return values, fate
