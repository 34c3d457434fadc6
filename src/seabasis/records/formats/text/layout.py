"""Where a text's table is: its separator, header, units and first row."""

import io
import re
import unicodedata
from bisect import bisect
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from statistics import mode

from seabasis.errors import InputError
from seabasis.records.columns.units import unit_of
from seabasis.records.formats import limits
from seabasis.records.formats.limits import NoDataError, check_limit
from seabasis.records.formats.text.lines import (
    CLOCK,
    SPACES,
    find_separator,
    first_date,
    is_one_column,
    is_row,
    is_value,
    sample,
    spans,
    split,
)

_HEAD_LINES = 50_000
_CLOCKS = ("time", "datetime", "date time", "date", "timestamp")
"""Each may head columns that are named by numbers."""

Recogniser = Callable[[str], object]
"""Says whether a cell is the name of a column that the caller looks for."""


@dataclass
class Layout:
    separator: str
    names: list[str]
    """Empty strings where the table has no header."""
    units: list[str]
    preamble: list[str]
    first_row: int
    """Counted from 0."""
    width: int
    """How many cells a usual row has."""

    @property
    def is_open_ended(self) -> bool:
        """NDBC's profiler rows end with the last bin that reported."""
        return "SPD01" in self.names


def _names(line: str, separator: str, width: int) -> list[str]:
    line = unicodedata.normalize("NFKC", line).lstrip("#%! ")
    names: list[str] = []
    cells = split(line, separator)
    for index, cell in enumerate(cells):
        last = names[-1] if names else ""
        is_open = last.count("(") + last.count("[") > last.count(")") + last.count("]")
        is_open = is_open and bool(re.match(r"[^(\[]*[)\]]", "".join(cells[index : index + 4])))
        is_unit = separator == SPACES and cell.startswith(("(", "[")) and last[:1] not in "(["
        if is_open or is_unit:
            names[-1] += f"{separator.strip()} {cell}"
        else:
            names.append(cell)
    spaced = re.split(r"\s{2,}|\t", line.strip())
    return (
        spaced if separator == SPACES and width - 1 <= len(spaced) <= width < len(names) else names
    )


def _list_layout(data: bytes, knows: Recogniser) -> Layout | None:
    """A list with one number a line, as of storm peaks, perhaps beside the storms' names."""
    lines = data[:100_000].decode(errors="ignore").split("\n")
    header = max((i for i, line in enumerate(lines[:50]) if _heads_list(line, knows)), default=-1)
    title = lines[header].lstrip("#%! ") if header >= 0 else ""
    separator = next((mark for mark in "\t;," if mark in re.sub(r"\(.*?\)", "", title)), ";")
    rows = [split(line, separator) for line in lines[header + 1 :][:200]]
    numbered = [place for place, cells in enumerate(rows) if any(map(is_value, cells))]
    is_dated = any(first_date(cells) is not None for cells in rows)
    if len(numbered) < 3 or is_dated or (not title and "," in "".join(lines[:50])):
        return None
    if separator == "," and len(rows[numbered[0]]) > 1 and all(map(is_value, rows[numbered[0]])):
        return None  # a table of whole numbers, whose last lines only look like decimal commas
    names = split(title, separator) or [""]
    has_units = bool(rows[0] and unit_of(rows[0][-1]))
    units = (rows[0] if has_units else []) + [""] * len(names)
    first = header + 1 + (has_units if title else numbered[0])
    return Layout(separator, names, units[: len(names)], lines[: max(header, 0)], first, len(names))


def _heads_list(line: str, knows: Recogniser) -> bool:
    cells = re.split(r"[\t;,]", line.lstrip("#%! ").replace('"', ""))
    return not any(map(is_value, cells)) and any(knows(cell) for cell in cells[:20] if cell)


