"""Locations listed in a sheet, as spreadsheets save it."""

import re
from itertools import zip_longest
from pathlib import Path
from typing import Any

from seabasis.errors import InputError, suggestion
from seabasis.records.columns.naming import split_unit, words_of
from seabasis.records.columns.units import Unit, unit_of
from seabasis.records.formats.numbers import parse_numbers
from seabasis.records.formats.tables import read_rows
from seabasis.records.formats.text.decoding import code_page_warning, guessed_code_page

_NUMBER_COLUMNS = ("latitude", "longitude", "depth_m", "threshold_m")
_TEXT_COLUMNS = ("name", "files", "station", "sheet", "time_zone", "date_format", "start", "end")
_COLUMNS = _TEXT_COLUMNS + _NUMBER_COLUMNS
_SPELLINGS = {
    "name": "location|site|(location|site) name",
    "files": "files?( s)?|file ?names?|paths?",
    "latitude": "lat|latitude( n)?",
    "longitude": "lon|long|lng|longitude( e)?",
    "depth_m": "(water )?depth",
    "threshold_m": "threshold",
    "time_zone": "time ?zone",
}
_REMARKS = re.compile(r"(remark|comment|note|description)s?")
_EITHER = r"[1-9]\d{0,2}[,.]\d{3}"


def _column_of(cell: str) -> tuple[str, Unit | None]:
    """The key that a heading stands for, and the unit that it states."""
    for name, unit in ((cell, None), split_unit(cell)):
        words = " ".join(words_of(name))
        if (key := words.replace(" ", "_")) in _COLUMNS:
            return key, unit
        for key, pattern in _SPELLINGS.items():
            if re.fullmatch(pattern, words):
                return key, unit
    return "", None


def _columns(place: str, header: list[str], warnings: list[str]) -> list[tuple[str, Unit | None]]:
    columns = [_column_of(cell) for cell in header]
    keys = [key for key, _ in columns]
    for cell, key in zip(header, keys, strict=True):
        if key and keys.count(key) > 1:
            raise InputError(f"{place}: the column '{key}' is given twice.")
        if cell and not key and not _REMARKS.fullmatch(cell.lower()):
            hint = suggestion(cell, set(_COLUMNS) - set(keys), cutoff=0.75)
            if hint.startswith("Did you mean"):
                raise InputError(f"{place}: unknown column '{cell}'. {hint}")
            warnings.append(f"The column '{cell}' of the locations' sheet was not used.")
    return columns


def sheet_locations(path: Path, warnings: list[str]) -> dict[str, tuple[str, dict[str, Any]]]:
    """Each row's name, with its place in the sheet and its keys. Adds to `warnings`."""
    tables = [
        [(f"{path}, line {line}", row) for line, row in enumerate(rows, 1) if any(row)]
        for rows in read_rows(path).values()
    ]
    starts = [
        rows[index:]
        for rows in tables
        for index, (_, row) in enumerate(rows[:50])
        if {"name", "files"} <= {_column_of(cell)[0] for cell in row}
    ]
    if not starts or len(starts[0]) < 2:
        raise InputError(
            f"{path}: expected a row of column names with `name` and `files`, then a row for each "
            "location."
        )
    (place, header), *rows = starts[0]
    columns = _columns(place, header, warnings)
    rows = [(place, row) for place, row in rows if row != header and not row[0].startswith("# ")]
    has_decimal_commas = any(re.fullmatch(r"-?\d+,\d+", cell) for _, row in rows for cell in row)
    found: dict[str, tuple[str, dict[str, Any]]] = {}
    for place, row in rows:
        keys = {}
        for title, column, cell in zip_longest(header, columns, row):
            if cell and not title:
                raise InputError(f"{place}: '{cell}' is under no column name. Check the commas.")
            if cell and column[0]:
                keys[column[0]] = _value(column[0], column[1], cell, place, has_decimal_commas)
        name = str(keys.pop("name", ""))
        if not name or name in found:
            raise InputError(f"{place}: each row needs a `name` of its own; got '{name}'.")
        found[name] = place, keys
    if page := guessed_code_page(path.read_bytes()):
        warnings.append(code_page_warning(path.name, page))
    return found


def _value(key: str, unit: Unit | None, cell: str, place: str, has_decimal_commas: bool) -> object:
    if key == "files":
        return [name.strip() for name in cell.split("|")]
    if key not in _NUMBER_COLUMNS or cell == "auto":
        return cell
    if (
        key == "depth_m"
        and re.match(rf"{_EITHER}(?![\d,.])", cell)
        and ("," in cell or has_decimal_commas)
    ):
        whole, part = re.findall(r"\d+", cell)[:2]
        raise InputError(
            f"{place}: a depth of '{cell}' could be {whole}{part} or {float(f'{whole}.{part}'):g} "
            "m. Write it with no thousands separator, and not with three decimals."
        )
    side = re.fullmatch(
        r"([\d.,]+)\s*°?\s*([NS])" if key == "latitude" else r"([\d.,]+)\s*°?\s*([EW])", cell
    )
    parsed = parse_numbers([side[1] if side and not key.endswith("_m") else cell])
    unit = next(map(unit_of, parsed.units), unit)
    kind = "height" if key.endswith("_m") else "direction"
    is_failed_formula = cell.startswith("#")
    if parsed.unreadable[0] or is_failed_formula or (unit and unit.kind != kind):
        raise InputError(f"{place}: {key} must be a number, got '{cell}'.")
    value = float(parsed.values[0]) * (unit.factor if unit else 1)
    return None if value != value else -value if side and side[2] in "SW" else value
