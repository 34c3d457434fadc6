"""Putting finished deliverables in the place of the last ones, and removing obsolete ones."""

import json
import os
import shutil
from itertools import count
from pathlib import Path, PurePath

from seabasis.core.folders import ledger
from seabasis.core.folders.digests import digest_of
from seabasis.core.folders.ownership import Ownership
from seabasis.core.folders.trees import files_in, remove_within
from seabasis.errors import InputError
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job, partial_of
from seabasis.pipeline.messages import INCOMPLETE


def _free_name(name: str, owner: Ownership) -> str:
    """The name itself, unless the user has saved a file there."""
    path = PurePath(name)
    others = (str(path.with_stem(f"{path.stem}.new{n if n > 1 else ''}")) for n in count(1))
    return name if _is_free(name, owner) else next(n for n in others if _is_free(n, owner))


def _is_free(name: str, owner: Ownership) -> bool:
    return not (owner.folder / name).is_dir() and owner.may_replace(name)


def publish(staged: list[Path | Failure], names: list[str], delivery: str, job: Job) -> None:
    """`names` say where the `staged` files and folders go. What failed is published empty."""
    sources: dict[str, str] = {}
    for name, path in zip(names, staged, strict=True):
        if isinstance(path, Path) and path.is_dir():
            (job.results / PurePath(name).parts[0]).mkdir(exist_ok=True)
            sources |= {f"{name}/{os.path.relpath(file, path)}": file for file in files_in(path)}
        else:
            sources[name] = str(path) if isinstance(path, Path) else os.devnull
    digests = {name: digest_of(source) for name, source in sources.items()}
    Ownership(job.results).adopt_inherited()
    ledger.enter(job.results, delivery, digests)
    owner, published = Ownership(job.results), {}
    for name, source in sources.items():
        (copy := partial_of(job.results / name)).parent.mkdir(parents=True, exist_ok=True)
        try:
            shutil.copyfile(source, copy)
            if (free := _free_name(name, owner)) != name:
                ledger.enter(job.results, delivery, {free: digests[name]})
                job.notices.append(
                    f"{job.results / name} is not as seabasis left it, so it is kept. This run's "
                    f"version is {job.results / free}."
                )
            copy.replace(job.results / free)
        finally:
            copy.unlink(missing_ok=True)
        published[free] = digests[name]
    job.watched = digests
    job.path("listing").write_text(json.dumps(published))


def finish(summary: Path, listings: list[Path], job: Job) -> None:
    """End the run in error if a part failed. Otherwise, remove what it did not publish."""
    if failures := json.loads(summary.read_text())["failures"]:
        raise InputError("\n".join([INCOMPLETE, *failures]))
    current = {name: own for path in listings for name, own in json.loads(path.read_text()).items()}
    owner = Ownership(job.results)
    for name in owner.published.keys() - current.keys():
        if _is_free(name, owner):
            remove_within(job.results, name)
    left = {name: digest_of(job.results / name) for name in owner.published if owner.is_ours(name)}
    ledger.keep_only(job.results, left | current)
    job.path("done").touch()
