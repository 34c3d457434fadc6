"""Every rule's script: calls the function that its first argument names (`pipeline.orders`).

It starts hundreds of times, so Python runs it with -S, and it imports next to nothing.
"""

import _socket
import posix
import sys


def start_workers(address: bytes) -> None:
    """Start `pipeline.warm`, unless another job is just doing so."""
    import os
    import time

    listener = _socket.socket(_socket.AF_UNIX)
    try:
        listener.bind(address)
    except OSError:
        time.sleep(0.05)
    else:
        listener.listen(1024)
        os.set_inheritable(listener.fileno(), True)
        call = [sys.executable, "-P", "-m", "seabasis.pipeline.warm", str(listener.fileno())]
        quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in (0, 1, 2)]
        os.posix_spawn(sys.executable, call, os.environ, file_actions=quiet, setsid=True)
    listener.close()


def connected(address: bytes) -> _socket.socket | None:
    warm = _socket.socket(_socket.AF_UNIX)
    if warm.connect_ex(address):
        start_workers(address)
        if warm.connect_ex(address):
            return None
    user = warm.getsockopt(_socket.SOL_SOCKET, _socket.SO_PEERCRED, 12)[4:8]
    return warm if int.from_bytes(user, sys.byteorder) == posix.geteuid() else None


words = sys.argv[1:]
if words[:1] == ["-"]:
    words[:1] = sys.stdin.buffer.read().decode(errors="surrogateescape").split("\0")[:-1]

# Hand the job to a process that has the libraries loaded.
name = posix.environ.get(b"SEABASIS_WARM_SOCKET")
if name and (warm := connected(b"\0" + name)):
    records = posix.environ.get(b"SEABASIS_RECORDS", b"").decode()
    job = "\0".join([posix.getcwd(), records, *words])
    message = job.encode(sys.getfilesystemencoding(), "surrogateescape")
    console = (_socket.SOL_SOCKET, _socket.SCM_RIGHTS, (2).to_bytes(4, sys.byteorder))
    try:
        warm.sendmsg([len(message).to_bytes(8)], [console])
        warm.sendall(message)
        posix._exit(0 if warm.recv(1) == b"\0" else 1)
    except ConnectionError:  # the run has ended
        posix._exit(1)

__import__("site").main()
# The last digits of a result depend on the number of threads.
__import__("os").environ.update(__import__("seabasis.pipeline.forking", fromlist=["_"]).ONE_THREAD)
sys.exit(__import__("seabasis.pipeline.runner", fromlist=["_"]).main(words))
