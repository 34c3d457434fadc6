"""Maximum-likelihood estimators.

The GEV, the three-parameter Weibull and the Pareto share one idea. With a bend b, the transform
y = log(1 + b z) / b turns a GEV into a Gumbel and a Pareto into an exponential, whose parameters
follow almost directly. That leaves a search in b alone, and the shape is b over the rate of y.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.stats import lmoments
from seabasis.core.stats.moments import WEIBULL_SHAPES, Columns, exponential
from seabasis.core.stats.roots import Rows, climb
from seabasis.core.stats.weighted import moments, row_sum, support

__all__ = ["exponential", "gamma", "gev", "gumbel", "lognormal", "pareto", "weibull"]

LOWEST_SHAPE = -0.95
"""Below -1 the GEV and Pareto likelihoods have no maximum."""
HIGHEST_SHAPE = 1.0
"""From here on the mean is infinite, and the fit is refused."""


def _shares(w: Floats) -> Floats:
    return w / w.sum(axis=1, keepdims=True)


def _gumbel_rate(y: Floats, share: Floats, start: Floats) -> Floats:
    """One over the Gumbel scale of each row of y, whose smallest held value is 0."""
    mean = row_sum(share, y)

    def slopes(log_rate: Floats, rows: Rows) -> tuple[Floats, Floats]:
        rate, values = np.exp(log_rate), y[rows]
        tilted = np.exp(values * -rate[:, None])
        tilted *= share[rows]
        total = tilted.sum(axis=1)
        tilted *= values
        first = tilted.sum(axis=1) / total
        variance = row_sum(tilted, values) / total - first**2
        pull = rate * (mean[rows] - first)
        return 1 - pull, -pull - rate**2 * variance

    # The rate lies between 1 / mean and a generous multiple of it.
    least = -np.log(mean)
    log_rate, converged = climb(slopes, np.log(start), least, least + 12, tolerance=1e-3)
    return np.where(converged, np.exp(log_rate), np.nan)


def _gumbel_location(y: Floats, share: Floats, rate: Floats) -> Floats:
    return -np.log(row_sum(share, np.exp(y * -rate[:, None]))) / rate


def gumbel(x: Floats, w: Floats) -> Columns:
    smallest = support(x, w)[0]
    y, share = np.maximum(x - smallest[:, None], 0), _shares(w)
    rate = _gumbel_rate(y, share, np.pi / np.sqrt(6) / moments(x, w)[1])
    return smallest + _gumbel_location(y, share, rate), 1 / rate


def weibull_excess(x: Floats, w: Floats) -> Columns:
    location, scale = gumbel(-np.log(x[::-1]), np.ascontiguousarray(w[:, ::-1]))
    return 1 / scale, np.exp(-location)


def lognormal(x: Floats, w: Floats) -> Columns:
    mean, deviation, _ = moments(np.log(x), w)
    return mean, deviation * np.sqrt(1 - 1 / w.sum(axis=1))


def gamma(x: Floats, w: Floats) -> Columns:
    share = _shares(w)
    mean = share @ x
    gap = np.log(mean) - share @ np.log(x)
    shape = (3 - gap + np.sqrt((gap - 3) ** 2 + 24 * gap)) / (12 * gap)
    for _ in range(3):  # Minka's (2002) update: the start is within 1.5 %, and each step squares it
        miss = np.log(shape) - special.digamma(shape) - gap
        shape = 1 / (1 / shape + miss / (shape - shape**2 * special.zeta(2, shape)))
    return shape, shape / mean


@dataclass
class _BendSearch:
    """The likelihood of values z in [0, 1] along t = log(1 + bend), which has no bounds."""

    z: Floats
    share: Floats
    lowest_shape: float
    highest_shape: float

    @staticmethod
    def bend(t: Floats) -> Floats:
        # The derivatives divide by the bend, so it steps over zero.
        return np.expm1(np.where(np.abs(t) < 1e-5, 1e-5, t))

    def straighten(self, bend: Floats, rows: Rows) -> tuple[Floats, Floats]:
        """log(1 + b z) and b z / (1 + b z), from which y and its derivatives in b follow."""
        bent = self.z[rows] * bend[:, None]
        factor = bent + 1
        bent /= factor
        return np.log(factor, out=factor), bent

    def least_rate(self, bend: Floats) -> Floats:
        """The rate at which the shape meets its bound."""
        return bend / np.where(bend > 0, self.highest_shape, self.lowest_shape)

    def slopes(
        self, bend: Floats, rate: Floats, by_bend: Columns, by_rate: Columns, mixed: Floats
    ) -> tuple[Floats, Floats]:
        """Derivatives in t, with the rate following its optimum or the bound on the shape."""
        follow = np.where(rate <= self.least_rate(bend), rate / bend, -mixed / by_rate[1])
        first = by_bend[0] + follow * by_rate[0]
        second = by_bend[1] + 2 * follow * mixed + follow**2 * by_rate[1]
        return first * (1 + bend), second * (1 + bend) ** 2 + first * (1 + bend)


def pareto(x: Floats, w: Floats) -> Columns:
    largest, share = support(x, w)[1], _shares(w)
    search = _BendSearch(np.minimum(x / largest[:, None], 1), share, LOWEST_SHAPE, HIGHEST_SHAPE)
    last = np.full((4, len(w)), np.nan)

    def slopes(t: Floats, rows: Rows) -> tuple[Floats, Floats]:
        bend, p = search.bend(t), share[rows]
        logs, ratio = search.straighten(bend, rows)
        y = row_sum(p, logs) / bend
        y1 = (row_sum(p, ratio) / bend - y) / bend
        ratio *= ratio
        y2 = (-row_sum(p, ratio) / bend**2 - 2 * y1) / bend
        last[:, rows] = bend, y, y1, y2
        rate = np.maximum(1 / y, search.least_rate(bend))
        by_bend = -y - (rate + bend) * y1, -2 * y1 - (rate + bend) * y2
        return search.slopes(bend, rate, by_bend, (1 / rate - y, -1 / rate**2), -y1)

    mean, deviation, _ = moments(x, w)
    guess = (1 - (mean / deviation) ** 2) / 2
    start = np.log(np.maximum(1 + guess * largest / (mean * (1 - guess)), 0.05))
    t, converged = climb(slopes, start, -25, 25, tolerance=3e-3)
    bend = search.bend(t)
    step = bend - last[0]  # so small that a Taylor step saves one pass over the data
    rate = np.maximum(
        1 / (last[1] + step * (last[2] + step * last[3] / 2)), search.least_rate(bend)
    )
    shape = bend / rate
    return largest / rate, np.where(converged & (shape < HIGHEST_SHAPE), shape, np.nan)


def _fit_gev(
    x: Floats, w: Floats, guess: Columns, lowest_shape: float, low: Floats | float, high: float
) -> Columns:
    """GEV location, scale and shape, with t = log(1 + bend) between `low` and `high`."""
    smallest, largest = support(x, w)
    span, share = largest - smallest, _shares(w)
    z = np.clip((x - smallest[:, None]) / span[:, None], 0, 1)
    search = _BendSearch(z, share, lowest_shape, HIGHEST_SHAPE)
    scale_at_smallest = np.maximum(guess[1] + guess[2] * (smallest - guess[0]), guess[1] / 10)
    rates = span / scale_at_smallest

    def best_rate(bend: Floats, y: Floats, rows: Rows) -> Floats:
        rates[rows] = _gumbel_rate(y, share[rows], rates[rows])
        return np.maximum(rates[rows], search.least_rate(bend))

    def slopes(t: Floats, rows: Rows) -> tuple[Floats, Floats]:
        bend, p = search.bend(t), share[rows]
        y, ratio = search.straighten(bend, rows)
        inverse = 1 / bend[:, None]
        y *= inverse
        ratio *= inverse
        y1 = (ratio - y) * inverse
        y2 = (ratio * ratio + 2 * y1) * -inverse
        rate = best_rate(bend, y, rows)
        q = np.exp(y * -rate[:, None])
        q *= p
        q /= q.sum(axis=1, keepdims=True)
        m, m1, m2 = (row_sum(p, a) for a in (y, y1, y2))
        e, e1, e2 = (row_sum(q, a) for a in (y, y1, y2))
        qy1 = q * y1
        by_bend = (
            -m - (rate + bend) * m1 + rate * e1,
            -2 * m1 - (rate + bend) * m2 + rate * e2 - rate**2 * (row_sum(qy1, y1) - e1**2),
        )
        by_rate = 1 / rate - m + e, -1 / rate**2 - (row_sum(q * y, y) - e**2)
        mixed = e1 - m1 - rate * (row_sum(qy1, y) - e * e1)
        return search.slopes(bend, rate, by_bend, by_rate, mixed)

    start = np.log(np.maximum(1 + guess[2] * rates, 0.02))
    t, converged = climb(slopes, np.nan_to_num(start), low, high, tolerance=3e-3)
    bend = search.bend(t)
    y = np.log1p(z * bend[:, None]) / bend[:, None]
    rate = best_rate(bend, y, slice(None))
    growth = np.exp(bend * _gumbel_location(y, share, rate))
    shape = np.where(converged & (bend / rate < HIGHEST_SHAPE), bend / rate, np.nan)
    return smallest + span * (growth - 1) / bend, span * growth / rate, shape


def gev(x: Floats, w: Floats) -> Columns:
    return _fit_gev(x, w, lmoments.gev(x, w), LOWEST_SHAPE, -25, 25)


def weibull(x: Floats, w: Floats, resolution: float = 0.0) -> Columns:
    """A GEV fit to minus x.

    For shape below 1 the likelihood grows without bound as the location nears the smallest value.
    So the location stays below it by half a rounding step, or by a tenth of the expected gap
    under the smallest of n values if that is more.
    """
    smallest, largest = support(x, w)
    n = w.sum(axis=1)
    margin = np.maximum(resolution / 2, (w @ x / n - smallest) / (10 * n))
    shape, scale, location = lmoments.weibull(x, w)
    location, scale, gev_shape = _fit_gev(
        -x[::-1],
        np.ascontiguousarray(w[:, ::-1]),
        (-location - scale, scale / shape, -1 / shape),
        lowest_shape=-1 / WEIBULL_SHAPES[0],
        low=np.log(margin / (largest - smallest + margin)),
        high=np.log(0.8),  # the location stays within four ranges of the data
    )
    return -1 / gev_shape, -scale / gev_shape, scale / gev_shape - location
