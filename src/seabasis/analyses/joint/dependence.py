"""The conditional extremes model of Heffernan and Tawn (2004): Y = a X + X^b Z for large X.

The likelihood takes Z as normal, with its mean and variance profiled out. It is tabulated on a grid
of a and b, so every resample costs a few sums, and there is no search that could fail.
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Bools, Floats
from seabasis.core.stats.weighted import weighted_quantiles

A = np.linspace(-1, 1, 101)
B = np.linspace(-0.6, 0.9, 31)
B_MEAN, B_DEVIATION = 0.2, 0.25
"""The prior on b, which is 0 for independence and for full dependence, and 0.5 for Gaussians."""
A_SLACK = 0.07
"""The prior on a is flat from 0 to the storms' own ratio of Y to X, with normal edges this wide."""
LEAST_STORMS = 30
_CONSTRAINED_FROM = 10.0
_APART_STORMS = np.arange(3, 9)
_APART_SCORE = 2.5
"""In standard errors. Chance passes it in about one record in a hundred."""
_APART_SHARE = 0.8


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


class Apart(NamedTuple):
    """A few largest storms that bring more of the other variable than the rest, as cyclones do."""

    storms: int = 0
    least: float = np.inf
    """The score of the smallest of them."""

    @classmethod
    def find(cls, x: Floats, residuals: Floats) -> Self:
        """By the mean rank of the residuals, which are those of descending `x`."""
        ranks = (residuals.argsort().argsort() + 0.5) / len(x) - 0.5
        scores = np.cumsum(ranks)[_APART_STORMS - 1] * np.sqrt(12 / _APART_STORMS)
        count = int(_APART_STORMS[scores.argmax()])
        return cls(count, float(x[count - 1])) if scores.max() > _APART_SCORE else cls()

    def share(self, to: ArrayLike) -> Floats:
        """Of the storms that peak at these scores, those that are modelled on these few alone."""
        return _APART_SHARE * np.clip(np.asarray(to) - self.least + 0.5, 0, 1)

    def weights(self, x: Floats, to: ArrayLike) -> Floats:
        """Of the recorded storms `x`, along the last axis."""
        share, among = self.share(to), x >= self.least
        return (1 - share) / len(x) + share * among / max(among.sum(), 1)


@dataclass(frozen=True)
class Dependence:
    a: Floats
    b: Floats
    """The sample's own, then each replicate's."""
    apart: Apart = field(default_factory=Apart)

    @classmethod
    def fit(cls, x: Floats, y: Floats, counts: Floats) -> Self:
        """The posterior mean of b, and of a given that b. The replicates spread as the posterior.

        The likelihood has a long ridge, on which its maximum wanders from sample to sample.
        """
        counts = np.where(counts.sum(axis=1, keepdims=True) < LEAST_STORMS / 2, 1.0, counts)
        log_weight = log_likelihood(x, y, counts) - 1e6 * ~allowed(x, y)
        log_weight -= ((B[:, None] - B_MEAN) / B_DEVIATION) ** 2 / 2
        ratio = float(np.median(y) / np.median(x))
        log_weight -= ((A - np.clip(A, min(ratio, 0), max(ratio, 0))) / A_SLACK) ** 2 / 2
        log_weight -= log_weight.max(axis=(1, 2), keepdims=True)
        weight = np.exp(np.maximum(log_weight, -200))
        by_b = weight.sum(axis=2)
        possible = by_b[0] > 1e-9
        apart = np.abs(B - (by_b @ B / by_b.sum(axis=1))[:, None])
        nearest = np.where(possible, apart, np.inf).argmin(axis=1)
        given = weight[np.arange(len(counts)), nearest]
        a = given @ A / given.sum(axis=1)
        # Posterior means hardly vary where the prior rules, so the replicates only set the order.
        shares = (a[1:].argsort().argsort() + 0.5) / max(len(a) - 1, 1)
        a[1:] = [
            weighted_quantiles(A, share, weights=weight[0, row])
            for share, row in zip(shares, nearest[1:], strict=True)
        ]
        fit, order = cls(a, B[nearest]), np.argsort(-x, kind="stable")
        return replace(fit, apart=Apart.find(x[order], fit.residuals(x, y)[order]))

    def residuals(self, x: Floats, y: Floats) -> Floats:
        return (y - self.a[0] * x) / x ** self.b[0]

    def moved(self, x: Floats, y: Floats, to: ArrayLike, replicate: int = 0) -> Floats:
        """The score that would go with `to`, in a storm with the residual of (x, y)."""
        a, to = self.a[replicate], np.asarray(to)
        return a * to + (to / x) ** self.b[replicate] * (y - a * x)
