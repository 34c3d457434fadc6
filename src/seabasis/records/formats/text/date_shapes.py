"""The fields of written dates.

A column has few shapes, such as `00/00/0000 00:00`. Each shape is understood once, and its digits
are then read from all its rows together.
"""

import re
import unicodedata
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa

from seabasis.arrays import Ints
from seabasis.records.times.zones import zone_of

FIELDS = ("year", "month", "day", "hour", "minute", "second", "first", "middle", "last")
"""`first`, `middle` and `last` hold a date whose order its shape does not show."""
NO_ZONE = 10**6

# English, German, Dutch, Scandinavian, French, Spanish, Portuguese and Italian.
_MONTHS = (
    "jan|ene|gen",
    "feb|fev",
    "mar|mrz|mrt|maa",
    "apr|avr|abr",
    "may|mai|mei|maj|mag",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aou|ago",
    "sep|set",
    "oct|okt|out|ott",
    "nov",
    "dec|dez|des|dic",
)
_FILLERS = re.compile(r"t|h|z|utc|gmt|st|nd|rd|th|de|at|(mon|tue|wed|thu|fri|sat|sun)[a-z]*|")
_CLOCK = re.compile(
    r"(?<!0)(?P<hour>00?):(?P<minute>00?)(?::(?P<second>00?)(?:[.,](?P<tenth>0)0*)?)?(?!0)"
    r"\s*(?P<half>[ap]\.?m\b\.?)?",
    re.IGNORECASE,
)
_OFFSET = re.compile(r"(?:(?<=:00)|(?<=[0 TC]))([+-])(00?)(?::?(00))?$")
_MOST_SHAPES = 2_000

Span = tuple[int, int]


@dataclass
class _Shape:
    spans: dict[str, Span] = field(default_factory=dict)
    month: int = 0
    half: str = ""
    east_s: int = NO_ZONE
    sign: int = 0


def _take_clock(text: str, shape: _Shape) -> str:
    """Note the time of day and the zone, and return the text with them blanked."""

    def blank(match: re.Match[str]) -> str:
        return text[: match.start()] + " " * len(match[0]) + text[match.end() :]

    clock = _CLOCK.search(text)
    timed = clock or re.search(r"T0000", text)
    if timed and (offset := _OFFSET.search(text, timed.end() - 3)):
        shape.sign = 1 if offset[1] == "+" else -1
        shape.spans["east_h"] = offset.span(2)
        if offset[3]:
            shape.spans["east_min"] = offset.span(3)
        text = blank(offset)
    if clock := _CLOCK.search(text):
        shape.spans |= {k: clock.span(k) for k in ("hour", "minute", "second", "tenth") if clock[k]}
        shape.half = (clock["half"] or "")[:1].lower()
        text = blank(clock)
    return text


def _take_words(text: str, shape: _Shape) -> bool:
    for found in re.findall(r"[A-Za-z\x80-\xff]+", text):
        word = unicodedata.normalize("NFKD", found.encode("latin-1").decode(errors="ignore"))
        word = word.encode("ascii", "ignore").decode().lower()
        month = next((n for n, start in enumerate(_MONTHS, 1) if re.match(start, word)), 0)
        if zone := zone_of(word):
            shape.east_s = int(zone.utcoffset(None).total_seconds())  # type: ignore[union-attr]
        elif month:
            shape.month = month
        elif word in ("am", "pm"):
            shape.half = word[0]
        elif not _FILLERS.fullmatch(word):
            return False
    return True


def _pairs(span: Span) -> list[Span]:
    start, end = span
    return [(max(start, stop - 2), stop) for stop in range(end, start, -2)][::-1]


def _understand(text: str) -> _Shape | None:
    shape = _Shape()
    text = _take_clock(text, shape)
    runs = [match.span() for match in re.finditer("0+", text)]
    if not runs or not _take_words(text, shape):
        return None
    sizes = [end - start for start, end in runs]
    if sizes[0] in (8, 10, 12, 14) and not shape.month:
        start, end = runs[0]
        runs[:1] = [(start, start + 4), *_pairs((start + 4, end))]
        order = ["year", "month", "day"]
    elif shape.month:
        order = ["year", "day"] if sizes[0] == 4 else ["day", "year"]
    else:
        order = ["year", "month", "day"] if sizes[0] == 4 else ["first", "middle", "last"]
    date, rest = runs[: len(order)], runs[len(order) :]
    clock = _pairs(rest[0]) if len(rest) == 1 else rest
    if len(date) < len(order) or len(clock) > 3 or (clock and "hour" in shape.spans):
        return None
    shape.spans |= dict(zip([*order, "hour", "minute", "second"], date + clock, strict=False))
    for name, (start, end) in shape.spans.items():
        if end - start not in ((2, 4) if name in ("year", "last") else (1, 2)):
            return None
    return shape


def date_fields(cells: pa.Array) -> dict[str, Ints]:
    """`FIELDS` of each cell, -1 where absent, and `east_s`: its own offset from UTC."""
    offsets = np.frombuffer(cells.buffers()[1], np.int32)[cells.offset :][: len(cells) + 1]
    data = cells.buffers()[2]
    raw = data.to_pybytes() if data else b""
    zeroed = pa.py_buffer(raw.translate(bytes.maketrans(b"123456789", b"0" * 9)))
    shapes = pa.Array.from_buffers(pa.binary(), len(cells), [None, pa.py_buffer(offsets), zeroed])
    encoded = shapes.dictionary_encode()
    which = encoded.indices.to_numpy()
    counts = np.bincount(which)
    groups = np.split(np.argsort(which, kind="stable"), np.cumsum(counts)[:-1])
    characters = np.frombuffer(raw, np.uint8)
    fields = {name: np.full(len(cells), -1, np.int16) for name in FIELDS}
    east_s = np.full(len(cells), NO_ZONE, np.int32)
    for index in np.argsort(-counts, kind="stable")[:_MOST_SHAPES]:
        text = encoded.dictionary[index].as_py().decode("latin-1")
        if len(text) > 60 or not (shape := _understand(text)):
            continue
        rows = groups[index]
        starts, read = offsets[rows], {}
        for name, (start, end) in shape.spans.items():
            read[name] = np.zeros(len(rows), np.int32)
            for place in range(start, end):
                read[name] = read[name] * 10 + (characters[starts + place] - 48)
        if shape.month:
            fields["month"][rows] = shape.month
        if shape.half and "hour" in read:
            read["hour"] = read["hour"] % 12 + 12 * ((shape.half == "p") | (read["hour"] > 12))
        if "tenth" in read:
            read["second"] += read["tenth"] >= 5
        east_s[rows] = shape.east_s
        if shape.sign:
            east_s[rows] = shape.sign * (3600 * read["east_h"] + 60 * read.get("east_min", 0))
        for name in read.keys() & fields.keys():
            fields[name][rows] = read[name]
    return {**fields, "east_s": east_s}
