"""The appendices that every report has: methods, and provenance."""

import calendar
from collections.abc import Mapping, Sequence
from typing import Any

import yaml

from seabasis.report.outline import CHAPTERS, Division, Entry, Topic, paragraphs
from seabasis.report.section import table_block

_SECOND_HAND = (
    "Standards and most papers are cited second-hand. Check a standard's constants against the "
    "edition that binds the project."
)


def _conventions(study: Mapping[str, Any]) -> list[str]:
    resampling = study["bootstrap"]
    return [
        "The T-year return value is the level that independent storms exceed on average once in T "
        "years, so its annual probability of exceedance is 1 − exp(−1/T). Rates are per observed "
        "year: gaps are not counted, and each calendar month is weighted to its true share.",
        "Records are declustered once for each variable. A season's or a sector's peak is the "
        "storm's largest value within it. Years start in "
        f"{calendar.month_name[study['year_starts_in']]}, so that no storm season is split.",
        f"Intervals are at the {100 * resampling['level']:g} % confidence level. Where they come "
        f"from resampling, {resampling['replicates']:,} sets of whole years are drawn with "
        "replacement, the same in every analysis. They hold the sampling error and, for design "
        "values, the uncertainty of the tail; they do not hold errors in the record itself.",
        "Times are UTC. Directions are clockwise from true north: where waves and wind come from, "
        "and where currents flow to. Hs is the significant wave height, Tp the spectral peak "
        "period and Tz the mean zero-crossing period.",
        "The last appendix gives the input files, the software and every setting, from which a run "
        "repeats these numbers.",
    ]


def methods(entries: Sequence[Entry], study: Mapping[str, Any]) -> Division:
    topics = [Topic("Conventions", paragraphs("text", _conventions(study)))]
    written = [entry for entry in entries if entry.section.method]
    told: set[str] = set()
    # Waves first, so that a method that serves every variable is told in their terms.
    for chapter in dict.fromkeys(["data", "waves", *CHAPTERS]):
        blocks = []
        for entry in written:
            if entry.section.chapter == chapter and entry.name not in told:
                told.add(entry.name)
                shared = len({e.variable for e in written if e.name == entry.name}) > 1
                title = entry.section.title + ", for each variable" * shared
                blocks += paragraphs("heading", [title])
                blocks += paragraphs("text", entry.section.method.split("\n\n"))
        if blocks:
            topics.append(Topic(CHAPTERS[chapter], blocks))
    cited = {text.split(")")[0]: text for entry in written for text in entry.section.references}
    if cited:
        listed = {"kind": "list", "items": sorted(cited.values())}
        topics.append(Topic("References", [*paragraphs("text", [_SECOND_HAND]), listed]))
    return Division("Methods", topics)


def provenance(
    facts: Mapping[str, Any], study: Mapping[str, Any], tables: list[str], warnings: Sequence[str]
) -> Division:
    rows = [[each["file"], f"{each['bytes']:,}", each["sha256"]] for each in facts["inputs"]]
    files = table_block("Input files.", ["File", "Bytes", "SHA-256"], rows, 3)
    versions = "; ".join(f"{name} {version}" for name, version in facts["versions"].items())
    settings = yaml.safe_dump(
        dict(study), sort_keys=False, allow_unicode=True, default_flow_style=None
    )
    results = "The full tables lie beside this report, in design_basis.xlsx and as CSV files."
    return Division(
        "Provenance",
        [
            Topic(
                "Input files",
                [files] if rows else paragraphs("text", ["None: every record is synthetic."]),
            ),
            Topic(
                "Software and seed",
                paragraphs("text", [f"{versions}; random seed {study['bootstrap']['seed']}."]),
            ),
            Topic("Every warning", [{"kind": "list", "items": warnings or ["None."]}]),
            Topic("Tables", paragraphs("text", [results]), tables),
            Topic("Settings", paragraphs("code", [settings])),
        ],
    )
