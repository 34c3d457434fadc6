"""Before a run: remove every stored result that a run into an empty folder would not make.

Snakemake goes by times, and trusts a result whose inputs have gone. The audit goes by content, and
leaves it only to make what is missing.
"""

import os
import stat
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from seabasis.errors import InputError
from seabasis.folders.digests import Digests
from seabasis.folders.ownership import Ownership, is_work_file
from seabasis.folders.receipts import STATE, Receipt

Expected = Callable[[Receipt], tuple[str, Collection[str]] | None]
"""The recipe and inputs that this study gives a receipt's job; None if it has no such job."""

_MOST_NAMED = 8
_ADVICE = "or write to another folder with --out. Nothing was changed."


class Audit:
    """Of the working directory. `targets` are the paths that this study asks for."""

    def __init__(self, expected: Expected, targets: Collection[str]) -> None:
        self._expected, self._targets = expected, targets
        self._owner, self._digests = Ownership(Path()), Digests(STATE / "outputs.json")
        receipts = {receipt.log: receipt for receipt in self._owner.receipts}
        self._maker = {name: job for job, receipt in receipts.items() for name in receipt.outputs}
        self._receipts, self._is_current = receipts, cache(self._check)
        self._current: list[Receipt] = []
        """Each after those whose outputs it read."""
        self.stale = [receipt for job, receipt in receipts.items() if not self._is_current(job)]
        self._kept = {name for receipt in self._current for name in receipt.outputs}

    def _check(self, job: str) -> bool:
        receipt = self._receipts[job]
        publishes = not all(name.startswith("work/") for name in receipt.outputs)
        if receipt.failed or (publishes and not any(n in self._targets for n in receipt.outputs)):
            return False
        recipe, inputs = self._expected(receipt) or ("", ())
        if recipe != receipt.recipe or set(inputs) != set(receipt.inputs):
            return False
        for name, digest in receipt.inputs.items():
            maker = self._maker.get(name)
            if not (maker and self._is_current(maker) and self._digests[name] == digest):
                return False
        if any(self._digests[name] != digest for name, digest in receipt.outputs.items()):
            return False
        self._current.append(receipt)
        return True

    def _obsolete(self) -> list[str]:
        """Our files that no current job accounts for."""
        names = [name for receipt in self.stale for name in (*receipt.outputs, receipt.log)]
        names += [*filter(is_work_file, _files_under("work")), *self._owner.unreceipted]
        return [
            name
            for name in dict.fromkeys(names)
            if name not in self._kept and os.path.lexists(name) and self._owner.is_ours(name)
        ]

    def refuse_obstacles(self, written: Iterable[str], inputs: Iterable[str]) -> None:
        """`written` are globs of what the run writes outside `work/`; `inputs` what it reads."""
        found = dict.fromkeys(filter(is_work_file, _files_under("work")))
        for pattern in written:
            found |= dict.fromkeys(path.as_posix() for path in Path().glob(pattern))
            found |= dict.fromkeys(_files_in_place_of_folders(pattern))
        obsolete = self._obsolete()
        doomed = {os.path.realpath(name) for name in (*found, *obsolete)}
        if read := [name for name in inputs if os.path.realpath(name) in doomed]:
            raise InputError(
                f"the study reads {_listed(read)}, which this run would replace. Move it, {_ADVICE}"
            )
        foreign = [n for n in found if n not in self._kept and not self._owner.is_ours(n)]
        if changed := [name for name in foreign if name in self._owner.digests]:
            raise InputError(
                f"{_listed(changed)} in {Path.cwd()}: changed since seabasis wrote it, and this "
                f"run would replace it. Rename or delete it, {_ADVICE}"
            )
        if foreign:
            raise InputError(
                f"{_listed(foreign)} in {Path.cwd()}: not written by seabasis, and in the way of "
                f"this run's results. Move it, {_ADVICE}"
            )
        published = (name for name in obsolete if not name.startswith(("work/", "logs/")))
        if locked := [name for name in published if not os.stat(name).st_mode & stat.S_IWUSR]:
            raise InputError(
                f"{_listed(locked)} in {Path.cwd()}: read-only, and this run must replace it. "
                f"Close it in other programs and make it writable, {_ADVICE}"
            )

    def clear(self) -> None:
        # Receipts go last, so that a run killed here still knows its files the next time.
        for name in self._obsolete():
            try:
                os.unlink(name)
            except OSError as error:
                raise InputError(
                    f"cannot replace {Path(name).absolute()}: {error.strerror}. Close it in other "
                    "programs, or mend the folder's permissions, and run again."
                ) from None
            with suppress(OSError):
                os.removedirs(os.path.dirname(name))
        for receipt in self.stale:
            receipt.path.unlink(missing_ok=True)
        for receipt in self._current:
            _date_after_inputs(receipt)
        self._digests.save()


def _date_after_inputs(receipt: Receipt) -> None:
    """Copying or touching a folder shuffles its times, which Snakemake would take for changes."""
    newest = max((os.stat(name).st_mtime_ns for name in receipt.inputs), default=0)
    for name in receipt.outputs:
        if os.stat(name).st_mtime_ns < newest:
            with suppress(OSError):  # then the job merely runs again
                os.utime(name, ns=(newest, newest))


def _files_under(folder: str) -> list[str]:
    return [f"{parent}/{name}" for parent, _, names in os.walk(folder) for name in names]


def _files_in_place_of_folders(pattern: str) -> list[str]:
    return [folder.as_posix() for folder in Path(pattern).parents if folder.is_file()]


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
