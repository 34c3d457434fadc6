"""The conditional extremes model of Heffernan and Tawn (2004): Y = a X + X^b Z for large X.

The likelihood takes Z as normal, with its mean and variance profiled out. It is tabulated on a grid
of a and b, so every resample costs a few sums, and there is no search that could fail.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Bools, Floats

A = np.linspace(-1, 1, 101)
B = np.linspace(-0.6, 0.9, 31)
B_MEAN, B_DEVIATION = 0.2, 0.25
"""The prior on b, which is 0 for independence and for full dependence, and 0.5 for Gaussians."""
A_SLACK = 0.07
"""The prior on a is flat from 0 to the storms' own ratio of Y to X, with normal edges this wide."""
LEAST_STORMS = 30
_CONSTRAINED_FROM = 10.0


def log_likelihood(x: Floats, y: Floats, counts: Floats, a: Floats = A, b: Floats = B) -> Floats:
    """`[rows, b, a]`, for Laplace scores `x[n]` and `y[n]` and their `counts[rows, n]`."""
    total = counts.sum(axis=1, keepdims=True)
    share, scale = counts / total, x[:, None] ** -b
    u, v = y[:, None] * scale, x[:, None] * scale

    def covariance(first: Floats, second: Floats) -> Floats:
        return (share @ (first * second) - (share @ first) * (share @ second))[..., None]

    variance = covariance(u, u) - 2 * a * covariance(u, v) + a**2 * covariance(v, v)
    spread = np.log(np.maximum(variance, 1e-12)) / 2 + np.outer(share @ np.log(x), b)[..., None]
    return -total[..., None] * spread


def allowed(x: Floats, y: Floats, a: Floats = A, b: Floats = B) -> Bools:
    """`[b, a]`: the constraints of Keef et al. (2013).

    Beyond the data, the lowest and highest quantile of Y must lie between those of perfect negative
    and perfect positive dependence.
    """
    far = max(_CONSTRAINED_FROM, x.max()) * np.geomspace(1, 1e4, 25)[:, None, None]
    z = (y - a[:, None] * x) / x ** b[:, None, None]
    holds = np.ones((len(b), len(a)), bool)
    for end in (np.min, np.max):
        quantile = a * far + far ** b[:, None] * end(z, axis=-1)
        inside = (quantile <= far + end(y - x) + 1e-6) & (quantile >= end(y + x) - far - 1e-6)
        holds &= inside.all(axis=0)
    return holds


@dataclass(frozen=True)
class Dependence:
    a: Floats
    b: Floats
    """The sample's own, then each replicate's."""

    @classmethod
    def fit(cls, x: Floats, y: Floats, counts: Floats) -> Self:
        """The posterior mean of b, and of a given that b.

        The likelihood has a long ridge, on which its maximum wanders from sample to sample.
        """
        counts = np.where(counts.sum(axis=1, keepdims=True) < LEAST_STORMS / 2, 1.0, counts)
        log_weight = log_likelihood(x, y, counts) - 1e6 * ~allowed(x, y)
        log_weight -= ((B[:, None] - B_MEAN) / B_DEVIATION) ** 2 / 2
        ratio = np.median(y) / np.median(x)
        log_weight -= ((A - np.clip(A, min(ratio, 0), max(ratio, 0))) / A_SLACK) ** 2 / 2
        log_weight -= log_weight.max(axis=(1, 2), keepdims=True)
        weight = np.exp(np.maximum(log_weight, -200))
        by_b = weight.sum(axis=2)
        nearest = np.abs(B - (by_b @ B / by_b.sum(axis=1))[:, None]).argmin(axis=1)
        given = weight[np.arange(len(counts)), nearest]
        return cls(given @ A / given.sum(axis=1), B[nearest])

    def residuals(self, x: Floats, y: Floats) -> Floats:
        return (y - self.a[0] * x) / x ** self.b[0]

    def moved(self, x: Floats, y: Floats, to: ArrayLike, replicate: int = 0) -> Floats:
        """The score that would go with `to`, in a storm with the residual of (x, y)."""
        a, to = self.a[replicate], np.asarray(to)
        return a * to + (to / x) ** self.b[replicate] * (y - a * x)
