"""Every rule's script: calls the function that the rule names.

It starts hundreds of times, so Python runs it with -S, and it imports next to nothing.
"""

import _socket
import os
import sys

# Hand the job to a process that has the libraries loaded (`pipeline.warm`).
warm, address = _socket.socket(_socket.AF_UNIX), os.environ.get("SEABASIS_WARM_SOCKET")
if address and warm.connect_ex(address) == 0:
    streams = b"".join(number.to_bytes(4, sys.byteorder) for number in (0, 2))
    arguments = os.fsencode("\0".join(sys.argv[1:]))
    warm.sendmsg([arguments], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
    os._exit(0 if warm.recv(1) == b"\0" else 1)
warm.close()

__import__("site").main()
sys.exit(__import__("seabasis.pipeline.runner", fromlist=["main"]).main(*sys.argv[1:]))
