"""From a path to the files inside it, each known by its content and held within the limits."""

import bz2
import gzip
import lzma
import re
import tarfile
import tempfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any, Literal, NamedTuple

from seabasis.errors import InputError
from seabasis.records.formats import limits
from seabasis.records.formats.limits import check_limit
from seabasis.records.formats.text.decoding import count_of, is_text, to_utf8
from seabasis.records.paths import ZARR_MARKS, is_zarr, zarr_roots

Kind = Literal["text", "netcdf", "grib", "zarr", "mike", "workbook", "parquet", "binary"]

JSON_BYTES = 250_000_000
"""Of one JSON file, which takes about ten times its size in memory."""
_BLOCK = limits.LINE_BYTES
_COMPRESSED: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_SIGNATURES: dict[bytes, Kind] = {
    b"CDF\x01": "netcdf",
    b"CDF\x02": "netcdf",
    b"CDF\x05": "netcdf",
    b"\x89HDF": "netcdf",
    b"DHI_DFS_": "mike",
    b"PAR1": "parquet",
    b"\xd0\xcf\x11\xe0": "workbook",
    b"%PDF": "binary",
}
_GRIB = re.compile(rb"[\s\0\x01 -~]{0,200}?GRIB...[\x01\x02]", re.DOTALL)
"""A bulletin's heading may come first."""
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, OSError)


class Member(NamedTuple):
    name: str
    """As messages give it: `archive.zip/1990.csv`."""
    kind: Kind
    content: bytes | Path
    """Text as bytes. Anything else is a path, which lasts until the next member is asked for."""


def starts_as_json(head: bytes) -> bool:
    return bool(re.match(rb'\s*(\{\s*["}]|\[\s*[\[{"])', to_utf8(head)))


def members(path: Path) -> Iterator[Member]:
    """The file itself, or each file that it holds, however it is compressed or archived."""
    if is_zarr(path):
        yield Member(path.name, "zarr", path)
        return
    try:
        stream = path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the path and its permissions.") from None
    with stream:
        yield from _unpack(path.name, stream, path, Counter(), 0)


def _unpack(
    name: str, stream: IO[bytes], path: Path | None, used: Counter[str], depth: int
) -> Iterator[Member]:
    check_limit(name, depth, limits.NESTING, "archives within each other")
    try:
        head = stream.read(8192)
        stream.seek(0)
        if not head and "/" not in name:
            raise InputError(f"{name}: the file is empty. Download or export it again.")
        opener = next((use for mark, use in _COMPRESSED.items() if head.startswith(mark)), None)
        kind = next((kind for mark, kind in _SIGNATURES.items() if head.startswith(mark)), None)
        kind = kind or ("grib" if _GRIB.match(head) else None)
        if opener:
            yield from _unpack(name, opener(stream), None, used, depth + 1)
        elif head[257:262] == b"ustar":
            yield from _tar(name, stream, used, depth)
        elif head.startswith(b"PK\x03\x04"):
            with _on_disk(name, stream, path, used, "archive") as stored:
                yield from _zip(name, stored, used, depth)
        elif kind == "binary" or not (kind or is_text(head)):
            yield Member(name, "binary", head)
        elif kind:
            with _on_disk(name, stream, path, used, kind) as stored:
                yield Member(name, kind, stored)
        else:
            if path:
                check_limit(name, path.stat().st_size, limits.TABLE_BYTES, "bytes of text")
            yield Member(name, "text", _text(name, stream, used, starts_as_json(head)))
    except _DAMAGE as error:
        if getattr(error, "errno", None):  # the disk's fault, not the file's
            raise
        raise InputError(
            f"{name}: the file is truncated or damaged ({error}). Download it again."
        ) from None


def _is_hidden(name: str) -> bool:
    return any(part.startswith((".", "__MACOSX")) for part in PurePosixPath(name).parts)


def _zip(name: str, path: Path, used: Counter[str], depth: int) -> Iterator[Member]:
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
        if {"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(names):
            yield Member(name, "workbook", path)
            return
        if "[Content_Types].xml" in names:  # another Office document
            yield Member(name, "binary", b"")
            return
        if stores := zarr_roots(names):  # read in place, a chunk at a time
            inside = tuple(f"{store}/" if store else "" for store in stores)
            largest = max(entry.file_size for entry in archive.infolist())
            check_limit(name, largest, limits.TABLE_BYTES, "bytes in a chunk")
            yield Member(name, "zarr", path)
            names = [each for each in names if not each.startswith(inside)]
        used["members"] += len(names)
        check_limit(name, used["members"], limits.MEMBERS, "files in an archive")
        wanted = set(names)
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if entry.filename not in wanted or entry.is_dir() or _is_hidden(entry.filename):
                continue
            inner = f"{name}/{entry.filename}"
            try:
                stream = archive.open(entry)
            except (RuntimeError, NotImplementedError):
                raise InputError(
                    f"{inner}: it has a password or an unusual compression. Unpack it first."
                ) from None
            with stream:
                yield from _unpack(inner, stream, None, used, depth + 1)


def _tar(name: str, stream: IO[bytes], used: Counter[str], depth: int) -> Iterator[Member]:
    with tarfile.open(fileobj=stream, mode="r:") as archive:
        for entry in archive:
            used["members"] += 1
            used["tar"] += entry.size
            check_limit(name, used["members"], limits.MEMBERS, "files in an archive")
            check_limit(name, used["tar"], limits.NETCDF_BYTES, "bytes when unpacked")
            if PurePosixPath(entry.name).name in ZARR_MARKS:
                raise InputError(f"{name}: it holds a Zarr store. Unpack it first, or zip it.")
            inner = archive.extractfile(entry) if entry.isfile() else None
            if inner and not _is_hidden(entry.name):
                yield from _unpack(f"{name}/{entry.name}", inner, None, used, depth + 1)


@contextmanager
def _on_disk(
    name: str, stream: IO[bytes], path: Path | None, used: Counter[str], kind: str
) -> Iterator[Path]:
    if path:
        yield path
        return
    limit = limits.NETCDF_BYTES if kind in ("netcdf", "grib") else limits.TABLE_BYTES
    with tempfile.NamedTemporaryFile(prefix="seabasis-") as copy:
        while block := stream.read(_BLOCK):
            used[kind] += copy.write(block)
            check_limit(name, used[kind], limit, "bytes when unpacked")
        copy.flush()
        yield Path(copy.name)


def _text(name: str, stream: IO[bytes], used: Counter[str], is_json: bool) -> bytes:
    """The whole text. A large one is measured before any of it is held."""
    held: list[bytes] = []
    size = lines = 0
    while block := stream.read(_BLOCK):
        ends = count_of(block, b"\n") or count_of(block, b"\r")
        size, lines = size + len(block), lines + ends
        if is_json:  # often one line
            check_limit(name, size, JSON_BYTES, "bytes of JSON")
        elif not ends:
            check_limit(name, len(block) + 1, limits.LINE_BYTES, "bytes in a line")
        check_limit(name, used["text"] + size, limits.TABLE_BYTES, "bytes of text when unpacked")
        check_limit(name, used["lines"] + lines, limits.ROWS, "rows")
        if size <= 32 * _BLOCK:
            held.append(block)
    used.update(text=size, lines=lines)
    if size <= 32 * _BLOCK:
        return b"".join(held)
    held.clear()
    stream.seek(0)
    return stream.read()
