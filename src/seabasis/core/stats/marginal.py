"""A sample's own distribution, continued beyond the sample by a fitted tail."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import estimate
from seabasis.errors import InputError

SCORES = np.linspace(-8, 8, 1601)
_FEWEST_TAIL_VALUES = 5


class Marginal(NamedTuple):
    values: Floats
    """The quantile at each standard normal value of `SCORES`."""

    def at_score(self, score: ArrayLike) -> Floats:
        return np.interp(np.asarray(score), SCORES, self.values)

    def score(self, values: ArrayLike) -> Floats:
        return np.interp(np.asarray(values), self.values, SCORES)

    def level(self, exceedance: ArrayLike) -> Floats:
        return self.at_score(-special.ndtri(exceedance))

    def exceedance(self, values: ArrayLike) -> Floats:
        return special.ndtr(-self.score(values))


def fit_marginal(values: Floats, tail_share: float, weights: Floats | None = None) -> Marginal:
    """Empirical quantiles, and above the top `tail_share` a Weibull distribution of the excess."""
    x, index = np.unique(values, return_inverse=True)
    if len(x) <= _FEWEST_TAIL_VALUES:
        raise InputError("there are too few different values to fit a tail")
    share = np.bincount(index, weights) / (len(values) if weights is None else weights.sum())
    below = np.cumsum(share)
    last = min(int(np.searchsorted(below, 1 - tail_share)), len(x) - 1 - _FEWEST_TAIL_VALUES)
    threshold, tail = (x[last] + x[last + 1]) / 2, slice(last + 1, None)
    counts = share[tail] * (index > last).sum() / share[tail].sum()
    fit = estimate("weibull_excess", "lmoments", x[tail], counts[None], threshold=threshold)
    if not fit.ok[0]:
        raise InputError("no tail fits the highest values")

    middles = np.r_[(below - share / 2)[: last + 1], below[last]]
    body = np.interp(special.ndtr(SCORES), middles, np.r_[x[: last + 1], threshold])
    within_tail = special.ndtr(-SCORES) / share[tail].sum()
    beyond = DISTRIBUTIONS["weibull_excess"].level(fit.parameters[0], within_tail)
    return Marginal(np.where(within_tail < 1, beyond, body))
