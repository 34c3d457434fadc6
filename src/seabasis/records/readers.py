"""Which reader a file gets."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from seabasis.records.audit import Audit
from seabasis.records.frames import Piece
from seabasis.records.naming import is_column_name
from seabasis.records.netcdf.files import opened
from seabasis.records.netcdf.frames import netcdf_frame
from seabasis.records.options import ReadOptions
from seabasis.records.pieces import piece_of
from seabasis.records.table_frames import table_frame
from seabasis.records.tables import Table, table_readers
from seabasis.records.unpacking import Member


def readers_of(member: Member, options: ReadOptions, audit: Audit) -> Iterator[Callable[[], Piece]]:
    def from_netcdf(path: Path) -> Piece:
        with opened(member.name, path) as variables:
            return piece_of(netcdf_frame(member.name, variables, options, audit), options, audit)

    def from_table(reader: Callable[[], Table]) -> Piece:
        return piece_of(table_frame(reader(), options, audit), options, audit)

    def knows(cell: str) -> bool:
        return is_column_name(cell) or cell in options.columns.values()

    if member.kind == "netcdf" and isinstance(member.content, Path):
        yield partial(from_netcdf, member.content)
    else:
        for reader in table_readers(member, knows, options.sheet):
            yield partial(from_table, reader)
