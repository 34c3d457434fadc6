"""Whole runs on small synthetic files."""

import os
import re
import subprocess
import sys

from seabasis.analyses.synthetic.demo import demo_record
from tests.support import ROOT


def write_csv(path, name="ocean", years=10):
    record = demo_record(name, years)[["hs", "tp", "direction"]].isel(time=slice(0, None, 3))
    record.to_dataframe().to_csv(path)
    return path


def tables_of(out):
    tables = {path.name: path.read_bytes() for path in (out / "tables").glob("*.csv")}
    assert b",ok" in tables["design_values.csv"]
    return tables


def snakemake_call(study, out, *arguments):
    call = [sys.executable, "-m", "snakemake", "--cores", "2", "--snakefile", ROOT / "Snakefile"]
    return [*call, *arguments, "--directory", out, "--configfile", study]


def snakemake(*arguments, cwd):
    """As in a checkout, with `cwd` in its place."""
    call = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--cores", "2"]
    return subprocess.run([*call, *arguments], cwd=cwd, capture_output=True, text=True)


def published(out):
    named = {path.relative_to(out): path for path in out.rglob("*") if path.is_file()}
    hidden = ("work", "logs", ".snakemake", ".seabasis")
    return {
        str(name): path.read_bytes()
        for name, path in named.items()
        if name.parts[0] not in hidden and name.name != ".snakemake_timestamp"
    }


def planned_jobs(study, out, **environment):
    """What another run would do, as (rule, location) pairs."""
    done = subprocess.run(
        snakemake_call(study, out, "--dry-run"),
        capture_output=True,
        text=True,
        env={**os.environ, **environment},
    )
    assert done.returncode == 0, done.stdout + done.stderr
    jobs = re.findall(r"rule (\w+):\n((?: +(?!rule)\S.*\n)+)", done.stdout + done.stderr)
    places = (re.search(r"output: work/locations/([\w-]+)", lines) for _, lines in jobs)
    return {(rule, place and place[1]) for (rule, _), place in zip(jobs, places, strict=True)}
