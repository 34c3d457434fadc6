"""A study's sections as documents: one, or an overview and one for each of many locations."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from seabasis.report import appendices, cover
from seabasis.report.layout import MOST_LOCATIONS_ON_ONE_PAGE, chapter_key
from seabasis.report.outline import Document, Entry, arranged, numbered
from seabasis.report.overview import design_overview
from seabasis.report.summary import summary_blocks

_DECISIVE = ("design_values", "data", "validation", "stationarity", "directional", "waves")
"""The sections whose warnings come first, since they bear on the criteria themselves."""


@dataclass
class Report:
    study: dict[str, Any]
    entries: list[Entry]
    tables: Mapping[str, Path]
    provenance: dict[str, Any]
    synthetic: bool
    failures: dict[str, str]
    """Each message, with the scope that it belongs to, if any."""
    study_warnings: list[str] = field(default_factory=list)
    logo: tuple[str, tuple[int, int]] | None = None

    @cached_property
    def overview(self) -> list[dict[str, Any]]:
        return design_overview(self.tables)

    @cached_property
    def _by_scope(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for entry in self.entries:
            found[entry.scope].append(entry)
        return found

    @cached_property
    def apart(self) -> dict[str, str]:
        """The scopes of the locations that have their own documents, by name."""
        if len(self.study["locations"]) <= MOST_LOCATIONS_ON_ONE_PAGE:
            return {}
        return {entry.owner: entry.scope for entry in self.entries if entry.kind == "locations"}

    def warnings(self, entries: list[Entry], named: bool = True) -> list[str]:
        """Each warning once, after the names of the locations, groups or routes that have it."""
        owners: dict[str, dict[str, None]] = defaultdict(dict)
        for entry in sorted(entries, key=lambda entry: (*_DECISIVE, entry.name).index(entry.name)):
            for warning in entry.section.warnings:
                owners[warning][entry.owner] = None
        everywhere = set(self.study["locations"])

        def prefixed(text: str, names: dict[str, None]) -> str:
            shared = set(names) == everywhere and len(names) > 1
            whose = "All locations" if shared else ", ".join(filter(None, names))
            return f"{whose}: {text}" if whose and named else text

        # The summary's remarks say these already, beside each value.
        ranked = sorted(owners.items(), key=lambda each: "is far beyond the record" in each[0])
        return self.study_warnings + [prefixed(*each) for each in ranked]

    def document(self, location: str | None = None) -> Document:
        """The study's own, or that of one of the locations `apart`."""
        study, names = self.study, list(self.study["locations"])
        if location is None:
            entries = [e for e in self.entries if not (self.apart and e.kind == "locations")]
            pages = {name: f"pages/{chapter_key(s)}.html" for name, s in self.apart.items()}
            owners = {entry.owner for entry in self.entries}
            warnings, failures = self.warnings(self.entries, len(owners) > 1), list(self.failures)
        else:
            entries, names, pages = self._by_scope[self.apart[location]], [location], {}
            warnings = self.warnings(entries, named=False)
            failures = [text for text, scope in self.failures.items() if scope == entries[0].scope]
        chapters, evidence = arranged(entries)
        first = appendices.methods(entries if location else self.entries, study)
        last = appendices.provenance(self.provenance, study, list(self.tables), warnings)
        if location:  # the study's own document has the rest, which grows with every location
            last.topics = [topic for topic in last.topics if topic.title == "Every warning"]
            last.title = "Warnings"
        level = study["bootstrap"]["level"]
        return Document(
            f"{study['title']}: {location}" if location else study["title"],
            cover.details(study.get("project", {}), names),
            self.logo,
            self.synthetic,
            summary_blocks(self.overview, self.tables, names, pages, level, warnings, failures),
            numbered(chapters, [first, *evidence, last]),
        )
