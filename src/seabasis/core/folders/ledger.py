"""The digests of the files that seabasis has published in a results folder.

It has a page for each job that publishes, since those run side by side. It lies outside `work/`, so
that seabasis still knows its own files when that is deleted.
"""

import json
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from seabasis.core.folders.digests import write_whole
from seabasis.core.folders.receipts import STATE
from seabasis.errors import check_format

FORMAT_VERSION = 1
LEDGER = STATE / "published"


def _entries(page: Path) -> list[tuple[str, str]]:
    with suppress(OSError, json.JSONDecodeError, UnicodeError, KeyError, TypeError):
        stored = json.loads(page.read_text("utf-8"))
        check_format(page, stored["format_version"], FORMAT_VERSION)
        return [(name, digest) for name, digest in stored["files"]]
    return []


def read_ledger(folder: Path) -> dict[str, set[str]]:
    """Each published name, with every content that we gave it since the last whole run."""
    known = defaultdict(set)
    for page in (folder / LEDGER).glob("[!.]*.json"):
        for name, digest in _entries(page):
            known[name].add(digest)
    return dict(known)


def enter(folder: Path, page: str, digests: Mapping[str, str]) -> None:
    """Before the files take their names, so that none of ours is ever unknown."""
    path = folder / LEDGER / f"{page}.json"
    _write(path, sorted({*_entries(path), *digests.items()}))


def keep_only(folder: Path, digests: Mapping[str, str]) -> None:
    _write(whole := folder / LEDGER / "whole-run.json", sorted(digests.items()))
    for page in (folder / LEDGER).glob("*.json"):
        if page != whole:
            page.unlink()


def _write(page: Path, entries: list[tuple[str, str]]) -> None:
    write_whole(page, json.dumps({"format_version": FORMAT_VERSION, "files": entries}))
