"""Putting the sections together as the report."""

import base64
import json
from pathlib import Path
from typing import Any

from seabasis.errors import InputError
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job
from seabasis.pipeline.parts import Part
from seabasis.report.assembly import Report
from seabasis.report.captions import save_captions
from seabasis.report.cover import logo_picture
from seabasis.report.layout import chapter_key
from seabasis.report.outline import Entry
from seabasis.report.page import write_page
from seabasis.report.section import Section
from seabasis.report.word.document import write_word
from seabasis.report.word.template import template_content


def report(
    sections: list[Section | Failure],
    sources: list[Path | Failure],
    tables: Path,
    provenance: Path,
    study: dict[str, Any],
    table_names: list[str],
    parts: list[Part],
    warnings: list[str],
    synthetic: bool,
    logo: str | None,
    template: str | None,
    job: Job,
) -> None:
    entries, failures = [], {}
    for part, section in zip(parts, sections, strict=True):
        if isinstance(section, Section):
            whose = part.name, part.scope, part.owner, part.variable, part.figure_stem
            entries.append(Entry(*whose, list(part.tables.values()), section))
        elif not section.is_absence:
            failures[str(section)] = part.scope
    for source in sources:
        if isinstance(source, Failure) and not source.is_absence:
            failures.setdefault(str(source), "")
    whole = Report(
        study,
        entries,
        {name: tables / f"{name}.csv" for name in table_names},
        json.loads(provenance.read_text()),
        synthetic,
        failures,
        warnings,
    )
    # A bad logo or template ends the run in error, but costs no result.
    try:
        whole.logo = logo_picture(Path(logo)) if logo else None
    except InputError as error:
        failures[str(error)] = ""
    try:
        layout = template_content(Path(template)) if template else None
    except InputError as error:
        layout, failures[str(error)] = None, ""

    for name, scope in whole.apart.items():
        document, stem = whole.document(name), chapter_key(scope)
        write_page(document, job.path_in("pages", f"{stem}.html"), "../")
        write_word(document, job.path_in("pages", f"{stem}.docx"), layout)
    write_page(document := whole.document(), job.path("page"))
    write_word(document, job.path("word"), layout)
    _write_figures(entries, synthetic, job)
    summary = {
        "criteria": whole.overview,
        "level": study["bootstrap"]["level"],
        "warnings": whole.warnings(entries),
        "failures": list(failures),
        "synthetic": synthetic,
    }
    job.path("summary").write_text(json.dumps(summary))


def _write_figures(entries: list[Entry], synthetic: bool, job: Job) -> None:
    captions = {}
    for entry in entries:
        for block in entry.section.blocks:
            if block["kind"] == "figure":
                name = f"{chapter_key(entry.scope)}/{entry.figure_stem}-{block['name']}"
                job.path_in("figures", f"{name}.png").write_bytes(base64.b64decode(block["png"]))
                captions[name] = block["caption"]
    save_captions(captions, job.path("captions"), synthetic=synthetic)
