"""A folder has one run at a time, also where the file system's locks do not reach."""

import fcntl
import json
import os
import shutil
import socket
import subprocess
import sys

import pytest

from seabasis import InputError
from seabasis.pipeline import locks
from tests.support import command, write_study

KILLED_RUN = """
import os, pathlib
from seabasis.pipeline.locks import Claim
Claim(pathlib.Path()).note(slurm="its-jobs")
os.kill(os.getpid(), 9)
"""


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(locks, "_PATIENCE_S", 0)


def unsupported(*_):
    raise OSError(37, "No locks available")


@pytest.mark.parametrize("flock", [fcntl.flock, unsupported, lambda *_: None])
def test_a_live_run_keeps_the_folder_and_a_killed_one_does_not(tmp_path, monkeypatch, flock):
    monkeypatch.setattr(fcntl, "flock", flock)
    first = locks.Claim(tmp_path)
    with pytest.raises(InputError, match="another run is using"):
        locks.Claim(tmp_path)
    first.release()
    subprocess.run([sys.executable, "-c", KILLED_RUN], cwd=tmp_path)
    assert locks.Claim(tmp_path).slurm_name == "its-jobs"


def test_a_copy_of_a_folder_does_not_inherit_its_run(tmp_path):
    locks.Claim(tmp_path / "live").note(slurm="its-jobs")
    assert locks.Claim(shutil.copytree(tmp_path / "live", tmp_path / "copy")).slurm_name == ""


@pytest.fixture
def cancelled(tmp_path, monkeypatch):
    """In a folder whose run was killed: where a stand-in for scancel notes its calls."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/scancel").write_text(f'#!/bin/sh\necho "$@" >>"{tmp_path}/cancelled"\n')
    (tmp_path / "bin/scancel").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")
    subprocess.run([sys.executable, "-c", KILLED_RUN], cwd=tmp_path)
    write_study(
        tmp_path, locations={"a": {"synthetic": {"name": "coast", "years": 2}}}, analyses=[]
    )
    return tmp_path / "cancelled"


def run_in(folder, *arguments):
    return command("run", "study.yaml", "--out", ".", "--", *arguments, cwd=folder)


def test_a_run_on_another_host_is_never_cancelled(tmp_path, cancelled):
    holder = json.loads((tmp_path / locks.HOLDER).read_text())
    (tmp_path / locks.HOLDER).write_text(json.dumps(holder | {"host": f"{socket.gethostname()}2"}))
    done = run_in(tmp_path)
    assert done.returncode == 2
    assert f"on {socket.gethostname()}2" in done.stderr
    assert "scancel --name=its-jobs" in done.stderr
    assert not cancelled.exists()


def test_a_dead_run_is_cancelled_by_a_run_but_not_by_a_dry_run(tmp_path, cancelled):
    assert run_in(tmp_path, "-n").returncode == 0
    assert not cancelled.exists()
    assert run_in(tmp_path, "--until", "synthesize").returncode == 0
    assert cancelled.read_text() == "--name=its-jobs\n"


def test_windows_is_told_what_to_do_instead(tmp_path):
    script = "import sys; sys.modules.update(fcntl=None, resource=None); import seabasis.__main__"
    call = [sys.executable, "-c", f"{script}; seabasis.cli.main.main()", "run", "study.yaml"]
    done = subprocess.run(call, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, "WSL" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
