import os
import random
import signal
import subprocess
import sys
import time

import pytest

from tests.support import command, run_study, table, write_study
from tests.workflow.runs import snakemake_call, tables_of, write_csv


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    """A study and the tables of a run that nothing disturbed."""
    folder = tmp_path_factory.mktemp("faults")
    data = write_csv(folder / "a.csv")
    before = data.read_bytes(), data.stat().st_mtime_ns
    out = run_study(folder, locations={"a": {"files": ["a.csv"]}}, analyses=["ensemble"], sectors=4)
    assert (data.read_bytes(), data.stat().st_mtime_ns) == before
    return folder / "study.yaml", tables_of(out)


def seabasis_call(study, out):
    return [sys.executable, "-m", "seabasis", "run", study, "--out", out, "--cores", "2"]


def start(call):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return subprocess.Popen(call, start_new_session=True, **quiet)


def wait_for_jobs(process, out, count):
    def started():
        return sum(len(files) for _, _, files in os.walk(out / "logs"))

    while process.poll() is None and started() < count:
        time.sleep(0.02)


@pytest.mark.parametrize("make_call", [seabasis_call, snakemake_call])
def test_a_killed_run_resumes_to_the_same_tables(undisturbed, tmp_path, make_call):
    study, expected = undisturbed
    call, chance = make_call(study, tmp_path), random.Random(make_call.__name__)
    # Killing only the first process leaves its jobs running into the next run.
    for kill, jobs in ((os.killpg, chance.randint(2, 6)), (os.kill, chance.randint(9, 15))):
        process = start(call)
        wait_for_jobs(process, tmp_path, jobs)
        time.sleep(chance.uniform(0, 0.1))
        kill(process.pid, signal.SIGKILL)
        assert process.wait() == -signal.SIGKILL
    done = subprocess.run(call, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert tables_of(tmp_path) == expected


def test_a_second_run_in_the_folder_is_refused(undisturbed, tmp_path):
    study, expected = undisturbed
    first = start(snakemake_call(study, tmp_path))
    wait_for_jobs(first, tmp_path, 2)
    os.killpg(first.pid, signal.SIGSTOP)
    second = command("run", study, "--out", tmp_path)
    os.killpg(first.pid, signal.SIGCONT)
    assert second.returncode == 2
    assert "another run is using" in second.stderr
    assert first.wait() == 0
    assert tables_of(tmp_path) == expected


def test_a_full_disk_is_named_and_the_run_resumes(undisturbed, tmp_path):
    study, expected = undisturbed
    mount = ["mount", "-t", "tmpfs", "-o", "size=1500k", "tmpfs", tmp_path]
    if os.geteuid() or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small file system")
    try:
        full = command("run", study, "--out", tmp_path)
        subprocess.run(["mount", "-o", "remount,size=200m", tmp_path], check=True)
        assert full.returncode != 0
        assert "is full. Free some space" in full.stderr
        assert "Traceback" not in full.stderr
        assert command("run", study, "--out", tmp_path).returncode == 0
        assert tables_of(tmp_path) == expected
    finally:
        subprocess.run(["umount", "--lazy", tmp_path], check=True)


def test_an_unreadable_location_does_not_cost_the_others(tmp_path):
    write_csv(tmp_path / "good.csv")
    (tmp_path / "bad.csv").write_bytes(bytes(range(256)) * 20)
    locations = {"bad": {"files": ["bad.csv"]}, "good": {"files": ["good.csv"]}}
    study, out = write_study(tmp_path, locations=locations, analyses=[]), tmp_path / "results"
    for _ in range(2):  # a second run has nothing new to do, and must still fail
        done = command("run", study, "--out", out)
        assert done.returncode == 1
        assert "bad.csv" in done.stderr
        assert "Traceback" not in done.stderr
    alone = command("run", study, "--out", out, "--", "tables/criteria.csv")
    assert "the tables lack a part that failed: bad: " in alone.stderr
    assert set(table(out, "design_values").location) == {"good"}
    assert "bad.csv" in (out / "report.html").read_text().split("<nav")[0]

    write_csv(tmp_path / "bad.csv")
    assert command("run", study, "--out", out).returncode == 0
    assert set(table(out, "design_values").location) == {"bad", "good"}
