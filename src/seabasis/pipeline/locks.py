"""Keeping a results folder to one run at a time.

Snakemake's own lock is a file that outlives a killed run. A lock of the operating system ends with
its process, but some file systems have none, and some keep it to one node. So a run also leaves its
host and process in the folder, and is taken for dead only where that can be seen.
"""

import json
import os
import shutil
import socket
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from seabasis.core.folders.digests import write_whole
from seabasis.core.folders.ownership import JOBS_LOCK
from seabasis.core.folders.receipts import STATE
from seabasis.errors import InputError

try:
    import fcntl
except ImportError:
    fcntl = None  # type: ignore[assignment]

HOLDER, RUN_FACTS, SCRATCH = STATE / "holder.json", STATE / "run.json", STATE / "tmp"

_PATIENCE_S = 5.0  # for a run that was just killed to be gone


def require_posix() -> None:
    if fcntl is None:
        raise InputError(
            "a study runs on Linux and macOS. On Windows, install seabasis in WSL "
            "(`wsl --install`) and run it there, or call the Python functions."
        )


def _stored(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        return content if isinstance(content := json.loads(path.read_text()), dict) else {}
    return {}


def _open_lock(path: Path) -> int:
    path.parent.mkdir(parents=True, exist_ok=True)
    return os.open(path, os.O_RDWR | os.O_CREAT, 0o666)


def _birth(process: int) -> str | None:
    """What tells a process from a later one with its number; None if it has ended."""
    with suppress(OSError):
        state, *fields = Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()
        return None if state in "ZX" else fields[18]
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return None
    except PermissionError:
        pass
    return ""


def holder_of(folder: Path) -> dict[str, Any]:
    """The run that has taken the folder and not given it back. A copy of a folder has none."""
    holder = _stored(folder / HOLDER)
    return holder if holder and holder.get("folder") == (folder / STATE).stat().st_ino else {}


def is_dead(holder: dict[str, Any]) -> bool:
    """Known to be so: it has said that it ended, or its process on this host is gone."""
    if holder.get("ended"):
        return True
    if holder["host"] != socket.gethostname():
        return False
    return (birth := _birth(holder["process"])) is None or birth not in ("", holder["birth"])


def in_use(folder: Path, holder: dict[str, Any]) -> InputError:
    if not holder or holder["host"] == socket.gethostname():
        return InputError(
            f"another run is using {folder.absolute()}. Wait for it, or write to another folder."
        )
    jobs = f"`scancel --name={holder['slurm']}` and " if holder.get("slurm") else ""
    return InputError(
        f"another run is using {folder.absolute()}, or was killed there: process "
        f"{holder['process']} on {holder['host']}. Wait for it, or run again on that host. If you "
        f"know that it has ended, {jobs}delete {(folder / HOLDER).absolute()}."
    )


class Claim:
    """The folder, until `release` or the end of this process and those that inherit `lock`."""

    def __init__(self, folder: Path) -> None:
        require_posix()
        self.folder, self.lock = folder.absolute(), _open_lock(folder / STATE / "run.lock")
        deadline = time.monotonic() + _PATIENCE_S
        while not self._is_free():
            if time.monotonic() > deadline:
                os.close(self.lock)
                raise in_use(folder, holder_of(folder))
            time.sleep(0.1)
        shutil.rmtree(folder / SCRATCH, ignore_errors=True)
        # The jobs of a run that is known to be dead are now this run's to cancel.
        self._holder = {"slurm": holder_of(folder).get("slurm", "")}
        process, inode = os.getpid(), (folder / STATE).stat().st_ino
        self.note(host=socket.gethostname(), process=process, birth=_birth(process), folder=inode)

    def _is_free(self) -> bool:
        try:
            fcntl.flock(self.lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        except OSError:  # the file system has no locks
            pass
        return not (holder := holder_of(self.folder)) or is_dead(holder)

    @property
    def slurm_name(self) -> str:
        """Of submissions that may still be queued or running."""
        return self._holder["slurm"]

    def note(self, **facts: Any) -> None:
        self._holder |= facts
        write_whole(self.folder / HOLDER, json.dumps(self._holder))

    def release(self) -> None:
        shutil.rmtree(self.folder / SCRATCH, ignore_errors=True)
        if self.slurm_name:  # the next run tries to cancel them
            self.note(ended=True)
        else:
            (self.folder / HOLDER).unlink(missing_ok=True)
        os.close(self.lock)


@contextmanager
def joined_as_job(folder: Path) -> Iterator[None]:
    """Make the next run wait for this job, should it outlive its own run."""
    with ExitStack() as held:
        with suppress(OSError):
            held.callback(os.close, lock := _open_lock(folder / JOBS_LOCK))
            fcntl.flock(lock, fcntl.LOCK_SH)
        yield


def begin_run(folder: Path, **facts: Any) -> None:
    """Wait for what a killed run left running, and leave what this run's jobs must know."""
    lock = _open_lock(folder / JOBS_LOCK)
    with suppress(OSError):
        fcntl.flock(lock, fcntl.LOCK_EX)
    os.close(lock)
    write_whole(folder / RUN_FACTS, json.dumps({"began": time.time(), **facts}))


def run_facts(folder: Path) -> dict[str, Any]:
    return _stored(folder / RUN_FACTS)
