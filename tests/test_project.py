"""Files that must stay in step with each other."""

import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.version import Version

from seabasis.config.loading import load_study
from seabasis.config.reference import reference_page, schema
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
REQUIRED, EXTRAS = PROJECT["dependencies"], PROJECT["optional-dependencies"]
FOR_USERS = [each for name in ("slurm", "grib", "mike", "zarr") for each in EXTRAS[name]]


@pytest.mark.parametrize("file", ["environment.yml", "workflow/envs/seabasis.yaml"])
def test_the_conda_environments_list_the_same_packages(file):
    *conda, pip = yaml.safe_load((ROOT / file).read_text())["dependencies"]
    listed = {re.sub("-(base|minimal)", "", package) for package in conda + pip["pip"]}
    wanted = {n.lower() for n in REQUIRED if file == "environment.yml" or "snakemake" not in n}
    assert {name for name in listed if not re.match("python>|pip$|--editable", name)} == wanted


def test_no_range_goes_beyond_the_release_series_that_was_tried():
    pinned = dict(re.findall(r"^([\w-]+)==(\S+)", (ROOT / "constraints.txt").read_text(), re.M))
    pinned = {name.lower().replace("_", "-"): Version(own) for name, own in pinned.items()}
    for requirement in map(Requirement, REQUIRED + FOR_USERS):
        tried = pinned[requirement.name.lower()]
        assert tried in requirement.specifier
        assert Version(f"{tried.major}.{tried.minor + 1}") not in requirement.specifier


def test_only_the_shortcuts_reach_into_snakemake_and_nothing_into_the_other_libraries():
    private = re.compile(r"(?<!self)(?<!seabasis\.api)\._(?!_|asdict|replace|fields|exit)[a-z]")
    folders = ("workflow", "src/seabasis/pipeline", "src/seabasis/report", "src/seabasis/records")
    files = [path for top in folders for path in (ROOT / top).rglob("*") if path.is_file()]
    files.remove(ROOT / "src/seabasis/report/word/document.py")  # python-docx gives its XML so
    texts = {p.name: p.read_text("utf-8") for p in files if p.suffix in (".py", ".smk", "")}
    assert not [name for name, text in texts.items() if private.search(text)]
    assert [name for name, text in texts.items() if "workflow.scheduler" in text] == [
        "shortcuts.py"
    ]


def test_every_dependency_is_pinned():
    pinned = (ROOT / "constraints.txt").read_text().lower().replace("_", "-")
    for requirement in REQUIRED:
        assert f"\n{requirement.split('>')[0].lower()}==" in pinned


def test_the_config_reference_is_current():
    assert (ROOT / "docs" / "config.md").read_text("utf-8") == reference_page(), "run `make docs`"
    assert (ROOT / "config" / "schema.json").read_text("utf-8") == schema(), "run `make docs`"


def test_the_demo_is_three_synthetic_locations():
    study = load_study(ROOT / "config" / "demo.yaml").study
    assert [bool(place.synthetic) for place in study.locations.values()] == [True] * 3


def test_cell_jobs_import_no_slow_library():
    script = (
        "import sys, seabasis.pipeline.runner, seabasis.pipeline.steps.cells; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "scipy.special" in loaded
    assert not {"pandas", "xarray", "scipy.stats", "matplotlib", "pydantic"}.intersection(loaded)
