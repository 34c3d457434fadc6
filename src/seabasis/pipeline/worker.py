"""A process that carries out one job after another.

A fresh process spends most of a short job on its first calls: late imports, fonts, validators and
page faults. A worker pays for those once.
"""

import gc
import os
import resource
import socket
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from seabasis.pipeline import runner

_MOST_KEPT_MB = 380
"""A worker that holds more between jobs makes way for a new one."""
_LARGE_BYTES = 50 * 2**20
"""The jobs of a record this large need all the memory, and gain little from a used worker."""


def _resident_mb() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize() / 2**20


def _is_lean() -> bool:
    if _resident_mb() > _MOST_KEPT_MB:
        gc.collect()
    return _resident_mb() <= _MOST_KEPT_MB


def _die_with_the_script(script: socket.socket, finished: threading.Event) -> None:
    # The script's end of the socket closes when Snakemake or the user kills the job.
    with script, suppress(OSError):
        script.recv(1)
    if not finished.is_set():
        os._exit(1)


def _carry_out(script: socket.socket, finished: threading.Event) -> runner.Ending:
    size, (console,), *_ = socket.recv_fds(script, 8, 1)
    os.dup2(console, 2)
    os.close(console)
    with script.makefile("rb") as stream:
        folder, records, *words = os.fsdecode(stream.read(int.from_bytes(size))).split("\0")
    os.chdir(folder)
    threading.Thread(target=_die_with_the_script, args=(script, finished), daemon=True).start()
    with suppress(OSError):  # so that the job's log gives its own peak of memory
        Path("/proc/self/clear_refs").write_text("5")
    return runner.carry_out(words, records, time.process_time())


def work(server: socket.socket) -> NoReturn:
    """Take jobs from the server until it ends. A byte sent back asks for the next."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    while handed := socket.recv_fds(server, 1, 1)[1]:
        script, finished = socket.socket(fileno=handed[0]), threading.Event()
        ending = _carry_out(script, finished)
        for number in (0, 1, 2):
            os.dup2(nowhere, number)
        # An error may have left anything half done, so no other job inherits it.
        goes_on = ending.is_clean and ending.largest_input_bytes < _LARGE_BYTES and _is_lean()
        finished.set()
        with suppress(OSError):
            if goes_on:
                server.send(b"\0")
        with suppress(OSError):
            script.send(bytes([ending.status]))
        if not goes_on:
            break
    os._exit(0)
