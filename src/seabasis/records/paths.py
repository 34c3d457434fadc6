"""The files that names, globs and folders stand for."""

import glob
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from pathlib import Path, PurePosixPath

from seabasis.core.folders.ownership import without_results
from seabasis.errors import InputError

ZARR_MARKS = ("zarr.json", ".zgroup", ".zarray")


def is_zarr(folder: Path) -> bool:
    return any((folder / mark).is_file() for mark in ZARR_MARKS)


def zarr_roots(names: Iterable[str]) -> list[str]:
    """The outermost Zarr stores among an archive's names; "" for the archive itself."""
    paths = (PurePosixPath(name) for name in names if not name.startswith("__MACOSX"))
    marked = {path.parent for path in paths if path.name in ZARR_MARKS}
    return sorted("/".join(path.parts) for path in marked if marked.isdisjoint(path.parents))


def _held(path: Path) -> Iterator[Path]:
    """The files in a folder, but for hidden ones. A Zarr store counts as one file."""
    if path.is_file() or is_zarr(path):
        yield path
    elif path.is_dir():
        for inner in sorted(path.iterdir()):
            is_linked_folder = inner.is_symlink() and inner.is_dir() and not is_zarr(inner)
            if inner.name[0] != "." and not is_linked_folder:
                with suppress(PermissionError):
                    yield from _held(inner)


def _whole_stores(matches: list[Path]) -> list[Path]:
    """A glob that reaches into a Zarr store stands for the store."""
    is_store = cache(is_zarr)
    return list(
        dict.fromkeys(next(filter(is_store, reversed(path.parents)), path) for path in matches)
    )


def _missing(path: Path) -> InputError:
    existing = next(parent for parent in path.parents if parent.is_dir())
    wanted, *rest = path.relative_to(existing).parts
    nearest = get_close_matches(wanted, os.listdir(existing), n=1)
    hint = f"Did you mean '{existing.joinpath(*nearest, *rest)}'?" if nearest else "Check the path."
    return InputError(f"no file matches '{path}'. {hint}")


def expand(patterns: Iterable[str], folder: Path) -> list[str]:
    """The absolute paths of the files that names, globs and folders stand for."""
    files: list[Path] = []
    for pattern in map(os.path.expanduser, patterns):
        path = Path(os.path.abspath(folder / pattern))
        names = (
            [str(path)] if path.exists() else glob.glob(pattern, root_dir=folder, recursive=True)
        )
        matches = [Path(os.path.abspath(folder / name)) for name in sorted(names)]
        matches = matches if path.exists() else _whole_stores(matches)
        held = [file for match in matches for file in _held(match)]
        if not held:
            raise InputError(f"the folder '{path}' is empty.") if path.is_dir() else _missing(path)
        if held != [path]:
            top = next(parent for parent in (path, *path.parents) if parent.is_dir())
            own = without_results(held, top)
            if not own and path.is_dir():
                raise InputError(f"the folder '{path}' holds only results. Name the data's files.")
            held = own or held  # a glob that matches only stored records asks for them
        files += held
    return list(dict.fromkeys(map(str, files)))
