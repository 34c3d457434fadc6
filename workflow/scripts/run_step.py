"""Every rule's script: calls the function that the rule names."""

import os
import socket
import sys

with socket.socket(socket.AF_UNIX) as warm:
    # Hand the job to the process that has the libraries loaded (`pipeline.warm`).
    address = os.environ.get("SEABASIS_WARM_SOCKET")
    if address and warm.connect_ex(address) == 0:
        socket.send_fds(warm, [os.fsencode("\0".join(sys.argv[1:]))], [0, 2])
        sys.exit(0 if warm.recv(1) == b"\0" else 1)

from seabasis.pipeline.runner import main

sys.exit(main(*sys.argv[1:]))
