"""The report's order and numbering, which HTML and Word share: criteria first, evidence behind."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import Any

from seabasis.core.variables import LEADING
from seabasis.report.section import Section

Block = dict[str, Any]

CHAPTERS = {
    "data": "Data and validation",
    "atlas": "Atlas",
    "wind": "Wind",
    "waves": "Waves",
    "current": "Current",
    "water_level": "Water level",
    "temperature": "Temperature and icing",
    "joint": "Joint criteria",
    "offshore_wind": "Offshore wind",
    "operations": "Operations",
    "ships": "Ships",
}
_FIRST = ("data", "validation", "calibration", "climate", "distribution")
"""Operational conditions lead a chapter. The rest keep the order of their analyses."""
_OWNERS = {"groups": "Group {}", "routes": "Route {}"}
SYNTHETIC = "This study holds synthetic data. Its values are not for design."
CHECKS = "These are checks and supporting detail. They do not replace the criteria in the chapters."


@dataclass
class Entry:
    """A section, with whose it is."""

    name: str
    scope: str
    owner: str
    variable: str
    figure_stem: str
    tables: list[str]
    section: Section

    @property
    def kind(self) -> str:
        return self.scope.split("/")[0]

    def title(self, with_location: bool, with_variable: bool = False) -> str:
        title = self.section.title
        if with_variable and self.variable not in ("", "hs"):
            title += f" of {LEADING[self.variable].symbol}"
        owner = _OWNERS.get(self.kind, "{}" if with_location else "").format(self.owner)
        if self.kind == "routes":
            return owner
        return f"{owner}: {title[0].lower()}{title[1:]}" if owner else title


@dataclass
class Topic:
    title: str
    blocks: list[Block]
    tables: list[str] = field(default_factory=list)
    """The CSV files that hold its numbers in full."""
    evidence: "Topic | None" = None
    number: str = ""


@dataclass
class Division:
    """A chapter or an appendix."""

    title: str
    topics: list[Topic] = field(default_factory=list)
    is_check: bool = False
    number: str = ""

    @property
    def is_appendix(self) -> bool:
        return self.number.isalpha()

    @property
    def heading(self) -> str:
        return f"{'Appendix ' * self.is_appendix}{self.number} {self.title}".strip()


@dataclass
class Document:
    title: str
    cover: list[tuple[str, str]]
    logo: tuple[str, tuple[int, int]] | None
    synthetic: bool
    summary: list[Block]
    divisions: list[Division]


def paragraphs(kind: str, texts: Iterable[str]) -> list[Block]:
    return [{"kind": kind, "text": text} for text in texts]


def arranged(entries: Sequence[Entry]) -> tuple[list[Division], list[Division]]:
    """The chapters by subject, and the appendices of evidence."""
    places = list(dict.fromkeys(entry.scope for entry in entries))
    several = sum(scope.startswith("locations/") for scope in places) > 1

    def order(entry: Entry) -> tuple[int, bool, int, int]:
        first = _FIRST.index(entry.name) if entry.name in _FIRST else len(_FIRST)
        chapter = list(CHAPTERS).index(entry.section.chapter)
        return chapter, entry.kind != "locations", places.index(entry.scope), first

    chapters: dict[str, list[Topic]] = defaultdict(list)
    named: dict[str, list[Topic]] = {e.section.appendix: [] for e in entries if e.section.appendix}
    others: dict[str, list[Topic]] = defaultdict(list)
    for entry in sorted(entries, key=order):
        section, chapter = entry.section, CHAPTERS[entry.section.chapter]
        front = [dict(block) for block in section.blocks if not block.get("evidence")]
        back = [dict(block) for block in section.blocks if block.get("evidence")]
        (front or back)[:0] = paragraphs("note", section.warnings)
        tables = entry.tables if section.method else []
        evidence = Topic(entry.title(several, bool(section.appendix)), back, tables)
        if back and section.appendix:
            named[section.appendix].append(evidence)
        elif back:
            others[f"{chapter}: fits and further results"].append(evidence)
        if front:
            topic = Topic(entry.title(several), front, tables, evidence if back else None)
            chapters[chapter].append(topic)
    return (
        [Division(title, topics) for title, topics in chapters.items()],
        [Division(title, topics, True) for title, topics in (named | others).items() if topics],
    )


def numbered(chapters: list[Division], appendices: list[Division]) -> list[Division]:
    numbers = [*map(str, range(1, len(chapters) + 1)), *ascii_uppercase[: len(appendices)]]
    for number, division in zip(numbers, chapters + appendices, strict=True):
        division.number = number
        for index, topic in enumerate(division.topics, 1):
            topic.number = f"{number}.{index}"
        label_blocks(
            [block for topic in division.topics for block in topic.blocks],
            number,
            division.is_check,
        )
    return chapters + appendices


def label_blocks(blocks: list[Block], division: str, is_check: bool = False) -> None:
    """Number what is printed. Options share a number, and a folded table has none."""
    counts: Counter[str] = Counter()
    for before, block in zip([{}, *blocks], blocks, strict=False):
        if (kind := block["kind"]) in ("table", "figure"):
            options = before.get("options", []) if before.get("kind") == kind else []
            block["is_alternative"] = bool(block.get("option") and options) and (
                block["option"] != options[0]["option"]
            )
            if block.get("option"):
                block["options"] = options if block["is_alternative"] else []
                block["options"].append(block)
            counts[kind] += not (block["is_alternative"] or block.get("folded"))
            number = "" if block.get("folded") else f" {division}.{counts[kind]}"
            block["label"] = f"{kind.capitalize()}{number}{' (check)' * is_check}."
            block["place"] = division, counts[kind], is_check
