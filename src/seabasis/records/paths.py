"""The files that names, globs and folders stand for."""

import glob
import os
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from seabasis.errors import InputError
from seabasis.folders.ownership import without_results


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
        held = [
            file
            for match in matches
            for file in ([match] if not match.is_dir() else sorted(match.rglob("*")))
            if file.is_file() and not any(part[0] == "." for part in file.relative_to(match).parts)
        ]
        if not held:
            raise InputError(f"the folder '{path}' is empty.") if path.is_dir() else _missing(path)
        if not path.is_file():
            top = next(parent for parent in (path, *path.parents) if parent.is_dir())
            own = without_results(held, top)
            if not own and path.is_dir():
                raise InputError(f"the folder '{path}' holds only results. Name the data's files.")
            held = own or held  # a glob that matches only stored records asks for them
        files += held
    return list(dict.fromkeys(map(str, files)))
