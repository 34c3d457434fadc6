"""Period given Hs with the record's own shape.

A lognormal is symmetric in ln T. Real periods are not: breaking bounds the short side, and swell
stretches the long side without reaching 30 s. So each class of Hs keeps its own quantiles, each
side is continued by its own tail, and the classes are smoothed across Hs.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.classes import TREND, Classes
from seabasis.core.stats.distributions import stretch, unstretch

SCORES = np.linspace(-8, 8, 65)
_TAIL_COUNT = 200
_TAIL_SHARES = (0.01, 0.3)
_LEAST_SLOPE = 0.03
_LONG_POWER = 1.5
_BANDWIDTH = 3.0  # in classes
_HELD_SCORE, _HOLD_EASING = 2.7, 0.3  # as normal scores of Hs; 2.7 is exceeded 0.35 % of the time
_USUAL_GROWTH, _GROWTH_DEVIATION = 0.4, 0.08
_GROWTH_LIMITS = (0.2, 0.5)


@dataclass(frozen=True)
class EmpiricalPeriod:
    log_hs: Floats
    log_period: Floats
    """`[log_hs, SCORES]`."""
    growth: float
    """Above the highest class, periods grow as Hs to this power."""

    @classmethod
    def fit(cls, classes: Classes) -> Self:
        log_hs = classes.log_hs
        quantiles = np.array(
            [class_quantiles(counts, classes.bin_edges) for counts in classes.histogram.sum(axis=0)]
        )
        smooth = smoother(log_hs, classes.weight) @ (quantiles + TREND * log_hs[:, None])
        smooth.sort(axis=1)
        median = smooth[:, [len(SCORES) // 2]]
        spread = held_spread(smooth - median, classes.count)
        return cls(log_hs, median + spread, _growth(classes))

    def value(self, hs: ArrayLike, score: ArrayLike) -> Floats:
        log_hs = np.log(np.maximum(hs, 1e-3))
        row, up = node_before(self.log_hs, log_hs)
        column, right = node_before(SCORES, score)
        below, above = (
            (1 - right) * self.log_period[at, column] + right * self.log_period[at, column + 1]
            for at in (row, row + 1)
        )
        beyond = self.growth * np.maximum(log_hs - self.log_hs[-1], 0)
        return np.exp((1 - up) * below + up * above + beyond)

    def __str__(self) -> str:
        return (
            f"quantiles of {len(self.log_hs)} classes; above {np.exp(self.log_hs[-1]):.2f} m, "
            f"periods grow as h^{self.growth:.2f}"
        )


def node_before(nodes: Floats, x: ArrayLike) -> tuple[Ints, Floats]:
    position = np.interp(np.asarray(x, float), nodes, np.arange(len(nodes)))
    index = np.minimum(np.nan_to_num(position).astype(int), len(nodes) - 2)
    return index, position - index


def class_quantiles(
    counts: Floats, edges: Floats, long_power: float = _LONG_POWER, tail_size: float = 1.0
) -> Floats:
    """One class's quantiles at `SCORES`, with each tail's slope matched to its mean excess.

    The short tail is normal in ln T, so it stays positive. The long tail is lighter, since
    swell periods are bounded: normal in T**long_power. At 0 both are normal in what was counted.
    `tail_size` scales the share of the class that each tail takes.
    """
    below = np.append(0, np.cumsum(counts)) / counts.sum()
    tail = min(tail_size * max(_TAIL_COUNT / counts.sum(), _TAIL_SHARES[0]), _TAIL_SHARES[1])
    start = -special.ndtri(tail)
    inside = np.interp(special.ndtr(np.clip(SCORES, -start, start)), below, edges)
    centres, shares = (edges[1:] + edges[:-1]) / 2, np.diff(below)
    above = stretch(centres - inside[-1], np.array(long_power))
    excesses = np.maximum([inside[0] - centres, above], 0) @ shares
    normal_excess = np.exp(-(start**2) / 2) / np.sqrt(2 * np.pi) - start * tail
    short, long = np.maximum(excesses / normal_excess, _LEAST_SLOPE)
    beyond = np.maximum(np.abs(SCORES) - start, 0)
    longer = unstretch(long * beyond, np.array(long_power))
    return inside + np.where(SCORES < 0, -short * beyond, longer)


def held_spread(spread: Floats, count: Floats) -> Floats:
    """The highest classes come from a few storms and understate the spread, so it is held."""
    score = special.ndtri((np.cumsum(count) - count / 2) / count.sum())
    # A soft minimum, so that the contour has no corner where the holding starts.
    held = -_HOLD_EASING * np.logaddexp(-score / _HOLD_EASING, -_HELD_SCORE / _HOLD_EASING)
    row, up = node_before(score, held)
    return (1 - up[:, None]) * spread[row] + up[:, None] * spread[row + 1]


def smoother(log_hs: Floats, weight: Floats) -> Floats:
    """The matrix of a local linear regression on ln Hs over neighbouring classes."""
    rank = np.arange(len(log_hs))
    kernel = weight * np.exp(-0.5 * ((rank[:, None] - rank) / _BANDWIDTH) ** 2)
    kernel /= kernel.sum(axis=1, keepdims=True)
    centre = kernel @ log_hs
    offset = log_hs - centre[:, None]
    variance = (kernel * offset**2).sum(axis=1)
    return kernel * (1 + offset * ((log_hs - centre) / variance)[:, None])


def _growth(classes: Classes) -> float:
    """The slope of ln T on ln Hs in the highest classes, drawn towards its usual value."""
    x, y, weight = (values[-6:] for values in (classes.log_hs, classes.mean, classes.weight))
    x = x - np.average(x, weights=weight)
    precision = weight / 0.02**2  # a full class's mean is good to about 2 %
    usual, spread = _USUAL_GROWTH, _GROWTH_DEVIATION
    slope = ((precision * x) @ y + usual / spread**2) / ((precision * x) @ x + 1 / spread**2)
    return float(np.clip(slope, *_GROWTH_LIMITS))
