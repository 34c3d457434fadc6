"""What a run prints when it ends."""

import json
import os
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.table import Table

from seabasis.cli.changes import moved_criteria
from seabasis.cli.early import MOST_LINES, short_interval
from seabasis.cli.launch import Outcome
from seabasis.core.folders.ledger import read_ledger
from seabasis.core.folders.ownership import RUN_LOG
from seabasis.pipeline.messages import ERROR_PREFIX, INCOMPLETE, TABLES_LACK

_DELIVERED = {
    "Report": "report.html",
    "Word": "report.docx",
    "Atlas": "atlas.nc",
    "Exports": "exports",
    "Tables": "tables",
}


def _why_it_stopped(outcome: Outcome, out: Path) -> list[str]:
    errors, killed = list(outcome.errors), []
    submissions = sorted(out.glob(".snakemake/slurm_logs/**/*.log"), key=os.path.getmtime)
    for name in dict.fromkeys(outcome.failed_logs):
        text = (out / name).read_text("utf-8", "replace") if (out / name).exists() else ""
        if ERROR_PREFIX in text:
            errors.append(text.split(ERROR_PREFIX)[-1].splitlines()[0])
        elif "\nused " not in text and (text or not (outcome.cluster_statuses or submissions)):
            killed.append(name.removeprefix("logs/").removesuffix(".log"))
    if statuses := sorted(set(outcome.cluster_statuses) - {"FAILED"}):
        errors.append(
            f"SLURM ended a job as {' and '.join(statuses)}. Run again; to allow more, add for "
            "example `-- --set-resources RULE:mem_mb=8000 RULE:runtime=60`."
        )
    elif killed and not any("is full" in error for error in errors):
        errors.append(
            f"the job {', '.join(killed[:3])} was killed, which most often means too little "
            "memory. Run again, with fewer --cores if it happens again."
        )
    elif submissions and outcome.failed_logs and not errors:
        errors.append(f"a submission failed before its jobs began. See {submissions[-1]}.")
    if errors:
        return [f"Error: {error}" for error in dict.fromkeys(errors)]
    last_lines = (out / RUN_LOG).read_text("utf-8").splitlines()[-MOST_LINES:]
    return ["Error: Snakemake stopped, with these last words:", *last_lines]


def _table(values: dict[str, Any]) -> Table:
    table = Table("Location", *(f"{period} yr" for period in values["periods"]), box=None)
    for location, cells in list(values["locations"].items())[:MOST_LINES]:
        shown = (f"{c['value']} ({short_interval(c['interval']) or c['remark']})" for c in cells)
        table.add_row(location, *shown)
    return table


def _print_changes(moved: list[str], console: Console) -> None:
    console.print("Moved since the last run:" if moved else "No headline criterion has moved.")
    for line in moved[:MOST_LINES]:
        console.print(f"  {line}")
    if len(moved) > MOST_LINES:
        console.print(f"  and {len(moved) - MOST_LINES} more")


def print_summary(outcome: Outcome, out: Path) -> None:
    plain: dict[str, Any] = {"markup": False, "highlight": False, "emoji": False, "soft_wrap": True}
    console, errors = Console(**plain), Console(stderr=True, **plain)
    for notice in outcome.notices:
        if not (outcome.is_whole and notice.startswith(TABLES_LACK)):  # the summary names those
            errors.print(f"Warning: {notice}", style="yellow")
    kept = "finished work is kept"
    if (out / "report.html").exists():
        kept += ", and the report and tables may be those of an earlier run"
    if outcome.stopped_by:
        errors.print(f"The run was stopped; {kept}. Run it again to resume.")
        return
    if outcome.failed and INCOMPLETE not in outcome.errors:
        for line in _why_it_stopped(outcome, out):
            errors.print(line, style="red")
        if not outcome.refused:
            errors.print(f"The run stopped; {kept}. Log: {out / RUN_LOG}")
        return
    if not outcome.is_whole:  # the user asked for other targets
        done = "Done" if outcome.jobs else "Nothing to be done"
        console.print(f"{done}: what was asked for is up to date.")
        return
    summary = json.loads((out / "work" / "summary.json").read_text())
    if not outcome.jobs and not outcome.failed:
        console.print("Nothing to be done: the results are up to date.")
    synthetic = " (the study holds synthetic data)" if summary["synthetic"] else ""
    for values in summary["criteria"]:
        interval = f"with its {100 * summary['level']:g} % interval{synthetic}"
        console.print(f"Design {values['symbol']} in {values['unit']} {interval}")
        console.print(_table(values), soft_wrap=False)
    if (moved := moved_criteria(out)) is not None and (moved or outcome.jobs):
        _print_changes(moved, console)
    for warning in summary["warnings"][:MOST_LINES]:
        console.print(f"Warning: {warning}", style="yellow")
    if (
        max([len(summary["warnings"]), *(len(each["locations"]) for each in summary["criteria"])])
        > MOST_LINES
    ):
        console.print("The report lists the rest.")
    for failure in summary["failures"]:
        errors.print(f"Failed: {failure}", style="red")
    written = {name.split("/")[0] for name in read_ledger(out)}
    for label, name in _DELIVERED.items():
        if name in written:
            console.print(f"{label}: {out / name}")
