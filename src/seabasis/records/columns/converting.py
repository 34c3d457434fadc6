"""A column's numbers in the record's units, without fills and impossible values."""

import re
from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.variables import LEADING, VARIABLES, level_of, variable_of
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.directions import is_signed
from seabasis.records.columns.fills import NINES, fills_in, water_fills
from seabasis.records.columns.naming import is_water, unit_in, words_of
from seabasis.records.columns.units import Unit, kind_of, unit_of, units_for
from seabasis.records.frames import Column, Frame, QcCode
from seabasis.records.options import ReadOptions

_DEFAULT_UNITS = {"height": "m", "period": "s", "direction": "degree", "speed": "m/s"}


def stated_unit(frame: Frame, variable: str, column: Column, options: ReadOptions) -> Unit | None:
    """The unit that the user, the column, its cells or the preamble state."""
    base = level_of(variable)[0]
    whole = (
        variable_of(base).leader
        if kind_of(base) == "speed" or base == "tide" or base == "surge"
        else base
    )
    if given := options.units.get(base) or (
        None if unit_in(column.label, column.units) else options.units.get(whole)
    ):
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
    about = {"wind"}
    if kind_of(variable) == "height":
        about = {"height", "heights", "hs", "altura", "hauteur"}
    elsewhere = {"depth", "elevation", "anemometer", "sensor", "tide", "level", "altitude"}
    if variable.startswith("current"):
        about, elsewhere = {"current", "currents", "velocity", "velocities"}, {"wind"}
    elif is_water(variable):
        about, elsewhere = {"level", "levels", "tide", "heights"}, {"wave", "depth", "anemometer"}
    about |= {"unit", "units", "".join(words_of(label))}
    unclear = ("in", "ms") if is_water(variable) else ("in", "mm", "ms")
    for clause in re.split(r"\n|[;,.] (?=\w+ \w)", "\n".join(lines)):
        words = set(words_of(clause))
        if words & about and not words & elsewhere:
            for word in re.findall(r"(?<![\d/:-])(?<!\d )\b[^\W\d]+(?:/[sh]\w*)?", clause):
                unit = None if word.lower() in unclear else unit_of(word)
                if unit and unit.kind == kind_of(variable):
                    return unit
    return None


class UnknownUnitError(InputError):
    """A column's numbers cannot be in the unit that is assumed where none is stated."""


def _check_water_scale(frame: Frame, variable: str, column: Column) -> None:
    """No tide has a standard deviation of 5 m, and no current a root mean square of 3 m/s."""
    raw = column.read().values
    raw = raw[~np.isnan(raw) & ~water_fills(raw)]
    is_level = kind_of(variable) == "height"
    if not len(raw):
        return
    size = np.quantile(np.abs(raw - is_level * np.median(raw)), 0.68)
    if size > (5 if is_level else 3):
        usual, likely = ("metres", "cm") if is_level else ("m/s", "cm/s")
        raise UnknownUnitError(
            f"{frame.name}: '{column.label}' states no unit, and its values are too large for "
            f"{usual}. Set `units`, as in `units: {{{variable}: {likely}}}`."
        )


def _is_sparse(frame: Frame) -> bool:
    """Whether it may be a list of maxima, whose median is that of storms."""
    time = frame.time[:1000][~np.isnat(frame.time[:1000])]
    return len(time) > 1 and bool(np.median(np.abs(np.diff(time))) > np.timedelta64(5, "D"))


def assumed_unit(frame: Frame, variable: str, column: Column, audit: Audit) -> Unit:
    raw, kind = column.read().values, kind_of(variable)
    raw = raw[:: 1 + len(raw) // 20_000]
    usual = raw[(raw > 0) & (raw < 9e4) & ~np.isin(raw, NINES)]
    median = np.median(usual) if variable == "hs" and len(usual) else 0
    no_unit = f"{frame.name}: '{column.label}' states no unit, and its median of {median:.3g} is"
    name = _DEFAULT_UNITS[kind]
    if column.meaning and "frequency" in column.meaning.quantity:
        name = "Hz"
    elif median > (18 if _is_sparse(frame) else 12):
        raise InputError(f"{no_unit} too high for metres. Set `units`, as in `units: {{hs: cm}}`.")
    elif median > 5.5 and len(usual) > 1000:
        audit.warn(f"{no_unit} high for metres. If it is in feet, set `units: {{hs: ft}}`.")
    elif "direction" in variable and len(np.unique(usual[:500])) > 16 and usual.max() < 6.3:
        name = "radian"
        audit.warn(f"'{column.label}' never exceeds 2π, so it was taken as radians (`units`).")
    elif is_water(variable) and kind != "direction":
        _check_water_scale(frame, variable, column)
        say = audit.assume if level_of(column.label)[0] in VARIABLES else audit.warn
        what = LEADING[variable_of(variable).leader].symbol
        say(f"The {what} states no unit, and is taken as {name} (`units`).")
    elif kind in ("height", "speed"):
        audit.assume(f"{kind.capitalize()}s with no stated unit are taken as {name} (`units`).")
    unit = unit_of(name)
    assert unit
    return unit


def convert(
    variable: str, column: Column, unit: Unit, given_fills: Sequence[float]
) -> tuple[Floats, Ints]:
    """The values and the QC code of each. Flagged and out-of-range values are still there."""
    raw, unreadable, _ = column.read()
    fills = fills_in(raw, variable, unit, given_fills)
    with np.errstate(divide="ignore", over="ignore"):
        if unit.inverse or unit.factor != 1 or not raw.flags.writeable or fills.any():
            values = unit.factor / raw if unit.inverse else unit.factor * raw
        else:
            values = raw  # fresh memory is much of the cost of a long record
    values[fills] = np.nan
    low, high = variable_of(variable).range
    if "direction" in variable and is_signed(values):
        low = -180.01
    qc_code = np.zeros(len(raw), np.int8)
    if (flags := column.flags(variable)) is not None:
        qc_code[:] = flags
    qc_code[(qc_code == QcCode.KEPT) & ((values < low) | (values > high * 1.0001))] = QcCode.RANGE
    if variable in ("hs", "hmax") or kind_of(variable) == "period":
        is_flagged = (qc_code == QcCode.DOUBTFUL) | (qc_code == QcCode.BAD)
        qc_code[(raw == 0) & ~is_flagged] = QcCode.ZERO
    qc_code[np.isnan(raw)] = QcCode.EMPTY
    qc_code[fills] = QcCode.FILL
    qc_code[unreadable] = QcCode.UNREADABLE
    return values, qc_code
