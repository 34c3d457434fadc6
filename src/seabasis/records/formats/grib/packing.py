"""Some of a field's values, straight from WMO's simple packing, in which ERA5 comes.

A point then costs the same in a global field as in a small one. ecCodes unpacks all the others.
"""

import struct
from typing import Any, NamedTuple

import numpy as np

from seabasis.arrays import Floats, Ints

_MOST_BITS = 25
"""So many lie within four bytes, wherever they start."""
_NO_BITMAP = 255


class _Packed(NamedTuple):
    """A value is (reference + integer * 2 ** binary) / 10 ** decimal."""

    reference: float
    binary: int
    decimal: int
    bits: int
    bitmap: bytes | None
    start: int
    end: int


def _signed(word: int) -> int:
    return 0x8000 - word if word & 0x8000 else word


def _first_edition(data: Any, start: int, end: int) -> _Packed | None:
    at = start + 8
    flags, decimal = data[at + 7], int.from_bytes(data[at + 26 : at + 28])
    at += int.from_bytes(data[at : at + 3])
    if flags & 0x80:
        at += int.from_bytes(data[at : at + 3])
    bitmap = None
    if flags & 0x40:
        if data[at + 4 : at + 6] != b"\0\0":  # one of the centre's own
            return None
        after = at + int.from_bytes(data[at : at + 3])
        bitmap, at = data[at + 6 : after], after
    if at + 11 > end:
        return None
    kind, binary, word, bits = struct.unpack_from(">BHIB", data, at + 3)
    # In IBM's floating point.
    reference = (-1) ** (word >> 31) * (word & 0xFFFFFF) * 16.0 ** ((word >> 24 & 0x7F) - 70)
    packed = _Packed(reference, _signed(binary), _signed(decimal), bits, bitmap, at + 11, end - 4)
    return None if kind & 0xD0 else packed


def _second_edition(data: Any, form: int, mask: int, body: int) -> _Packed | None:
    if data[form + 9 : form + 11] != b"\0\0" or data[mask + 5] not in (0, _NO_BITMAP):
        return None
    reference, binary, decimal, bits = struct.unpack_from(">fHHB", data, form + 11)
    mask_end, end = (at + int.from_bytes(data[at : at + 4]) for at in (mask, body))
    bitmap = None if data[mask + 5] == _NO_BITMAP else data[mask + 6 : mask_end]
    return _Packed(reference, _signed(binary), _signed(decimal), bits, bitmap, body + 5, end)


class Unpacker:
    """Reads the same `points`, of a grid of `count`, from one field after another."""

    def __init__(self, data: Any, points: Ints, count: int) -> None:
        self._data, self._points, self._count = data, points, count
        self._layout: object = ()

    def values(self, sections: list[int]) -> Floats | None:
        """None for a field that is packed in another way, or that does not add up."""
        start, end, *starts = sections
        if starts[0]:
            packed = _second_edition(self._data, *starts[-3:])
        else:
            packed = _first_edition(self._data, start, end)
        if not packed or not 0 < packed.bits <= _MOST_BITS:
            return None
        if max(abs(packed.binary), abs(packed.decimal)) > 100:
            return None
        if self._layout != (packed.bitmap, packed.bits):
            self._locate(packed.bitmap, packed.bits)
        if not 0 <= packed.end - packed.start - self._bytes < 128:
            return None
        span = self._data[packed.start + self._first : packed.start + self._last + 4]
        words = np.ndarray(self._last - self._first + 1, ">u4", span, strides=1)
        integers = words[self._byte] >> self._shift & (1 << packed.bits) - 1
        tens = 10.0**-packed.decimal
        return integers * (2.0**packed.binary * tens) + (packed.reference * tens + self._missing)

    def _locate(self, bitmap: bytes | None, bits: int) -> None:
        """Where the points' bits lie. Only ice changes that from one field to the next."""
        rank, stored = self._points, self._count
        self._missing: Floats | float = 0.0
        if bitmap is not None:
            octets = np.frombuffer(bitmap.ljust(stored // 8 + 1, b"\0"), np.uint8)
            before = np.append(0, np.cumsum(np.bitwise_count(octets), dtype=np.int64))
            wanted = np.append(rank, stored)
            octet = octets[wanted >> 3].astype(np.int64)
            counts = before[wanted >> 3] + np.bitwise_count(octet >> 8 - (wanted & 7))
            is_set = (octet >> 7 - (wanted & 7) & 1)[:-1] > 0
            rank, stored = np.where(is_set, counts[:-1], 0), int(counts[-1])
            self._missing = np.where(is_set, 0.0, np.nan)
        byte = rank * bits >> 3
        self._first, self._last = int(byte.min()), int(byte.max())
        self._byte, self._shift = byte - self._first, (32 - bits - (rank * bits & 7)).astype("u4")
        self._bytes, self._layout = -(-stored * bits // 8), (bitmap, bits)
