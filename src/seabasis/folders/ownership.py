"""Which files in a results folder seabasis wrote. Only those are ever replaced or removed."""

import base64
import json
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path, PurePath

from seabasis.folders.digests import digest_of
from seabasis.folders.receipts import STATE, receipts_in

JOBS_LOCK = Path("work/jobs.lock")
"""Every run leaves it, so it also marks a `work/` that seabasis made."""
RUN_LOG = Path("logs/snakemake.log")
RUN_LOG_HEADER = "Log of a seabasis run"

_WORK = re.compile(
    r"work/(?:(?:locations|groups|routes|study|synthetic|atlas)/.*\.(?:nc|np[yz]|result|section|parquet)"
    r"|summary\.json|done|report-files\.txt)"
)
_WORK_ODDS = ("work/run.lock", "work/jobs.lock", "work/study.yaml")
_JOB_LOG = re.compile(rb"[\w.]+:\w+ ['\"].* with \{")
_REPORT_MARK = "Tables and provenance</a></li>"


def is_work_file(name: str) -> bool:
    """Whether a path in a results folder has the form of an intermediate file."""
    return bool(_WORK.fullmatch(name))


def is_results_folder(folder: Path) -> bool:
    return (folder / STATE / "receipts").is_dir() or (folder / JOBS_LOCK).exists()


class Ownership:
    def __init__(self, folder: Path) -> None:
        self.folder, self.receipts = folder, receipts_in(folder)
        self.digests = {
            name: digest for receipt in self.receipts for name, digest in receipt.outputs.items()
        }
        self._has_run = (folder / JOBS_LOCK).exists()

    def is_ours(self, name: str) -> bool:
        """A published file stops being ours when someone changes it. `name` is relative."""
        if name.startswith("work/"):
            known = is_work_file(name) or name in _WORK_ODDS
            return name in self.digests or (self._has_run and known)
        if name.startswith("logs/"):
            return self._is_our_log(name)
        path = self.folder / name
        if name in self.digests:
            return path.is_file() and digest_of(path) == self.digests[name]
        return name in self.unreceipted

    def _is_our_log(self, name: str) -> bool:
        try:
            with (self.folder / name).open("rb") as file:
                head = file.read(4096)
        except OSError:
            return False
        if name == RUN_LOG.as_posix():
            is_snakemakes = b"Building DAG of jobs" in head or b"seabasis: error" in head
            has_run = self._has_run or "report.html" in self.unreceipted
            return (
                not head or head.startswith(RUN_LOG_HEADER.encode()) or (is_snakemakes and has_run)
            )
        return not head or bool(_JOB_LOG.match(head))

    @cached_property
    def unreceipted(self) -> list[str]:
        """Published files known by other marks, the report last. Release 0.1 kept no receipts."""
        names = [*self._in_snakemakes_records(), *self._named_by_the_report()]
        names = [n for n in dict.fromkeys(names) if n not in self.digests]
        return sorted(
            (name for name in names if (self.folder / name).is_file()),
            key=lambda name: name == "report.html",
        )

    def _in_snakemakes_records(self) -> Iterator[str]:
        """What an interrupted run of release 0.1 had published, unless it was changed since."""
        if self.receipts:
            return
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
        if "report.html" in self.digests or not (report := self._page("report.html")):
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
