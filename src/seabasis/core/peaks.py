"""The peaks of a record's storms, largest first, and the time in which they were observed."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seabasis.arrays import Floats, Ints, Times
from seabasis.core.variables import HS, Leading


def unrounded(descending: Floats) -> Floats:
    """Spread equal values evenly over the step to which they were rounded."""
    distinct, first, index, ties = np.unique(
        -descending.round(5), return_index=True, return_inverse=True, return_counts=True
    )
    if len(distinct) < 2:
        return descending
    place = (np.arange(len(descending)) - first[index] + 0.5) / ties[index]
    spread = descending - np.quantile(np.diff(distinct), 0.25) * (place - 0.5)
    return np.sort(spread)[::-1]


@dataclass(frozen=True)
class Peaks:
    values: Floats
    """As recorded, descending."""
    time: Times
    year: Ints
    """Each peak's index into `exposure`."""
    exposure: Floats
    """The share of each year's storms that the record was there to see."""
    span_yr: float
    """From the record's first stamp to its last."""
    unseen_months: tuple[int, ...] = ()
    """Calendar months that were observed far less than the others."""
    observed: float | None = None
    """In years, as `Timeline.observed_years`. Without it, the exposure's sum."""
    variable: Leading = HS
    origin: float = 0.0
    """As `Series.origin`."""
    is_listed: bool = False
    """They come from a list, which holds only the storms that someone chose."""

    @property
    def observed_years(self) -> float:
        """The record's length, as every section reports it."""
        return self.years if self.observed is None else self.observed

    @property
    def years(self) -> float:
        """How many storm seasons the record saw, which is what rates are divided by."""
        return float(self.exposure.sum())

    @cached_property
    def smooth(self) -> Floats:
        return unrounded(self.values)

    def log_rate_error(self, count: int) -> float:
        """The standard error of the log of the rate of the `count` largest storms.

        It is Poisson's, or more where stormy and calm years differ by more than chance.
        """
        seen = self.exposure > 0.25
        found = np.bincount(self.year[:count], minlength=len(seen))[seen]
        expected = self.exposure[seen] * count / self.years
        dispersion = ((found - expected) ** 2 / expected).sum() / max(seen.sum() - 1, 1)
        return float(np.sqrt(max(dispersion, 1) / count))

    def without_largest(self) -> "Peaks":
        return replace(self, values=self.values[1:], time=self.time[1:], year=self.year[1:])
