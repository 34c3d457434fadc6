import os
import shlex
import subprocess
import sys

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from seabasis.core.folders.digests import digest_of
from seabasis.core.folders.receipts import receipts_in
from seabasis.pipeline.failures import Failure, failure_in
from seabasis.pipeline.orders import Order
from seabasis.pipeline.plan import key_of
from seabasis.pipeline.rechecks import RECORDS_VARIABLE

STEP = """
import errno, os, pathlib, sys, types
from seabasis.errors import AbsentError, InputError
from seabasis.pipeline.job import Job
from seabasis.pipeline.runner import main

def step(earlier: list[pathlib.Path], count: int, job: Job):
    job.path("out").write_text("half")
    {then}

sys.modules["seabasis.pipeline.steps.trial"] = types.SimpleNamespace(step=step)
sys.exit(main(sys.argv[1:]))
"""


def run(folder, then, inputs=(), attempt=1, files=None, settings=None, records="named"):
    order = Order(
        "pipeline.steps.trial:step",
        "site",
        {"earlier": list(inputs)},
        {"out": ["work/out"]},
        settings={"count": 3} if settings is None else settings,
        files=files or {},
        recipe="planned",
    )
    words = [*order.words(), "--attempt", f"try-{attempt}", "--log", "log"]
    call = [sys.executable, "-c", STEP.format(then=then), *words]
    environment = os.environ | {RECORDS_VARIABLE: records}
    return subprocess.run(call, cwd=folder, env=environment, capture_output=True, text=True)


TEXT = st.text(st.characters(exclude_categories=["Cs"]))
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
)


@given(TEXT, VALUES)
@example("--log", "1e3")
@example("007", '"quoted"')
@example("true", "NaN")
def test_an_order_comes_through_the_shell_as_it_was(name, value):
    order = Order("a:b", name, {"none": [], "two": ["x=1", "y z"]}, settings={"key": value})
    command = shlex.join(order.words())
    assert command.isprintable()
    assert Order.of(shlex.split(command)) == order


def test_a_command_run_by_hand_vouches_only_for_the_same_outputs(tmp_path):
    run(tmp_path, "pass")
    run(tmp_path, "pass", records="")
    assert [receipt.recipe for receipt in receipts_in(tmp_path)] == ["planned"]
    run(tmp_path, "job.path('out').write_text('edited')", records="")
    assert [receipt.recipe for receipt in receipts_in(tmp_path)] == [""]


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


@pytest.mark.parametrize("when", ["before the job", "while it is read"])
def test_a_file_that_changes_gives_no_result(tmp_path, when):
    (data := tmp_path / "a.csv").write_text("old")
    files = {"a.csv": digest_of(data)}
    if when == "before the job":
        data.write_text("newer")
    run(tmp_path, "pathlib.Path('a.csv').write_text('newer')", files=files)
    assert "a.csv changed during the run" in failure_in(tmp_path / "work/out").message


@pytest.mark.parametrize("settings", [{"count": "many"}, {"count": 3, "cuont": 4}, {}])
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
