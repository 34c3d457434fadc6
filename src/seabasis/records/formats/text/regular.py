"""The quick way to read a table whose rows are all alike."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from seabasis.arrays import Floats, Ints
from seabasis.records.formats import limits
from seabasis.records.formats.text.cells import start_of_line
from seabasis.records.formats.text.decoding import count_of
from seabasis.records.formats.text.layout import Layout
from seabasis.records.formats.text.lines import SPACES, split

_MISSING = ["", "NA", "NaN", "nan", "MM"]
_PLAIN = re.compile(r"-?\d{1,5}(\.\d+)?([eE][-+]?\d+)?")
"""Longer runs of digits may be dates, which stay text."""


class Regular:
    """Columns of plain numbers as floats, and the others as text."""

    def __init__(self, table: pa.Table, first_line: int) -> None:
        self._columns = table.columns
        self.lines: Ints = np.arange(first_line, first_line + len(table), dtype=np.int32)

    def floats(self, index: int) -> Floats | None:
        is_numeric = index < len(self._columns) and self._columns[index].type == pa.float64()
        return self._columns[index].to_numpy() if is_numeric else None

    def text(self, index: int) -> pa.Array:
        if index >= len(self._columns):
            return pa.repeat("", len(self.lines))
        chunks = self._columns[index].cast(pa.string()).fill_null("").chunks
        return pa.concat_arrays([_trimmed(chunk) for chunk in chunks])


def _trimmed(cells: pa.Array) -> pa.Array:
    """The cells themselves where trimming changes nothing, which spares a copy of the column."""
    trimmed = pc.ascii_trim(cells, ' \t"')
    return cells if trimmed.equals(cells) else trimmed


def read_regular(data: bytes, layout: Layout) -> Regular | None:
    """None if any row is blank, ragged or odd: `Cells` reads such a table."""
    if layout.separator == SPACES:
        return None
    start, end = start_of_line(data, layout.first_row), len(data)
    while data[end - 1 : end] == b"\n":
        end -= 1
    body = memoryview(data)[start:end]
    head = bytes(body[:20_000]).decode(errors="ignore").split("\n")[:20]
    rows = [split(line, layout.separator) for line in head]
    width = max(layout.width, len(layout.names))
    lines = count_of(body, b"\n") + 1
    if lines * width > limits.CELLS or head[0].count(layout.separator) > width:
        return None

    def type_of(index: int) -> pa.DataType:
        cells = [row[index] for row in rows if index < len(row) and row[index] not in _MISSING]
        return pa.float64() if all(map(_PLAIN.fullmatch, cells)) else pa.string()

    try:
        table = csv.read_csv(
            pa.py_buffer(body),
            csv.ReadOptions(
                use_threads=False, block_size=limits.LINE_BYTES // 4, autogenerate_column_names=True
            ),
            csv.ParseOptions(delimiter=layout.separator),
            csv.ConvertOptions(
                column_types={f"f{index}": type_of(index) for index in range(width + 1)},
                null_values=_MISSING,
                check_utf8=False,
            ),
        )
    except pa.ArrowInvalid:
        return None
    has_slipped = table.num_columns > width and table.column(width).null_count < lines
    is_whole = len(table) == lines and not has_slipped
    return Regular(table, layout.first_row + 1) if is_whole else None
