"""A document as one HTML file that needs no other."""

import csv
import io
from functools import cache
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from seabasis.report.cells import as_text
from seabasis.report.outline import CHECKS, SYNTHETIC, Block, Document


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("seabasis.report", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["csv_link"] = _csv_link
    environment.globals.update(CHECKS=CHECKS, SYNTHETIC=SYNTHETIC)
    return environment.get_template("report.html")


def write_page(document: Document, path: Path, root: str = "") -> None:
    """`root` leads from the page to the results folder."""
    _template().stream(document=document, root=root).dump(str(path), "utf-8")


def _csv_link(table: Block) -> str:
    text = io.StringIO()
    rows = [
        [
            "" if cell == "–" else cell.replace(",", "") if numeric else as_text(cell)
            for cell, numeric in zip(row, table["numeric"], strict=True)
        ]
        for row in table["rows"]
    ]
    csv.writer(text).writerows([map(as_text, table["headings"]), *rows])
    return "data:text/csv;charset=utf-8," + quote("\ufeff" + text.getvalue(), safe=",.")
