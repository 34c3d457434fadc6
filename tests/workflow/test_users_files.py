"""A run removes or replaces only what seabasis wrote, and says what stands in its way."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.support import command, table, write_study
from tests.workflow.runs import write_csv

STUDY = {"locations": {"a": {"files": ["a.csv"]}}, "analyses": []}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """A run into the study's own folder, among files of the user's that no result collides with."""
    folder = tmp_path_factory.mktemp("own")
    write_csv(folder / "a.csv", years=4)
    for name in ("tables/contours.csv", "figures/a/photo.png", "pages/a.html", "work/study.yaml"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("mine")
    (folder / "tables/locations.csv").write_text("name,files\na,a.csv\n")
    study = write_study(folder, locations="tables/locations.csv", analyses=[])
    done = command("run", study, "--out", ".", cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy")


def rerun(folder, *arguments, **changes):
    return command("run", write_study(folder, **STUDY | changes), "--out", folder, *arguments)


def test_the_users_files_outlast_a_changed_study_and_a_deleted_work_folder(folder):
    assert (folder / "work/study.yaml").read_text() == "mine"
    for name in ("work", ".snakemake"):
        shutil.rmtree(folder / name)
    write_csv(folder / "b.csv", "coast", 4)
    assert rerun(folder, locations={"b": {"files": ["b.csv"]}}).returncode == 0
    for name in ("tables/contours.csv", "figures/a/photo.png", "pages/a.html"):
        assert (folder / name).read_text() == "mine"
    assert (folder / "tables/locations.csv").exists()
    assert [path.name for path in (folder / "figures/a").iterdir()] == ["photo.png"]
    inputs = json.loads((folder / "provenance.json").read_text())["inputs"]
    assert [each["file"] for each in inputs] == ["b.csv"]


def test_everything_in_the_way_is_named_before_anything_is_written(tmp_path):
    write_csv(tmp_path / "a.csv", years=1)
    names = ["tables/sources.csv", "report.html", "logs/report.log", "figures/a/data-series.png"]
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("mine")
    done = rerun(tmp_path)
    assert done.returncode == 2
    assert all(name in done.stderr for name in names)
    assert {(tmp_path / name).read_text() for name in names} == {"mine"}
    assert not (tmp_path / "work").exists()


def test_an_input_where_a_result_goes_is_refused(folder):
    (folder / "tables/locations.csv").write_text("name,files\na,a.csv\nb,a.csv\n")
    done = rerun(folder, locations="tables/locations.csv", analyses=["climate"])
    assert (done.returncode, "the study reads" in done.stderr) == (2, True)
    assert (folder / "report.html").exists()


def test_a_result_that_the_user_has_edited_or_protected_is_not_replaced(folder):
    (folder / "design_basis.xlsx").chmod(0o444)
    done = rerun(folder, return_periods_yr=[7])
    assert (done.returncode, "design_basis.xlsx" in done.stderr) == (2, True)
    assert "read-only" in done.stderr
    with (folder / "report.html").open("a") as page:
        page.write("<p>Checked.</p>")
    assert "changed since seabasis wrote it" in rerun(folder).stderr


def test_inspect_passes_over_the_results(folder):
    for name in ("tables/contours.csv", "tables/locations.csv", "pages/a.html"):
        (folder / name).unlink()
    done = command("inspect", ".", "--json", cwd=folder)
    assert json.loads(done.stdout)["files"] == ["a.csv"]


def test_every_config_file_counts(folder):
    (folder / "first.yaml").write_text("return_periods_yr: [7]")
    (folder / "second.yaml").write_text("title: Merged")
    more = ["--configfile", folder / "first.yaml", "--configfile", folder / "second.yaml"]
    assert rerun(folder, "--", *more).returncode == 0
    assert table(folder, "design_values").return_period_yr.tolist() == [7]
    assert "<h1>Merged</h1>" in (folder / "report.html").read_text()


def kill_writer_of(log):
    for descriptor in Path("/proc").glob("[0-9]*/fd/1"):
        try:
            if os.readlink(descriptor) == str(log):
                os.kill(int(descriptor.parts[2]), signal.SIGKILL)
                return True
        except OSError:
            continue
    return False


def test_a_killed_design_job_is_named_and_the_last_tables_are_said_to_stay(folder):
    before = table(folder, "design_values").hs_m.max()
    study = write_study(folder, **STUDY, design={"prior": {"shape_mean": 0.15}})
    call = [sys.executable, "-m", "seabasis", "run", study, "--out", folder]
    with subprocess.Popen(call, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not kill_writer_of(folder / "logs/design/a.hs.log"):
            time.sleep(0.002)
        errors = process.communicate()[1]
    assert process.returncode == 1
    assert "design/a.hs was killed" in errors
    assert "Error in rule" not in errors
    assert "may be those of an earlier run" in errors
    assert table(folder, "design_values").hs_m.max() == before
    assert command("run", study, "--out", folder).returncode == 0
    assert table(folder, "design_values").hs_m.max() > 1.05 * before


def test_a_report_saved_during_a_run_is_kept_and_ours_is_named(folder):
    study = write_study(folder, **STUDY, title="Second")
    call = [sys.executable, "-m", "seabasis", "run", study, "--out", folder]
    began = (folder / ".seabasis/run.json").read_text()
    with subprocess.Popen(call, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and (folder / ".seabasis/run.json").read_text() == began:
            time.sleep(0.002)
        (folder / "report.docx").write_text("my remarks")
        said = process.communicate()[1]
    assert process.returncode == 0, said
    assert (folder / "report.docx").read_text() == "my remarks"
    assert f"version is {folder / 'report.new.docx'}" in said
    ours = (folder / "report.new.docx").read_bytes()

    (folder / "report.docx").rename(folder / "remarks.docx")
    assert rerun(folder, title="Second").returncode == 0
    assert (folder / "report.docx").read_bytes() == ours
    assert not (folder / "report.new.docx").exists()
