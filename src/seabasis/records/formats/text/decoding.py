"""Text in any encoding, as UTF-8 with plain line ends."""

import codecs
import re
from contextlib import suppress

import numpy as np

from seabasis.records.formats.text.code_pages import code_page_of

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])
_LOOK_ALIKES = {"\ufeff": "", "\u00a0": " ", "\u202f": " ", "\u2212": "-"}


def count_of(data: bytes | memoryview, byte: bytes) -> int:
    """Several times quicker than `bytes.count`."""
    blocks = np.array_split(np.frombuffer(data, np.uint8), 1 + len(data) // 1_000_000)
    return sum(int(np.count_nonzero(block == byte[0])) for block in blocks)


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 50:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_text(head: bytes) -> bool:
    if encoding := _wide_encoding(head):
        head = head.decode(encoding, "replace").encode()
    controls = len(head) - len(head.translate(None, _CONTROL))
    return controls <= len(head) / 50 and head.count(0) <= len(head) / 3


def guessed_code_page(data: bytes) -> str:
    """The legacy code page in which text is read; empty for Unicode, and for a binary file."""
    if data.isascii() or _wide_encoding(data[:8192]) or not is_text(data[:8192]):
        return ""
    if declared := re.match(rb"#.*coding[:=]\s*([-\w]+)", data):
        with suppress(LookupError):
            return codecs.lookup(declared[1].decode()).name.replace("utf-8", "")
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:2000])
    as_utf8 = sample.decode(errors="replace")
    if as_utf8.count("\ufffd") * 3 < len(re.findall(r"[^\x00-\x7f]", as_utf8)):
        return ""  # UTF-8, perhaps with a stray byte
    return code_page_of(sample)


def code_page_warning(name: str, page: str) -> str:
    return f"{name} is not UTF-8, and was read as {page}. If a name looks wrong, save it as UTF-8."


def to_utf8(data: bytes) -> bytes:
    if encoding := _wide_encoding(data[:8192]):
        data = data.decode(encoding, "replace").encode()
    if not data.isascii():
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            data.decode()
        except UnicodeDecodeError:
            # Digits and separators are the same in every code page: a wrong guess changes no value.
            data = data.decode(guessed_code_page(data) or "utf-8", "replace").encode()
        for odd, plain in _LOOK_ALIKES.items():
            data = data.replace(odd.encode(), plain.encode())
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x1b" in data:  # colours, in text saved from a terminal
        data = re.sub(rb"\x1b\[[0-9;]*m", b"", data)
    for padding in (b"\x00", b"\x1a"):
        if padding in data:
            data = data.replace(padding, b"")
    return data
