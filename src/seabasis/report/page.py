"""The report's pages: one for a small study; an overview and a page each for a large one."""

import base64
import csv
import io
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import quote

import yaml
from jinja2 import Environment, PackageLoader, StrictUndefined

from seabasis.report.cells import as_text
from seabasis.report.layout import MOST_LOCATIONS_ON_ONE_PAGE, chapter_key
from seabasis.report.section import Section

_KINDS = {
    "locations": "",
    "groups": "Group ",
    "routes": "Route ",
    "study": "Locations side by side",
}


@dataclass
class Chapter:
    """The sections of one location, group or route, or of the study as a whole."""

    scope: str
    owner: str
    sections: list[tuple[str, Section, list[str]]] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def add(self, name: str, section: Section, tables: list[str]) -> None:
        self.sections.append((name, section, tables))

    @property
    def kind(self) -> str:
        return self.scope.split("/")[0]

    @property
    def key(self) -> str:
        return chapter_key(self.scope)

    @property
    def title(self) -> str:
        return _KINDS[self.kind] + self.owner


@dataclass
class Report:
    study: dict[str, Any]
    chapters: list[Chapter]
    overview: list[dict[str, Any]]
    failures: list[str]
    provenance: dict[str, Any]
    tables: list[str]
    synthetic: bool
    study_warnings: list[str] = field(default_factory=list)

    def warnings_of(self, only: Chapter | None = None) -> list[tuple[str, str]]:
        """Each warning once, after the names of the locations, groups or routes that have it."""
        owners: dict[str, dict[str, None]] = defaultdict(dict)
        for chapter in [only] if only else self.chapters:
            for _, section, _ in chapter.sections:
                for warning in section.warnings:
                    owners[warning][chapter.owner] = None
        everywhere = set(self.study["locations"])
        shared = [text for text, names in owners.items() if set(names) == everywhere]
        shared = shared if len(everywhere) > 1 else []
        rest = [(", ".join(names), text) for text, names in owners.items() if text not in shared]
        of_study = [("", text) for text in self.study_warnings]
        return of_study + [("All locations", text) for text in shared] + rest

    def write(self, path: Path, beside: Callable[[str], Path]) -> None:
        """Write the first page to `path`. `beside` gives the path for any other page or figure."""
        self.chapters.sort(key=lambda chapter: list(_KINDS).index(chapter.kind))
        split = len(self.study["locations"]) > MOST_LOCATIONS_ON_ONE_PAGE
        apart = [chapter for chapter in self.chapters if split and chapter.kind == "locations"]
        environment = Environment(
            loader=PackageLoader("seabasis.report", "templates"),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        environment.filters.update(csv_link=_csv_link, as_yaml=_as_yaml)
        template = environment.get_template("report.html")

        def render(to: Path, only: Chapter | None) -> None:
            page = template.stream(report=self, apart=apart, only=only, root="../" if only else "")
            page.dump(str(to), "utf-8")

        for chapter in apart:
            render(beside(f"pages/{chapter.key}.html"), chapter)
        render(path, None)
        for chapter in self.chapters:
            for name, section, _ in chapter.sections:
                for block in section.blocks:
                    if block["kind"] == "figure":
                        figure = beside(f"figures/{chapter.key}/{name}-{block['name']}.png")
                        figure.write_bytes(base64.b64decode(block["png"]))


def _csv_link(table: dict[str, Any]) -> str:
    text = io.StringIO()
    rows = [
        [
            "" if cell == "–" else cell.replace(",", "") if numeric else as_text(cell)
            for cell, numeric in zip(row, table["numeric"], strict=True)
        ]
        for row in table["rows"]
    ]
    csv.writer(text).writerows([map(as_text, table["headings"]), *rows])
    return "data:text/csv;charset=utf-8," + quote("\ufeff" + text.getvalue(), safe=",.")


def _as_yaml(settings: object) -> str:
    return yaml.safe_dump(settings, sort_keys=False, allow_unicode=True, default_flow_style=None)
