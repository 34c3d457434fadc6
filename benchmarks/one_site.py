"""How fast `inspect` starts. Linux only.

python -m benchmarks.one_site

Times are the CPU time of every process that a command starts.
"""

import ctypes
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from tests.support import ROOT
from tests.workflow.runs import write_csv

_ADOPT_ORPHANS = 36  # PR_SET_CHILD_SUBREAPER, since the warm process outlives its parent


def _children_cpu() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def cpu_of(*arguments: object) -> float:
    before = _children_cpu()
    call = [sys.executable, "-P", *map(str, arguments)]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "src")}
    subprocess.run(call, check=True, capture_output=True, env=environment)
    with suppress(ChildProcessError):
        while True:
            os.wait()
    return _children_cpu() - before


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
