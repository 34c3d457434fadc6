"""Hs compressed to counts for each year, so that a refit does not grow with the record."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.classes import by_year, drawn
from seabasis.core.stats.rounding import resolution


@dataclass(frozen=True)
class Heights:
    """A histogram of Hs."""

    values: Floats
    yearly: Floats
    """`[years, values]`."""
    step: float

    @classmethod
    def of(cls, hs: Floats, year: Ints | None = None, weights: Floats | None = None) -> Self:
        if not (known := ~np.isnan(hs)).all():
            return cls.of(
                hs[known],
                None if year is None else year[known],
                None if weights is None else weights[known],
            )
        step = max(resolution(hs), 0.01)
        index = np.maximum(np.round(hs / step), 1).astype(int)
        used = np.bincount(index) > 0
        yearly = by_year(year, np.cumsum(used)[index] - 1, used.sum(), weights)
        return cls(np.flatnonzero(used) * step, yearly, step)

    def resampled(self, year_counts: Floats) -> Self:
        counts = drawn(year_counts, self.yearly)
        used = counts[0] > 0
        return replace(self, values=self.values[used], yearly=counts[:, used])

    @property
    def counts(self) -> Floats:
        return self.yearly.sum(axis=0)

    @property
    def exceedance(self) -> Floats:
        """The share above each value, with half of its ties."""
        counts = self.counts
        return (np.cumsum(counts[::-1])[::-1] - counts / 2) / counts.sum()
