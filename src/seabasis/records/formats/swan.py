"""SWAN tables of several points, which follow each other at every time."""

import re

import numpy as np
import pyarrow as pa

from seabasis.arrays import Ints
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import code_of
from seabasis.records.columns.statements import meaning_of
from seabasis.records.formats.built import Cells, extended
from seabasis.records.formats.tables import Table
from seabasis.records.options import ReadOptions

_STAMP = re.compile(r"\d{8}\.\d{6}")


def with_swan_points(table: Table, options: ReadOptions, audit: Audit) -> Table:
    """With a column `station` that counts the points from 1, and their position if in degrees."""
    codes = [code_of(name) for name in table.names]
    clock = codes.index("time") if "time" in codes else 0
    is_swan = any("SWAN" in line for line in table.preamble[:20]) or "hsig" in codes
    if not any(codes) and options.columns:  # written with NOHEADER
        is_swan = bool(_STAMP.fullmatch(table.text(clock)[0].as_py()))
    elif not (is_swan and {"time", "date"} & set(codes)):
        return table
    if not is_swan or any((found := meaning_of(n)) and found[0] == "station" for n in table.names):
        return table
    axes = [codes.index(code) for code in ("xp", "yp") if {"xp", "yp"} <= set(codes)]
    is_model = bool(axes) or _STAMP.fullmatch(table.text(clock)[0].as_py())
    if not is_model and not any("SWAN" in line for line in table.preamble[:20]):
        return table
    point = _points(table, clock, axes)
    added = []
    if axes and all("deg" in (table.units[i] + table.names[i]).lower() for i in axes):
        added = [
            Cells(name, pa.array(table.parsed(index).values))
            for name, index in zip(("longitude", "latitude"), axes, strict=True)
        ]
    if point.any() or options.station is not None:
        added.append(Cells("station", pa.array(point + 1)))
    chosen = (
        np.flatnonzero((point + 1).astype(str) == str(options.station))[:1]
        if axes and options.station is not None
        else ()
    )
    for row in chosen:
        x, y = (table.parsed(index).values[row] for index in axes)
        audit.assume(f"SWAN's point {options.station} lies at Xp {x:.9g}, Yp {y:.9g}.")
    return extended(table, added)


def _points(table: Table, clock: int, axes: list[int]) -> Ints:
    """Each row's point, by its coordinates where they tell, else by its place among one time's."""
    time = table.text(clock).dictionary_encode().indices.to_numpy()
    starts = np.flatnonzero(np.r_[True, time[1:] != time[:-1]])
    lengths = np.diff(starts, append=len(time))
    count = int(np.bincount(lengths, weights=lengths).argmax())
    if axes:
        x, y = (table.parsed(index).values for index in axes)
        known = np.isfinite(x + y) & ~table.ragged
        _, first, rows = np.unique((x + 1j * y)[known], return_index=True, return_inverse=True)
        if count <= len(first) <= max(count, known.sum() / 2):
            point = np.zeros(len(time), np.int64)
            point[known] = np.argsort(np.argsort(first))[rows]
            return point
    # A restarted run repeats a time, with all its points.
    return (np.arange(len(time)) - np.repeat(starts, lengths)) % count
