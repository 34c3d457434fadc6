"""How alike the storm peaks of a group's sites are."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Floats
from seabasis.basis.directional.peaks import SitePeaks
from seabasis.core.stats.circular import circular_correlation, signed_difference

FEWEST_SHARED_STORMS = 10
"""With fewer, the measures of agreement are NaN."""


class SitePair(NamedTuple):
    site: int
    other_site: int
    storms: int
    rank_correlation: float
    storms_with_direction: int
    direction_difference_deg: float
    """The median angle between the two sites' peak directions."""
    direction_correlation: float


def _ranks(values: Floats) -> Floats:
    """Ties share their mean rank."""
    _, tie, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - counts / 2)[tie]


def _paired(peaks: SitePeaks | None, field: str, a: int, b: int) -> tuple[Floats, Floats]:
    """The two sites' values in the storms that both saw."""
    if peaks is None:
        return np.zeros(0), np.zeros(0)
    first, second = (np.flatnonzero(peaks.site == site) for site in (a, b))
    _, here, there = np.intersect1d(peaks.storm[first], peaks.storm[second], return_indices=True)
    values = getattr(peaks, field)
    return values[first[here]], values[second[there]]


def site_pairs(
    sites: int, heights: SitePeaks | None, directions: SitePeaks | None
) -> list[SitePair]:
    pairs = []
    for a, b in combinations(range(sites), 2):
        hs, angles = _paired(heights, "values", a, b), _paired(directions, "angle", a, b)
        rank = turn = circular = float("nan")
        if len(hs[0]) >= FEWEST_SHARED_STORMS:
            rank = float(np.corrcoef(_ranks(hs[0]), _ranks(hs[1]))[0, 1])
        if len(angles[0]) >= FEWEST_SHARED_STORMS:
            turn = float(np.median(np.abs(signed_difference(*angles))))
            circular = circular_correlation(*angles)
        pairs.append(SitePair(a, b, len(hs[0]), rank, len(angles[0]), turn, circular))
    return pairs
