"""WordprocessingML as text. Through python-docx's objects, the tables alone take many seconds."""

import re
from collections.abc import Mapping
from xml.sax.saxutils import escape

from seabasis.report.outline import Block
from seabasis.report.word.template import TABLE_STYLE

KEEP, NEW_PAGE = "<w:keepNext/>", "<w:pageBreakBefore/>"
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_EMU_A_TWIP, _TWIPS_A_POINT = 635, 20
_LETTER_WIDTH, _CELL_MARGINS_PT = 0.56, 5
"""The first as a share of the font's size."""
_MOST_ROWS_KEPT_TOGETHER = 14
_HEAT = (0, 114, 178)


def xml_text(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def run(text: str, properties: str = "") -> str:
    content = escape(xml_text(text)).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{content}</w:t></w:r>'


def paragraph(content: str, style: str = "", properties: str = "") -> str:
    named = f'<w:pStyle w:val="{escape(style)}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{properties}</w:pPr>{content}</w:p>"


def _mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


FIELD_END = _mark("end")


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return _mark("begin") + instruction + _mark("separate")


def field(code: str, shown: str, properties: str = "") -> str:
    return field_start(code) + run(shown, properties) + FIELD_END


def _column_widths(block: Block, page_pt: float) -> tuple[list[float], float]:
    """Each column's width, and the largest font with which no number breaks; in points."""
    least, wanted = [], []
    for heading, *cells in zip(block["headings"], *block["rows"], strict=True):
        longest = max(map(len, cells), default=1)
        bold = [f"{word} " for word in re.split(r"[\s–-]+", heading)]  # about a letter wider
        words = bold + re.split(r"[\s–-]+", " ".join(cells))
        least.append(min(max(3.5, *map(len, words), longest * (longest <= 20)), 24))
        wanted.append(max(least[-1], min(longest, 60), min(len(heading), 14)))
    room = page_pt - _CELL_MARGINS_PT * len(least)
    size = max(4.5, min(8, room / (_LETTER_WIDTH * sum(least) or 1)))
    spare = max(room - _LETTER_WIDTH * size * sum(least), 0)
    asked = [more - some + 2 for some, more in zip(least, wanted, strict=True)]
    return [
        _CELL_MARGINS_PT + _LETTER_WIDTH * size * some + spare * share / sum(asked)
        for some, share in zip(least, asked, strict=True)
    ], size


def _shade(heat: float) -> str:
    colour = "".join(f"{round(255 + 0.6 * heat * (each - 255)):02X}" for each in _HEAT)
    return f'<w:shd w:val="clear" w:fill="{colour}"/>' if heat else ""


def table(block: Block, styles: Mapping[str, str], width_emu: int) -> str:
    widths, size = _column_widths(block, width_emu / _EMU_A_TWIP / _TWIPS_A_POINT)
    twips = [round(width * _TWIPS_A_POINT) for width in widths]
    font = f'<w:sz w:val="{int(2 * size)}"/>' * (size < 8)
    rows, count = [], len(block["rows"])
    places = [
        '<w:jc w:val="right"/>' if right else '<w:ind w:left="100"/>' * after_number
        for after_number, right in zip([False, *block["right"]], block["right"], strict=False)
    ]
    for index, cells in enumerate([block["headings"], *block["rows"]], -1):
        heat = block["heat"][index] if block["heat"] and index >= 0 else [0] * len(cells)
        bold = "<w:b/>" * (index < 0 or index in block.get("strong", ()))
        keep = KEEP * (index < (count - 1 if count <= _MOST_ROWS_KEPT_TOGETHER else 2))
        content = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{_shade(shade)}</w:tcPr>'
            + paragraph(
                run("" if block["heat"] and text == "–" else text, bold + font),
                styles["Table Text"],
                keep + place + f"<w:rPr>{font}</w:rPr>" * bool(font),
            )
            + "</w:tc>"
            for text, width, place, shade in zip(cells, twips, places, heat, strict=True)
        )
        header = "<w:tblHeader/>" * (index < 0)
        rows.append(f"<w:tr><w:trPr><w:cantSplit/>{header}</w:trPr>{content}</w:tr>")
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{styles[TABLE_STYLE]}"/>'
        f'<w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f'<w:tblLook w:val="0420" w:firstRow="1"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        f"{''.join(rows)}</w:tbl>"
    )
