"""The harmonic basis at a set of times, as a factor for the block times one for the place in it.

Evenly stepped times fall on few places, so products with the basis never form it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from seabasis.analyses.tides.astronomy import BLOCK_H, Phasors, constituents, equilibrium
from seabasis.arrays import Floats, Ints, Times

_ROWS = 8192
_BLOCK_S = round(BLOCK_H * 3600)
_MOST_PLACES = 6000


@dataclass(frozen=True)
class Basis:
    block: Ints
    place: Ints
    slow: Phasors
    """`[blocks, columns]`: the constituents, then a constant, then hours since the origin."""
    offset_h: Floats
    """Of each place, from the middle of a block."""
    speed: Floats

    @classmethod
    def at(cls, time: Times, which: Ints, origin_h: float = 0.0) -> Self:
        block, seconds = np.divmod(time.astype("datetime64[s]").astype(np.int64), _BLOCK_S)
        (blocks, block), (places, place) = _numbered(block), _numbered(seconds)
        line = np.column_stack([np.ones(len(blocks)), (blocks + 0.5) * BLOCK_H - origin_h])
        slow = np.hstack([equilibrium(blocks)[:, which], line])
        speed = np.r_[constituents().speed[which], 0, 0]
        return cls(block, place, slow, places / 3600 - BLOCK_H / 2, speed)

    @property
    def _shape(self) -> tuple[int, int]:
        return len(self.slow), len(self.offset_h)

    @property
    def _is_grid(self) -> bool:
        return self._shape[1] <= _MOST_PLACES and math.prod(self._shape) < 30 * len(self.block)

    @cached_property
    def _fast(self) -> Phasors:
        return np.exp(1j * np.outer(self.offset_h, self.speed))

    def _rows(self, block: Ints, place: Ints) -> Iterator[tuple[slice, Phasors]]:
        for start in range(0, len(block), _ROWS):
            some = slice(start, start + _ROWS)
            if self._shape[1] <= _MOST_PLACES:
                fast = self._fast[place[some]]
            else:
                fast = np.exp(1j * np.outer(self.offset_h[place[some]], self.speed))
            yield some, self.slow[block[some]] * fast

    def _summed_gram(self, block: Ints, place: Ints) -> Floats:
        gram = np.zeros((2 * len(self.speed),) * 2)
        for _, rows in self._rows(block, place):
            real = rows.view(float)
            gram += real.T @ real
        return gram

    def gram(self) -> Floats:
        """The normal matrix of the real and imaginary parts of each column, in turn."""
        if not self._is_grid or math.prod(self._shape) >= 2 * len(self.block):
            return self._summed_gram(self.block, self.place)
        missing = np.ones(self._shape, bool)
        missing[self.block, self.place] = False
        slow, fast = self.slow, self._fast
        plain = (slow.T @ slow) * (fast.T @ fast)
        mixed = (slow.conj().T @ slow) * (fast.conj().T @ fast)
        whole = np.empty((2 * len(self.speed),) * 2)
        whole[::2, ::2], whole[1::2, 1::2] = (mixed + plain).real, (mixed - plain).real
        whole[::2, 1::2], whole[1::2, ::2] = (plain + mixed).imag, (plain - mixed).imag
        return whole / 2 - self._summed_gram(*np.nonzero(missing))

    def project(self, values: Floats) -> Floats:
        """The right-hand side that goes with `gram`."""
        if not self._is_grid:
            parts = (values[some] @ rows for some, rows in self._rows(self.block, self.place))
            return np.sum(list(parts), axis=0).view(float)
        grid = np.zeros(self._shape)
        grid[self.block, self.place] = values
        return ((grid @ self._fast.view(float)).view(complex) * self.slow).sum(axis=0).view(float)

    def combine(self, coefficients: Phasors) -> Floats:
        """The real part of the sum of the columns, each times its coefficient."""
        if not self._is_grid:
            rows = self._rows(self.block, self.place)
            return np.concatenate([(each @ coefficients).real for _, each in rows])
        scaled = np.ascontiguousarray((self.slow * coefficients).conj())
        return (scaled.view(float) @ self._fast.view(float).T)[self.block, self.place]


def _numbered(values: Ints) -> tuple[Ints, Ints]:
    """As `np.unique` with its inverse, by counting."""
    lowest = values.min()
    seen = np.bincount(values - lowest) > 0
    return np.flatnonzero(seen) + lowest, (np.cumsum(seen) - 1)[values - lowest]
