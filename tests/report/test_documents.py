"""One outline as HTML, Word and Excel."""

import io
import zipfile

import docx
import openpyxl
import pandas as pd
import pytest
from docx.shared import Pt

from seabasis.analyses.climate.description import describe_climate
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.config.cells import equal_sectors
from seabasis.errors import InputError
from seabasis.report.composing import draw_on
from seabasis.report.cover import logo_picture
from seabasis.report.drawing import Canvas
from seabasis.report.excel.legend import Legend
from seabasis.report.excel.workbook import write_workbook
from seabasis.report.outline import Document, Entry, arranged, numbered
from seabasis.report.page import write_page
from seabasis.report.summary import summary_blocks
from seabasis.report.word.document import write_word
from seabasis.report.word.template import template_content


@pytest.fixture(scope="module")
def climate():
    record = demo_record("ocean", 2)[["hs", "tp", "direction"]]
    return describe_climate(record, {"dec-feb": [12, 1, 2]}, equal_sectors(2))


@pytest.fixture(scope="module")
def document(climate):
    section = draw_on(Canvas("site", "", None, True), "climate", climate)
    entry = Entry("climate", "locations/site", "site", "", "climate", [], section)
    cover = [("Client", "A & <B>\x07")]
    return Document("Basis", cover, None, True, [], numbered(*arranged([entry])))


@pytest.mark.parametrize("width", [1100, 360])
def test_the_page_offers_seasons_and_copies_a_table(document, climate, browse, tmp_path, width):
    write_page(document, tmp_path / "report.html")
    page = browse(tmp_path / "report.html", width)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    roses, scatter = page.locator("#c1 .choice").all()
    roses.locator("select").select_option("Dec-Feb")
    assert "Dec-Feb" in roses.locator("figcaption:visible").inner_text()
    scatter.locator("select").select_option("Dec-Feb")
    scatter.locator("button:visible").click()
    scatter.get_by_text("Copied").wait_for()
    pasted = pd.read_csv(io.StringIO(page.evaluate("navigator.clipboard.readText()")), sep="\t")
    winter = climate.tables["scatter"].query("season == 'dec-feb'")
    assert pasted.Total.iloc[-1] == winter["count"].sum() > 1000
    assert page.evaluate("scrollY") > 500
    assert page.locator(".bar").bounding_box()["y"] == 0


def test_word_has_real_headings_captions_and_contents_and_is_repeatable(document, tmp_path):
    for name in "ab":
        write_word(document, tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    word = docx.Document(tmp_path / "a")
    styled = [(paragraph.style.name, paragraph.text) for paragraph in word.paragraphs]
    assert ("Heading 1", "1 Waves") in styled
    assert ("Normal", "Client: A & <B> ") in styled
    captions = [text for style, text in styled if style == "Caption"]
    assert len(captions) == len(word.tables) + len(word.inline_shapes)
    assert captions[0].startswith("Table 1.1. ") and "(check)" in captions[-1]
    assert "TOC \\o" in word.element.xml and "SEQ Table" in word.element.xml
    assert word.tables[0].cell(2, 0).text == "Dec-Feb"


@pytest.mark.parametrize("suffix", ["docx", "dotx"])
def test_word_takes_a_template_that_lacks_our_styles(document, tmp_path, suffix):
    own = docx.Document()
    own.sections[0].header.paragraphs[0].text = "Letterhead"
    own.styles["Heading 1"].font.size = Pt(31)
    own.styles["Caption"].delete()
    for text in ("Before", "{{report}}", "After"):
        own.add_paragraph(text)
    own.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as given, zipfile.ZipFile(tmp_path / f"t.{suffix}", "w") as made:
        kind = b".template.main+xml" if suffix == "dotx" else b".document.main+xml"
        for name in given.namelist():
            made.writestr(name, given.read(name).replace(b".document.main+xml", kind))
    write_word(document, tmp_path / "report.docx", template_content(tmp_path / f"t.{suffix}"))
    word = docx.Document(tmp_path / "report.docx")
    texts = [paragraph.text for paragraph in word.paragraphs]
    assert (texts[0], texts[1], texts[-1]) == ("Before", "Basis", "After")
    assert word.sections[0].header.paragraphs[0].text == "Letterhead"
    assert word.styles["Heading 1"].font.size == Pt(31)
    assert "Caption" in {paragraph.style.name for paragraph in word.paragraphs}


@pytest.mark.parametrize(("load", "key"), [(template_content, "template"), (logo_picture, "logo")])
def test_a_file_of_the_wrong_kind_is_named(load, key, tmp_path):
    (tmp_path / "notes.txt").write_text("neither")
    with pytest.raises(InputError, match=rf"notes.txt \(project.{key}\).*Save it"):
        load(tmp_path / "notes.txt")


def test_the_summary_says_how_many_warnings_it_has_no_room_for():
    *_, listed, more = summary_blocks([], {}, ["a"], {}, 0.9, ["word " * 40] * 200, [])
    assert more["text"].startswith(f"{200 - len(listed['items'])} more")


def test_a_scatter_matrix_holds_the_tables_shares(climate, tmp_path):
    scatter = climate.tables["scatter"].assign(location="=site")
    write_workbook([], {"scatter": scatter}, {}, tmp_path / "b.xlsx", level=0.9, synthetic=True)
    rows = list(openpyxl.load_workbook(tmp_path / "b.xlsx")["Scatter matrices"].values)
    assert rows[3][0] == "=site: All year" and "synthetic" in rows[1][0]
    cell = scatter.loc[scatter.query("season == 'all' and sector == 'all'").time_percent.idxmax()]
    row = next(row for row in rows if row[0] == f"{cell.hs_from_m:g}–{cell.hs_to_m:g}")
    column = rows[4].index(f"{cell.period_from_s:g}–{cell.period_to_s:g}")
    assert row[column] == pytest.approx(cell.time_percent)
    total = next(row for row in rows if row[0] == "Total")
    assert total[rows[4].index("Total")] == pytest.approx(100)


def test_a_column_is_described_from_its_parts():
    legend = Legend("", {"wait": "the wait for a window"})
    assert legend.of_column("wait_p90_upper_h") == (
        "h",
        "The wait for a window: 90 % quantile, upper limit",
    )
    assert legend.of_column("unheard_of_m") == ("m", "")


@pytest.mark.parametrize("text", ["=a & <b>", " padded\x07"])
def test_a_sheet_reads_back_as_its_table(text, tmp_path):
    table = pd.DataFrame(
        {"name": [text, None, "001"], "x": [1.5e-9, None, -3.0], "n": [1, 2, 3], "ok": [True] * 3}
    )
    path = tmp_path / "b.xlsx"
    write_workbook([("t", table)], {}, {"t": Legend("", {})}, path, level=0.9, synthetic=False)
    header, *rows = openpyxl.load_workbook(path)["t"].values
    assert header == tuple(table)
    assert rows[0][0].startswith(text[:7])
    assert [rows[0][1:], *rows[1:]] == [
        (1.5e-9, 1, True),
        (None, None, 2, True),
        ("001", -3, 3, True),
    ]
