"""Whole runs, pinned so that no number moves unnoticed.

The criteria, and the tables that are signed with them, are pinned row by row. Each other table has
its row count and two means of each column, the second weighted by the row's place.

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
BY_ROW = {
    "criteria": ["variable", "season", "sector", "return_period_yr"],
    "associated_values": ["return_period_yr"],
    "design_waves": ["return_period_yr"],
    "joint_criteria": ["leading", "sector", "return_period_yr", "variable"],
}
"""With the columns that name a row within its location."""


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


def _short(value):
    return None if pd.isna(value) else value if isinstance(value, str) else float(f"{value:.5g}")


def _rows(stem, table, columns):
    keys = ["location", *(key for key in BY_ROW[stem] if key in table)]
    names = table[keys].astype(str).agg(" ".join, axis=1) if len(table) else []
    place = table.groupby(keys).cumcount() if len(table) else []
    rows = zip(names, place, table.reindex(columns=columns).to_numpy(), strict=True)
    return {f"{stem}: {name}{f' #{n}' * bool(n)}": [*map(_short, row)] for name, n, row in rows}


def summary(out, pinned=None):
    """`pinned` says which columns of the rows to take, so that a new column moves nothing."""
    found = {}
    for path in sorted((out / "tables").glob("*.csv")):
        table, stem = pd.read_csv(path, low_memory=False), path.stem
        sizes = (
            table.select_dtypes("number").abs().replace(np.inf, np.nan).dropna(how="all", axis=1)
        )
        if stem in BY_ROW:
            own = [
                name for name in [*sizes, "status"] if name in table and name not in BY_ROW[stem]
            ]
            found[f"{stem} columns"] = columns = (pinned or {}).get(f"{stem} columns", own)
            found |= _rows(stem, table, columns)
            continue
        found[f"{stem} rows"] = [len(table)]
        for name, column in sizes.items():
            weighted = column * np.linspace(0, 2, len(column))
            found[f"{stem}.{name}"] = [_short(column.mean()), _short(weighted.mean())]
    return found


def _is_same(old, new):
    if isinstance(old, int | float) and isinstance(new, int | float):
        return np.isclose(new, old, rtol=1e-3, atol=1e-6)
    return old == new


def moved(name, out):
    pinned = json.loads((FOLDER / f"{name}.json").read_text())
    found = summary(out, pinned)
    return {
        key: (values, found.get(key))
        for key, values in pinned.items()
        if key not in found or not all(map(_is_same, values, found[key]))
    }


if __name__ == "__main__":
    given = dict(argument.split("=") for argument in sys.argv[1:])
    for name in given or ("demo", *REAL):
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(given[name]) if given else run(name, Path(scratch))
            if (FOLDER / f"{name}.json").exists():
                for key, (old, new) in moved(name, out).items():
                    print(f"{name}: {key}: {old} -> {new}")
            lines = (f"{json.dumps(key)}: {json.dumps(own)}" for key, own in summary(out).items())
            (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
