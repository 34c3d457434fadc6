"""Which reader a file gets."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from seabasis.records.audit import Audit
from seabasis.records.columns.naming import is_column_name
from seabasis.records.columns.pieces import piece_of
from seabasis.records.formats import limits, ndbc_spectra
from seabasis.records.formats.datawell import named_as_datawell
from seabasis.records.formats.gridded import GRIDDED, datasets_of
from seabasis.records.formats.json_tables import documents_in, json_table
from seabasis.records.formats.limits import check_limit
from seabasis.records.formats.mike import mike_frame
from seabasis.records.formats.netcdf.files import read_errors
from seabasis.records.formats.netcdf.frames import netcdf_frame
from seabasis.records.formats.swan import with_swan_points
from seabasis.records.formats.table_frames import table_frame
from seabasis.records.formats.tables import Table, table_readers
from seabasis.records.formats.text.decoding import to_utf8
from seabasis.records.formats.unpacking import Member, starts_as_json
from seabasis.records.formats.variables import Dataset
from seabasis.records.frames import Piece, Spectrum
from seabasis.records.options import ReadOptions

_HEAD_BYTES = 8192


def readers_of(member: Member, options: ReadOptions, audit: Audit) -> Iterator[Callable[[], Piece]]:
    """A call for each part of a file. Each is to be made before the next is asked for."""
    name, kind, content = member

    def from_dataset(dataset: Dataset) -> Piece:
        with read_errors(name):
            frame = netcdf_frame(dataset.name, dataset.variables, options, audit)
            piece = piece_of(frame, options, audit)
        for text in dataset.assumptions:
            audit.assume(text)
        for text in dataset.warnings:
            audit.warn(text)
        return piece

    def from_table(reader: Callable[[], Table]) -> Piece:
        table = with_swan_points(named_as_datawell(reader(), audit), options, audit)
        return piece_of(table_frame(table, options, audit), options, audit)

    def from_spectra(table: Table, spectrum: Spectrum) -> Piece:
        frame = table_frame(table, options, audit)
        frame.spectrum = spectrum
        audit.assume(ndbc_spectra.NOTE)
        return piece_of(frame, options, audit)

    def knows(cell: str) -> bool:
        return is_column_name(cell) or cell in options.columns.values()

    text = content if kind == "text" and isinstance(content, bytes) else b""
    if kind in GRIDDED:
        with datasets_of(member) as datasets:
            yield from (partial(from_dataset, dataset) for dataset in datasets)
    elif kind == "mike" and isinstance(content, Path):
        yield lambda: piece_of(mike_frame(name, content, options, audit), options, audit)
    elif ndbc_spectra.HEADER.search(to_utf8(text[:_HEAD_BYTES])):
        for block in ndbc_spectra.ndbc_spectra(name, to_utf8(text)):
            yield partial(from_spectra, *block)
    elif documents := _json_in(name, text):
        yield partial(from_table, partial(json_table, name, documents))
    else:
        for reader in table_readers(member, knows, options.sheet):
            yield partial(from_table, reader)


def _json_in(name: str, text: bytes) -> list[object] | None:
    if not starts_as_json(text[:_HEAD_BYTES]):
        return None
    documents = documents_in(name, text := to_utf8(text))
    if documents is None:  # only JSON may have longer lines
        check_limit(name, max(map(len, text.split(b"\n"))), limits.LINE_BYTES, "bytes in a line")
    return documents
