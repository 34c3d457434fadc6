"""Sea states compressed to counts for each year, so that a refit does not grow with the record."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy import special

from seabasis.arrays import Floats, Ints
from seabasis.errors import InputError

FEWEST_PAIRS = 300
FEWEST_IN_CLASS = 40
TREND = 0.4
"""Periods are counted as ln(T / Hs**TREND), which hardly varies across a class of Hs."""
_CLASS_SCORES = np.arange(-2.4, 4.5, 0.3)
_FEWEST_CLASSES = 4
_BINS = 400
_CALM_MS = 0.05
_WIDEST_HALF_STEP = 0.06
_GOLDEN = (5**0.5 - 1) / 2


def by_year(year: Ints | None, cell: Ints, cells: int, weights: Floats | None = None) -> Floats:
    year = np.zeros(len(cell), int) if year is None else year
    counts = np.bincount(year * cells + cell, weights, (year.max() + 1) * cells)
    return counts.reshape(-1, cells).astype(float)


def drawn(year_counts: Floats, yearly: Floats) -> Floats:
    return np.tensordot(year_counts[: len(yearly)], yearly, 1)[None]


def spread_levels(period: Floats) -> Floats:
    """Spread periods that were stored on a few levels evenly over each level's band."""
    levels, index = np.unique(period, return_inverse=True)
    if not 2 < len(levels) < min(len(period) / 5, 250):
        return period
    gaps = np.diff(np.log(levels))
    wider = np.maximum(np.append(gaps, 0), np.append(0, gaps))
    even = np.arange(len(period)) * _GOLDEN % 1 * 2 - 1
    return period * np.exp(even * np.minimum(wider / 2, _WIDEST_HALF_STEP)[index])


def class_edges(hs: Floats) -> Floats:
    """Inner edges at even normal scores: the tail is resolved, and no class is nearly empty."""
    ordered = np.sort(hs)
    candidates = ordered[(special.ndtr(_CLASS_SCORES) * (len(hs) - 1)).astype(int)]
    edges, end = [], len(hs)
    for edge in candidates[::-1]:
        below = int(np.searchsorted(ordered, edge, "right"))
        if min(end - below, below) >= FEWEST_IN_CLASS:
            edges.append(edge)
            end = below
    return np.array(edges[::-1])


@dataclass(frozen=True)
class Classes:
    """A period or a wind speed in classes of Hs. The arrays are by year and class."""

    sums: Floats
    """Of 1, Hs, ln Hs, y and y², where y is ln T or the wind speed."""
    histogram: Floats
    """Of ln(T / Hs**TREND), or of the wind speed, between `bin_edges`."""
    bin_edges: Floats

    @classmethod
    def of_period(cls, hs: Floats, period: Floats, year: Ints | None = None) -> Self:
        """Missing periods are left out."""
        known = (period > 0) & (hs > 0)
        hs, y = hs[known], np.log(spread_levels(period[known]))
        return cls._of(hs, y, y - TREND * np.log(hs), None if year is None else year[known])

    @classmethod
    def of_wind(cls, hs: Floats, wind: Floats, year: Ints | None = None) -> Self:
        """Missing speeds are left out."""
        known = (wind >= 0) & (hs > 0)
        return cls._of(hs[known], wind[known], wind[known], None if year is None else year[known])

    @classmethod
    def of_height(cls, wind: Floats, hs: Floats, year: Ints | None = None) -> Self:
        """The other way round: Hs in classes of wind. So `hs` is then the classes' wind speed.

        The sums are of Hs, and the histogram is of its root.
        """
        known = (wind >= 0) & (hs > 0)
        wind, hs = np.maximum(wind[known], _CALM_MS), hs[known]
        return cls._of(wind, hs, np.sqrt(hs), None if year is None else year[known])

    @classmethod
    def _of(cls, hs: Floats, y: Floats, binned: Floats, year: Ints | None) -> Self:
        edges = class_edges(hs) if len(hs) >= FEWEST_PAIRS else np.zeros(0)
        if len(edges) + 1 < _FEWEST_CLASSES or np.ptp(y) == 0:
            raise InputError(
                f"too few sea states: a joint model needs {FEWEST_PAIRS} over a range of values"
            )
        group, count = np.searchsorted(edges, hs), len(edges) + 1
        terms = (None, hs, np.log(hs), y, y * y)
        sums = np.stack([by_year(year, group, count, term) for term in terms], axis=-1)
        bin_edges = np.linspace(binned.min() - 1e-6, binned.max() + 1e-6, _BINS + 1)
        bins = ((binned - bin_edges[0]) / (bin_edges[1] - bin_edges[0])).astype(int)
        histogram = by_year(year, group * _BINS + bins, count * _BINS)
        return cls(sums, histogram.reshape(-1, count, _BINS), bin_edges)

    def resampled(self, year_counts: Floats) -> Self:
        sums, histogram = drawn(year_counts, self.sums), drawn(year_counts, self.histogram)
        used = sums[0, :, 0] >= FEWEST_IN_CLASS / 4
        if used.sum() < _FEWEST_CLASSES:
            raise InputError("the years drawn have too few sea states")
        return replace(self, sums=sums[:, used], histogram=histogram[:, used])

    @property
    def count(self) -> Floats:
        return self.sums[..., 0].sum(axis=0)

    def _mean(self, term: int) -> Floats:
        return self.sums[..., term].sum(axis=0) / self.count

    @property
    def hs(self) -> Floats:
        return self._mean(1)

    @property
    def log_hs(self) -> Floats:
        return self._mean(2)

    @property
    def mean(self) -> Floats:
        return self._mean(3)

    @property
    def deviation(self) -> Floats:
        return np.sqrt(np.maximum(self._mean(4) - self.mean**2, 1e-6))

    @property
    def weight(self) -> Floats:
        """Full classes count alike, so that calm seas do not rule a fit; thin ones count less."""
        return self.count / (self.count + 2 * FEWEST_IN_CLASS)