def find_layout(name: str, data: bytes, knows: Recogniser) -> Layout:
    if is_one_column(data) and (listed := _list_layout(data, knows)):
        return listed
    separator = find_separator(data)
    usual = [cells for line in sample(data) if is_row(cells := split(line, separator))]
    width = mode(map(len, usual)) if usual else 0
    check_limit(name, width, limits.COLUMNS, "columns")
    lines, rows, others = _classify(data, separator, width, knows)
    if not rows and (listed := _list_layout(data, knows)):
        return listed
    if not rows:
        raise NoDataError(
            f"{name}: found no rows of data. It should be a table with a time and a wave height "
            "on each row; check that the export finished."
        )
    usual = usual or [split(lines[rows[-1]], separator)]
    dated = [cells for cells in usual if first_date(cells) is not None]
    usual = dated if 2 * len(dated) > len(usual) else usual
    example = next((cells for cells in usual[len(usual) // 2 :] if len(cells) == width), usual[-1])
    width = len(example)
    for index in others if separator == SPACES else ():
        lines[index] = _without_remark(lines[index], lines[rows[-1]])
    header = _header(lines, rows, others, separator, example, knows)
    if header is None:
        return Layout(separator, [""] * width, [""] * width, lines[: rows[0]], rows[0], width)
    first = next(row for row in rows if row > header)
    names = _names(lines[header], separator, width)
    check_limit(name, len(names), limits.COLUMNS, "columns")
    below = [_names(line, separator, width) for line in lines[header + 1 : first]]
    units = max(below, key=_unit_count, default=[])
    units = units if _unit_count(units) else []
    if separator == SPACES and len(units) < len(names):  # the time's columns often have none
        units = [""] * (len(names) - len(units)) + units
    units += [""] * (len(names) - len(units))
    if header and separator != SPACES:
        names = _with_groups(names, split(lines[header - 1], separator))
    layout = Layout(
        separator, names, units, lines[:header] + lines[header + 1 : first], first, width
    )
    _match_names_to_cells(f"{name}, line {header + 1}", layout, usual)
    return layout


def _without_remark(line: str, row: str) -> str:
    """A header whose words stand over the row's cells may run on with a remark.

    One more plain word is left, since it may be a column that some rows lack.
    """
    words, cells = spans(line), spans(row)
    if len(words) <= len(cells) + line.isascii() or "  " not in row:
        return line
    is_over = all(a < d and c < b for (a, b), (c, d) in zip(words, cells, strict=False))
    return line[: words[len(cells) - 1][1]] if is_over else line


def _unit_count(cells: list[str]) -> int:
    return sum(bool(unit_of(cell) or " since " in cell) for cell in cells)


def _classify(
    data: bytes, separator: str, width: int, knows: Recogniser
) -> tuple[list[str], list[int], list[int]]:
    """The lines up to where the table has clearly begun, the rows among them, and the others."""
    rows: list[int] = []
    lines, others, run, has_names = [], [], 0, False
    for index, raw in enumerate(islice(io.BytesIO(data), _HEAD_LINES)):
        lines.append(line := raw.decode(errors="ignore").removesuffix("\n"))
        cells = split(line, separator)
        words = {cell for cell in cells[:10] if cell and not is_value(cell)}
        # A header may hold numbers, such as frequencies.
        is_named = first_date(cells) is None and sum(map(bool, map(knows, words))) > 1
        is_named |= not rows and "".join(cells[:1]).lower() in _CLOCKS and first_date(cells) is None
        if is_row(cells) and (run or not is_named or is_value(cells[0])):
            rows.append(index)
            run += 2 * len(cells) > width
            if run > (30 if has_names else 1000):  # a preamble may hold a table too
                break
        elif re.search(r"\w", line) and (words or len(cells) > 1):  # not just a time
            others.append(index)
            has_names = is_named or (has_names and not run)
            run = 0
    return lines, rows, others


def _header(
    lines: list[str],
    rows: list[int],
    others: list[int],
    separator: str,
    example: list[str],
    knows: Recogniser,
) -> int | None:
    """Of the lines shortly above a row like `example`, the one that best names its columns."""
    width, in_table, filled = len(example), set(rows), sorted(rows + others)
    best, best_rank = None, (False, 0, False)
    for place, index in enumerate(filled):
        if index in in_table:
            continue
        below = [split(lines[i], separator) for i in filled[place + 1 : place + 9] if i in in_table]
        if all(first_date(row) != first_date(example) for row in below):
            continue
        between = bisect(rows, index) - bisect(rows, best or 0)
        if best_rank[0] and between > 1:
            break  # the table has begun, so this line is within it
        names = _names(lines[index], separator, width)
        known = sum(bool(knows(cell)) for cell in names[:100] if cell)
        fits = width - 2 <= len(names) <= width + (1 if separator == SPACES else 50)
        heads_it = first_date(below[0]) == first_date(example) and 2 * len(below[0]) > width
        rank = (fits and known >= 2 and heads_it, known, len(names) == width)
        # A small table of facts about the site may stand above the data.
        follows_facts = rank[0] and between == 1 and lines[index] != lines[best or 0]
        if (
            len(names) >= 2
            and (fits or known >= 2)
            and (best is None or rank > best_rank or follows_facts)
        ):
            best, best_rank = index, rank
    return best


def _with_groups(names: list[str], above: list[str]) -> list[str]:
    """Tell repeated names apart by the row of groups above them: Total, Wind sea, Swell."""
    repeated = {name for name, count in Counter(names).items() if count > 1}
    if not repeated or sum(map(bool, above)) < 2:
        return names
    grouped, group = [], ""
    for index, name in enumerate(names):
        group = above[index] if index < len(above) and above[index] else group
        is_part = re.search(r"swell|sea|wind|current", group, re.IGNORECASE)
        grouped.append(f"{group} {name}" if is_part else name)
    return grouped


def _match_names_to_cells(place: str, layout: Layout, usual: list[list[str]]) -> None:
    """Add the names that a header leaves out, or refuse one that does not fit its rows."""
    cells = next((row for row in usual if len(row) == layout.width), usual[0])
    names, spaced = layout.names, layout.separator == SPACES

    def insert(index: int, name: str) -> None:
        names.insert(index, name)
        layout.units.insert(index, "")

    date = first_date(cells)
    named = date is not None and re.search(r"(?i)dat|time|fecha", "".join(names[date : date + 1]))
    if len(names) < len(cells) and date is not None:
        has_clock = any(map(CLOCK.fullmatch, cells[date + 1 : date + 2]))
        if not named and len(cells) - len(names) == 1 + (spaced and has_clock):
            insert(0, "")  # R leaves its row labels unnamed
        if spaced and has_clock and len(names) < len(cells):
            insert(date + 1, "")
    split_decimals = layout.separator == "," and not any("." in "".join(row[1:]) for row in usual)
    if len(names) < len(cells) and (spaced or split_decimals or not named):
        cause = "Decimal commas need quotes, or semicolons between columns. " * split_decimals
        raise InputError(
            f"{place}: the header has {len(names)} names but the rows have {len(cells)} values. "
            f"{cause}Give each column one name."
        )
    surplus = len(names) - max(map(len, usual)) if spaced else 0
    if surplus == 1 and date is not None and "".join(names[date : date + 2]).lower() == "datetime":
        names[date : date + 2] = ["Date Time"]
        del layout.units[date]
    elif (
        surplus > (names[-1] == "TIDE") and not layout.is_open_ended
    ):  # NDBC named that column before it had values
        raise InputError(
            f"{place}: the header has {len(names)} words but the rows have {len(cells)} values. "
            "Write each name without spaces, or put two spaces between names."
        )
