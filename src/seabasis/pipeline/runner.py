"""Runs one job, so that its outputs appear whole, with a receipt, or not at all."""

import errno
import json
import os
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from seabasis.errors import AbsentError, InputError
from seabasis.folders.digests import digest_of, signature_of
from seabasis.folders.receipts import Receipt, receipt_path
from seabasis.pipeline.calling import call, function_of
from seabasis.pipeline.failures import Failure, failure_in
from seabasis.pipeline.folder import joined_as_job, run_facts
from seabasis.pipeline.job import Job, partial_of

ERROR_PREFIX, REFUSAL_PREFIX = "seabasis: error: ", "seabasis: refused: "

_FULL_DISK_BYTES = 1_000_000


class Ending(NamedTuple):
    status: int
    is_clean: bool
    """No error was raised, so the process can take another job."""
    largest_input_bytes: int = 0


@contextmanager
def plain_errors() -> Iterator[None]:
    """In the Snakefile: end on bad input with its message alone, and no traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        is_refusal = isinstance(error, InputError)
        prefix = REFUSAL_PREFIX if is_refusal else ERROR_PREFIX
        print(f"{prefix}{_full_disk(error) or error}", file=sys.stderr)
        sys.exit(2 if is_refusal else 1)


def _full_disk(error: BaseException) -> str:
    # The NetCDF library reports a full disk as an unspecific error, so look at the disk too.
    disk = os.statvfs(".")
    out_of_space = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    if out_of_space or disk.f_bavail * disk.f_frsize < _FULL_DISK_BYTES:
        return f"the disk that holds {Path.cwd()} is full. Free some space and run again."
    return ""


def _check_unchanged(files: dict[str, Any]) -> None:
    """The results must be those of the content that provenance.json names."""
    for name, (signature, digest) in files.items():
        if not (signature and signature_of(name) == signature) and digest_of(name) != digest:
            raise InputError(f"{name} changed during the run. Run again when it is complete.")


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


def _attempt(order: dict[str, Any], job: Job) -> Failure | None:
    """Run the step. An error is raised while a retry may mend it, and then becomes a failure."""
    inputs = {key: [Path(name) for name in names] for key, names in order["inputs"].items()}
    try:
        try:
            return call(function_of(order["step"]), inputs, json.loads(order["settings"]), job)
        finally:
            _check_unchanged(order["files"])
    except AbsentError as absence:
        return Failure(job.name, str(absence), is_absence=True)
    except Exception as error:
        may_pass = order["files"] or not isinstance(error, InputError)
        has_retries = order["attempt"] <= run_facts().get("retries", 0)
        if order["essential"] or _full_disk(error) or (may_pass and has_retries):
            raise
        return Failure(job.name, _explained(error, order["log"]))


def _remove_earlier_extras(log: str) -> None:
    """Of a job that is forced to run again. Snakemake has removed only the rule's own outputs."""
    if earlier := Receipt.load(receipt_path(log)):
        for name, digest in earlier.outputs.items():
            if digest_of(name) == digest:
                os.unlink(name)


def _run(order: dict[str, Any]) -> bool:
    """Whether the step itself failed, and did not merely pass an earlier failure on."""
    job = Job(order["name"], order["outputs"])
    read = {name: digest_of(name) for names in order["inputs"].values() for name in names}
    _remove_earlier_extras(order["log"])
    try:
        if failure := _attempt(order, job):
            print(failure, flush=True)
            while job.extras:
                partial_of(job.extras.pop()).unlink(missing_ok=True)
            for name in job.written:
                if name.startswith("work/"):
                    failure.save(partial_of(name))
                else:  # a published file must hold no marker
                    partial_of(name).write_bytes(b"")
        written = {name: digest_of(partial_of(name)) for name in job.written}
        about = {key: order[key] for key in ("rule", "wildcards", "log", "recipe")}
        failed = bool(failure and not failure.is_absence)
        # The receipt comes first, so that no file of ours is ever without one.
        Receipt(**about, inputs=read, outputs=written, failed=failed).save()
        for name in written:
            partial_of(name).replace(name)
    finally:
        for name in job.written:
            partial_of(name).unlink(missing_ok=True)
    return failed and not any(failure_in(Path(name)) for name in read)


def _peak_mb() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def carry_out(rule: str, attempt: str, log_path: str, earlier_cpu_s: float = 0.0) -> Ending:
    """Do the order that `Plan.call` wrote to standard input."""
    with open(0, "rb", closefd=False) as stream:
        order = {**json.load(stream), "rule": rule, "log": log_path}
    order["attempt"] = int(attempt.removeprefix("try-"))
    console = os.dup(2)
    try:
        with open(log_path, "wb") as log:
            os.dup2(log.fileno(), 1)
            os.dup2(log.fileno(), 2)
        print(f"{order['step']} {order['name']!r} with {order['settings']}", flush=True)
        with joined_as_job():
            failed = _run(order)
        print(
            f"used {time.process_time() - earlier_cpu_s:.2f} s of CPU and {_peak_mb():.0f} MB",
            flush=True,
        )
    except Exception as error:
        line = f"{ERROR_PREFIX}{_full_disk(error) or _explained(error, log_path)}\n".encode()
        os.write(console, line)
        with suppress(OSError):  # on a cluster, only the log comes back
            os.write(2, line)
        return Ending(1, is_clean=False)
    finally:
        os.close(console)
    read = (signature_of(name) or [0] for names in order["inputs"].values() for name in names)
    return Ending(0, not failed, max((signature[0] for signature in read), default=0))


def main(rule: str, attempt: str, log_path: str) -> int:
    return carry_out(rule, attempt, log_path).status
