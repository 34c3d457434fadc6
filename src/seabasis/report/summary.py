"""The two pages that a client reads: criteria, joint combinations and warnings."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from seabasis.report.labels import criterion, criterion_text
from seabasis.report.outline import Block, label_blocks, paragraphs
from seabasis.report.overview import rows_of
from seabasis.report.section import table_block

_LINES, _CHARACTERS_A_LINE, _LINES_A_TABLE = 120, 115, 7
"""What two printed pages hold."""
_FEWEST_WARNINGS = 3
_HEADLINE_YR = 100


class _Remarks(list[str]):
    def marked(self, cell: Mapping[str, Any], with_interval: bool = False) -> str:
        """A value, with the number of the remark on it."""
        text = cell["value"] + f" ({cell['interval']})" * bool(with_interval and cell["interval"])
        if not cell["remark"]:
            return text
        if cell["remark"] not in self:
            self.append(cell["remark"])
        return f"{text} [{self.index(cell['remark']) + 1}]"

    def blocks(self) -> list[Block]:
        text = " ".join(f"[{n}] {each}." for n, each in enumerate(self, 1))
        return paragraphs("small", [text] if self else [])


def _periods(values: Mapping[str, Any]) -> list[str]:
    return [f"{period} year{'s' * (period != '1')}" for period in values["periods"]]


def _of_location(name: str, overview: list[dict[str, Any]], remarks: _Remarks) -> list[Block]:
    rows: list[list[str]] = []
    strong = []
    for values in overview:
        if not (cells := values["locations"].get(name)):
            continue
        strong.append(len(rows))
        rows.append([values["title"], cells[0]["reference"], *map(remarks.marked, cells)])
        rows.append(["Confidence interval", "", *(cell["interval"] or "–" for cell in cells)])
        for title in ("Predictive value", *values["companions"]):
            beside = [cell["companions"].get(title) or "–" for cell in cells]
            if set(beside) != {"–"}:
                rows.append([title, "", *beside])
    if not rows:
        return []
    headings = ["Quantity", "Refers to", *_periods(overview[0])]
    return [table_block(f"Criteria at {name}.", headings, rows, 2) | {"strong": strong}]


def _of_variable(values: dict[str, Any], pages: Mapping[str, str], remarks: _Remarks) -> Block:
    places = values["locations"]
    rows = [
        [name, own[0]["reference"], *(remarks.marked(cell, True) for cell in own)]
        for name, own in places.items()
    ]
    block = table_block(
        f"{values['title']}.", ["Location", "Refers to", *_periods(values)], rows, 2
    )
    return block | {"links": [pages[name] for name in places]}


def _joint(tables: Mapping[str, Path], names: Sequence[str]) -> list[Block]:
    found = [
        row
        for row in (rows_of(tables["joint_criteria"]) if "joint_criteria" in tables else ())
        if row["location"] in names and row["value"] and row.get("sector", "all") == "all"
    ]
    if not found:
        return []
    period = min(
        {float(row["return_period_yr"]) for row in found},
        key=lambda years: max(years / _HEADLINE_YR, _HEADLINE_YR / years),
    )
    cases: dict[tuple[str, str], dict[str, str]] = {}
    titles = {}
    for row in found:
        if float(row["return_period_yr"]) == period:
            titles[row["variable"]] = f"{criterion(row['variable']).short} ({row['unit']})"
            text = criterion_text(row["variable"], row["value"])
            cases.setdefault((row["location"], row["leading"]), {})[row["variable"]] = text
    skip = len(names) == 1
    rows = [
        [name, criterion(leading).short, *(case.get(each, "–") for each in titles)][skip:]
        for (name, leading), case in cases.items()
    ]
    caption = (
        f"Joint combinations: the {period:,g}-year value of the leading variable, and the values "
        "of the others that go with it. Their ranges are in the chapter on joint criteria."
    )
    return [table_block(caption, ["Location", "Leading", *titles.values()][skip:], rows, 2 - skip)]


def _warnings(warnings: Sequence[str], room: int) -> list[Block]:
    shown: list[str] = []
    for text in warnings:
        room -= len(text) // _CHARACTERS_A_LINE + 1
        if room < 0 and len(shown) >= _FEWEST_WARNINGS:
            break
        shown.append(text)
    blocks = [*paragraphs("heading", ["Warnings"]), {"kind": "list", "items": shown or ["None."]}]
    if left := len(warnings) - len(shown):
        more = f"{left} more stand beside the results that they concern, and in the last appendix."
        blocks += paragraphs("text", [more])
    return blocks


def summary_blocks(
    overview: list[dict[str, Any]],
    tables: Mapping[str, Path],
    names: Sequence[str],
    pages: Mapping[str, str],
    level: float,
    warnings: Sequence[str],
    failures: Sequence[str],
) -> list[Block]:
    """For the locations `names`; with `pages`, a row for each that links to its own page."""
    remarks = _Remarks()
    blocks = paragraphs("failure", [f"Failed, and missing here: {text}" for text in failures])
    if pages:
        criteria = [_of_variable(values, pages, remarks) for values in overview]
    else:
        criteria = [block for name in names for block in _of_location(name, overview, remarks)]
    if criteria:
        text = (
            f"Criteria are for all year and all directions, with their {100 * level:g} % "
            "confidence intervals. The design value is the best estimate of the level "
            "that storms exceed once in the return period."
        )
        if not pages:
            text += (
                " The predictive value also allows for the uncertainty of that estimate, and is "
                "the one to use where the stated probability of exceedance must hold."
            )
            if overview[0]["variable"] == "hs":
                text += " Associated values go with the design Hs, and are not return values."
        blocks += [*paragraphs("text", [text]), *criteria, *remarks.blocks()]
    blocks += [] if pages else _joint(tables, names)
    used = sum(len(block["rows"]) + _LINES_A_TABLE if "rows" in block else 3 for block in blocks)
    blocks += _warnings(warnings, _LINES - used)
    label_blocks(blocks, "S")
    return blocks
