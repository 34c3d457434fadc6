import json
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="jobs start cold elsewhere")

RUN = """
import json, os, subprocess, sys, types
from seabasis.errors import InputError
from seabasis.pipeline import warm
from seabasis.pipeline.forking import ONE_THREAD
from seabasis.pipeline.job import Job
from seabasis.pipeline.home import HOME
from seabasis.pipeline.orders import Order

def step(then: str, job: Job):
    with open("workers", "a") as file:
        print(os.getpid(), file=file)
    job.path("out").write_text("made")
    exec(then)

sys.modules["seabasis.pipeline.steps.trial"] = types.SimpleNamespace(step=step)
os.environ.update(ONE_THREAD)
warm._LIBRARIES = ()
warm.start_from_here([])
for number, then in enumerate(sys.argv[1:]):
    outputs = {"out": [f"work/{number}"]}
    step, is_users = "pipeline.steps.trial:step", "#" in then
    order = Order(step, outputs=outputs, settings={"then": then}, alone=is_users)
    script = [sys.executable, "-S", HOME / "workflow/scripts/run_step.py"]
    call = [*script, "-", "--log", f"{number}.log"]
    words = "".join(f"{word}\\0" for word in order.words())
    print(json.dumps(subprocess.run(call, input=words, text=True).returncode == 0))
"""


def test_a_worker_goes_on_only_after_a_job_that_left_it_sound(tmp_path):
    (tmp_path / "work").mkdir()
    hoard = "sys.kept = b'x' * 400 * 2**20"
    jobs = ["pass", "raise InputError('bad')", "os.kill(os.getpid(), 9)", "pass", hoard, "pass"]
    jobs += ["os.chdir('/')  # the user's code", "pass"]
    done = subprocess.run(
        [sys.executable, "-c", RUN, *jobs], cwd=tmp_path, capture_output=True, text=True, timeout=60
    )
    assert list(map(json.loads, done.stdout.split())) == [True, True, False, *[True] * 5]
    workers = (tmp_path / "workers").read_text().split()
    assert [workers.index(each) for each in workers] == [0, 0, 2, 3, 3, 5, 5, 7]
    assert not (tmp_path / "work/2").exists()
    assert "bad" not in (tmp_path / "0.log").read_text()
