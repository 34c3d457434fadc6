"""Where the fields of a GRIB file lie, by the sections of WMO's FM 92.

ecCodes takes far longer to open a message than to unpack a small field. So the file is walked
here, and ecCodes describes only one message of each kind.
"""

import struct
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from seabasis.errors import InputError

_EPOCH = date(1970, 1, 1).toordinal()
_PREVIOUS_BITMAP = 254


class Field(NamedTuple):
    kind: bytes
    """All that the headers say, but the reference time."""
    reference: int
    """In seconds since 1970."""
    sections: tuple[int, ...]
    """The message's start and end; in GRIB 2, then the starts of sections 1 and 3 to 7."""


def damaged(name: str, detail: object) -> InputError:
    return InputError(
        f"{name}: the GRIB file is truncated or damaged ({detail}). Download it again."
    )


def fields_in(name: str, data: Any) -> Iterator[Field]:
    """Bulletin headings and padding between the messages are passed over."""
    end = 0
    while (start := data.find(b"GRIB", end)) >= 0:
        try:
            if data[start + 7] not in (1, 2):
                end = start + 4
                continue
            fields = (_first_edition if data[start + 7] == 1 else _second_edition)(data, start)
            end = fields[0].sections[1]
        except (ValueError, LookupError, OverflowError, struct.error):
            raise damaged(name, f"at byte {start:,}") from None
        yield from fields


@lru_cache(64)
def _day(year: int, month: int, day: int) -> int:
    return 86_400 * (date(year, month, day).toordinal() - _EPOCH)


def _length(data: Any, at: int, size: int) -> int:
    return int.from_bytes(data[at : at + size])


def _check_end(data: Any, start: int, end: int) -> None:
    if end < start + 16 or data[end - 4 : end] != b"7777":
        raise ValueError


def _first_edition(data: Any, start: int) -> list[Field]:
    length, at = _length(data, start + 4, 3), start + 8
    product = data[at : at + _length(data, at, 3)]
    at += len(product)
    grid = data[at : at + _length(data, at, 3)] if product[7] & 0x80 else b""
    if length & 0x800000:  # ECMWF counts a message of over 8 MB in units of 120 bytes
        at += len(grid)
        at += _length(data, at, 3) if product[7] & 0x40 else 0
        if (spare := _length(data, at, 3)) < 120:
            length = (length & 0x7FFFFF) * 120 - spare + 4
    _check_end(data, start, start + length)
    year, month, day, hour, minute = product[12:17]
    reference = _day(100 * (product[24] - 1) + year, month, day) + 3600 * hour + 60 * minute
    kind = product[:12] + product[17:24] + product[25:] + grid
    return [Field(kind, reference, (start, start + length))]


def _second_edition(data: Any, start: int) -> list[Field]:
    """A message may repeat its later sections, for further fields."""
    end, at = start + _length(data, start + 8, 8), start + 16
    _check_end(data, start, end)
    starts: dict[int, int] = {}
    kept: dict[int, bytes] = {}
    fields = []
    while at < end - 4:
        length, number = struct.unpack_from(">IB", data, at)
        if length < 5 or at + length > end - 4:
            raise ValueError
        if number != 6 or data[at + 5] != _PREVIOUS_BITMAP:
            starts[number] = at
        if number in (1, 3, 4):
            kept[number] = data[at : at + length]
        if number == 7:
            year, month, day, hour, minute, second = struct.unpack_from(">H5B", kept[1], 12)
            reference = _day(year, month, day) + 3600 * hour + 60 * minute + second
            kind = data[start + 6 : start + 8] + kept[1][:12] + kept[3] + kept[4]
            sections = (start, end, *(starts[n] for n in (1, 3, 4, 5, 6, 7)))
            fields.append(Field(kind, reference, sections))
        at += length
    return fields


def message_of(data: Any, sections: Any) -> bytes:
    """One field as a message of its own."""
    start, end, *starts = map(int, sections)
    if not any(starts):
        return bytes(data[start:end])
    body = b"".join(data[at : at + _length(data, at, 4)] for at in starts)
    return bytes(data[start : start + 8]) + (len(body) + 20).to_bytes(8) + body + b"7777"
