import os
import subprocess
import sys

import pytest

from tests.support import run_study, shared, write_study
from tests.workflow.runs import tables_of

pytestmark = pytest.mark.skipif(
    not os.environ.get("CI"), reason="starts a SLURM cluster, as root; set CI=true"
)
CLUSTER_WITHOUT_ACCOUNTS = ["--slurm-no-account", "--slurm-status-command", "squeue"]
EVERY_ANALYSIS = {
    "locations": {
        "a": {
            "synthetic": {"name": "ocean", "years": 6},
            "compare": {"buoy": {"synthetic": {"name": "ocean-buoy", "years": 6}}},
            "forecasts": {"synthetic": True},
        }
    },
    "sectors": 2,
    "bootstrap": {"replicates": 10},
    "operations": {"hs_limits_m": [2], "durations_h": [24]},
    "ships": {"tanker": "aframax"},
    "routes": {"r": {"locations": ["a"]}},
}
# Prints each submission's time limit in minutes, after the run.
THEN_LIMITS = '"$@" && squeue -h -t all -o %l'
# The partition takes jobs but starts none, until the run has said so and been stopped.
STOPPED_WHILE_PENDING = """
scontrol update PartitionName=main State=DOWN
"$@" 2>said & run=$!
for _ in $(seq 240); do grep -q pending said && break; sleep 0.25; done
echo "queued $(squeue -h | wc -l)"
kill -TERM $run; wait $run; echo "status $?"
echo "left $(squeue -h | wc -l)"
"""


def on_a_cluster(script, study, out):
    (one_node_slurm,) = shared("one-node-slurm")
    run = [sys.executable, "-m", "seabasis", "run", study, "--out", out, "--slurm"]
    call = ["bash", one_node_slurm, "timeout", "600", "bash", "-c", script, "-", *run, "--"]
    done = subprocess.run(
        [*call, *CLUSTER_WITHOUT_ACCOUNTS], capture_output=True, text=True, cwd=study.parent
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_cluster_gives_the_same_tables_in_few_short_submissions(tmp_path):
    local = run_study(tmp_path, **EVERY_ANALYSIS)
    said = on_a_cluster(THEN_LIMITS, tmp_path / "study.yaml", tmp_path / "cluster")
    assert tables_of(tmp_path / "cluster") == tables_of(local)
    limits = [
        [0, *map(int, line.split(":"))][-3:] for line in said.split("Tables: ")[1].splitlines()[1:]
    ]
    assert 1 <= len(limits) <= 10
    assert max(60 * hours + minutes for hours, minutes, _ in limits) <= 120


def test_a_stopped_run_says_why_it_waited_and_cancels_its_jobs(tmp_path):
    study = write_study(tmp_path, locations={"a": {"synthetic": {"name": "coast"}}}, analyses=[])
    queued, status, left = on_a_cluster(STOPPED_WHILE_PENDING, study, tmp_path / "out").splitlines()
    assert queued != "queued 0"
    assert (status, left) == ("status 143", "left 0")
    assert "pending: the partition is down" in (tmp_path / "said").read_text()
