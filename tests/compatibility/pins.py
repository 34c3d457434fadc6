"""Summaries of whole runs, so that no number moves unnoticed.

After a change that is meant to move some, run `python -m tests.compatibility.pins`, and say in the
commit why each moved. Give it results folders as NAME=FOLDER to skip the runs.
"""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from tests.support import ROOT, command, shared

FOLDER = Path(__file__).parent / "pins"
REAL = {
    "nora10": ("data/nora10", {"depth_m": 300}),
    "bering": ("data/ndbc-46035", {}),
}


def run(name, folder):
    study = ROOT / "config" / "demo.yaml"
    if name in REAL:
        files, keys = REAL[name]
        study = folder / "study.yaml"
        content = {
            "locations": {name: {"files": [str(shared(files)[0])], **keys}},
            "ships": {"aframax": "aframax"},
            "sampling_h": [3],
        }
        study.write_text(yaml.safe_dump(content))
    done = command("run", study, "--out", folder / "results", "--cores", 2)
    assert done.returncode == 0, done.stdout + done.stderr
    return folder / "results"


def summary(out):
    """Each table's row count, and the mean size of each column of numbers."""
    found = {}
    for path in sorted((out / "tables").glob("*.csv")):
        table = pd.read_csv(path, low_memory=False)
        sizes = table.select_dtypes("number").abs().replace(np.inf, np.nan).mean().dropna()
        found[f"{path.stem} rows"] = len(table)
        found |= {f"{path.stem}.{name}": float(f"{size:.5g}") for name, size in sizes.items()}
    return found


def moved(name, out):
    pinned, found = json.loads((FOLDER / f"{name}.json").read_text()), summary(out)
    return {
        key: (value, found.get(key))
        for key, value in pinned.items()
        if not np.isclose(found.get(key, np.nan), value, rtol=2e-3, atol=1e-6)
    }


if __name__ == "__main__":
    given = dict(argument.split("=") for argument in sys.argv[1:])
    for name in given or ("demo", *REAL):
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(given[name]) if given else run(name, Path(scratch))
            if (FOLDER / f"{name}.json").exists():
                for key, (old, new) in moved(name, out).items():
                    print(f"{name}: {key}: {old} -> {new}")
            (FOLDER / f"{name}.json").write_text(json.dumps(summary(out), indent=0) + "\n")
