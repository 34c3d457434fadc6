"""Snakemake as a child process, which shares the folder's lock and ends with its parent."""

import atexit
import gc
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from seabasis.pipeline.forking import can_fork, forked
from seabasis.pipeline.session import LAUNCHER_VARIABLE


def _be_snakemake(arguments: list[str], output: int | None, alive: int, scratch: Path) -> None:
    if output:
        os.dup2(output, 1)
        os.dup2(output, 2)
        sys.stdout = sys.stderr  # which is flushed at each line
    os.environ[LAUNCHER_VARIABLE], sys.argv = str(alive), ["snakemake", *arguments]
    tempfile.tempdir = str(scratch)
    main = import_module("snakemake.cli").main
    gc.freeze()
    try:
        main()
    finally:
        atexit._run_exitfuncs()  # which a forked process would skip, and leave its folders


class Engine:
    def __init__(
        self, arguments: list[str], lock: int | None, scratch: Path, *, captured: bool
    ) -> None:
        alive, self._never_written = os.pipe()
        reading, output = os.pipe() if captured else (None, None)
        self._process = None
        if can_fork():
            ours = filter(None, [self._never_written, reading])
            self._id = forked(lambda: _be_snakemake(arguments, output, alive, scratch), ours)
        else:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "snakemake", *arguments],
                stdout=output,
                stderr=output,
                env={**os.environ, LAUNCHER_VARIABLE: str(alive)},
                pass_fds=list(filter(None, [alive, lock])),
            )
            self._id = self._process.pid
        for descriptor in filter(None, [alive, output]):
            os.close(descriptor)
        self.lines = open(reading, errors="replace") if reading else None  # noqa: SIM115

    def stop(self) -> None:
        """It then cancels what it has submitted, and ends."""
        os.close(self._never_written)

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._id, signal.SIGKILL)

    def has_failed(self) -> bool:
        """Waits for its end."""
        return bool(self._process.wait() if self._process else os.waitpid(self._id, 0)[1])
