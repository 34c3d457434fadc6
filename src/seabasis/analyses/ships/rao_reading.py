"""Reading an RAO table: a column for each heading, a row for each pair, or one amplitude column."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from seabasis.analyses.ships.rao import Rao
from seabasis.analyses.ships.short_term import HEAD_SEAS_DEG
from seabasis.arrays import Floats
from seabasis.errors import InputError
from seabasis.records.formats.numbers import parse_numbers
from seabasis.records.formats.tables import read_rows

_AXES = {
    "period_s": r"period|^t[pw]?\b|^t_",
    "frequency_hz": r"hz",
    "frequency_rad_s": r"rad[/_ ]*s|omega|ω",
}
_ANY_AXIS = "|".join([*_AXES.values(), r"freq|^[fw]\b"])
_HEADING = r"head|hdg|dir|angle|beta|β"
_ONE_HEADING = (
    rf"(?:(?:{_HEADING})[a-z]*)?[ _=]*(-?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?)[ _]*(?:°|deg[a-z]*|rad)?"
)
_FEWEST_ROWS = 3


def _number(cell: str) -> complex | None:
    """Of one cell by itself, which may be complex."""
    if not re.search(r"\d ?[ij]\)?$", cell):
        value = complex(parse_numbers([cell]).values[0])
        return value if np.isfinite(value) else None
    try:
        return complex(re.sub(r"i(\)?)$", r"j\1", cell.replace(",", ".").replace(" ", "")))
    except ValueError:
        return None


@dataclass(frozen=True)
class _Table:
    path: Path
    header: list[str]
    rows: dict[int, list[str]]
    """By line number."""

    def column(self, index: int) -> Floats:
        """Complex cells give their size."""
        cells = [row[index] if index < len(row) else "" for row in self.rows.values()]
        values = parse_numbers(cells).values
        self._refuse_ambiguous(index, cells)
        for at in np.flatnonzero(~np.isfinite(values)):
            line, cell = list(self.rows)[at], cells[at]
            if (value := _number(cell)) is None:
                raise InputError(
                    f"{self.path}, line {line}, column {index + 1}: expected a number, "
                    f"got {cell!r:.40}. Every cell of an RAO table needs one."
                )
            values[at] = abs(value) if value.imag else value.real
        return values

    def _refuse_ambiguous(self, index: int, cells: list[str]) -> None:
        """1,250 is 1.25 where other cells show that commas are decimal, and else could be 1250."""
        either = [cell for cell in cells if re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell)]
        others = " ".join(cell for row in self.rows.values() for cell in row)
        is_decimal = re.search(r"\b0,\d|\d,(\d\d?|\d{4,})\b", others)
        if either and not is_decimal and parse_numbers(cells).values[cells.index(either[0])] < 1e3:
            raise InputError(
                f"{self.path}, column {index + 1}: the comma in '{either[0]}' could be decimal or "
                "group thousands. Save the table with decimal points and no thousands separator."
            )

    def find(self, pattern: str, among: list[int]) -> list[int]:
        return [index for index in among if re.search(pattern, self.header[index])]


def _read_table(path: Path) -> _Table:
    sheets = list(read_rows(path).values())
    if len(sheets) > 1:
        raise InputError(f"{path}: holds {len(sheets)} tables. Give each RAO a file of its own.")
    rows = {number: row for sheet in sheets for number, row in enumerate(sheet, 1) if any(row)}
    first = next((number for number, row in rows.items() if _number(row[0]) is not None), 0)
    above = [row for number, row in rows.items() if number < first]
    if not above:
        raise InputError(
            f"{path}: found no header above rows of numbers. An RAO table is delimited text "
            "that starts with a line such as `period_s,0,45,90,135,180`."
        )
    header = [cell.lstrip("# ").lower() for cell in above[-1] if cell != "#"]
    while len(header) > 1 and not header[-1]:
        header.pop()
    data = {n: row for n, row in rows.items() if n >= first and not row[0].startswith("#")}
    if any(rows[first][len(header) :]):
        raise InputError(f"{path}, line {first}: more cells than the header has. Name each column.")
    return _Table(path, header, data)


def _samples(table: _Table) -> tuple[str, Floats, Floats | None, Floats]:
    """The axis's title, and the axis value, heading and amplitude of each cell."""
    columns = list(range(len(table.header)))
    axis = (table.find(_ANY_AXIS, columns) or [0])[0]
    title, along = table.header[axis], table.column(axis)
    others = [index for index in columns if index not in (axis, *table.find(_ANY_AXIS, columns))]
    named = [re.fullmatch(_ONE_HEADING, table.header[index]) for index in others]
    if others and all(named):
        headings = np.array([float(match[1].replace(",", ".")) for match in named if match])
        cells = np.concatenate([table.column(index) for index in others])
        return title, np.tile(along, len(others)), headings.repeat(len(along)), cells
    heading = table.find(_HEADING, others)
    rest = [index for index in others if index not in heading + table.find("phase", others)]
    amplitude = rest if len(rest) == 1 else table.find("amp|rao|magnitude", rest)
    if len(amplitude) != 1 or len(heading) > 1:
        raise InputError(
            f"{table.path}: cannot tell the amplitude among the columns {table.header}. Head the "
            "columns with headings in degrees, or keep one `heading` and one `amplitude` column."
        )
    return title, along, table.column(heading[0]) if heading else None, table.column(amplitude[0])


