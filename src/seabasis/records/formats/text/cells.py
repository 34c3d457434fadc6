"""Splitting a text's rows into cells, without a Python object for each."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seabasis.arrays import Bools, Ints
from seabasis.records.formats import limits
from seabasis.records.formats.limits import check_limit
from seabasis.records.formats.text.layout import Layout
from seabasis.records.formats.text.lines import HELD, SPACES, hold_quoted, spans

_BLOCK_BYTES = 4_000_000
_STEADY_ROWS = 24


def start_of_line(data: bytes, line: int) -> int:
    start = 0
    for _ in range(line):
        start = data.index(b"\n", start) + 1
    return start


def _blocks(data: bytes, skipped_lines: int) -> Iterator[bytes]:
    start = start_of_line(data, skipped_lines)
    while start < len(data):
        end = data.find(b"\n", start + _BLOCK_BYTES)
        end = len(data) if end < 0 else end
        yield data[start:end]
        start = end + 1


class Cells:
    """The filled rows below a header. Rows whose cells cannot be placed are `ragged`."""

    def __init__(self, name: str, data: bytes, layout: Layout) -> None:
        self._separator = layout.separator
        self._quoted = b'"' in data
        self._blocks: list[pa.ListArray] = []
        numbers, ragged = [], []
        next_line, cells = layout.first_row + 1, 0
        for block in _blocks(data, layout.first_row):
            text = hold_quoted(block.decode(), layout.separator) if self._quoted else block
            lines = pc.split_pattern(pa.array([text], pa.string()), "\n").flatten()
            filled = pc.ascii_trim(lines, ' \t,;|"`')
            kept = pc.and_(pc.not_equal(filled, ""), pc.invert(pc.starts_with(filled, "```")))
            numbers.append(next_line + np.flatnonzero(kept))
            next_line += len(lines)
            rows, misfits = self._split(lines.filter(kept), layout)
            cells += len(rows.values)
            check_limit(name, _lengths(rows).max(initial=0), limits.COLUMNS, "columns")
            check_limit(name, cells, limits.CELLS, "cells")
            self._blocks.append(rows)
            ragged.append(misfits)
        self.lines: Ints = np.concatenate(numbers)
        self.ragged: Bools = np.concatenate(ragged)
        last = _lengths(self._blocks[-1])
        if len(last) > 1 and last[-1] < last[-2] and not data.endswith(b"\n"):
            self.ragged[-1] = True  # cut off, perhaps in the middle of a number

    def _split(self, lines: pa.Array, layout: Layout) -> tuple[pa.ListArray, Bools]:
        width = max(layout.width, len(layout.names))
        if self._separator == SPACES:
            rows = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(lines))
            if layout.is_open_ended:
                return rows, _lengths(rows) > width
            return _placed(rows, lines, width)
        rows = pc.split_pattern(lines, self._separator)
        lengths = _lengths(rows)
        long = np.flatnonzero(lengths > width)
        ragged = np.zeros(len(rows), bool)
        if len(long):  # a number beyond the last column shows that the row has slipped
            beyond = rows.values.take(rows.offsets.to_numpy()[long] + width)
            ragged[long] = pc.match_substring_regex(beyond, r"^\s*-?[\d.]+\s*$")
        return rows, ragged

    def column(self, index: int) -> pa.Array:
        parts = []
        for rows in self._blocks:
            absent = _lengths(rows) <= index
            places = pa.array(rows.offsets.to_numpy()[:-1] + index, mask=absent)
            parts.append(rows.values.take(places).fill_null(""))
        cells = pa.concat_arrays(parts)
        if self._quoted:
            cells = pc.replace_substring(cells, HELD, self._separator)
        return pc.ascii_trim(cells, ' \t"')


def _lengths(rows: pa.ListArray) -> Ints:
    return np.diff(rows.offsets.to_numpy())


def _placed(rows: pa.ListArray, lines: pa.Array, width: int) -> tuple[pa.ListArray, Bools]:
    """Between spaces an empty cell leaves no trace, so short rows are placed by position."""
    lengths = _lengths(rows)
    ragged = lengths > width
    full = width if (lengths == width).any() else width - 1
    short = np.flatnonzero(lengths < full)
    if not len(short):
        return rows, ragged
    columns = _fixed_columns(lines.filter(lengths == full)[:50].to_pylist())
    repaired = []
    for row, line in zip(short, lines.take(short).to_pylist(), strict=True):
        cells = [line[start:end].strip() for start, end in columns]
        is_placed = [cell for cell in cells if cell] == line.split()
        repaired.append(cells if is_placed else line.split())
        ragged[row] = not is_placed
    # Where the last column is absent for long, it had not been introduced.
    edges = [0, *(np.flatnonzero(np.diff(lengths)) + 1), len(lengths)]
    for start, end in pairwise(edges):
        if end - start >= _STEADY_ROWS and lengths[start] == full - 1 and full > 12:
            ragged[start:end] = False
    order = np.arange(len(rows))
    order[short] = len(rows) + np.arange(len(short))
    return pa.concat_arrays([rows, pa.array(repaired, rows.type)]).take(order), ragged


def _fixed_columns(lines: list[str]) -> list[tuple[int, int]]:
    """Where each column lies, if the lines are padded to fixed widths."""
    if not any("  " in line.strip() for line in lines):
        return []
    starts, ends = np.array([spans(line) for line in lines]).transpose(2, 0, 1)
    if (ends == ends[0]).all():
        return list(pairwise([0, *ends[0]]))
    if (starts == starts[0]).all():
        return list(pairwise([*starts[0], limits.LINE_BYTES]))
    first, last = starts.min(axis=0), ends.max(axis=0)
    return list(zip(first, last, strict=True)) if (first[1:] > last[:-1]).all() else []
