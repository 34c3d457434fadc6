"""Putting the sections together as the report."""

import json
from pathlib import Path
from typing import Any

from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job
from seabasis.pipeline.parts import Part
from seabasis.report.overview import design_overview
from seabasis.report.page import Chapter, Report
from seabasis.report.section import Section


def report(
    sections: list[Section | Failure],
    sources: list[Path | Failure],
    tables: list[Path],
    provenance: Path,
    study: dict[str, Any],
    parts: list[Part],
    warnings: list[str],
    synthetic: bool,
    job: Job,
) -> None:
    chapters: dict[str, Chapter] = {}
    for part, section in zip(parts, sections, strict=True):
        chapter = chapters.setdefault(part.scope, Chapter(part.scope, part.owner))
        if isinstance(section, Section):
            chapter.add(part.figure_stem, section, list(part.tables.values()))
        elif not section.is_absence:
            chapter.failures.append(section.message)
    failures = [each for each in (*sections, *sources) if isinstance(each, Failure)]
    overview = design_overview({path.stem: path for path in tables})
    page = Report(
        study,
        list(chapters.values()),
        overview,
        [str(failure) for failure in dict.fromkeys(failures) if not failure.is_absence],
        json.loads(provenance.read_text()),
        [path.as_posix() for path in tables],
        synthetic,
        warnings,
    )
    page.write(job.path("page"), job.extra)
    summary = {
        "criteria": overview,
        "level": study["bootstrap"]["level"],
        "warnings": [f"{owner}: {text}" if owner else text for owner, text in page.warnings_of()],
        "failures": page.failures,
        "synthetic": synthetic,
    }
    job.path("summary").write_text(json.dumps(summary))
