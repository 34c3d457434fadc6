"""Lines of text: their separator, their cells, and whether they hold data."""

import re
from functools import lru_cache

SPACES = " "
"""The separator of columns that any run of white space divides."""
HELD = "\x01"
"""Stands for a separator inside quotes while a line is split."""

_SEPARATORS = ("\t", ";", "|", ",", SPACES)
_ZEROS = str.maketrans("123456789", "0" * 9)
_NUMBER = re.compile(r"[-+(]?(\d+(?:[.,]\d+)*[.,]?|[.,]\d+)([eE][-+]?\d+)?[-)]?( ?[a-z°/]{1,5})?")
_MONTH = r"[^\W\d_]{3,10}\.?"
DATE = re.compile(
    rf"(?:{_MONTH},? )?(?:\d{{1,4}}(?:[-/.]\d\d?[-/.]|[-/. ]*{_MONTH}[-/., ]*)\d{{1,4}}"
    rf"|\d{{4}}[ 年] ?\d\d?[ 月] ?\d\d?|{_MONTH} \d\d?,? \d{{4}}|\d{{8}}[T_ ]\d\d)[^;|\t,]*"
)
CLOCK = re.compile(r"\d\d?:\d\d[\d:.+Z-]*( ?[AP]M)?", re.IGNORECASE)
_WINTERS = ("0000/00", "0000-00", "0000/0000", "0000-0000")
_RUN_TOGETHER = re.compile(r"[-+\d.:/]+([\s,;|]+[-+\d.:/]*)+")


def hold_quoted(text: str, separator: str) -> str:
    """Hide the separators and line ends inside quoted cells. A stray quote hides nothing."""
    if '"' not in text:
        return text
    mark = re.escape(separator)
    quoted = (
        rf'"(?<![^{mark}\n ]")[^"{mark}\n]*+[{mark}\n](?:[^"]|""){{0,2000}}+"(?= *(?:{mark}|$))'
    )

    def held(match: re.Match[str]) -> str:
        if match[0].count("\n") > 5:
            return match[0]
        return match[0].replace(separator, HELD).replace("\n", " ")

    return re.sub(quoted, held, text, flags=re.MULTILINE)


def split(line: str, separator: str) -> list[str]:
    """A line's cells, without the empty ones at its end."""
    cells = hold_quoted(line, separator).split(None if separator == SPACES else separator)
    cells = [cell.replace(HELD, separator).replace('""', '"').strip(' \t"') for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_value(cell: str) -> bool:
    return len(cell) < 60 and _is_value_shape(cell.translate(_ZEROS))


@lru_cache(1024)
def _is_value_shape(cell: str) -> bool:
    return bool(
        _NUMBER.fullmatch(cell) or DATE.fullmatch(cell) or CLOCK.fullmatch(cell) or cell in _WINTERS
    )


def is_row(cells: list[str]) -> bool:
    """Whether cells look like data, as a header or a sentence does not."""
    if len(cells) < 2 or cells[0].startswith(("#", "%")):
        return False
    values = sum(map(is_value, cells[:60]))
    filled = sum(map(bool, cells[:60]))
    if any(map(DATE.fullmatch, cells[:60])):
        return values >= 2 or is_value(cells[0])
    return values >= 2 and values >= 0.3 * filled


def sample(data: bytes) -> list[str]:
    """Lines mostly from the end and the middle, which a preamble is least likely to reach."""

    def filled(window: bytes) -> list[str]:
        lines = window.decode(errors="ignore").split("\n")
        return [line for line in lines if line.strip(' \t,;|"')]

    if len(data) <= 200_000:
        lines = filled(data)
        return lines[: -40 : max(len(lines) // 30, 10)] + lines[-40:]
    middle = len(data) // 2
    size = max(5_000, 40 * (data.find(b"\n", middle) - data.rfind(b"\n", 0, middle)))
    return filled(data[middle : middle + size])[1:-1][:20] + filled(data[-size:])[1:][-30:]


def is_one_column(data: bytes) -> bool:
    """Whether the last lines hold one number each, perhaps with a decimal comma."""
    last = data[-200:].strip().split(b"\n")[-3:]
    return all(re.fullmatch(rb'"?-?\d{1,5}([.,]\d+)?"?[\s;,]*', line.lstrip()) for line in last)


def find_separator(data: bytes) -> str:
    """The separator that gives the most rows of clean values."""
    lines = sample(data)

    def score(separator: str) -> float:
        total = 0.0
        for cells in (split(line, separator)[:60] for line in lines if separator in line):
            if is_row(cells):
                odd = [cell for cell in cells if not is_value(cell)]
                joined = sum(bool(_RUN_TOGETHER.fullmatch(cell)) for cell in odd)
                total += 1 / (1 + joined)
            elif len(cells) == 1 and DATE.fullmatch(cells[0]):  # a time with no values
                total += 1
        return total

    scores = {separator: score(separator) for separator in _SEPARATORS}
    if not any(scores.values()):  # a table of words
        scores = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS[:-1]}
    return next(mark for mark in scores if scores[mark] >= 0.7 * max(scores.values()))


def spans(line: str) -> list[tuple[int, int]]:
    return [match.span() for match in re.finditer(r"\S+", line)]


def first_date(cells: list[str]) -> int | None:
    return next((index for index, cell in enumerate(cells) if DATE.fullmatch(cell)), None)
