"""The published tables as one Excel workbook."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
import xlsxwriter

from seabasis.report.excel.cells import Styles, write_cells
from seabasis.report.excel.front import front_sheets
from seabasis.report.excel.legend import Legend

ROWS_A_LOCATION, MOST_ROWS = 1_500, 50_000
"""Longer tables are curves and working data, slow to write and to open; they stay CSV files."""
_LONGEST_NAME = 31
_CONTENTS = {"table": 32, "rows": 8, "note": 36, "description": 110}
_COLUMNS = {"table": 30, "column": 32, "unit": 8, "description": 110}


def write_workbook(
    tables: Iterable[tuple[str, pd.DataFrame]],
    front: Mapping[str, pd.DataFrame],
    legends: Mapping[str, Legend],
    path: Path,
    *,
    level: float,
    synthetic: bool,
) -> None:
    """`front` holds the tables from which the formatted sheets are made."""
    # In constant-memory mode each row goes to disk as the next begins, so rows come in order.
    options = {"default_date_format": "yyyy-mm-dd hh:mm", "constant_memory": True}
    with (
        TemporaryDirectory() as scratch,
        path.open("wb") as file,
        xlsxwriter.Workbook(file, options | {"tmpdir": scratch}) as book,
    ):
        book.set_properties({"created": datetime(2000, 1, 1)})  # equal studies, equal files
        styles = Styles(book)
        leading = list(front_sheets(book, styles, front, level, synthetic))
        contents = _Listing(book, styles, "contents", _CONTENTS)
        if synthetic:
            contents.sheet.write(0, 4, "This study holds synthetic data.", styles.plain_header)
        columns = _Listing(book, styles, "columns", _COLUMNS)
        for name, about in [*leading, ("columns", "The unit and meaning of every column.")]:
            contents.add([name, None, None, about], name)
        for name, table in tables:
            shown, note = _fitting_a_sheet(name, table)
            sheet = _write_sheet(book, name, shown, styles) if len(shown) else None
            contents.add([name, len(shown), note, legends[name].about], sheet)
            for column in table if len(table) else ():
                columns.add([name, column, *legends[name].of_column(column)])


class _Listing:
    def __init__(self, book: Any, styles: Styles, name: str, widths: Mapping[str, int]) -> None:
        self.sheet, self._line = book.add_worksheet(name), 0
        write_cells(self.sheet, 0, widths, styles.header)
        self.sheet.freeze_panes(1, 0)
        for index, width in enumerate(widths.values()):
            self.sheet.set_column(index, index, width, styles.of(text_wrap=True, valign="top"))

    def add(self, values: list[Any], link: str | None = None) -> None:
        self._line += 1
        write_cells(self.sheet, self._line, values)
        if link:
            self.sheet.write_url(self._line, 0, f"internal:'{link}'!A1", string=values[0])


def _write_sheet(book: Any, name: str, table: pd.DataFrame, styles: Styles) -> str:
    title = name[:_LONGEST_NAME]
    if book.get_worksheet_by_name(title):
        title = f"{title[:-4]}~{len(book.worksheets())}"
    sheet = book.add_worksheet(title)
    write_cells(sheet, 0, table, styles.plain_header)
    for line, row in enumerate(table.astype(object).where(table.notna(), None).to_numpy(), 1):
        write_cells(sheet, line, row)
    for index, column in enumerate(table):
        sheet.set_column(index, index, max(len(str(column)) + 3, 12))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table), table.shape[1] - 1)
    return title


def _fitting_a_sheet(name: str, table: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    locations = table["location"].nunique() if "location" in table else 1
    most = min(ROWS_A_LOCATION * locations, MOST_ROWS)
    if len(table) <= most or name in ("design_values", "criteria"):
        return table, ""
    leading = {"recommended": True, "season": "all", "sector": "all"}
    wanted = {column: value for column, value in leading.items() if column in table}
    part = table[(table[list(wanted)] == pd.Series(wanted)).all(axis=1)]
    if 0 < len(part) <= most:
        rows = " and ".join(f"{column} is {value}" for column, value in wanted.items())
        return part, f"the rows where {rows}; the rest is in tables/{name}.csv"
    return table.head(0), f"too long for a sheet; see tables/{name}.csv"
