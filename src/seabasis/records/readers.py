"""Which reader a file gets."""

from collections.abc import Callable, Iterator
from functools import partial

from seabasis.records.audit import Audit
from seabasis.records.formats.gridded import GRIDDED, datasets_of
from seabasis.records.formats.variables import Dataset
from seabasis.records.frames import Piece
from seabasis.records.naming import is_column_name
from seabasis.records.netcdf.files import read_errors
from seabasis.records.netcdf.frames import netcdf_frame
from seabasis.records.options import ReadOptions
from seabasis.records.pieces import piece_of
from seabasis.records.table_frames import table_frame
from seabasis.records.tables import Table, table_readers
from seabasis.records.unpacking import Member


def readers_of(member: Member, options: ReadOptions, audit: Audit) -> Iterator[Callable[[], Piece]]:
    """A call for each part of a file. Each is to be made before the next is asked for."""

    def from_dataset(dataset: Dataset) -> Piece:
        with read_errors(member.name):
            frame = netcdf_frame(dataset.name, dataset.variables, options, audit)
            piece = piece_of(frame, options, audit)
        for text in dataset.assumptions:
            audit.assume(text)
        for text in dataset.warnings:
            audit.warn(text)
        return piece

    def from_table(reader: Callable[[], Table]) -> Piece:
        return piece_of(table_frame(reader(), options, audit), options, audit)

    def knows(cell: str) -> bool:
        return is_column_name(cell) or cell in options.columns.values()

    if member.kind in GRIDDED:
        with datasets_of(member) as datasets:
            yield from (partial(from_dataset, dataset) for dataset in datasets)
    else:
        for reader in table_readers(member, knows, options.sheet):
            yield partial(from_table, reader)
