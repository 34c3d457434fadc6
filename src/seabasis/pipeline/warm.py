"""A process that imports the scientific libraries once, and forks for each job.

Importing them takes most jobs longer than their work. Only other people's libraries are loaded
ahead, so each job still runs the seabasis code that its rule's hash describes.
"""

import atexit
import gc
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from importlib import import_module
from select import select
from typing import NoReturn

ADDRESS_VARIABLE = "SEABASIS_WARM_SOCKET"
_LIBRARIES = (
    *("numpy.random", "scipy.special", "scipy.optimize", "scipy.signal", "scipy.stats"),
    *("pandas", "pyarrow.parquet", "pyarrow.dataset", "xarray", "netCDF4", "pydantic.type_adapter"),
    *("matplotlib.figure", "matplotlib.backends.backend_agg", "PIL.PngImagePlugin"),
)
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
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
            env={**os.environ, **dict.fromkeys(_THREAD_VARIABLES, "1")},
            start_new_session=True,
        )
    _keep_alive.append(server)
    os.environ[ADDRESS_VARIABLE] = address


def _run_job(connection: socket.socket) -> NoReturn:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    arguments, (order, console), *_ = socket.recv_fds(connection, 4096, 2)
    os.dup2(order, 0)
    os.dup2(console, 2)

    def die_with_the_run() -> None:
        # The script's end of the socket closes when Snakemake or the user kills the job.
        connection.recv(1)
        os._exit(1)

    threading.Thread(target=die_with_the_run, daemon=True).start()
    status = import_module("seabasis.pipeline.runner").main(*os.fsdecode(arguments).split("\0"))
    connection.send(bytes([status]))
    os._exit(status)


def _serve(listener: socket.socket) -> None:
    for name in _LIBRARIES:
        with suppress(ImportError):
            import_module(name)
    gc.freeze()  # the collector would otherwise copy every shared page into each job
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while sys.stdin not in select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as connection:
            if os.fork() == 0:
                listener.close()
                _run_job(connection)
    shutil.rmtree(os.path.dirname(listener.getsockname()), ignore_errors=True)
    os._exit(0)


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
