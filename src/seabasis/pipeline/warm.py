"""A process that imports the scientific libraries once, and hands each job to a worker.

Importing them takes most jobs longer than their work. It forks a worker (`pipeline.worker`)
whenever none is idle, and all end with the run.
"""

import atexit
import ctypes
import gc
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from select import select
from typing import Any

from seabasis.pipeline.forking import ONE_THREAD, can_fork, forked

ADDRESS_VARIABLE = "SEABASIS_WARM_SOCKET"
_LIBRARIES = (
    *("numpy.random", "scipy.special", "scipy.optimize"),
    *("pandas", "pyarrow.parquet", "xarray", "netCDF4", "pydantic.type_adapter"),
    *("matplotlib.figure", "matplotlib.backends.backend_agg", "PIL.PngImagePlugin"),
)
# By default, glibc hands each large array's pages back, and the next array faults them in again.
_KEPT_MEMORY = {"M_TRIM_THRESHOLD": (-1, 32 * 2**20), "M_MMAP_THRESHOLD": (-3, 8 * 2**20)}
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_LONGEST_ADDRESS = 100
_keep_alive: list[subprocess.Popen[bytes]] = []


def _listener() -> socket.socket | None:
    """The socket that jobs are to use, unless there is one or can be none."""
    if sys.platform != "linux" or is_running():
        return None
    folder = tempfile.mkdtemp(prefix="seabasis-")  # only this user may enter it
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    address = os.path.join(folder, "socket")
    if len(os.fsencode(address)) > _LONGEST_ADDRESS:
        return None
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(address)
    listener.listen(1024)
    os.environ[ADDRESS_VARIABLE] = address
    return listener


def start() -> None:
    """Start the process for this run's jobs. Without it, each job imports for itself."""
    if listener := _listener():
        with listener:
            server = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
                stdin=subprocess.PIPE,  # closes when this process ends, however it ends
                pass_fds=[listener.fileno()],
                env={**os.environ, **ONE_THREAD},
                start_new_session=True,
            )
        _keep_alive.append(server)


def start_from_here(folder: Path, closing: Sequence[int]) -> None:
    """As a copy of this process, for jobs in that folder. Where unsafe, `start` is left."""
    if not (can_fork() and ONE_THREAD.items() <= os.environ.items()):
        return
    import_module("pandas")  # once, for Snakemake's plugins too
    if not (listener := _listener()):
        return
    alive, never_written = os.pipe()

    def serve() -> None:
        os.setsid()
        os.chdir(folder)
        os.dup2(alive, 0)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        _serve(listener)

    with listener:
        forked(serve, [never_written, *closing])
    os.close(alive)


def is_running() -> bool:
    return os.path.exists(os.environ.get(ADDRESS_VARIABLE, ""))


def submit(order: str, *arguments: str) -> bool | None:
    """As the rules' script does. Whether the job ended well; None if there is no such process."""
    with socket.socket(socket.AF_UNIX) as server, tempfile.TemporaryFile() as stream:
        if server.connect_ex(os.environ[ADDRESS_VARIABLE]):
            return None
        stream.write(order.encode())
        stream.seek(0)
        with suppress(ConnectionError):
            socket.send_fds(server, [os.fsencode("\0".join(arguments))], [stream.fileno(), 2])
            return server.recv(1) == b"\0"
        return False


def _new_worker(*inherited: socket.socket) -> socket.socket:
    ours, theirs = socket.socketpair()
    if os.fork() == 0:
        try:
            for each in (ours, *inherited):
                each.close()
            import_module("seabasis.pipeline.worker").work(theirs)
        finally:
            os._exit(1)
    theirs.close()
    return ours


def _hand_over(script: socket.socket, worker: socket.socket) -> bool:
    with suppress(OSError):  # an idle worker can be killed too
        return bool(socket.send_fds(worker, [b"\0"], [script.fileno()]))
    return False


def _serve(listener: socket.socket) -> None:
    with suppress(OSError, AttributeError):  # not glibc
        for option, size in _KEPT_MEMORY.values():
            ctypes.CDLL(None).mallopt(option, size)
    gc.disable()
    for name in _LIBRARIES:
        with suppress(ImportError):
            import_module(name)
    gc.freeze()  # the collector would otherwise copy every shared page into each worker
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    workers: list[socket.socket] = []
    idle: list[socket.socket] = []
    lifeline: Any = 0  # standard input, which closes when the run ends
    while lifeline not in (ready := select([listener, lifeline, *workers], [], [])[0]):
        for worker in [each for each in workers if each in ready]:
            if _asks_for_more(worker):
                idle.append(worker)
            else:
                workers.remove(worker)
                idle = [each for each in idle if each is not worker]
                worker.close()
                os.wait()
        if listener in ready:
            with listener.accept()[0] as script:
                if not (idle and _hand_over(script, idle.pop())):
                    workers.append(_new_worker(listener, script, *workers))
                    _hand_over(script, workers[-1])
    shutil.rmtree(os.path.dirname(listener.getsockname()), ignore_errors=True)
    os._exit(0)


def _asks_for_more(worker: socket.socket) -> bool:
    with suppress(OSError):
        return bool(worker.recv(1))
    return False


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
