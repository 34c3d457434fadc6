"""Keeping a results folder to one run at a time.

Snakemake's own lock is a file that outlives a killed run. These are locks of the operating system,
which end with their process. Where the file system has none, Snakemake's lock stands.
"""

import fcntl
import json
import os
import shutil
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from seabasis.errors import InputError
from seabasis.folders.digests import write_whole
from seabasis.folders.ownership import JOBS_LOCK
from seabasis.folders.receipts import STATE

LAUNCHER_VARIABLE = "SEABASIS_LAUNCHER_PIPE"
"""Set by `seabasis run`, which has claimed the folder: a pipe that closes when it ends."""

_PATIENCE_S = 5.0  # for a run that was just killed to be gone
_SNAKEMAKES_LOCKS = Path(".snakemake/locks")


def _open_lock(path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)


def claim(folder: Path) -> int:
    """Take the folder for as long as the returned descriptor is open."""
    lock, deadline = _open_lock(folder / STATE / "run.lock"), time.monotonic() + _PATIENCE_S
    while True:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return lock
        except BlockingIOError:
            if time.monotonic() > deadline:
                os.close(lock)
                raise InputError(
                    f"another run is using {folder}. Wait for it, or write to another folder."
                ) from None
            time.sleep(0.1)
        except OSError:
            if any((folder / _SNAKEMAKES_LOCKS).glob("*")):
                raise InputError(
                    f"another run is using {folder}, or was killed there; this file system has no "
                    f"locks to tell which. If none is running, delete {folder / _SNAKEMAKES_LOCKS}."
                ) from None
            return lock


def has_run_before(folder: Path) -> bool:
    return (folder / JOBS_LOCK).exists()


@contextmanager
def joined_as_job() -> Iterator[None]:
    """Make the next run wait for this job, should it outlive its own run."""
    with ExitStack() as held:
        with suppress(OSError):
            held.callback(os.close, lock := _open_lock(JOBS_LOCK))
            fcntl.flock(lock, fcntl.LOCK_SH)
        yield


def _die_with_launcher(pipe: int, is_on_cluster: Callable[[], bool]) -> None:
    os.read(pipe, 1)
    if is_on_cluster():  # an interrupt makes Snakemake cancel what it has submitted
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(_PATIENCE_S / 2)
    os._exit(1)


def take_over(is_on_cluster: Callable[[], bool]) -> None:
    """Claim the working directory for Snakemake, and wait for what a killed run left running."""
    if pipe := os.environ.pop(LAUNCHER_VARIABLE, None):
        arguments = int(pipe), is_on_cluster
        threading.Thread(target=_die_with_launcher, args=arguments, daemon=True).start()
    else:
        claim(Path.cwd())
    # Where this lock fails, Snakemake's own is all that guards the folder, and it stays.
    with suppress(OSError), open(STATE / "run.lock") as probe:
        with suppress(BlockingIOError):
            fcntl.flock(probe, fcntl.LOCK_SH | fcntl.LOCK_NB)
        if has_run_before(Path()):
            with JOBS_LOCK.open("a") as jobs:
                fcntl.flock(jobs, fcntl.LOCK_EX)
            shutil.rmtree(_SNAKEMAKES_LOCKS, ignore_errors=True)


def begin_run(**facts: Any) -> None:
    """Leave what this run's jobs must know, also on other nodes."""
    os.close(_open_lock(JOBS_LOCK))
    write_whole(STATE / "run.json", json.dumps(facts))


def run_facts() -> dict[str, Any]:
    with suppress(OSError, ValueError):
        return json.loads((STATE / "run.json").read_text())
    return {}
