"""The content of files, hashed once and then recognised by what the file system says of them."""

import hashlib
import json
import os
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from seabasis.core.folders.trees import tree_digest, tree_signature

UNREADABLE = "unreadable: "
_SETTLED_NS = 2 * 10**9
"""A file can change again within one tick of a file system's clock, and look the same."""

Signature = list[int]


def digest_of(path: str | Path) -> str:
    """The SHA-256, or why the file cannot be read."""
    try:
        if os.path.isdir(path):
            return tree_digest(path, digest_of)
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        return f"{UNREADABLE}{error.strerror}"


def signature_of(path: str | Path) -> Signature:
    """Size, times and inode. `cp -p` and rsync restore one of the times, but not the other."""
    try:
        if os.path.isdir(path):
            return tree_signature(path)
        stat = os.stat(path)
    except OSError:
        return []
    return [stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_ino]


def write_whole(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".partial.{os.getpid()}.{path.name}")
    try:
        partial.write_text(text, "utf-8")
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


class Digests:
    """Each file's digest as first seen in this run, with a cache that lasts between runs."""

    def __init__(self, cache: Path) -> None:
        self._cache = cache
        self._stored: dict[str, tuple[Signature, str]] = {}
        self._seen: dict[str, tuple[Signature, str]] = {}
        with suppress(OSError, ValueError):
            self._stored = json.loads(cache.read_text("utf-8"))

    def __getitem__(self, path: str) -> str:
        return self.entry(path)[1]

    def entry(self, path: str) -> tuple[Signature, str]:
        """The digest, with a signature that vouches for it: an empty one if none can."""
        if path not in self._seen:
            signature, (known, digest) = signature_of(path), self._stored.get(path, ([], ""))
            if not signature or signature != known:
                is_settled = signature and abs(time.time_ns() - signature[2]) > _SETTLED_NS
                digest = digest_of(path)
                if not is_settled or digest.startswith(UNREADABLE):
                    signature = []
            self._seen[path] = signature, digest
        return self._seen[path]

    def pin(self, digests: Mapping[str, str]) -> None:
        """Answer with these, so that a cluster's jobs expect what the run's main process saw."""
        self._seen |= {path: ([], digest) for path, digest in digests.items()}

    def save(self) -> None:
        write_whole(self._cache, json.dumps(self._seen))
