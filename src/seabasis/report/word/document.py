"""A document as a Word file, with real headings, captions, tables and a contents field."""

import base64
import io
import zipfile
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.shape import CT_Inline
from docx.shared import Emu, Mm

from seabasis.report.outline import CHECKS, SYNTHETIC, Block, Document
from seabasis.report.word import markup
from seabasis.report.word.markup import KEEP, NEW_PAGE, field, paragraph, run
from seabasis.report.word.template import opened, text_width

PLACEHOLDER = "{{report}}"
_PLAIN = {"text": "", "small": "Small Text", "note": "Caution", "failure": "Caution"}
_BOLD, _UNNUMBERED = "<w:b/>", '<w:numPr><w:numId w:val="0"/></w:numPr>'
_FIXED_DATE = datetime(2000, 1, 1)  # equal studies, equal files
_AFTER_UPDATE_FIELDS = "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat | w:rsids"


class _Writer:
    def __init__(self, template: bytes | None) -> None:
        self.file, self.styles = opened(template)
        self.width = text_width(self.file)
        self.contents: list[tuple[int, str]] = []
        self._pictures = self.file.part.next_id

    def styled(self, text: str, style: str = "", properties: str = "") -> str:
        return paragraph(run(text), self.styles.get(style, ""), properties)

    def heading(self, text: str, level: int, on_new_page: bool = False) -> str:
        """Our own numbers stand in the text, so a template's are switched off."""
        self.contents.append((level, text))
        mark = 10_000 + len(self.contents)
        start = f'<w:bookmarkStart w:id="{mark}" w:name="_Toc{mark}"/>'
        content = f'{start}{run(text)}<w:bookmarkEnd w:id="{mark}"/>'
        properties = KEEP + NEW_PAGE * on_new_page + _UNNUMBERED
        return paragraph(content, self.styles[f"Heading {level}"], properties)

    def picture(self, png: str, size: tuple[int, int], width: int, about: str) -> str:
        part, _ = self.file.part.get_or_add_image(io.BytesIO(base64.b64decode(png)))
        self._pictures += 1
        height = round(width * size[1] / size[0])
        inline = CT_Inline.new_pic_inline(
            self._pictures, part, "figure.png", Emu(width), Emu(height)
        )
        inline.docPr.set("descr", markup.xml_text(about))
        drawing = f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>"
        return paragraph(drawing, "", f'{KEEP}<w:spacing w:before="120" w:after="0"/>')

    def caption(self, block: Block, properties: str = "") -> str:
        (division, count, is_check), kind = block["place"], block["kind"].capitalize()
        number = field(f"SEQ {kind} \\* ARABIC" + " \\r 1" * (count == 1), str(count), _BOLD)
        label = run(f"{kind} {division}.", _BOLD) + number + run(" (check)" * is_check + ".", _BOLD)
        return paragraph(label + run(f" {block['caption']}"), self.styles["Caption"], properties)

    def blocks(self, blocks: list[Block], heading: str = "Heading 3") -> Iterator[str]:
        after_table = False
        for block in blocks:
            kind = block["kind"]
            if block.get("folded") or block.get("is_alternative"):
                continue
            if kind == "table":
                yield self.caption(block, KEEP) + markup.table(block, self.styles, self.width)
            elif kind == "figure":
                yield self.picture(block["png"], block["size"], self.width, block["caption"])
                yield self.caption(block)
            elif kind == "list":
                yield from (self.styled(item, "List Bullet") for item in block["items"])
            elif kind == "heading":
                yield self.styled(block["text"], heading, KEEP + _UNNUMBERED)
            else:
                room = '<w:spacing w:before="120"/>' * after_table
                yield self.styled(block["text"], _PLAIN.get(kind, "Listing"), room)
            after_table = kind == "table"

    def cover(self, document: Document) -> Iterator[str]:
        if document.logo:
            png, size = document.logo
            yield self.picture(png, size, round(min(Mm(70), Mm(28) * size[0] / size[1])), "Logo")
        yield self.styled(document.title, "Title")
        for title, text in document.cover:
            yield paragraph(run(f"{title}: ", _BOLD) + run(text))
        if document.synthetic:
            yield self.styled(SYNTHETIC, "Caution")

    def body(self, document: Document) -> Iterator[str]:
        for index, division in enumerate(document.divisions):
            yield self.heading(division.heading, 1, division.is_appendix or not index)
            if division.is_check:
                yield self.styled(CHECKS, "Caution", KEEP)
            for topic in division.topics:
                title = f"{topic.number} {topic.title}"
                if division.is_appendix:  # left out of the contents, which then fit a page
                    yield self.styled(title, "Heading 3", KEEP + _UNNUMBERED)
                else:
                    yield self.heading(title, 2)
                yield from self.blocks(
                    topic.blocks, "Heading 4" if division.is_appendix else "Heading 3"
                )

    def contents_field(self) -> Iterator[str]:
        yield self.styled("Contents", "TOC Heading", NEW_PAGE)
        for index, (level, text) in enumerate(self.contents, 1):
            mark = f"_Toc{10_000 + index}"
            entry = run(text) + "<w:r><w:tab/></w:r>" + field(f"PAGEREF {mark} \\h", "–")
            start = markup.field_start('TOC \\o "1-2" \\h \\z') * (index == 1)
            end = markup.FIELD_END * (index == len(self.contents))
            link = f'<w:hyperlink w:anchor="{mark}">{entry}</w:hyperlink>'
            yield paragraph(start + link + end, self.styles[f"toc {level}"])


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def _insert(file: Any, xml: str) -> None:
    """At the template's placeholder; else after its own content, on a new page."""
    body = file.element.body
    place = next((p._p for p in file.paragraphs if p.text.strip() == PLACEHOLDER), None)
    if place is None:
        if body.xpath(".//w:t | .//w:drawing"):
            file.add_page_break()
        else:
            body.clear_content()
        place = body.add_p()
    for element in _elements(xml):
        place.addprevious(element)
    body.remove(place)


def write_word(document: Document, path: Path, template: bytes | None = None) -> None:
    """`template` is from `template_content`."""
    writer = _Writer(template)
    front = [*writer.cover(document), writer.heading("Summary", 1, True)]
    front += [writer.styled(SYNTHETIC, "Caution")] * document.synthetic
    front += writer.blocks(document.summary)
    body, file = list(writer.body(document)), writer.file
    _insert(file, "".join([*front, *writer.contents_field(), *body]))
    if not template:
        file.sections[0].different_first_page_header_footer = True
        number = paragraph(field("PAGE", "1"), "Footer", '<w:jc w:val="center"/>')
        footer = file.sections[0].footer.paragraphs[0]._p
        footer.getparent().replace(footer, _elements(number)[0])
    # Only Word knows the pages, so it fills in the contents when the file is opened.
    settings = file.settings.element
    if settings.find(qn("w:updateFields")) is None:
        update = _elements('<w:updateFields w:val="true"/>')[0]
        later = settings.xpath(_AFTER_UPDATE_FIELDS)
        settings.insert(settings.index(later[0]) if later else len(settings), update)
    about = file.core_properties
    about.title, about.comments = markup.xml_text(document.title)[:255], ""
    about.author = markup.xml_text(dict(document.cover).get("Prepared by", ""))[:255]
    about.created = about.modified = _FIXED_DATE
    file.save(packed := io.BytesIO())
    with zipfile.ZipFile(packed) as dated, zipfile.ZipFile(path, "w") as undated:
        for name in dated.namelist():
            method = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            undated.writestr(zipfile.ZipInfo(name), dated.read(name), method, 1)
