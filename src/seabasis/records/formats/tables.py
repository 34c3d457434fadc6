"""Any delimited text, workbook or Parquet file as columns of text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from os import PathLike
from pathlib import Path

import numpy as np
import pyarrow as pa

from seabasis.arrays import Bools, Floats, Ints
from seabasis.errors import InputError
from seabasis.records.formats import limits
from seabasis.records.formats.limits import NoDataError, check_limit
from seabasis.records.formats.numbers import Numbers, parse_numbers
from seabasis.records.formats.text.cells import Cells
from seabasis.records.formats.text.decoding import to_utf8
from seabasis.records.formats.text.layout import Recogniser, find_layout
from seabasis.records.formats.text.lines import HELD, find_separator, hold_quoted, split
from seabasis.records.formats.text.regular import read_regular
from seabasis.records.formats.unpacking import Member, members


@dataclass
class Table:
    name: str
    """The file, and the sheet or archive member, as messages give it."""
    names: list[str]
    units: list[str]
    """From a row of units below the header; empty strings without one."""
    lines: Ints
    """Each row's line in the file, counted from 1."""
    ragged: Bools
    """Rows with too many or too few cells to trust."""
    text: Callable[[int], pa.Array]
    """A column's trimmed cells, by its index."""
    preamble: list[str] = field(default_factory=list)
    floats: Callable[[int], Floats | None] = lambda index: None
    """A column that the file's reader already holds as numbers."""

    def parsed(self, index: int, *, compass: bool = False) -> Numbers:
        values = self.floats(index)
        if values is None:
            return parse_numbers(self.text(index), compass=compass)
        return Numbers(values, np.zeros(len(values), bool))

    def numbers(self, index: int) -> Floats:
        """A column's values; NaN for missing ones. Any other text is refused."""
        parsed = self.parsed(index)
        for row in np.flatnonzero(parsed.unreadable)[:1]:
            raise InputError(
                f"{self.place(row)}: '{self.text(index)[row]}' in column '{self.names[index]}' "
                "is not a number. Correct it, or leave the cell empty."
            )
        return parsed.values

    def place(self, row: int) -> str:
        return f"{self.name}, line {self.lines[row]}"


def _texts(member: Member, sheet: str | None) -> Iterator[tuple[str, bytes]]:
    if member.kind == "text" and isinstance(member.content, bytes):
        yield member.name, to_utf8(member.content)
    elif member.kind == "workbook" and isinstance(member.content, Path):
        from seabasis.records.formats.text.workbooks import sheets  # most records never need it

        for name, text in sheets(member.name, member.content, sheet):
            yield name, to_utf8(text)
    else:
        raise NoDataError(
            f"{member.name}: a binary file, not a table. Export it as CSV, Excel or NetCDF."
        )


def _text_table(name: str, data: bytes, knows: Recogniser) -> Table:
    layout = find_layout(name, data, knows)
    if regular := read_regular(data, layout):
        ragged, text = np.zeros(len(regular.lines), bool), cache(regular.text)
        names, units, preamble = layout.names, layout.units, layout.preamble
        return Table(name, names, units, regular.lines, ragged, text, preamble, regular.floats)
    cells = Cells(name, data, layout)
    text = cache(cells.column)
    return Table(name, layout.names, layout.units, cells.lines, cells.ragged, text, layout.preamble)


def _parquet_table(name: str, path: Path) -> Table:
    from pyarrow import parquet  # most records never need it

    def column(index: int) -> pa.Array:
        try:
            values = file.read([names[index]]).column(0)
            return values.cast(pa.string()).fill_null("").combine_chunks()
        except pa.ArrowNotImplementedError:  # lists and the like
            return pa.repeat("", rows)
        except (pa.ArrowException, OSError) as error:
            raise InputError(f"{name}: the file is damaged ({error}). Export it again.") from None

    try:
        file = parquet.ParquetFile(path)
    except (pa.ArrowException, OSError):
        raise InputError(f"{name}: the file is truncated or damaged. Export it again.") from None
    names, rows = file.schema_arrow.names, file.metadata.num_rows
    check_limit(name, rows, limits.ROWS, "rows")
    check_limit(name, len(names), limits.COLUMNS, "columns")
    if not rows:
        raise NoDataError(f"{name}: found no rows of data. Check that the export finished.")
    lines = np.arange(1, rows + 1)
    return Table(name, names, [""] * len(names), lines, np.zeros(rows, bool), cache(column))


def table_readers(
    member: Member, knows: Recogniser, sheet: str | None
) -> Iterator[Callable[[], Table]]:
    """A call for each table of a file, so that a sheet of notes can fail by itself."""
    if member.kind == "parquet" and isinstance(member.content, Path):
        yield partial(_parquet_table, member.name, member.content)
    else:
        for name, data in _texts(member, sheet):
            yield partial(_text_table, name, data, knows)


def read_tables(
    path: str | PathLike[str], knows: Recogniser, sheet: str | None = None
) -> list[Table]:
    """The tables of data in a file or archive, below any preamble.

    `knows` says whether a cell is a column name that the caller expects, which finds the header.
    Sheets and members without such a name are left out, unless none has one.
    """
    tables, errors = [], []
    for member in members(Path(path)):
        try:
            for reader in table_readers(member, knows, sheet):
                try:
                    tables.append(reader())
                except NoDataError as error:
                    errors.append(error)
        except NoDataError as error:
            errors.append(error)
    if not tables:
        raise errors[0] if errors else NoDataError(f"{path}: the archive holds no files.")
    return [table for table in tables if any(map(knows, table.names))] or tables


def _separator_of_rows(data: bytes) -> str:
    """A mark that divides every line alike, the header too, is no decimal comma."""
    lines = [line for line in data[:200_000].decode(errors="ignore").split("\n") if line.strip()]
    for mark in "\t;,":
        counts = [hold_quoted(line, mark).count(mark) for line in lines]
        if counts and counts[-1] and counts.count(counts[-1]) >= max(0.6 * len(counts), 2):
            return mark
    return find_separator(data)


def read_rows(path: str | PathLike[str], sheet: str | None = None) -> dict[str, list[list[str]]]:
    """Every line's cells, with no search for a header: for small tables of any shape.

    The keys name each sheet or member. Row `i` is line `i + 1`, and a blank line has no cells.
    """
    found = {}
    for member in members(Path(path)):
        for name, data in _texts(member, sheet):
            check_limit(name, len(data), 50 * limits.LINE_BYTES, "bytes in a table of this kind")
            if stated := re.match(rb'"?sep=(.)"?[^\w\n]*(?=\n)', data):  # Excel's hint
                mark, data = stated[1].decode(), data[stated.end() :]
            else:
                mark = "\t" if member.kind == "workbook" else _separator_of_rows(data)
            lines = hold_quoted(data.decode(), mark).rstrip().split("\n")
            found[name] = [[cell.replace(HELD, mark) for cell in split(x, mark)] for x in lines]
    return found
