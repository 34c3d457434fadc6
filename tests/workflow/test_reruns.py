"""Only invalidated outputs rerun. One finished run is asked what each change would do."""

import os
import re
import shutil
import subprocess

import pytest

from tests.support import ROOT, command, write_study
from tests.workflow.runs import planned_jobs, snakemake_call, tables_of, write_csv

STUDY = {
    "locations": {"a": {"files": ["a.csv"]}, "b": {"files": ["b.csv"]}},
    "analyses": ["ensemble"],
    "seasons": {"winter": [12, 1, 2]},
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reruns")
    write_csv(folder / "a.csv")
    write_csv(folder / "b.csv", "coast")
    done = command("run", write_study(folder, **STUDY), "--cores", 2, cwd=folder)
    assert done.returncode == 0, done.stderr
    (folder / "said").write_text(done.stdout)
    return folder


def after(folder, environment=None, **changes):
    study = write_study(folder, **{**STUDY, **changes})
    return planned_jobs(study, folder / "results", **(environment or {}))


def rules(jobs):
    return {rule for rule, _ in jobs}


def test_design_values_are_made_and_shown_before_the_ensemble(folder):
    early, closing = (folder / "said").read_text().split("Design Hs in m")
    for name in "ab":
        (values,) = re.findall(rf"^{name}, design Hs in m: 1 yr (.*), 100 yr (.*?\))", early, re.M)
        assert re.search(rf" {name} +{' +'.join(map(re.escape, values))}", closing)
    log = (folder / "results" / "logs" / "snakemake.log").read_text()
    assert log.rindex("rule design:") < log.index("rule bootstrap:")


def test_a_second_run_does_nothing(folder):
    page = folder / "results" / "report.html"
    written = page.stat().st_mtime_ns
    done = command("run", write_study(folder, **STUDY), cwd=folder)
    assert "Nothing to be done" in done.stdout
    assert f"Report: {page}" in done.stdout
    assert page.stat().st_mtime_ns == written


def test_a_file_swapped_for_one_of_the_same_size_and_time_reruns_its_location(folder):
    file = folder / "a.csv"
    content, stamp = file.read_bytes(), file.stat().st_mtime_ns
    file.write_bytes(content.replace(b",1.", b",2."))
    os.utime(file, ns=(stamp, stamp))
    jobs = after(folder)
    file.write_bytes(content)
    assert {("ingest", "a"), ("fit", "a"), ("tables", None), ("report", None)} <= jobs
    assert {place for _, place in jobs} == {"a", None}


def test_a_study_that_was_copied_and_touched_is_up_to_date(folder, tmp_path):
    write_study(folder, **STUDY)
    copy = shutil.copytree(folder, tmp_path / "elsewhere", copy_function=shutil.copy)
    for order, path in enumerate(sorted(copy.rglob("*"))):
        os.utime(path, (1e9 + order,) * 2)
    assert not planned_jobs(copy / "study.yaml", copy / "results")
    assert "Nothing to be done" in command("run", "study.yaml", cwd=copy).stdout


@pytest.mark.parametrize("library", ["xarray", "raschii"])
def test_an_upgraded_library_reruns_everything(folder, tmp_path, library):
    (info := tmp_path / f"{library}-9999.dist-info").mkdir()
    (info / "METADATA").write_text(f"Name: {library}\nVersion: 9999\n")
    assert {"ingest", "fit", "provenance"} <= rules(after(folder, {"PYTHONPATH": str(tmp_path)}))


def test_a_new_location_reruns_no_other(folder):
    jobs = after(folder, locations={**STUDY["locations"], "c": {"files": ["a.csv"]}})
    assert {("fit", "c"), ("tables", None), ("report", None)} <= jobs
    assert {place for _, place in jobs} == {"c", None}


def test_new_return_periods_refit_nothing(folder):
    planned = rules(after(folder, return_periods_yr=[50]))
    assert {"ensemble", "tables", "report"} <= planned
    assert not planned & {"ingest", "storms", "sample", "fit", "bootstrap"}


def test_a_new_replicate_count_reruns_no_fit(folder):
    planned = rules(after(folder, bootstrap={"replicates": 60}))
    assert "bootstrap" in planned
    assert not planned & {"ingest", "storms", "sample", "fit"}


@pytest.mark.parametrize(
    ("module", "rerun", "kept"),
    [
        ("analyses/checks/samples.py", "fit", {"ingest", "storms"}),
        ("report/templates/report.css", "report", {"fit", "figures", "tables"}),
    ],
)
def test_changed_library_code_reruns_the_rules_that_use_it(folder, tmp_path, module, rerun, kept):
    shutil.copytree(ROOT / "src", tmp_path / "src")
    with (tmp_path / "src" / "seabasis" / module).open("a") as file:
        file.write("\n")
    planned = rules(after(folder, {"PYTHONPATH": str(tmp_path / "src")}))
    assert rerun in planned
    assert not planned & kept


def test_snakemake_on_one_core_gives_the_same_tables(folder, tmp_path):
    call = snakemake_call(write_study(folder, **STUDY), tmp_path, "--cores", "1")
    subprocess.run(call, check=True, capture_output=True)
    assert tables_of(tmp_path) == tables_of(folder / "results")


def test_results_without_snakemakes_records_are_not_taken_as_current(folder, tmp_path):
    out = shutil.copytree(folder / "results", tmp_path / "out", ignore=lambda *_: [".snakemake"])
    study = write_study(folder, **{**STUDY, "analyses": [], "return_periods_yr": [37]})
    assert command("run", study, "--out", out).returncode == 0
    assert b",37," in tables_of(out)["design_values.csv"]
    assert "return_values.csv" not in tables_of(out)
