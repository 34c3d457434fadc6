"""One site against an earlier release, and how fast the commands start. Linux only.

python -m benchmarks.one_site CHECKOUT_OF_RELEASE_0.1

Times are the CPU time of every process that a command starts.
"""

import ctypes
import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import yaml

from tests.support import ROOT, SHARED
from tests.workflow.runs import write_csv

ANALYSES_OF_THE_RELEASE = [
    *("design", "data", "ensemble", "directional", "contours", "waves", "climate", "validation"),
    *("stationarity", "methods", "operations", "ships"),
]
_ADOPT_ORPHANS = 36  # PR_SET_CHILD_SUBREAPER, since the warm process outlives its parent


def _children_cpu() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def cpu_of(*arguments: object, checkout: Path = ROOT) -> float:
    before = _children_cpu()
    call = [sys.executable, "-P", *map(str, arguments)]
    environment = {**os.environ, "PYTHONPATH": str(checkout / "src")}
    subprocess.run(call, check=True, capture_output=True, env=environment)
    with suppress(ChildProcessError):
        while True:
            os.wait()
    return _children_cpu() - before


def _cpu_in_logs(out: Path) -> float:
    """The release does not wait for its jobs' processes, so only their logs tell."""
    text = "".join(log.read_text() for log in (out / "logs").rglob("*.log"))
    return sum(map(float, re.findall(r"^used (\S+) s of CPU", text, re.M)))


def whole_run(folder: Path, release: Path) -> None:
    study = {
        "locations": {"nora10": {"files": [str(SHARED / "data" / "nora10")], "depth_m": 300}},
        "ships": {"aframax": "aframax"},
        "analyses": ANALYSES_OF_THE_RELEASE,
    }
    (path := folder / "study.yaml").write_text(yaml.safe_dump(study))
    out = folder / "results"
    run = "-m", "seabasis", "run", path, "--cores", 1, "--out", out
    then = cpu_of(*run, checkout=release) + _cpu_in_logs(out)
    shutil.rmtree(out)
    now = cpu_of(*run)
    print(f"nora10 on one core: {now:.1f} s, {now / then:.2f} times the release's {then:.1f} s")
    print(f"nothing to do: {statistics.median(cpu_of(*run) for _ in range(3)):.1f} s")


def inspect(folder: Path) -> None:
    file = write_csv(folder / "year.csv", years=1)
    ratios = [
        cpu_of("-m", "seabasis", "inspect", file) / cpu_of("-c", "import pandas, xarray")
        for _ in range(5)
    ]
    print(f"inspect: {statistics.median(ratios):.2f} times importing pandas and xarray")


if __name__ == "__main__":
    ctypes.CDLL(None).prctl(_ADOPT_ORPHANS, 1, 0, 0, 0)
    with tempfile.TemporaryDirectory() as scratch:
        inspect(Path(scratch))
        if sys.argv[1:]:
            whole_run(Path(scratch), Path(sys.argv[1]).absolute())
