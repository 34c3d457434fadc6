"""What tests in every folder share."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pandas as pd
import pytest
import yaml

import seabasis
from seabasis.core.series import Series, at_times_of
from seabasis.core.storms import decluster

ROOT = Path(__file__).parents[1]
SHARED = Path(os.environ.get("SEABASIS_SHARED", ROOT.parent / "shared"))

# The fewest cells and replicates that still run every rule.
SMALL = {
    "seasons": {},
    "sectors": 0,
    "sampling_h": [3],
    "return_periods_yr": [1, 100],
    "bootstrap": {"replicates": 50},
}


def shared(pattern):
    """The matching files among the real records. Without them the test skips, except in CI."""
    files = sorted(SHARED.glob(pattern))
    if not files:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {SHARED / pattern}")
    return files


@cache
def real_record(pattern):
    """At the times of its waves."""
    return at_times_of(seabasis.read(shared(f"data/{pattern}")))


def command(*arguments, **options):
    """Run the seabasis command."""
    call = [sys.executable, "-m", "seabasis", *map(str, arguments)]
    return subprocess.run(call, capture_output=True, text=True, **options)


def write_study(folder, **keys):
    path = Path(folder) / "study.yaml"
    path.write_text(yaml.safe_dump({**SMALL, **keys}, sort_keys=False, allow_unicode=True), "utf-8")
    return path


def run_study(folder, **keys):
    """Run a small study that must succeed, and return its results folder."""
    out = Path(folder) / "results"
    done = command("run", write_study(folder, **keys), "--out", out, "--cores", 2)
    assert done.returncode == 0, done.stdout + done.stderr
    return out


def table(out, name):
    return pd.read_csv(out / "tables" / f"{name}.csv")


def storms_from(timeline, values, gap_h=None, threshold=None, direction=None):
    return decluster(Series.on(timeline, values, direction), gap_h, threshold)


def undescribed(out):
    """The workbook's sheets and columns that it does not explain."""
    sheets = pd.read_excel(out / "design_basis.xlsx", ["contents", "columns"], engine="calamine")
    bare = pd.concat(sheets.values()).query("description.isna()")
    return (bare.table + "." + bare.column.fillna("")).tolist()
