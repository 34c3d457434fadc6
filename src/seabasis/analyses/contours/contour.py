"""A contour, held as slices in Hs so that it cannot cross itself."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Bools, Floats
from seabasis.errors import InputError


@dataclass(frozen=True)
class Contour:
    """At each ascending `hs`, the period or wind speed runs from `low` to `high`."""

    hs: Floats
    low: Floats
    high: Floats

    @property
    def top(self) -> float:
        return float(self.hs[-1])

    @property
    def at_top(self) -> float:
        """The period or wind speed at the largest Hs."""
        return float(self.low[-1] + self.high[-1]) / 2

    @property
    def area(self) -> float:
        return float(np.trapezoid(self.high - self.low, self.hs))

    def ring(self, decimals: int = 3) -> tuple[Floats, Floats]:
        """Hs and the other variable, up the low side and down the high one to the first point."""
        hs, low, high = (values.round(decimals) for values in (self.hs, self.low, self.high))
        # Slices that rounding has merged or closed would make the ring touch itself.
        keep = low < high
        keep[[0, -1]] = True
        keep &= np.diff(hs, append=np.inf) > 0
        hs, low, high = hs[keep], low[keep], high[keep]
        points = np.column_stack([np.r_[hs, hs[::-1], hs[0]], np.r_[low, high[::-1], low[0]]])
        points = points[np.append(True, np.diff(points, axis=0).any(axis=1))]
        return points[:, 0], points[:, 1]

    def sides(self, hs: ArrayLike) -> tuple[Floats, Floats]:
        """`low` and `high` at any height; an empty range (inf, -inf) beyond the contour."""
        hs = np.asarray(hs, float)
        return (
            np.interp(hs, self.hs, self.low, np.inf, np.inf),
            np.interp(hs, self.hs, self.high, -np.inf, -np.inf),
        )

    def excludes(self, hs: Floats, other: Floats) -> Bools:
        low, high = self.sides(hs)
        return (other < low) | (other > high)

    def within(self, low: ArrayLike = -np.inf, high: ArrayLike = np.inf) -> Self:
        """The part between limits given at each slice. Of several pieces, the largest."""
        return self.of_slices(self.hs, np.maximum(self.low, low), np.minimum(self.high, high))

    def under(self, ceiling: float) -> Self:
        """With a flat top at this Hs, if it reaches higher."""
        if self.top <= ceiling:
            return self
        if not (below := self.hs < ceiling).any():
            raise InputError("nothing of the contour lies under the ceiling")
        low, high = self.sides(ceiling)
        sides = np.append(self.low[below], low), np.append(self.high[below], high)
        return type(self)(np.append(self.hs[below], ceiling), *sides)

    @classmethod
    def of_slices(cls, hs: Floats, low: Floats, high: Floats) -> Self:
        """The longest run of slices with `low <= high`, closed where the sides meet."""
        width = high - low
        steps = np.flatnonzero(np.diff(width >= 0, prepend=False, append=False))
        starts, ends = steps[::2], steps[1::2]
        if not len(starts) or (ends - starts).max() < 2:
            raise InputError("nothing of the contour lies within its limits")
        best = (hs[ends - 1] - hs[starts]).argmax()
        slices = np.column_stack([hs, low, high])
        rows = list(slices[starts[best] : ends[best]])
        for inner, outer, at in (
            (ends[best] - 1, ends[best], len(rows)),
            (starts[best], starts[best] - 1, 0),
        ):
            if 0 <= outer < len(hs) and np.isfinite(width[outer]) and width[inner] > 0:
                share = width[inner] / (width[inner] - width[outer])
                meeting = slices[inner] + share * (slices[outer] - slices[inner])
                rows.insert(at, meeting[[0, 1, 1]])
        return cls(*np.array(rows).T)
