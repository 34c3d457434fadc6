"""Writing cells so that text stays text."""

import math
from collections.abc import Iterable
from typing import Any


class Styles:
    def __init__(self, book: Any) -> None:
        self._book, self._made = book, dict[tuple[tuple[str, Any], ...], Any]()
        self.title = self.of(bold=True, font_size=14, font_color="#00507D")
        self.subtitle = self.of(bold=True, font_color="#00507D")
        self.header = self.of(bold=True, bottom=1, bg_color="#EEF4F9", text_wrap=True, valign="top")
        self.plain_header = self.of(bold=True, bottom=1)

    def of(self, **properties: Any) -> Any:
        if (key := tuple(properties.items())) not in self._made:
            self._made[key] = self._book.add_format(properties)
        return self._made[key]


def write_cells(
    sheet: Any, line: int, values: Iterable[Any], style: Any = None, start: int = 0
) -> None:
    for index, value in enumerate(values, start):
        if isinstance(value, str):  # `write` would take some names for formulas or links
            sheet.write_string(line, index, value, style)
        elif isinstance(value, float):
            if math.isfinite(value):
                sheet.write_number(line, index, float(f"{value:.7g}"), style)
        elif value is not None:
            sheet.write(line, index, value, style)
