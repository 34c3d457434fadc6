"""The deliverable, in a real browser, for names and paths that try to be something else."""

import os
import re
import shutil

import openpyxl
import pytest
from playwright.sync_api import sync_playwright

from tests.support import run_study, table
from tests.workflow.runs import write_csv

NAMES = [
    "=1+1",
    "<img src=x onerror=\"document.title='run'\">",
    "Côte d'Ivoire $(touch run) {x} [b]",
    "{=A1}",
]
OFFLINE = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report") / "étude n° 1 {a} 'b'"
    folder.mkdir()
    write_csv(folder / "vagues d'été.csv")
    locations = {name: {"files": ["vagues d'été.csv"]} for name in NAMES}
    return run_study(folder, title="<b>Basis</b>", locations=locations, analyses=["ensemble"])


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture
def page(browser, out):
    page, problems = browser.new_page(viewport={"width": 1100, "height": 900}), []
    page.on("pageerror", problems.append)
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or problems.append(r.url))
    page.goto((out / "report.html").as_uri())
    yield page
    assert not problems


def test_the_overview_leads_with_design_values_and_keeps_names_as_text(page, out):
    assert page.title() == "<b>Basis</b>"
    assert page.locator(".warnings strong").first.inner_text() == "All locations."
    assert page.locator("h2").first.inner_text() == "Design values"
    assert page.locator(".design tbody th").all_inner_texts() == NAMES
    value = table(out, "design_values").query("return_period_yr == 100").hs_m.iloc[0]
    assert page.locator(".design td strong").nth(1).inner_text() == f"{value:.1f}"
    assert not list(out.parent.rglob("run"))


def test_a_locations_page_is_whole(page, out):
    page.get_by_role("link", name=NAMES[1], exact=True).click()
    assert page.title() == f"<b>Basis</b>: {NAMES[1]}"
    widths = page.eval_on_selector_all("img", "all => all.map(image => image.naturalWidth)")
    assert len(widths) >= 4
    assert min(widths) > 500
    labels = page.locator("figcaption strong").all_inner_texts()
    assert labels == [f"Figure 2.{number + 1}." for number in range(len(widths))]
    assert page.evaluate("document.documentElement.scrollWidth") <= 1100
    for link in page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))"):
        if link.startswith("#"):
            assert page.locator(link).count() == 1
        elif not link.startswith("data:"):
            assert (out / "pages" / link.split("#")[0]).exists()

    with page.expect_download() as download:
        page.locator("a[download]").first.click()
    assert "(m)" in download.value.path().read_text("utf-8-sig")
    assert 4 <= len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) <= 25


def test_provenance_names_the_input_but_not_its_folder(page, out):
    text = page.locator("#files").inner_text()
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
