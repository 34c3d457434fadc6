"""NORA10 with the default analyses, by the clock, against another checkout in the same run.

python -m benchmarks.whole_run CHECKOUT [run|snakemake|slurm|cells]...

The temperatures are left out, so that both do the same work. `slurm` needs a cluster that keeps no
accounts. `cells` is 12 months by 24 sectors, which is nearly 2,000 short jobs.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

from seabasis.config.study import ANALYSES
from tests.support import ROOT, SHARED

_STUDY = {
    "locations": {"nora10": {"files": [str(SHARED / "data" / "nora10")], "depth_m": 300}},
    "analyses": [name for name in ANALYSES if name not in ("temperature", "offshore_wind")],
}
_CELLS = {"analyses": ["ensemble"], "seasons": "months", "sectors": 24, "cross": True}
_NO_ACCOUNTS = ["--slurm-no-account", "--slurm-status-command", "squeue"]


def seconds(way: str, checkout: Path) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        study, out = Path(scratch, "study.yaml"), Path(scratch, "results")
        more = _CELLS | {"bootstrap": {"replicates": 200}} if way == "cells" else {}
        study.write_text(yaml.safe_dump(_STUDY | more))
        run = ["seabasis", "run", study, "--out", out]
        call = {
            "snakemake": ["snakemake", "--cores", 2, "--directory", out, "--configfile", study],
            "slurm": [*run, "--slurm", "--", *_NO_ACCOUNTS],
        }.get(way, [*run, "--cores", 2])
        environment, start = os.environ | {"PYTHONPATH": str(checkout / "src")}, time.perf_counter()
        command = [sys.executable, "-P", "-m", *map(str, call)]
        subprocess.run(command, cwd=checkout, env=environment, check=True, capture_output=True)
        return time.perf_counter() - start


if __name__ == "__main__":
    other = Path(sys.argv[1]).absolute()
    for way in sys.argv[2:] or ("run", "snakemake"):
        count = 1 if way in ("slurm", "cells") else 6
        pairs = [(seconds(way, ROOT), seconds(way, other)) for _ in range(count)]
        ours, theirs = map(statistics.median, zip(*pairs, strict=True))
        ratios = ", ".join(f"{ratio:.2f}" for ratio in sorted(a / b for a, b in pairs))
        print(
            f"{way}: {ours:.1f} s, {ours / theirs:.2f} times {theirs:.1f} s ({ratios})", flush=True
        )
