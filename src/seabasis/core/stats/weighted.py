"""Summaries of sorted values `x[n]` under rows of counts `w[B, n]`."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats


def row_sum(a: Floats, b: Floats) -> Floats:
    """The sum of a * b along each row, without the temporary."""
    return np.vecdot(a, b)


def support(x: Floats, w: Floats) -> tuple[Floats, Floats]:
    """The smallest and largest value that each row holds."""
    held = w > 0
    return x[held.argmax(axis=1)], x[::-1][held[:, ::-1].argmax(axis=1)]


def moments(x: Floats, w: Floats) -> tuple[Floats, Floats, Floats]:
    """Mean, standard deviation (with n - 1), and the third moment over its cube."""
    n = w.sum(axis=1)
    centre = x[len(x) // 2]
    z = x - centre
    m1, m2, m3 = (w @ np.column_stack([z, z * z, z * z * z])).T / n
    variance = (m2 - m1**2) * n / (n - 1)
    return centre + m1, np.sqrt(variance), (m3 - 3 * m1 * m2 + 2 * m1**3) / variance**1.5


def lmoments(x: Floats, w: Floats) -> tuple[Floats, Floats, Floats]:
    """The first two unbiased L-moments and the L-skewness (Hosking 1990)."""
    # Summing over the gaps between values makes ties and counts exact.
    below = np.cumsum(w, axis=1)
    n = below[:, -1]
    below, gaps = below[:, :-1], np.diff(x)
    pairs = below * (n[:, None] - below)
    spread = pairs @ gaps
    skew = (2 * ((pairs * below) @ gaps) - n * spread) / (n - 2)
    return w @ x / n, spread / (n * (n - 1)), skew / spread


def plotting_exceedance(w: Floats) -> Floats:
    """Gringorten's exceedance probability at the middle rank of each value."""
    below = np.cumsum(w, axis=-1)
    n = below[..., -1:]
    return (n + 0.06 - below + w / 2) / (n + 0.12)


def weighted_quantiles(values: Floats, shares: ArrayLike, *, weights: Floats) -> Floats:
    """Of unsorted values, interpolated between the middles of their weights."""
    order = np.argsort(values, kind="stable")
    middles = weights[order].cumsum() - weights[order] / 2
    return np.interp(np.asarray(shares) * weights.sum(), middles, values[order])
