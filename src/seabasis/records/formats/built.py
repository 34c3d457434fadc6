"""Tables from columns that another reader has already taken apart."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seabasis.arrays import Floats
from seabasis.records.formats import limits
from seabasis.records.formats.limits import NoDataError, check_limit
from seabasis.records.formats.tables import Table


class Cells(NamedTuple):
    name: str
    values: pa.Array
    units: str = ""


def check_size(name: str, rows: int, columns: int) -> None:
    check_limit(name, rows, limits.ROWS, "rows")
    check_limit(name, columns, limits.COLUMNS, "columns")
    check_limit(name, rows * columns, limits.CELLS, "cells")


def table_of(name: str, columns: Sequence[Cells], preamble: Sequence[str] = ()) -> Table:
    """Its lines count the rows."""
    rows = len(columns[0].values) if columns else 0
    if not rows:
        raise NoDataError(f"{name}: found no rows of data. Check that the export finished.")
    check_size(name, rows, len(columns))
    empty = Table(name, [], [], np.arange(1, rows + 1), np.zeros(rows, bool), pa.nulls)
    return extended(replace(empty, preamble=list(preamble)), columns)


def extended(table: Table, columns: Sequence[Cells]) -> Table:
    """With further columns after its own."""
    own = len(table.names)

    @cache
    def text(index: int) -> pa.Array:
        if index < own:
            return table.text(index)
        cells = columns[index - own].values.cast(pa.string()).fill_null("")
        return pc.utf8_trim_whitespace(cells)

    def floats(index: int) -> Floats | None:
        if index < own:
            return table.floats(index)
        values = columns[index - own].values
        if not (pa.types.is_floating(values.type) or pa.types.is_integer(values.type)):
            return None
        return values.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False, writable=True)

    names = [*table.names, *(column.name for column in columns)]
    units = [*table.units[:own], *(column.units for column in columns)]
    return replace(table, names=names, units=units, text=text, floats=floats)
