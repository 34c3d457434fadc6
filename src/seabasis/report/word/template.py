"""The document that the report is written into: the user's template, or our own layout."""

import io
import zipfile
from copy import deepcopy
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.opc.exceptions import OpcError
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from seabasis.errors import InputError

_BLUE, _GREY = RGBColor(0x00, 0x50, 0x7D), RGBColor(0x3B, 0x47, 0x53)
# name: size and the space before and after, in points
_PARAGRAPHS = {
    "Title": (26, 60, 24),
    "Heading 1": (16, 18, 6),
    "Heading 2": (12.5, 12, 4),
    "Heading 3": (10.5, 8, 2),
    "Heading 4": (9.5, 6, 2),
    "TOC Heading": (16, 0, 8),
    "Caption": (8.5, 6, 4),
    "List Bullet": (9.5, 0, 2),
    "toc 1": (9.5, 4, 0),
    "toc 2": (9, 0, 0),
    "Table Text": (8, 0, 0),
    "Small Text": (8, 2, 6),
    "Caution": (9, 4, 4),
    "Listing": (7.5, 0, 0),
}
TABLE_STYLE = "Report Table"
_TABLE = f"""<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="ReportTable">
<w:name w:val="{TABLE_STYLE}"/><w:tblPr><w:tblBorders>
<w:bottom w:val="single" w:sz="4" w:color="1C2733"/>
<w:insideH w:val="single" w:sz="2" w:color="D5DADF"/></w:tblBorders>
<w:tblCellMar><w:top w:w="12" w:type="dxa"/><w:left w:w="40" w:type="dxa"/>
<w:bottom w:w="12" w:type="dxa"/><w:right w:w="40" w:type="dxa"/></w:tblCellMar></w:tblPr>
<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr><w:tcPr><w:tcBorders>
<w:bottom w:val="single" w:sz="8" w:color="1C2733"/></w:tcBorders></w:tcPr></w:tblStylePr>
</w:style>"""
_SHADE = f'<w:shd {nsdecls("w")} w:val="clear" w:fill="FFF6E0"/>'


def template_content(path: Path) -> bytes:
    """A .docx or .dotx file as a document that python-docx opens."""
    try:
        with zipfile.ZipFile(path) as given, zipfile.ZipFile(copy := io.BytesIO(), "w") as made:
            for name in given.namelist():
                content = given.read(name)
                if name == "[Content_Types].xml":
                    content = content.replace(b".template.main+xml", b".document.main+xml")
                made.writestr(name, content)
        docx.Document(copy)
    except (OSError, KeyError, ValueError, SyntaxError, OpcError, zipfile.BadZipFile):
        raise InputError(
            f"{path.name} (project.template) cannot be read as a Word file. Save it from Word as "
            ".docx or .dotx, without macros or a password."
        ) from None
    return copy.getvalue()


def _own_layout() -> Any:
    document = docx.Document()
    page, styles = document.sections[0], document.styles
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(16)
    page.footer_distance = Mm(8)
    normal = styles["Normal"]
    normal.font.name, normal.font.size = "Calibri", Pt(9.5)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(5), 1.0
    for name, (size, before, after) in _PARAGRAPHS.items():
        if name not in styles:
            is_own = not name.startswith("toc")
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, not is_own).base_style = normal
        style = styles[name]
        style.font.size = Pt(size)
        style.paragraph_format.space_before = Pt(before)
        style.paragraph_format.space_after = Pt(after)
        if "Heading" in name or name == "Title":
            style.font.color.rgb = _BLUE
    styles["Caption"].font.bold, styles["Caption"].font.color.rgb = False, _GREY
    styles["Listing"].font.name = "Consolas"
    styles["toc 2"].paragraph_format.left_indent = Mm(5)
    styles["Caution"].element.pPr.insert(0, parse_xml(_SHADE))
    styles.element.append(parse_xml(_TABLE))
    return document


def text_width(document: Any) -> int:
    """In English metric units."""
    page = document.sections[-1]
    return (page.page_width or Mm(210)) - sum(
        Mm(25) if margin is None else margin for margin in (page.left_margin, page.right_margin)
    )


def opened(template: bytes | None) -> tuple[Any, dict[str, str]]:
    """The document, and the identifiers of our styles in it, which depend on Word's language."""
    document = own = _own_layout()
    names = [*_PARAGRAPHS, TABLE_STYLE]
    if template:
        document = docx.Document(io.BytesIO(template))
        for name in names:
            if name not in document.styles:
                style = deepcopy(own.styles[name].element)
                for foreign in style.xpath("w:basedOn | w:next | w:link | .//w:numPr"):
                    foreign.getparent().remove(foreign)
                document.styles.element.append(style)
    for name in ("toc 1", "toc 2"):
        if not len(stops := document.styles[name].paragraph_format.tab_stops):
            stops.add_tab_stop(text_width(document), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    return document, {name: document.styles[name].element.get(qn("w:styleId")) for name in names}
