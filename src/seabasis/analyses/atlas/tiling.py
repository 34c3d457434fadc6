"""Dividing a grid into tiles that follow the files' chunks and fit in a job's memory."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from seabasis.analyses.atlas.fields import Window
from seabasis.arrays import Ints
from seabasis.records.places.grids import SpatialGrid

TILE_VALUES = 40_000_000
"""A job holds these twice, in single precision."""
MOST_TILE_POINTS = 2_000
"""Short records would else make a single job of a large grid."""


class Pane(NamedTuple):
    """A rectangle of whole chunks, which is read at once."""

    window: Window
    """Around its points."""
    points: Ints
    """Those in the box, as ascending indices into the flattened grid."""
    tiles: range
    """The numbers of the tiles into which the points are divided."""

    def split(self) -> Iterator[tuple[int, slice]]:
        """Each tile, with its stretch of `points`."""
        edges = np.linspace(0, len(self.points), len(self.tiles) + 1).round().astype(int).tolist()
        return zip(self.tiles, map(slice, edges, edges[1:]), strict=False)


@dataclass(frozen=True)
class Tiling:
    box: tuple[float, float, float, float]
    """South, north, west and east, in degrees."""
    pane: tuple[int, ...]
    """The extent of a pane on each of the grid's axes."""
    capacity: int
    """The most points in a tile."""

    def panes(self, grid: SpatialGrid) -> list[Pane]:
        inside, found, count = grid.inside(*self.box), [], 0
        starts = (range(0, size, step) for size, step in zip(grid.shape, self.pane, strict=True))
        for corner in product(*starts):
            whole = tuple(map(slice, corner, np.add(corner, self.pane)))
            index = [own + at for own, at in zip(np.nonzero(inside[whole]), corner, strict=True)]
            if len(index[0]):
                tiles = range(count, count := count + math.ceil(len(index[0]) / self.capacity))
                window = tuple(slice(int(own.min()), int(own.max()) + 1) for own in index)
                found.append(Pane(window, np.ravel_multi_index(index, grid.shape), tiles))
        return found


def pane_of(shape: Sequence[int], chunk: Sequence[int], capacity: int) -> tuple[int, ...]:
    """As many whole chunks as a tile can hold, and at least one."""
    pane = list(chunk)
    for axis in reversed(range(len(shape))):
        most, across = max(capacity // math.prod(pane), 1), math.ceil(shape[axis] / chunk[axis])
        pane[axis] = min(chunk[axis] * math.ceil(across / math.ceil(across / most)), shape[axis])
    return tuple(pane)
