"""The deliverable, in a real browser, for names and paths that try to be something else."""

import re

import docx
import openpyxl
import pytest
from PIL import Image

from tests.support import run_study, table, undescribed
from tests.workflow.runs import write_csv

NAMES = [
    "=1+1",
    "<img src=x onerror=\"document.title='run'\">",
    "Côte d'Ivoire $(touch run) {x} [b]",
    "{=A1}",
]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report") / "étude n° 1 {a} 'b'"
    folder.mkdir()
    Image.new("RGB", (300, 100), "navy").save(folder / "logo.jpg")
    project = {"client": "<i>A & B</i>", "revision": "01", "logo": "logo.jpg"}
    write_csv(folder / "vagues d'été.csv")
    locations = {name: {"files": ["vagues d'été.csv"]} for name in NAMES}
    return run_study(
        folder, title="<b>Basis</b>", project=project, locations=locations, analyses=["ensemble"]
    )


@pytest.fixture
def page(browse, out):
    return browse(out / "report.html")


def test_the_summary_leads_with_design_values_and_keeps_names_as_text(page, out):
    assert page.title() == "<b>Basis</b>"
    assert page.locator(".cover dd").all_inner_texts()[:2] == ["<i>A & B</i>", "01"]
    assert page.locator(".logo").evaluate("image => image.naturalWidth") == 300
    assert page.locator("#summary li").first.inner_text().startswith("All locations: ")
    assert page.locator("h2").first.inner_text() == "Summary"
    assert page.locator(".design td:first-child").all_inner_texts() == NAMES
    value = table(out, "design_values").query("return_period_yr == 100").hs_m.iloc[0]
    assert page.locator(".design td.n").nth(1).inner_text().startswith(f"{value:.1f} (")
    assert not list(out.parent.rglob("run"))


def test_a_locations_page_has_criteria_first_and_checks_behind(page, out):
    page.get_by_role("link", name=NAMES[1], exact=True).click()
    assert page.title() == f"<b>Basis</b>: {NAMES[1]}"
    titles = page.locator("h2").all_inner_texts()
    assert titles[:5] == [
        "Summary",
        "Contents",
        "1 Data and validation",
        "2 Waves",
        "Appendix A Methods",
    ]
    (ensemble,) = [title for title in titles if "Ensemble" in title]
    labels = page.locator(f"#c{ensemble.split()[1]} figcaption strong").all_inner_texts()
    assert labels and all("(check)" in label for label in labels)
    widths = page.eval_on_selector_all("figure img", "all => all.map(image => image.naturalWidth)")
    assert min(widths) > 500
    for link in page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))"):
        if link.startswith("#"):
            assert page.locator(link).count() == 1
        elif not link.startswith("data:"):
            assert (out / "pages" / link.split("#")[0]).exists()
    with page.expect_download() as download:
        page.locator("a[download]").first.click()
    assert "(m)" in download.value.path().read_text("utf-8-sig")
    assert 4 <= len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) <= 25


def test_word_holds_the_same_summary(out):
    word = docx.Document(out / "report.docx")
    assert [row.cells[0].text for row in word.tables[0].rows[1:]] == NAMES
    assert len(list(out.glob("pages/*.docx"))) == len(NAMES)


def test_provenance_names_the_input_but_not_its_folder(page, out):
    text = page.locator("article").last.inner_text()
    assert re.search(r"vagues d'été.csv\s+[\d,]+\s+[0-9a-f]{64}", text)
    assert "random seed 1" in text
    assert out.parent.name not in page.content()


def test_the_workbook_holds_the_tables_and_no_formula(out):
    sheet = openpyxl.load_workbook(out / "design_basis.xlsx")["design_values"]
    expected = table(out, "design_values")
    columns = {column[0].value: column[1:] for column in sheet.columns}
    assert [cell.value for cell in columns["location"]] == [n for n in NAMES for _ in range(2)]
    assert expected.location[0] == "'=1+1"
    assert {cell.data_type for cell in columns["location"]} == {"s"}
    assert [cell.value for cell in columns["hs_m"]] == pytest.approx(expected.hs_m.tolist())


def test_the_workbook_leads_with_criteria_and_describes_every_sheet_and_column(out):
    book = openpyxl.load_workbook(out / "design_basis.xlsx")
    assert book.sheetnames[0] == "Hs criteria"
    name, season, _, _, *numbers = (cell.value for cell in book["Hs criteria"][6])
    row = table(out, "criteria").iloc[1]
    assert (name, season) == (NAMES[0], "All year")
    assert numbers[4:8] == pytest.approx([row.value, row.lower, row.upper, row.predictive])
    assert undescribed(out) == []
