"""Least squares on probability paper: the values regressed on the reduced variate.

Where the paper itself depends on a shape, the shape that gives the straightest line is taken.
"""

import numpy as np
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.stats import lmoments
from seabasis.core.stats.distributions import gumbel_variate, stretch
from seabasis.core.stats.moments import WEIBULL_SHAPES, Columns
from seabasis.core.stats.roots import Rows, climb
from seabasis.core.stats.weighted import plotting_exceedance, row_sum


def _line(
    x: Floats, w: Floats, variate: Floats, through_origin: bool = False
) -> tuple[Floats, Floats]:
    """Intercept and slope of x against the variate."""
    weighted = w * variate
    if through_origin:
        return np.zeros(len(w)), weighted @ x / row_sum(weighted, variate)
    n = w.sum(axis=1)
    mean_x, mean_variate = w @ x / n, weighted.sum(axis=1) / n
    variance = row_sum(weighted, variate) / n - mean_variate**2
    slope = (weighted @ x / n - mean_x * mean_variate) / variance
    return mean_x - slope * mean_variate, slope


def _bent_line(
    x: Floats,
    w: Floats,
    variate: Floats,
    start: Floats,
    bounds: tuple[float, float],
    through_origin: bool = False,
) -> tuple[Floats, Floats, Floats]:
    """Intercept, slope and bend k of x = a + b (exp(k variate) - 1) / k."""
    share = w / w.sum(axis=1, keepdims=True)

    def slopes(bend: Floats, rows: Rows) -> tuple[Floats, Floats]:
        # Newton on the log of the explained variance, cov(x, y)^2 / var(y).
        p, t = share[rows], variate[rows]
        k = np.where(np.abs(bend) < 1e-3, 1e-3, bend)[:, None]
        y = np.exp(k * t)
        y1 = t * y
        y2 = t * y1
        y -= 1
        py, py1, py2 = p * y, p * y1, p * y2
        m, m1, m2 = (0.0 if through_origin else a.sum(axis=1) for a in (py, py1, py2))
        mean_x = p @ x
        c, c1, c2 = py @ x - m * mean_x, py1 @ x - m1 * mean_x, py2 @ x - m2 * mean_x
        v = row_sum(py, y) - m * m
        v1 = 2 * (row_sum(py, y1) - m * m1)
        v2 = 2 * (row_sum(py1, y1) + row_sum(py, y2) - m1 * m1 - m * m2)
        first = 2 * c1 / c - v1 / v
        second = 2 * (c2 / c - (c1 / c) ** 2) - v2 / v + (v1 / v) ** 2
        return first + second * (bend - k[:, 0]), second

    bend, converged = climb(slopes, start, *bounds, tolerance=1e-3)
    bend = np.where(converged & (bend < bounds[1]), bend, np.nan)
    return *_line(x, w, stretch(variate, bend[:, None]), through_origin), bend


def weibull(x: Floats, w: Floats) -> Columns:
    variate = np.log(-np.log(plotting_exceedance(w)))
    bounds = 1 / WEIBULL_SHAPES[-1], 1 / WEIBULL_SHAPES[0]
    intercept, slope, bend = _bent_line(x, w, variate, 1 / lmoments.weibull(x, w)[0], bounds)
    return 1 / bend, slope / bend, intercept - slope / bend


def weibull_excess(x: Floats, w: Floats) -> Columns:
    intercept, slope = _line(np.log(x), w, np.log(-np.log(plotting_exceedance(w))))
    return 1 / slope, np.exp(intercept)


def gamma(x: Floats, w: Floats) -> Columns:
    """On cube-root normal paper, where the gamma is straight (Wilson and Hilferty 1931)."""
    intercept, slope = _line(np.cbrt(x), w, -special.ndtri(plotting_exceedance(w)))
    ratio = intercept / slope
    root = (ratio + np.sqrt(ratio**2 + 4)) / 2
    shape = root**2 / 9
    return shape, shape / (slope * root) ** 3


def gev(x: Floats, w: Floats) -> Columns:
    variate = gumbel_variate(plotting_exceedance(w))
    return _bent_line(x, w, variate, lmoments.gev(x, w)[2], (-1, 1))


def lognormal(x: Floats, w: Floats) -> Columns:
    return _line(np.log(x), w, -special.ndtri(plotting_exceedance(w)))


def gumbel(x: Floats, w: Floats) -> Columns:
    return _line(x, w, gumbel_variate(plotting_exceedance(w)))


def pareto(x: Floats, w: Floats) -> Columns:
    variate = -np.log(plotting_exceedance(w))
    return _bent_line(x, w, variate, lmoments.pareto(x, w)[1], (-1, 1), through_origin=True)[1:]


def exponential(x: Floats, w: Floats) -> Columns:
    return _line(x, w, -np.log(plotting_exceedance(w)), through_origin=True)[1:]
