"""The docs' links lead somewhere, their studies are valid, and their Python runs."""

import re

import pytest
import yaml

import seabasis
from seabasis.config.study import Study
from tests.examples import write_example_files
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(
            re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
        )
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize("block", blocks("yaml"))
def test_study_examples_are_valid(block):
    example = yaml.safe_load(block)
    example.pop("grid", None)  # these two read their files
    own = example["locations"] if isinstance(example.get("locations"), dict) else {}
    words = set(re.findall(r"[\w-]+", block)) - set(example.get("groups", ()))
    named = {word: {"files": ["waves.csv"]} for word in words}
    assert Study.model_validate({**example, "locations": named | own}).locations


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_example_files(tmp_path_factory.mktemp("examples"))


@pytest.mark.parametrize("block", [b for b in blocks("python") if "seabasis" in b.values[0]])
def test_python_examples_run(block, folder, monkeypatch):
    monkeypatch.chdir(folder)
    names = {"seabasis": seabasis}
    exec(block, names)
    assert len(names) > 2
