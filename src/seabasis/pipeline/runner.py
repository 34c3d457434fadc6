"""Runs one job, so that its outputs appear whole, with a receipt, or not at all."""

import json
import os
import resource
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from seabasis.core.folders.digests import Digests, digest_of, signature_of
from seabasis.core.folders.receipts import Receipt, receipt_path
from seabasis.errors import AbsentError, InputError
from seabasis.pipeline.calling import call, function_of
from seabasis.pipeline.failures import Failure, failure_in
from seabasis.pipeline.job import Job, partial_of
from seabasis.pipeline.locks import SCRATCH, joined_as_job, run_facts
from seabasis.pipeline.messages import ERROR_PREFIX, NOTICE_PREFIX, full_disk
from seabasis.pipeline.orders import Order
from seabasis.pipeline.rechecks import INPUT_DIGESTS, RECORDS_VARIABLE


class Ending(NamedTuple):
    status: int
    is_clean: bool
    """Neither an error nor the user's code has left its mark, so the process can go on."""
    largest_input_bytes: int = 0


def _guard(files: dict[str, str]) -> Callable[[], None]:
    """A check that the results are those of the content that provenance.json names."""
    known = Digests(INPUT_DIGESTS) if files else None
    before = {name: known.entry(name) for name in files} if known else {}

    def check() -> None:
        for name, (signature, digest) in before.items():
            is_same = (signature and signature_of(name) == signature) or digest_of(name) == digest
            if not (is_same and digest.startswith(files[name])):
                raise InputError(f"{name} changed during the run. Run again when it is complete.")

    return check


def _explained(error: Exception, log: str) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "a job ran out of memory. Run again with fewer --cores."
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'a file'}: {error.strerror}. Mend that, and run again."
    with suppress(OSError):
        sys.excepthook(type(error), error, error.__traceback__)
    return f"a fault in seabasis ({type(error).__name__}: {error}). Please report {log}."


def _attempt(order: Order, inputs: dict[str, list[Path]], job: Job) -> Failure | None:
    """Run the step. An error is raised while a retry may mend it, and then becomes a failure."""
    check_unchanged = _guard(order.files)
    try:
        try:
            return call(function_of(order.step), inputs, order.settings, job)
        finally:
            check_unchanged()
    except AbsentError as absence:
        return Failure(job.name, str(absence), is_absence=True)
    except Exception as error:
        may_pass = order.files or not isinstance(error, InputError)
        has_retries = order.attempt <= run_facts(job.results).get("retries", 0)
        if order.essential or full_disk(error, job.results) or (may_pass and has_retries):
            raise
        return Failure(job.name, _explained(error, order.log))


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def _begin_anew(paths: Sequence[Path], folders: Sequence[Path]) -> None:
    for path in paths:
        _remove(partial_of(path))
        (partial_of(path) if path in folders else path.parent).mkdir(parents=True, exist_ok=True)


@contextmanager
def _scratch_in(results: Path) -> Iterator[None]:
    """There, the next run can clear away the temporary files of a job that was killed."""
    (results / SCRATCH).mkdir(parents=True, exist_ok=True)
    tempfile.tempdir = str(results / SCRATCH)
    try:
        yield
    finally:
        tempfile.tempdir = None


def _leave_receipt(receipt: Receipt, results: Path) -> None:
    """A command that was run by hand may have been edited, so it vouches for nothing new."""
    if receipt.records:
        receipt.save(results)
    elif not (old := Receipt.load(receipt_path(results, receipt.log))) or (
        old.outputs != receipt.outputs
    ):
        Receipt(receipt.log, "", receipt.inputs, receipt.outputs).save(results)


def _run(order: Order, job: Job, records: str) -> bool:
    """Whether the step itself failed, and did not merely pass an earlier failure on."""

    def named(path: str | Path) -> str:
        return os.path.relpath(path, job.results)

    inputs, log = _absolute(order.inputs), named(order.log)
    read = {named(path): digest_of(path) for paths in inputs.values() for path in paths}
    written = [path for paths in job.outputs.values() for path in paths]
    folders = [path for key in order.folders for path in job.outputs[key]]
    try:
        _begin_anew(written, folders)
        if failure := _attempt(order, inputs, job):
            print(failure, flush=True)
            _begin_anew(written, folders)
            for path in set(written) - set(folders):
                failure.save(partial_of(path))
        made = {named(path): digest_of(partial_of(path)) for path in written}
        failed = bool(failure and not failure.is_absence)
        watched = {named(job.results / name): own for name, own in job.watched.items()}
        receipt = Receipt(log, order.recipe, read, made, failed, watched, records)
        _leave_receipt(receipt, job.results)
        for path in written:
            if path in folders:
                _remove(path)
            partial_of(path).replace(path)
    finally:
        for path in written:
            _remove(partial_of(path))
    return failed and not any(failure_in(job.results / name) for name in read)


def _absolute(paths: dict[str, list[str]]) -> dict[str, list[Path]]:
    """Since the user's code may change the working directory."""
    return {key: [Path(name).absolute() for name in names] for key, names in paths.items()}


def _peak_mb() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def carry_out(words: Sequence[str], records: str, earlier_cpu_s: float = 0.0) -> Ending:
    """Do what a rule's command says. `records` is empty unless Snakemake started it."""
    order, console = Order.of(words), os.dup(2)
    job = Job(order.name, _absolute(order.outputs), Path(order.results).absolute())
    try:
        Path(order.log).parent.mkdir(parents=True, exist_ok=True)
        with open(order.log, "wb") as log:
            os.dup2(log.fileno(), 1)
            os.dup2(log.fileno(), 2)
        print(f"{order.step} {order.name!r} with {json.dumps(order.settings)}", flush=True)
        with joined_as_job(job.results), _scratch_in(job.results):
            failed = _run(order, job, records)
        for notice in job.notices:
            print(notice)
            os.write(console, f"{NOTICE_PREFIX}{notice}\n".encode())
        print(
            f"used {time.process_time() - earlier_cpu_s:.2f} s of CPU and {_peak_mb():.0f} MB",
            flush=True,
        )
    except Exception as error:
        cause = full_disk(error, job.results) or _explained(error, order.log)
        line = f"{ERROR_PREFIX}{cause}\n".encode()
        os.write(console, line)
        with suppress(OSError):  # on a cluster, only the log comes back
            os.write(2, line)
        return Ending(1, is_clean=False)
    finally:
        os.close(console)
    read = (signature_of(name) or [0] for names in order.inputs.values() for name in names)
    largest = max((signature[0] for signature in read), default=0)
    return Ending(0, not (failed or order.alone), largest)


def main(words: Sequence[str]) -> int:
    return carry_out(words, os.environ.get(RECORDS_VARIABLE, "")).status
