"""Starting Snakemake, and turning its log into a progress bar."""

import json
import re
import signal
import sys
import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from seabasis.cli.cluster import Submissions
from seabasis.cli.early import EarlyValues
from seabasis.cli.engine import Engine
from seabasis.errors import InputError
from seabasis.folders.digests import write_whole
from seabasis.folders.ownership import RUN_LOG, RUN_LOG_HEADER, Ownership
from seabasis.folders.receipts import STATE
from seabasis.pipeline import warm
from seabasis.pipeline.home import HOME
from seabasis.pipeline.runner import ERROR_PREFIX, REFUSAL_PREFIX
from seabasis.pipeline.start import STUDIES_KEY, is_query

_DONE = re.compile(r"(\d+) of (\d+) steps \(")
_TOTAL = re.compile(r"total\s+(\d+)\s*$")
_FAILED_LOG = re.compile(r"\s*log: (logs/[\w./-]+\.log).*\(check log file")
_CLUSTER_STATUS = re.compile(r"SLURM status is: '(\w+)'")
_QUEUE_CHECKS_S = 5


@dataclass
class Outcome:
    failed: bool = False
    refused: bool = False
    only_asked: bool = False
    stopped_by: int = 0
    """The signal that ended the run, if one did."""
    jobs: int = 0
    errors: list[str] = field(default_factory=list)
    failed_logs: list[str] = field(default_factory=list)
    cluster_statuses: list[str] = field(default_factory=list)


def launch(
    studies: Sequence[Path],
    early: EarlyValues,
    out: Path,
    cores: int | None,
    cluster: bool,
    passed_on: Sequence[str],
    lock: int,
) -> Outcome:
    """Run Snakemake, which shares the `lock` on the folder and ends if this process is killed."""
    only_asked = is_query(passed_on)
    if not only_asked and (out / RUN_LOG).exists() and not Ownership(out).is_ours(str(RUN_LOG)):
        raise InputError(
            f"{out / RUN_LOG}: not written by seabasis, and in the way of this run's log. Move it, "
            "or write to another folder with --out. Nothing was changed."
        )
    pointer = out / STATE / "studies.json"
    write_whole(pointer, json.dumps({STUDIES_KEY: list(map(str, studies))}))
    command = [
        *passed_on,
        *("--snakefile", str(HOME / "workflow" / "Snakefile"), "--directory", str(out)),
        *("--configfile", str(pointer)),
    ]
    for flag, profile in (("--workflow-profile", "default"), ("--profile", cluster and "slurm")):
        if profile and flag not in passed_on:
            command += [flag, str(HOME / "profiles" / profile)]
    if cores or not (cluster or {"--cores", "-c", "--profile"}.intersection(passed_on)):
        command += ["--cores", str(cores or "all")]

    outcome, submissions = Outcome(only_asked=only_asked), Submissions(out)
    submissions.cancel()
    if not (only_asked or cluster):
        warm.start_from_here(out, closing=[lock])
    engine = Engine(command, lock, captured=not only_asked)

    def stop(number: int, _frame: object) -> None:
        if not outcome.stopped_by:
            outcome.stopped_by = number
            engine.stop()

    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        if signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
            signal.signal(number, stop)
    try:
        if engine.lines:
            _follow(engine.lines, out / RUN_LOG, outcome, submissions, early)
    except OSError:  # the log cannot be written
        engine.kill()
        raise
    finally:
        submissions.cancel()
    outcome.failed = engine.has_failed()
    return outcome


def _show_waiting(submissions: Submissions, console: Console, ended: threading.Event) -> None:
    shown = ""
    while not ended.wait(_QUEUE_CHECKS_S):
        if (waiting := submissions.waiting()) and waiting != shown:
            console.print(f"SLURM: {waiting}", markup=False, highlight=False)
        shown = waiting


def _follow(
    lines: Iterable[str],
    log_path: Path,
    outcome: Outcome,
    submissions: Submissions,
    early: EarlyValues,
) -> None:
    columns = "Running", BarColumn(), MofNCompleteColumn(), "jobs", TimeElapsedColumn()
    console, ended = Console(stderr=True), threading.Event()
    threading.Thread(target=_show_waiting, args=[submissions, console, ended], daemon=True).start()
    log_path.parent.mkdir(exist_ok=True)
    with (
        log_path.open("w", buffering=1, encoding="utf-8") as log,
        Progress(
            *columns, console=console, refresh_per_second=2, redirect_stdout=sys.stdout.isatty()
        ) as progress,
    ):
        log.write(f"{RUN_LOG_HEADER}\n")
        task = progress.add_task("", total=None)
        for line in lines:
            log.write(line)
            submissions.notice(line)
            if done := _DONE.match(line):
                outcome.jobs = int(done[1])
                progress.update(task, completed=outcome.jobs, total=int(done[2]))
                early.show()
            elif total := _TOTAL.match(line):
                progress.update(task, total=int(total[1]))
            elif line.startswith((ERROR_PREFIX, REFUSAL_PREFIX)):
                outcome.refused |= line.startswith(REFUSAL_PREFIX)
                outcome.errors.append(line.split(": ", 2)[2].strip())
            elif failed := _FAILED_LOG.match(line):
                outcome.failed_logs.append(failed[1])
            outcome.cluster_statuses += _CLUSTER_STATUS.findall(line)
        progress.update(task, visible=outcome.jobs > 0)
    ended.set()
