"""Starting Snakemake, and turning its log into a progress bar."""

import json
import os
import re
import signal
import sys
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from seabasis.cli.changes import remember_criteria
from seabasis.cli.cluster import Submissions
from seabasis.cli.early import EarlyValues
from seabasis.cli.engine import Engine
from seabasis.config.loading import LoadedStudy, load_study
from seabasis.core.folders.digests import signature_of, write_whole
from seabasis.core.folders.ownership import RUN_LOG, RUN_LOG_HEADER, Ownership
from seabasis.core.folders.receipts import STATE
from seabasis.errors import InputError
from seabasis.pipeline import warm
from seabasis.pipeline.locks import SCRATCH, Claim
from seabasis.pipeline.messages import ERROR_PREFIX, NOTICE_PREFIX, REFUSAL_PREFIX
from seabasis.pipeline.seal import Seal
from seabasis.pipeline.session import STUDIES_KEY
from seabasis.pipeline.sweeping import date_in_order
from seabasis.report.fonts import fallback_fonts

_DONE = re.compile(r"(\d+) of (\d+) steps \(")
_TOTAL = re.compile(r"total\s+(\d+)\s*$")
_FAILED_LOG = re.compile(r"\s*log: (logs/[\w./-]+\.log).*\(check log file")
_CLUSTER_STATUS = re.compile(r"SLURM status is: '(\w+)'")
_QUEUE_CHECKS_S = 5


@dataclass
class Outcome:
    failed: bool = False
    refused: bool = False
    is_whole: bool = False
    """The study's summary is that of this run."""
    stopped_by: int = 0
    """The signal that ended the run, if one did."""
    jobs: int = 0
    errors: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    failed_logs: list[str] = field(default_factory=list)
    cluster_statuses: list[str] = field(default_factory=list)


def _started(
    studies: Sequence[Path], notes: Path, arguments: Sequence[str], lock: int | None, captured: bool
) -> Engine:
    write_whole(
        pointer := notes / "studies.json", json.dumps({STUDIES_KEY: list(map(str, studies))})
    )
    (scratch := notes / SCRATCH.name).mkdir(exist_ok=True)
    return Engine([*arguments, "--configfile", str(pointer)], lock, scratch, captured=captured)


def _stop_on_signals(engine: Engine, outcome: Outcome, workers: int | None = None) -> None:
    def stop(number: int, _frame: object) -> None:
        if not outcome.stopped_by:
            outcome.stopped_by = number
            engine.stop()
            if workers:
                with suppress(ProcessLookupError):
                    os.killpg(workers, signal.SIGKILL)

    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        if signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
            signal.signal(number, stop)


def hand_over(
    studies: Sequence[Path], notes: Path, arguments: Sequence[str], claim: Claim | None
) -> Outcome:
    """For a command that runs no job, and speaks for itself. `notes` is a folder to write in."""
    outcome = Outcome()
    engine = _started(studies, notes, arguments, claim.lock if claim else None, captured=False)
    _stop_on_signals(engine, outcome)
    outcome.failed = engine.has_failed()
    return outcome


def _seal_of(out: Path, loaded: LoadedStudy) -> Seal:
    return Seal(out, loaded, fallback_fonts([loaded.study.model_dump_json()]))


def launch(
    studies: Sequence[Path],
    loaded: LoadedStudy,
    arguments: Sequence[str],
    claim: Claim,
    *,
    may_seal: bool,
    cluster: bool,
) -> Outcome:
    """Run Snakemake, which shares the claim on the folder and ends if this process is killed."""
    out, outcome, submissions = claim.folder, Outcome(is_whole=may_seal), Submissions(claim)
    submissions.cancel()
    if (seal := may_seal and _seal_of(out, loaded)) and seal.holds():
        return outcome
    if (out / RUN_LOG).exists() and not Ownership(out).is_ours(str(RUN_LOG)):
        raise InputError(
            f"{out / RUN_LOG}: not written by seabasis, and in the way of this run's log. Move it, "
            "or write to another folder with --out. Nothing was changed."
        )
    remember_criteria(out)
    date_in_order(out)
    early, last_end = EarlyValues(out, loaded.study), signature_of(out / "logs" / "finish.log")
    workers = None if cluster else warm.start_from_here(closing=[claim.lock])
    engine = _started(studies, out / STATE, arguments, claim.lock, captured=True)
    _stop_on_signals(engine, outcome, workers)
    try:
        _follow(engine.lines or (), out / RUN_LOG, outcome, submissions, early)
    except OSError:  # the log cannot be written
        engine.kill()
        raise
    finally:
        submissions.cancel()
    outcome.failed = engine.has_failed()
    outcome.is_whole |= signature_of(out / "logs" / "finish.log") != last_end
    if seal and not (outcome.failed or outcome.stopped_by):
        with suppress(InputError):  # the study is being edited
            seal.set(afterwards=_seal_of(out, load_study(studies[0], more=studies[1:])))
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
            elif line.startswith(NOTICE_PREFIX):
                outcome.notices.append(line.removeprefix(NOTICE_PREFIX).strip())
            elif failed := _FAILED_LOG.match(line):
                outcome.failed_logs.append(failed[1])
            outcome.cluster_statuses += _CLUSTER_STATUS.findall(line)
        progress.update(task, visible=outcome.jobs > 0)
    ended.set()
