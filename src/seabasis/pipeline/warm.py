"""A process that imports the scientific libraries once, and hands each job to a worker.

Importing them takes most jobs longer than their work. It forks a worker (`pipeline.worker`)
whenever none is idle, and all end with the run. The first job of a run starts it.
"""

import ctypes
import gc
import os
import secrets
import signal
import socket
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from select import select

from seabasis.pipeline.forking import ONE_THREAD, can_fork, forked
from seabasis.pipeline.rechecks import RECORDS_VARIABLE

ADDRESS_VARIABLE = "SEABASIS_WARM_SOCKET"
"""An abstract socket, which leaves no file behind. Its name ends in the process that it serves."""
_LIBRARIES = (
    *("numpy.random", "scipy.special", "scipy.optimize"),
    *("pandas", "pyarrow.parquet", "xarray", "netCDF4", "pydantic.type_adapter"),
    *("matplotlib.figure", "matplotlib.backends.backend_agg", "PIL.PngImagePlugin"),
)
# By default, glibc hands each large array's pages back, and the next array faults them in again.
_KEPT_MEMORY = {"M_TRIM_THRESHOLD": (-1, 32 * 2**20), "M_MMAP_THRESHOLD": (-3, 8 * 2**20)}
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_WATCH_S = 0.2


def _new_address() -> str:
    os.environ[ADDRESS_VARIABLE] = address = f"seabasis-{secrets.token_hex(12)}-{os.getpid()}"
    return address


def choose_address() -> None:
    """For the jobs of this process, unless it or `seabasis run` has done so."""
    owner = os.environ.get(ADDRESS_VARIABLE, "").rpartition("-")[2]
    if sys.platform == "linux" and owner not in (str(os.getpid()), str(os.getppid())):
        _new_address()


def start_from_here(closing: Sequence[int]) -> int | None:
    """Ahead of the first job, as a copy of this process, where that is safe. Returns its id."""
    if not (can_fork() and ONE_THREAD.items() <= os.environ.items()):
        return None
    import_module("pandas")  # once, for Snakemake too
    owner = os.getpid()

    def serve() -> None:
        os.setsid()
        for stream in (0, 1, 2):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        _serve(listener, owner)

    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{_new_address()}")
        listener.listen(1024)
        return forked(serve, closing)


def submit(words: Sequence[str]) -> bool | None:
    """As the rules' script does. Whether the job ended well; None if no workers have started."""
    if not (address := os.environ.get(ADDRESS_VARIABLE)):
        return None
    with socket.socket(socket.AF_UNIX) as server:
        if server.connect_ex(f"\0{address}") or not _is_this_users(server):
            return None
        job = os.fsencode("\0".join([os.getcwd(), os.environ[RECORDS_VARIABLE], *words]))
        with suppress(ConnectionError):
            socket.send_fds(server, [len(job).to_bytes(8)], [2])
            server.sendall(job)
            return server.recv(1) == b"\0"
        return False


def _is_alive(process: int) -> bool:
    with suppress(ProcessLookupError):
        os.kill(process, 0)
        return True
    return False


def _is_this_users(peer: socket.socket) -> bool:
    """Any user of the machine can reach an abstract socket."""
    _, user, _ = struct.unpack("iII", peer.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12))
    return user == os.geteuid()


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


def _serve(listener: socket.socket, owner: int) -> None:
    """As the leader of a process group, which ends with the process `owner`."""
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
    while _is_alive(owner):
        ready = select([listener, *workers], [], [], _WATCH_S)[0]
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
                if _is_this_users(script) and not (idle and _hand_over(script, idle.pop())):
                    workers.append(_new_worker(listener, script, *workers))
                    _hand_over(script, workers[-1])
    os.killpg(0, signal.SIGKILL)


def _asks_for_more(worker: socket.socket) -> bool:
    with suppress(OSError):
        return bool(worker.recv(1))
    return False


if __name__ == "__main__":
    os.environ.update(ONE_THREAD)
    _serve(
        socket.socket(fileno=int(sys.argv[1])), int(os.environ[ADDRESS_VARIABLE].rpartition("-")[2])
    )
