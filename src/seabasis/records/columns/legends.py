"""Notes above a table that say what its columns and flags are."""

import re
from typing import NamedTuple

from seabasis.records.columns.naming import split_unit
from seabasis.records.columns.units import is_foreign, unit_of

_ENTRY = re.compile(r"\W*([^\W\d][\w./-]*)\s*(?:[:=;,\t]|\s-\s|\s{2})\s*(\S.*)")
_STANDARD_NAME = re.compile(r"[a-z]+(_[a-z]+)+")
_AT_LEVEL = re.compile(r"_\d+(\.\d+)?m$")
_FLAG_CODE = re.compile(r"(?<![\w.])(\d{1,2})\s*[=:]\s*([^\W\d][^\d,;=()]*)")


class Entry(NamedTuple):
    units: str = ""
    standard_name: str = ""
    long_name: str = ""


def legend_of(preamble: list[str], labels: list[str]) -> list[Entry]:
    """For each column, what a line such as `Hm0 : wave height (cm)` or `hs;NAME;m` says of it."""
    lines = filter(None, (_ENTRY.fullmatch(line.strip()) for line in preamble[:500]))
    said = {line[1]: line[2] for line in lines}
    entries = []
    for label in labels:
        text = said.get(label) or said.get(_AT_LEVEL.sub("", label), "")
        is_header = sum(word in labels for word in re.split(r"[\s,;]+", text)) > 1
        entries.append(_entry(text) if text and not is_header else Entry())
    return entries


def _entry(text: str) -> Entry:
    cells = [cell.strip(' "') for cell in re.split(r"[;\t]|,(?!\d)|\s{2,}", text)]
    units = next((cell for cell in cells if unit_of(cell) or is_foreign(cell)), "")
    standard = next(filter(_STANDARD_NAME.fullmatch, cells), "")
    words = ", ".join(cell for cell in cells if cell and cell not in (units, standard))
    if scaled := re.search(r"\bin (0\.0?1 ?m(/s)?)(?![\w/])", words):
        units = scaled[1]
    unit = split_unit(words)[1]
    return Entry(units or (unit.name if unit else ""), standard, words)


def flag_meanings(preamble: list[str]) -> dict[int, str]:
    """From a note such as `Flags: 0 = good, 1 = suspect`, which may run on over the next lines."""
    found: dict[int, str] = {}
    is_about = False
    for line in preamble[:500]:
        codes = _FLAG_CODE.findall(line)
        is_about = bool(re.search(r"(?i)flag|quality|\bqc", line)) or (is_about and bool(codes))
        if is_about:
            found = {int(code): meaning.strip() for code, meaning in codes} | found
    return found if len(found) > 1 else {}
