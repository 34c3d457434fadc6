"""Folders that count as one file, as a Zarr store or the figures do."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

SNAKEMAKES_STAMP = ".snakemake_timestamp"
"""Snakemake leaves one in each folder that is a job's output."""


def files_in(folder: str | Path) -> list[str]:
    def fail(error: OSError) -> None:
        raise error

    return sorted(
        os.path.join(parent, name)
        for parent, _, names in os.walk(folder, onerror=fail, followlinks=True)
        for name in names
        if name not in (".DS_Store", SNAKEMAKES_STAMP)
    )


def tree_digest(folder: str | Path, digest_of: Callable[[str], str]) -> str:
    """The SHA-256 of its files' relative names and digests."""
    listed = (f"{digest_of(file)}  {os.path.relpath(file, folder)}\n" for file in files_in(folder))
    return hashlib.sha256(os.fsencode("".join(listed))).hexdigest()


def tree_signature(folder: str | Path) -> list[int]:
    """The total size, the latest times, and a hash of every file's name and status."""
    stats = {file: os.stat(file) for file in files_in(folder)}
    rows = [(s.st_size, s.st_mtime_ns, s.st_ctime_ns, s.st_ino) for s in stats.values()] or [
        (0,) * 4
    ]
    mark = hashlib.sha256(os.fsencode(repr((list(stats), rows)))).digest()
    sizes, modified, changed, _ = zip(*rows, strict=True)
    return [sum(sizes), max(modified), max(changed), int.from_bytes(mark[:6])]


def remove_within(top: Path, name: str) -> None:
    """Remove a file, and the folders below `top` that this leaves empty."""
    (top / name).unlink(missing_ok=True)
    with suppress(OSError):
        for folder in Path(name).parents[:-1]:
            if os.listdir(top / folder) == [SNAKEMAKES_STAMP]:
                (top / folder / SNAKEMAKES_STAMP).unlink()
            (top / folder).rmdir()
