"""A table's rows, written a column at a time, which is several times faster than cell by cell."""

import math
import re
from typing import Any
from xml.sax.saxutils import escape

import pandas as pd
from xlsxwriter.utility import xl_col_to_name

from seabasis.report.excel.cells import write_cells

_NEEDS_CARE = re.compile(r"[\x00-\x1f\ufffe\uffff]|_x[0-9a-fA-F]{4}_|^\s|\s$|^<r>|.{32767}")


def _content(value: Any) -> str | None:
    """A cell's XML after its address: empty for no cell, None for what XlsxWriter must write."""
    if isinstance(value, str):
        is_plain = not _NEEDS_CARE.search(value)
        return f' t="inlineStr"><is><t>{escape(value)}</t></is></c>' if is_plain else None
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    if isinstance(value, float):
        return f"><v>{value:.7G}</v></c>" if math.isfinite(value) else ""
    return f"><v>{value}</v></c>" if isinstance(value, int) else None


def _column(index: int, column: pd.Series) -> list[str] | None:
    codes, distinct = pd.factorize(column)
    contents = [*map(_content, distinct.tolist()), ""]  # a missing value has the code -1
    if None in contents:
        return None
    letter = xl_col_to_name(index)
    return [
        f'<c r="{letter}{line}"{contents[code]}' if contents[code] else ""
        for line, code in enumerate(codes.tolist(), 2)
    ]


def _write_slowly(sheet: Any, table: pd.DataFrame, first: int) -> None:
    for line, row in enumerate(table.astype(object).where(table.notna(), None).to_numpy(), first):
        write_cells(sheet, line, row)


def write_rows(sheet: Any, table: pd.DataFrame) -> None:
    """Below the header of a sheet in constant-memory mode."""
    found = [_column(index, column) for index, (_, column) in enumerate(table.items())]
    columns = [column for column in found if column]
    if len(columns) < len(found) or not any(column[-1] for column in columns):
        _write_slowly(sheet, table, 1)
        return
    # The last row sends the header to the sheet's file, and itself waits until the sheet closes.
    _write_slowly(sheet, table.tail(1), len(table))
    rows = list(zip(*columns, strict=True))[:-1]
    sheet.row_data_fh.writelines(
        f'<row r="{line}">{"".join(cells)}</row>' for line, cells in enumerate(rows, 2)
    )
