"""Numbers from cells of text, however they are spelled."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seabasis.arrays import Bools, Floats
from seabasis.records.columns.units import unit_of

_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
_COMPASS = {point: 22.5 * index for index, point in enumerate(_POINTS.split())}
_SPELLED_POINTS = {"NORTH": "N", "EAST": "E", "SOUTH": "S", "WEST": "W", "-": "", " ": ""}
_MISSING = re.compile(r"[-–—*/.?_]*|#.*[!?A0]|mm|n[./]?[ad]\.?|-?nan|nat|null|none|missing", re.I)
_PLAIN = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"
_NUMBER = re.compile(r"([-+(]?)(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?([-)]?)\s*(.*)", re.ASCII)


class Numbers(NamedTuple):
    values: Floats
    """NaN where a cell is empty, marked as missing, or unreadable."""
    unreadable: Bools
    """Cells that hold something, but no number."""
    units: frozenset[str] = frozenset()
    """The units typed beside the numbers."""


def as_cells(cells: pa.Array | Sequence[str]) -> pa.Array:
    return cells if isinstance(cells, pa.Array) else pa.array(list(cells), pa.string())


def parse_numbers(cells: pa.Array | Sequence[str], *, compass: bool = False) -> Numbers:
    """One column's numbers, with decimal points or commas. `compass` also reads NNE as 22.5."""
    cells = as_cells(cells)
    try:
        filled = pc.if_else(pc.equal(cells, ""), None, cells)
        filled[:500].cast(pa.float64())  # a cast that fails is slow, so try a few first
        return Numbers(_floats(filled), np.zeros(len(cells), bool))
    except pa.ArrowInvalid:
        encoded = cells.dictionary_encode()
    distinct = _with_decimal_points(encoded.dictionary)
    plain = pc.match_substring_regex(distinct, _PLAIN)
    values = _floats(pc.if_else(plain, distinct, None))
    unreadable, units = np.zeros(len(values), bool), set()
    odd = np.flatnonzero(np.isnan(values))
    for index, text in zip(odd, distinct.take(odd).to_pylist(), strict=True):
        values[index], unit = _one_number(text, compass)
        unreadable[index] = np.isnan(values[index]) and not _MISSING.fullmatch(text)
        units.add(unit)
    rows = encoded.indices.to_numpy()
    return Numbers(values[rows], unreadable[rows], frozenset(units - {""}))


def _floats(cells: pa.Array) -> Floats:
    return cells.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)


def _with_decimal_points(distinct: pa.Array) -> pa.Array:
    """Whether a comma or a point groups thousands is decided for the column as a whole."""

    def count(pattern: str) -> int:
        return pc.sum(pc.match_substring_regex(distinct, pattern)).as_py() or 0

    if count(r"^[-+(]?\d{1,3}( \d{3})+([.,]\d+)?[-)]?$"):
        distinct = pc.replace_substring_regex(distinct, r"(\d) (\d{3})\b", r"\1\2")
    for mark, other in ((",", r"\."), (r"\.", ",")):
        grouped = count(rf"^[-+(]?[1-9]\d{{0,2}}({mark}\d{{3}})+({other}\d+)?[-)]?$")
        if not grouped or grouped < count(rf"\d{mark}\d"):
            continue
        beside_hundreds = mark == "," and count(r"^\d{3}$") >= 5
        if beside_hundreds or count(rf"\d{other}\d|{mark}\d+{mark}"):
            distinct = pc.replace_substring_regex(distinct, mark, "")
            break
    return pc.replace_substring(distinct, ",", ".")


def _one_number(text: str, compass: bool) -> tuple[float, str]:
    text = unicodedata.normalize("NFKC", text).strip()
    match = _NUMBER.fullmatch(text)
    if not match:
        point = text.upper()
        for word, letter in _SPELLED_POINTS.items():
            point = point.replace(word, letter)
        return _COMPASS.get(point, np.nan) if compass else np.nan, ""
    before, digits, exponent, after, rest = match.groups("")
    unit = unit_of(rest) if rest else None
    if (rest and not unit) or (before == "(") != (after == ")"):
        return np.nan, ""
    value = float(digits + exponent.lower().replace("d", "e"))
    return -value if before == "-" or after else value, unit.name if unit else ""
