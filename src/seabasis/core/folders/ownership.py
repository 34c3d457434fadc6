"""Which files in a results folder seabasis wrote. Only those are ever replaced or removed."""

import base64
import json
import os
import re
import stat
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path, PurePath

from seabasis.core.folders.digests import digest_of
from seabasis.core.folders.ledger import enter, read_ledger
from seabasis.core.folders.receipts import STATE, receipts_in
from seabasis.core.folders.trees import SNAKEMAKES_STAMP

JOBS_LOCK = Path("work/jobs.lock")
"""Every run leaves it, so it also marks a `work/` that seabasis made."""
RUN_LOG = Path("logs/snakemake.log")
RUN_LOG_HEADER = "Log of a seabasis run"

_WORK = re.compile(
    r"work/(?:(?:locations|groups|routes|study|synthetic|atlas)/.*\.(?:nc|np[yz]|result|section|parquet)"
    r"|(?:staged|published)/.*|summary\.json|done|report-files\.txt)"
)
_WORK_ODDS = ("work/run.lock", "work/jobs.lock", "work/study.yaml")
_JOB_LOG = re.compile(rb"[\w.]+:\w+ ['\"].* with \{")
_REPORT_MARK = "Tables and provenance</a></li>"


def is_work_file(name: str) -> bool:
    """Whether a path in a results folder has the form of an intermediate file."""
    return bool(_WORK.fullmatch(name))


def is_read_only(path: Path) -> bool:
    return not path.stat().st_mode & stat.S_IWUSR


def is_results_folder(folder: Path) -> bool:
    return (folder / STATE / "receipts").is_dir() or (folder / JOBS_LOCK).exists()


class Ownership:
    def __init__(self, folder: Path, digest: Callable[[str], str] = digest_of) -> None:
        self.folder, self._digest = folder, digest
        self._has_run = (folder / JOBS_LOCK).exists()

    @cached_property
    def published(self) -> dict[str, set[str]]:
        """The contents that each published file may have, and be ours."""
        return read_ledger(self.folder) or {name: {own} for name, own in self._inherited.items()}

    @cached_property
    def _inherited(self) -> dict[str, str]:
        """What was published where there is no ledger: by receipts of version 1, or by 0.1."""
        receipts = receipts_in(self.folder)
        known = {name: own for each in receipts for name, own in each.outputs.items()}
        marked = [] if receipts else [*self._in_snakemakes_records()]
        marked += [] if "report.html" in known else self._named_by_the_report()
        found = {n: digest_of(self.folder / n) for n in marked if (self.folder / n).is_file()}
        return {name: own for name, own in (found | known).items() if not name.startswith("work/")}

    def adopt_inherited(self) -> None:
        """Before a run replaces the marks by which the files of an earlier release are known."""
        if not read_ledger(self.folder) and self._inherited:
            enter(self.folder, "inherited", self._inherited)

    def is_ours(self, name: str) -> bool:
        """A published file stops being ours when someone changes it. `name` is relative."""
        if name.startswith("work/"):
            return self._has_run and (is_work_file(name) or name in _WORK_ODDS)
        if name.startswith("logs/"):
            return self._is_our_log(name)
        path = self.folder / name
        if path.name == SNAKEMAKES_STAMP:
            return True
        known = self.published.get(name, ())
        return bool(known) and path.is_file() and self._digest(str(path)) in known

    def may_replace(self, name: str) -> bool:
        """Whether nothing stands there but our own files, and none of them is read-only."""
        path = self.folder / name
        if path.is_dir() and not path.is_symlink():
            return all(self.may_replace(f"{name}/{each}") for each in os.listdir(path))
        return not os.path.lexists(path) or (self.is_ours(name) and not is_read_only(path))

    def _is_our_log(self, name: str) -> bool:
        try:
            with (self.folder / name).open("rb") as file:
                head = file.read(4096)
        except OSError:
            return False
        if name == RUN_LOG.as_posix():
            is_snakemakes = b"Building DAG of jobs" in head or b"seabasis: error" in head
            has_run = self._has_run or "report.html" in self.published
            return (
                not head or head.startswith(RUN_LOG_HEADER.encode()) or (is_snakemakes and has_run)
            )
        return not head or bool(_JOB_LOG.match(head))

    def _in_snakemakes_records(self) -> Iterator[str]:
        """What an interrupted run of release 0.1 had published, unless it was changed since."""
        for record in (self.folder / ".snakemake" / "metadata").glob("*"):
            with suppress(OSError, ValueError, KeyError, TypeError):
                name = base64.urlsafe_b64decode(record.name).decode()
                if name.startswith("work/") or PurePath(name).is_absolute() or ".." in name:
                    continue
                stored = json.loads(record.read_text())
                is_unchanged = abs((self.folder / name).stat().st_mtime - stored["endtime"]) < 1e-3
                if is_unchanged and "run_step.py" in stored["shellcmd"]:
                    yield name

    def _page(self, name: str) -> str:
        try:
            text = (self.folder / name).read_text("utf-8", "replace")
        except OSError:
            return ""
        return text if _REPORT_MARK in text else ""

    def _named_by_the_report(self) -> Iterator[str]:
        if not (report := self._page("report.html")):
            return
        linked = re.findall(r'href="(pages/[\w.-]+\.html)"', report)
        pages = {name: text for name in linked if (text := self._page(name))}
        yield from ("report.html", *pages, *re.findall(r'href="(tables/\w+\.csv)"', report))
        embedded = set(re.findall(r"png;base64,([^\"]+)", "".join([report, *pages.values()])))
        for path in self.folder.glob("figures/*/*.png"):
            if base64.b64encode(path.read_bytes()).decode() in embedded:
                yield path.relative_to(self.folder).as_posix()
        with suppress(OSError, ValueError, KeyError, TypeError):
            if json.loads((self.folder / "provenance.json").read_text())["versions"]["seabasis"]:
                yield "provenance.json"
        with (
            suppress(OSError, KeyError, zipfile.BadZipFile),
            zipfile.ZipFile(self.folder / "design_basis.xlsx") as book,
        ):
            # Excel sets the date of change when it saves.
            if book.read("docProps/core.xml").count(b">2000-01-01T00:00:00Z<") == 2:
                yield "design_basis.xlsx"
        for path in self.folder.glob("synthetic/*.*"):
            with suppress(OSError), path.open("rb") as file:
                if b"model of seabasis with seed" in file.read(65_536):
                    yield path.relative_to(self.folder).as_posix()


def without_results(files: list[Path], top: Path) -> list[Path]:
    """The files, less what seabasis wrote into any results folder at or below `top`."""
    owners: dict[Path, Ownership | None] = {}

    def is_result(file: Path) -> bool:
        for folder in file.parents:
            if folder not in owners:
                owners[folder] = Ownership(folder) if is_results_folder(folder) else None
            if (owner := owners[folder]) and owner.is_ours(file.relative_to(folder).as_posix()):
                return True
            if folder == top:
                break
        return False

    return [file for file in files if not is_result(file)]
