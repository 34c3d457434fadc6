"""Before a run: the files of the user's that stand where it would write."""

import os
from collections.abc import Iterable

from seabasis.core.folders.ownership import Ownership, is_read_only, is_work_file
from seabasis.core.folders.trees import files_in
from seabasis.errors import InputError

_MOST_NAMED = 8
_ADVICE = "or write to another folder. Nothing was changed."


def work_files(owner: Ownership) -> list[str]:
    """The files that have the form of an intermediate, whoever wrote them."""
    found = files_in(owner.folder / "work") if (owner.folder / "work").is_dir() else []
    return [name for file in found if is_work_file(name := os.path.relpath(file, owner.folder))]


def refuse_obstacles(
    owner: Ownership, logs: Iterable[str], published: Iterable[str], inputs: Iterable[str]
) -> None:
    """The run writes these `logs` and the globs `published`, and reads `inputs`."""
    folder = owner.folder
    found = dict.fromkeys([*work_files(owner), *(n for n in logs if (folder / n).exists())])
    for pattern in published:
        paths = [*folder.glob(pattern), *(p for p in (folder / pattern).parents if p.is_file())]
        found |= dict.fromkeys(os.path.relpath(path, folder) for path in paths)
    ours = [name for name in owner.published if owner.is_ours(name)]
    doomed = {os.path.realpath(folder / name) for name in (*found, *ours)}
    if read := [name for name in inputs if os.path.realpath(name) in doomed]:
        raise InputError(
            f"the study reads {_listed(read)}, which this run would replace. Move it, {_ADVICE}"
        )
    foreign, place = [name for name in found if not owner.is_ours(name)], folder.absolute()
    if changed := [name for name in foreign if name in owner.published]:
        raise InputError(
            f"{_listed(changed)} in {place}: changed since seabasis wrote it, and this run would "
            f"replace it. Rename or delete it, {_ADVICE}"
        )
    if foreign:
        raise InputError(
            f"{_listed(foreign)} in {place}: not written by seabasis, and in the way of this "
            f"run's results. Move it, {_ADVICE}"
        )
    if locked := [name for name in ours if name in found and is_read_only(folder / name)]:
        raise InputError(
            f"{_listed(locked)} in {place}: read-only, and this run must replace it. Close it in "
            f"other programs and make it writable, {_ADVICE}"
        )


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
