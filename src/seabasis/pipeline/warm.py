"""A process that imports the scientific libraries once, and hands each job to a worker.

Importing them takes most jobs longer than their work. It forks a worker (`pipeline.worker`)
whenever none is idle, and all end with the run.
"""

import atexit
import gc
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from select import select

ADDRESS_VARIABLE = "SEABASIS_WARM_SOCKET"
_LIBRARIES = (
    *("numpy.random", "scipy.special", "scipy.optimize", "scipy.signal", "scipy.stats"),
    *("pandas", "pyarrow.parquet", "pyarrow.dataset", "xarray", "netCDF4", "pydantic.type_adapter"),
    *("matplotlib.figure", "matplotlib.backends.backend_agg", "PIL.PngImagePlugin"),
)
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# By default, glibc hands each large array's pages back, and the next array faults them in again.
_KEPT_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(8 * 2**20), "MALLOC_TRIM_THRESHOLD_": str(32 * 2**20)}
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_LONGEST_ADDRESS = 100
_keep_alive: list[subprocess.Popen[bytes]] = []


def start() -> None:
    """Start the process for this run's jobs. Without it, each job imports for itself."""
    if sys.platform != "linux":  # macOS's system libraries do not survive a fork
        return
    if os.path.exists(os.environ.get(ADDRESS_VARIABLE, "")):  # a submission starts Snakemake twice
        return
    folder = tempfile.mkdtemp(prefix="seabasis-")  # only this user may enter it
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    address = os.path.join(folder, "socket")
    if len(os.fsencode(address)) > _LONGEST_ADDRESS:
        return
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(1024)
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            stdin=subprocess.PIPE,  # closes when this process ends, however it ends
            pass_fds=[listener.fileno()],
            env={**_KEPT_MEMORY, **os.environ, **dict.fromkeys(_THREAD_VARIABLES, "1")},
            start_new_session=True,
        )
    _keep_alive.append(server)
    os.environ[ADDRESS_VARIABLE] = address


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
    gc.disable()
    for name in _LIBRARIES:
        with suppress(ImportError):
            import_module(name)
    gc.freeze()  # the collector would otherwise copy every shared page into each worker
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    workers: list[socket.socket] = []
    idle: list[socket.socket] = []
    while sys.stdin not in (ready := select([listener, sys.stdin, *workers], [], [])[0]):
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
