"""Starting a part of a run as a copy of this process, which has most of its imports already."""

import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
"""The environment of every job, on which the last digits of its results depend."""


def can_fork() -> bool:
    """macOS's system libraries do not survive a fork, and nor do other threads."""
    return sys.platform == "linux" and threading.active_count() == 1


def forked(task: Callable[[], object], closing: Iterable[int] = ()) -> int:
    """The id of a process that does the task and ends. It first closes these descriptors."""
    for stream in (sys.stdout, sys.stderr):
        stream.flush()
    if child := os.fork():
        return child
    status = 1
    try:
        for descriptor in closing:
            os.close(descriptor)
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
            if signal.getsignal(number) is not signal.SIG_IGN:
                usual = signal.default_int_handler if number == signal.SIGINT else signal.SIG_DFL
                signal.signal(number, usual)
        with suppress(ValueError):  # `python -m` adds it, and users' files are not modules
            sys.path.remove(os.getcwd())
        task()
        status = 0
    except SystemExit as end:
        status = end.code if isinstance(end.code, int) else int(end.code is not None)
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError, ValueError):
            sys.stdout.flush()
            sys.stderr.flush()
        os._exit(status)
