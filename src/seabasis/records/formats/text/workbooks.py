"""A workbook's sheets as tab-separated text, so that one reader finds every table."""

import re
import zipfile
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from seabasis.errors import InputError, suggestion
from seabasis.records.formats import limits
from seabasis.records.formats.limits import check_limit


def sheets(name: str, path: Path, wanted: str | None) -> Iterator[tuple[str, bytes]]:
    """The name and text of each sheet, or of the wanted one."""
    _check_size(name, path)
    try:
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        titles = book.sheet_names
        if wanted is not None:
            titles = [title for title in titles if title.strip().lower() == wanted.strip().lower()]
            if not titles:
                raise InputError(
                    f"{name}: no sheet '{wanted}'. {suggestion(wanted, book.sheet_names)}"
                )
        for title in titles:
            rows = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            text = "".join("\t".join(map(_text, row)) + "\n" for row in rows)
            yield f"{name}, sheet '{title}'" if len(book.sheet_names) > 1 else name, text.encode()
    except CalamineError as error:
        raise InputError(
            f"{name}: the workbook is damaged or has a password ({error}). Save it again."
        ) from None


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return " ".join(str(cell).split())


def _check_size(name: str, path: Path) -> None:
    """A sheet is loaded as a full rectangle, so one far cell can ask for any amount of memory."""
    check_limit(name, path.stat().st_size, limits.WORKBOOK_BYTES, "bytes in a workbook")
    if not zipfile.is_zipfile(path):
        return
    with zipfile.ZipFile(path) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        check_limit(name, size, limits.WORKBOOK_BYTES, "bytes in an unpacked workbook")
        for entry in archive.namelist():
            if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", entry):
                continue
            rows, columns = 1, 26
            with archive.open(entry) as sheet:
                while block := sheet.read(4_000_000):
                    filled = re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', block)
                    columns = max([columns, *map(_column_number, set(filled))])
                    last = re.findall(rb' r="[A-Z]+(\d+)"[^>/]*>', block[-200_000:])
                    rows = max([rows, *map(int, last[-1:])])
            check_limit(name, columns, limits.COLUMNS, "columns")
            check_limit(name, rows * columns, limits.WORKBOOK_CELLS, "cells in a sheet")


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
