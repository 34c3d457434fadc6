"""A folder that counts as one input, as a Zarr store does."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path


def _files(folder: str | Path) -> list[str]:
    def fail(error: OSError) -> None:
        raise error

    return sorted(
        os.path.join(parent, name)
        for parent, _, names in os.walk(folder, onerror=fail, followlinks=True)
        for name in names
        if name != ".DS_Store"
    )


def tree_digest(folder: str | Path, digest_of: Callable[[str], str]) -> str:
    """The SHA-256 of its files' relative names and digests."""
    listed = (f"{digest_of(file)}  {os.path.relpath(file, folder)}\n" for file in _files(folder))
    return hashlib.sha256(os.fsencode("".join(listed))).hexdigest()


def tree_signature(folder: str | Path) -> list[int]:
    """The total size, the latest times, and a hash of every file's name and status."""
    stats = {file: os.stat(file) for file in _files(folder)}
    rows = [(s.st_size, s.st_mtime_ns, s.st_ctime_ns, s.st_ino) for s in stats.values()] or [
        (0,) * 4
    ]
    mark = hashlib.sha256(os.fsencode(repr((list(stats), rows)))).digest()
    sizes, modified, changed, _ = zip(*rows, strict=True)
    return [sum(sizes), max(modified), max(changed), int.from_bytes(mark[:6])]
