"""L-moment estimators (Hosking and Wallis 1997)."""

import numpy as np
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.stats.moments import WEIBULL_SHAPES, Columns, exponential
from seabasis.core.stats.roots import invert
from seabasis.core.stats.weighted import lmoments

__all__ = ["exponential", "gamma", "gev", "gumbel", "lognormal", "pareto", "weibull"]


def _gev_skewness(shape: Floats) -> Floats:
    return 2 * np.expm1(shape * np.log(3)) / np.expm1(shape * np.log(2)) - 3


def weibull(x: Floats, w: Floats) -> Columns:
    mean, spread, skewness = lmoments(x, w)
    flattest = -_gev_skewness(-1 / WEIBULL_SHAPES[-1:])
    shape = invert(lambda k: -_gev_skewness(-1 / k), WEIBULL_SHAPES, np.maximum(skewness, flattest))
    mean_excess = spread / (1 - 2 ** (-1 / shape))
    return shape, mean_excess / special.gamma(1 + 1 / shape), mean - mean_excess


def weibull_excess(x: Floats, w: Floats) -> Columns:
    mean, spread, _ = lmoments(x, w)
    shape = -np.log(2) / np.log1p(-spread / mean)
    return shape, mean / special.gamma(1 + 1 / shape)


def gamma(x: Floats, w: Floats) -> Columns:
    mean, spread, _ = lmoments(x, w)
    log_shape = invert(
        lambda t: np.log(special.poch(np.exp(t), 0.5) / np.sqrt(np.pi)) - t,
        np.linspace(-4, 16, 4000),
        np.log(spread / mean),
    )
    return np.exp(log_shape), np.exp(log_shape) / mean


def gev(x: Floats, w: Floats) -> Columns:
    mean, spread, skewness = lmoments(x, w)
    grid = np.linspace(-1, 0.99, 4000)
    shape = invert(_gev_skewness, grid, np.maximum(skewness, _gev_skewness(grid[:1])))
    shape = np.where(np.abs(shape) < 1e-7, 1e-7, shape)
    g1 = special.gamma(1 - shape)
    scale = spread * shape / (np.expm1(shape * np.log(2)) * g1)
    return mean - scale * (g1 - 1) / shape, scale, shape


def lognormal(x: Floats, w: Floats) -> Columns:
    mean, spread, _ = lmoments(x, w)
    sigma = 2 * special.erfinv(spread / mean)
    return np.log(mean) - sigma**2 / 2, sigma


def gumbel(x: Floats, w: Floats) -> Columns:
    mean, spread, _ = lmoments(x, w)
    scale = spread / np.log(2)
    return mean - np.euler_gamma * scale, scale


def pareto(x: Floats, w: Floats) -> Columns:
    mean, spread, _ = lmoments(x, w)
    shape = np.maximum(2 - mean / spread, -1)
    return mean * (1 - shape), shape