def _in_radians(headings: Floats | None) -> bool:
    return headings is not None and bool(np.abs(headings).max() < 6.3 and (headings % 1).any())


def _omega(path: Path, along: Floats, axis: str | None) -> Floats:
    if axis not in _AXES:
        raise InputError(
            f"{path}: cannot tell whether the rows are periods or frequencies, or in which unit. "
            f"Set `axis` to one of {', '.join(_AXES)}, or head the first column so."
        )
    if (along < 0).any() or (axis == "period_s" and (along == 0).any()):
        raise InputError(f"{path}: {along.min():g} is not a wave period or frequency. Remove it.")
    if axis == "period_s":
        omega = 2 * np.pi / along
    else:
        omega = along * (2 * np.pi if axis == "frequency_hz" else 1)
    if omega.max() < 0.3 or omega.min() > 1.6:
        raise InputError(
            f"{path}: read as {axis}, the rows ({along.min():g} to {along.max():g}) hold no wave "
            "period from 4 to 20 s. Check `axis` and the header."
        )
    return omega


def _grid(
    path: Path, omega: Floats, headings: Floats, cells: Floats
) -> tuple[Floats, Floats, Floats]:
    frequencies, column = np.unique(omega, return_inverse=True)
    directions, row = np.unique(headings, return_inverse=True)
    counts = np.zeros((len(directions), len(frequencies)), int)
    np.add.at(counts, (row, column), 1)
    if (counts != 1).any():
        at, of = np.argwhere(counts != 1)[0]
        raise InputError(
            f"{path}: heading {directions[at]:g}° has {counts[at, of]} amplitudes at "
            f"{frequencies[of]:.4g} rad/s. Give one response at one speed, with one amplitude for "
            "each heading and frequency."
        )
    if len(frequencies) < _FEWEST_ROWS:
        raise InputError(f"{path}: an RAO table needs at least {_FEWEST_ROWS} frequencies.")
    if cells.min() < 0 or cells.max() == 0:
        raise InputError(f"{path}: amplitudes cannot be negative, or all zero. Check the columns.")
    amplitude = np.zeros(counts.shape)
    amplitude[row, column] = cells
    return frequencies, directions, amplitude


def read_rao(
    file: str | Path,
    *,
    axis: str | None = None,
    head_seas_deg: float = HEAD_SEAS_DEG,
    factor: float = 1.0,
) -> Rao:
    """Read an RAO, multiplied by `factor`. A table of one side of the ship is mirrored."""
    path = Path(file)
    title, along, headings, cells = _samples(_read_table(path))
    axis = axis or next((name for name, words in _AXES.items() if re.search(words, title)), None)
    if headings is not None and _in_radians(headings):
        headings = np.degrees(headings).round(1)
        # The waveresponse package writes an unnamed index, and radians throughout.
        axis = axis or (None if title else "frequency_rad_s")
    given = np.zeros(len(cells)) if headings is None else headings
    omega, directions, amplitude = _grid(path, _omega(path, along, axis), given, cells)
    if headings is None:
        return Rao(omega, np.zeros(0), factor * amplitude, path.name)
    directions = (directions + HEAD_SEAS_DEG - head_seas_deg) % 360
    side = np.sin(np.radians(directions)).round(2)
    if side.min() >= 0 or side.max() <= 0:
        directions, amplitude = np.append(directions, -directions % 360), np.tile(amplitude, (2, 1))
    directions, first = np.unique(directions, return_index=True)
    return Rao(omega, directions, factor * amplitude[first], path.name, head_seas_deg)
