import json
import subprocess
import sys

import pytest

from seabasis.folders.digests import digest_of, signature_of
from seabasis.folders.receipts import receipts_in
from seabasis.pipeline.failures import Failure, failure_in
from seabasis.pipeline.plan import key_of

STEP = """
import errno, os, pathlib, sys, types
from seabasis.errors import AbsentError, InputError
from seabasis.pipeline.job import Job
from seabasis.pipeline.runner import main

def step(earlier: list[pathlib.Path], count: int, job: Job):
    job.path("out").write_text("half")
    {then}

sys.modules["seabasis.steps.trial"] = types.SimpleNamespace(step=step)
sys.exit(main("trial", "try-{attempt}", "log"))
"""


def run(folder, then, inputs=(), attempt=1, files=None, settings='{"count": 3}'):
    (folder / "work").mkdir(exist_ok=True)
    order = {
        "step": "steps.trial:step",
        "name": "site",
        "wildcards": {},
        "settings": settings,
        "files": files or {},
        "recipe": "",
        "inputs": {"earlier": list(inputs)},
        "outputs": {"out": ["work/out"]},
        "essential": False,
    }
    call = [sys.executable, "-c", STEP.format(then=then, attempt=attempt)]
    return subprocess.run(call, input=json.dumps(order), cwd=folder, capture_output=True, text=True)


def test_a_killed_step_leaves_no_output(tmp_path):
    assert run(tmp_path, "os.kill(os.getpid(), 9)").returncode == -9
    assert not (tmp_path / "work/out").exists()


def test_a_full_disk_is_named_and_leaves_no_output(tmp_path):
    done = run(tmp_path, "raise OSError(errno.ENOSPC, 'No space left on device')")
    assert done.returncode == 1
    assert "is full. Free some space" in done.stderr
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.glob("work/*out"))


@pytest.mark.parametrize("error", ["MemoryError", "PermissionError(13, 'Permission denied')"])
def test_what_may_pass_is_retried_and_then_stored_as_a_failure(tmp_path, error):
    (tmp_path / ".seabasis").mkdir()
    (tmp_path / ".seabasis" / "run.json").write_text('{"retries": 2}')
    assert run(tmp_path, f"raise {error}", attempt=2).returncode == 1
    assert not (tmp_path / "work/out").exists()
    assert run(tmp_path, f"raise {error}", attempt=3).returncode == 0
    assert "again" in failure_in(tmp_path / "work/out").message
    assert [receipt.failed for receipt in receipts_in(tmp_path)] == [True]


def test_a_variable_that_the_record_lacks_is_no_failure(tmp_path):
    assert run(tmp_path, "raise AbsentError('no wind')").returncode == 0
    assert failure_in(tmp_path / "work/out").is_absence
    assert [receipt.failed for receipt in receipts_in(tmp_path)] == [False]


def test_a_file_that_changes_while_it_is_read_gives_no_result(tmp_path):
    (data := tmp_path / "a.csv").write_text("old")
    files = {"a.csv": (signature_of(data), digest_of(data))}
    run(tmp_path, "pathlib.Path('a.csv').write_text('newer')", files=files)
    assert "a.csv changed during the run" in failure_in(tmp_path / "work/out").message


@pytest.mark.parametrize("settings", ['{"count": "many"}', '{"count": 3, "cuont": 4}', "{}"])
def test_a_setting_cannot_get_lost_on_its_way(tmp_path, settings):
    run(tmp_path, "pass", settings=settings)
    assert "a fault in seabasis" in failure_in(tmp_path / "work/out").message


def test_bad_input_is_stored_and_passed_on(tmp_path):
    assert run(tmp_path, "raise InputError('no heights')").returncode == 0
    (tmp_path / "work/out").rename(tmp_path / "earlier")
    assert run(tmp_path, "pass", inputs=["earlier"]).returncode == 0
    assert failure_in(tmp_path / "work/out") == Failure("site", "no heights")


@pytest.mark.parametrize("name", ["../x", "A", "a b", "$(x)", "_own", "-x", "北海", "a" * 300])
def test_any_name_has_its_own_plain_key(name):
    key = key_of(name)
    assert key.replace("-", "").isalnum()
    assert key.isascii()
    assert len(key) < 50
    assert key not in (key_of(name + " "), key_of("a"))
