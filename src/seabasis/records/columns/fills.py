"""Numbers that stand for a missing value."""

import re
from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Bools, Floats
from seabasis.core.variables import HS, variable_of
from seabasis.records.columns.directions import is_signed
from seabasis.records.columns.units import Unit

NINES = np.array(
    [99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 99999, 32767]
)
_DOUBTFUL = (9.9, 9.99, 9.999, 999, 9999)
_OF_WATER = np.r_[9.9, 9.99, 9.999, 99.9999, 32768, NINES]
_STATED = re.compile(
    r"(?i)(?:(?:missing|fill|null|no ?data) ?(?:value|code)|valor nulo)\W+?(-?\d+\.?\d*)\W*$"
)


def stated_fills(preamble: list[str]) -> list[float]:
    found = (_STATED.search(line.replace("_", " ")) for line in preamble[:1000])
    return [float(match[1]) for match in found if match]


def fills_in(raw: Floats, variable: str, unit: Unit, given: Sequence[float]) -> Bools:
    """Nines mark a missing value, except where the column could really hold them."""
    own = variable_of(variable)
    is_water = own.leader in ("water_level", "current_speed") and own.kind != "direction"
    fills = water_fills(raw) if is_water else _wave_fills(raw, own.kind, unit)
    for fill in given:
        fills |= np.isclose(raw, fill, rtol=1e-6, atol=0)
    return fills


def _wave_fills(raw: Floats, kind: str, unit: Unit) -> Bools:
    # 99 is a direction, and a height in centimetres.
    top = 360 if kind == "direction" else HS.range[1] / unit.factor if unit.factor < 0.2 else 98
    unusual = np.flatnonzero((raw > top) | (raw < -98))
    size = np.abs(raw[unusual]).clip(max=1e9)
    fills = np.zeros(len(raw), bool)
    fills[unusual] = np.isin(size.round(3), NINES) | (size > 9e4)
    if kind == "direction" and is_signed(raw):
        fills &= raw != -99
    for nines in _DOUBTFUL if kind == "height" else ():
        exact = raw == nines
        if (count := np.count_nonzero(exact)) >= 2:  # a real height has others close to it
            fills |= exact & (count > ((raw > 0.85 * nines) & (raw < 1.15 * nines)).sum() - count)
    return fills


def water_fills(raw: Floats) -> Bools:
    """A tide passes through -99 cm and 999 mm, so nines are real where the series leads to them."""
    size = np.abs(raw)
    fills, rows = size > 9e4, np.flatnonzero((size > 9.8) & (size <= 9e4))
    rows = rows[np.isin(size[rows].round(4), _OF_WATER)]
    if not len(rows):
        return fills
    others = ~np.isnan(raw) & ~fills
    others[rows] = False
    known = np.flatnonzero(others)
    if len(known) < 3:
        fills[rows] = True
        return fills
    values, after = raw[known], np.searchsorted(known, rows)
    before, after = (after - 1).clip(min=0), after.clip(max=len(known) - 1)
    low, high = np.sort([values[before], values[after]], axis=0)
    # A turning point overshoots its neighbours by about the series' curvature, a surge by more.
    slack = np.maximum(
        np.quantile(np.abs(np.diff(values, 2)), 0.999),
        0.4 * np.abs(raw[rows] - np.median(values)),
    )
    fills[rows] = (raw[rows] < low - slack) | (raw[rows] > high + slack)
    for nines in np.unique(raw[rows]):
        exact = raw[rows] == nines
        counts = np.unique(values[np.abs(values - nines) < 0.1 * abs(nines)], return_counts=True)[1]
        if exact.sum() > 10 + 3 * counts.max(initial=0):  # far more often than any value near it
            fills[rows[exact]] = True
    return fills
