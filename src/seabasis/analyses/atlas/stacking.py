"""From maps to series: a tile's blocks, read from the files or from pieces that slabs set aside.

Most files hold a map for each time, so a tile that read its own points would unpack all the others
too. A slab reads its files once, and appends each tile's columns to a piece of that tile's own.
"""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from seabasis.analyses.atlas.fields import COMPONENTS_OF, Block, Share, fields_in
from seabasis.analyses.atlas.tiling import Tiling
from seabasis.arrays import Floats, Ints, Times
from seabasis.errors import check_format
from seabasis.records.audit import Audit
from seabasis.records.options import ReadOptions

FORMAT_VERSION = 1
_TURNED_ROWS = 512
_MOST_DIFFERENCE = 0.05
"""As a share, between two files' values at one time and point."""


def _with_values(block: Block, columns: slice = slice(None)) -> Iterator[Block]:
    """The block without its land, unless that is all of it."""
    values = block.values[:, columns]
    if (known := ~np.isnan(np.fmax.reduce(values, axis=0))).any():
        values = np.ascontiguousarray(values) if known.all() else values.compress(known, axis=1)
        yield block._replace(points=block.points[columns][known], values=values)


def tile_blocks(
    files: Sequence[str],
    variable: str,
    tiling: Tiling,
    tile: int,
    options: ReadOptions,
    audit: Audit,
) -> Iterator[Block]:
    """Straight from the files, for a tile that is a whole pane."""
    pane = None
    for fields in (each for path in files for each in fields_in(path, options, audit)):
        if (field := fields.get(variable)) and field.in_use.any():
            pane = pane or tiling.panes(field.grid)[tile]
            for block in field.blocks(pane.window, pane.points):
                yield from _with_values(block)


def write_pieces(
    files: Sequence[tuple[str, Share]],
    variable: str,
    tiling: Tiling,
    options: ReadOptions,
    pieces: Sequence[Path],
) -> None:
    """One slab's piece of every tile: arrays in NumPy's format, one after the other."""

    def append(path: Path, *arrays: np.ndarray, mode: str = "ab") -> None:
        with path.open(mode) as file:  # there may be more tiles than files that can be open
            for array in arrays:
                np.save(file, array)

    audit, panes = Audit(), None
    for path in pieces:
        append(path, np.array(FORMAT_VERSION), mode="wb")
    for name, share in files:
        for fields in fields_in(name, options, audit):
            if not (field := fields.get(variable)) or not field.in_use.any():
                continue
            for pane in (panes := panes or tiling.panes(field.grid)):
                for block in field.blocks(pane.window, pane.points, share):
                    for tile, columns in pane.split():
                        for own in _with_values(block, columns):
                            append(pieces[tile], *map(np.asarray, own))
    for path in pieces:
        append(path, np.array(""), np.array(audit.warnings, str))


def piece_blocks(pieces: Sequence[Path], audit: Audit) -> Iterator[Block]:
    for path in pieces:
        with path.open("rb") as file:
            check_format(path, np.load(file).item(), FORMAT_VERSION)
            while role := np.load(file).item():
                yield Block(role, np.load(file), np.load(file), np.load(file))
            for warning in np.load(file).tolist():
                audit.warn(warning)


def stacked(given: Iterable[Block], variable: str, audit: Audit) -> tuple[Times, Ints, Floats]:
    """The times, the points that have any value, and the values as `[points, times]`.

    At a repeated timestamp the first usable value is taken, as for a single site.
    """
    blocks = [*given][::-1]
    if not blocks:
        return np.zeros(0, "datetime64[s]"), np.zeros(0, int), np.zeros((0, 0), np.float32)
    time = np.unique(np.concatenate([block.time for block in blocks]))
    points = np.unique(np.concatenate([block.points for block in blocks]))
    roles = {block.role for block in blocks}
    found = {role: np.full((len(points), len(time)), np.nan, np.float32) for role in roles}
    seen = {role: np.zeros(len(time), bool) for role in roles}
    while blocks:
        block = blocks.pop()
        at, rows = np.searchsorted(time, block.time), np.searchsorted(points, block.points)
        values, is_new = found[block.role], not seen[block.role][at].any()
        seen[block.role][at] = True
        if is_new and (np.diff(at) == 1).all():
            for start in range(0, len(at), _TURNED_ROWS):
                part = block.values[start : start + _TURNED_ROWS]
                values[rows, at[start] : at[start] + len(part)] = part.T
        else:
            _fill_gaps(values, rows, at, block, audit)
    if (components := COMPONENTS_OF[variable]) and roles >= set(components):
        east, north = (found[role] for role in components)
        speed = np.hypot(east, north, out=east)
        np.copyto(own := found.setdefault(variable, speed), speed, where=np.isnan(own))
    if variable not in found:
        return stacked([], variable, audit)
    return time, points, found[variable]


def _fill_gaps(values: Floats, rows: Ints, at: Ints, block: Block, audit: Audit) -> None:
    """For a block whose times repeat, overlap others or are out of order."""
    left, compared, differing = np.arange(len(at)), 0, 0
    while len(left):
        distinct, first = np.unique(at[left], return_index=True)
        for row, column in zip(rows, block.values.T, strict=True):
            old, new = values[row, distinct], column[left[first]]
            compared += int(np.count_nonzero(~np.isnan(old + new)))
            differing += int((np.abs(old - new) > _MOST_DIFFERENCE * np.abs(old) + 0.05).sum())
            values[row, distinct] = np.where(np.isnan(old) | (old == 0) & (new > 0), new, old)
        left = np.delete(left, first)
    if differing > 0.01 * compared:
        audit.warn(
            f"Timestamps repeat with other values of {block.role}, and the first were kept. If "
            "the files are of several models or members, list those of one."
        )
