"""What was written against release 0.1 (commit 36805a1), and stored by it, still works."""

import re
import tarfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import seabasis
from seabasis.analyses.checks.models import load_fits
from seabasis.basis.directional.models import Models
from seabasis.report.section import Section
from seabasis.results import Result
from tests.examples import write_example_files
from tests.support import command, table

RELEASE = Path(__file__).parent / "release"
EXAMPLES = re.findall(
    r"## (\S+)\s+```python\n(.*?)```", (RELEASE / "examples.md").read_text(), re.S
)


@pytest.fixture(scope="module", params=["whole", "wind without waves at times"])
def folder(request, tmp_path_factory):
    return write_example_files(tmp_path_factory.mktemp("examples"), request.param != "whole")


@pytest.mark.parametrize(("page", "block"), EXAMPLES, ids=[page for page, _ in EXAMPLES])
def test_its_documented_examples_run(page, block, folder, monkeypatch):
    monkeypatch.chdir(folder)
    names = {"seabasis": seabasis}
    exec(block, names)
    assert len(names) > 2
    if page == "contours":
        assert np.isfinite(names["heights"]).all()
    if page == "directional":
        assert (names["result"].tables["design_values"].status == "ok").any()


@pytest.fixture
def stored(tmp_path):
    with tarfile.open(RELEASE / "study.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path


def test_its_stored_files_open(stored):
    site = stored / "results" / "work" / "locations" / "site"
    written = pd.read_csv(stored / "waves.csv", skiprows=1)
    assert seabasis.read(site / "sources" / "_own.nc").hs.max() == written.hs.max()
    values = Result.load(site / "design.result").tables["design_values"]
    assert values.hs_m.tolist() == pytest.approx([8.1, 12.2], abs=0.05)
    assert Section.load(site / "design_values.section").title == "Design values"
    assert load_fits(site / "cells" / "all.all.12h.fit.npz")["peaks"].sample.n > 15
    assert len(Models.load(stored / "models.npz").fitted["direction"].peaks.angle) > 100


def test_its_results_folder_is_taken_over_and_the_users_files_stay(stored):
    out = stored / "results"
    before = table(out, "design_values")
    own = [out / name for name in ("tables/contours.csv", "figures/site/photo.png", "logs/my.log")]
    for path in own:
        path.write_text("mine")
    study = stored / "study.yaml"
    study.write_text(study.read_text().replace("[ensemble]", "[]"))
    done = command("run", study, "--out", out)
    assert done.returncode == 0, done.stderr
    pd.testing.assert_frame_equal(table(out, "design_values")[before.columns], before, rtol=0.02)
    assert [path.read_text() for path in own] == ["mine"] * 3
    assert not [*out.glob("tables/return_values.csv"), *out.glob("figures/site/ensemble-*")]
