"""Method-of-moments estimators. Each returns its parameters as columns, NaN where none exist."""

import numpy as np
from scipy.special import gamma as gamma_function

from seabasis.arrays import Floats
from seabasis.core.stats.roots import invert
from seabasis.core.stats.weighted import moments

Columns = tuple[Floats, ...]

WEIBULL_SHAPES = np.geomspace(0.3, 20, 4000)
"""Past 20 the Weibull no longer changes form, and its location runs off to minus infinity."""


def _gamma_moments(k: Floats) -> tuple[Floats, Floats, Floats]:
    """Mean, deviation and skewness of E**k for a unit exponential E."""
    g1, g2, g3 = (gamma_function(1 + order * k) for order in (1, 2, 3))
    variance = g2 - g1**2
    return g1, np.sqrt(variance), (g3 - 3 * g1 * g2 + 2 * g1**3) / variance**1.5


def weibull(x: Floats, w: Floats) -> Columns:
    mean, deviation, skewness = moments(x, w)
    flattest = _gamma_moments(1 / WEIBULL_SHAPES[-1:])[2]
    shape = invert(
        lambda k: _gamma_moments(1 / k)[2], WEIBULL_SHAPES, np.maximum(skewness, flattest)
    )
    unit_mean, unit_deviation, _ = _gamma_moments(1 / shape)
    scale = deviation / unit_deviation
    return shape, scale, mean - scale * unit_mean


def weibull_excess(x: Floats, w: Floats) -> Columns:
    mean, deviation, _ = moments(x, w)
    shape = invert(
        lambda k: np.divide(*_gamma_moments(1 / k)[:2]), WEIBULL_SHAPES, mean / deviation
    )
    return shape, mean / gamma_function(1 + 1 / shape)


def gamma(x: Floats, w: Floats) -> Columns:
    mean, deviation, _ = moments(x, w)
    return (mean / deviation) ** 2, mean / deviation**2


def gev(x: Floats, w: Floats) -> Columns:
    """The third moment exists only for shape below 1/3."""
    mean, deviation, skewness = moments(x, w)
    # The closed form cancels near zero, so the grid steps over it.
    grid = np.concatenate([np.linspace(-1, -0.002, 2000), np.linspace(0.002, 0.333, 2000)])
    shape = invert(lambda k: np.sign(k) * _gamma_moments(-k)[2], grid, skewness)
    shape = np.where(np.abs(shape) < 1e-5, 1e-5, shape)
    g1 = gamma_function(1 - shape)
    scale = deviation * np.abs(shape) / np.sqrt(gamma_function(1 - 2 * shape) - g1**2)
    return mean - scale * (g1 - 1) / shape, scale, shape


def lognormal(x: Floats, w: Floats) -> Columns:
    mean, deviation, _ = moments(x, w)
    variance = np.log1p((deviation / mean) ** 2)
    return np.log(mean) - variance / 2, np.sqrt(variance)


def gumbel(x: Floats, w: Floats) -> Columns:
    mean, deviation, _ = moments(x, w)
    scale = deviation * np.sqrt(6) / np.pi
    return mean - np.euler_gamma * scale, scale


def pareto(x: Floats, w: Floats) -> Columns:
    mean, deviation, _ = moments(x, w)
    shape = np.maximum((1 - (mean / deviation) ** 2) / 2, -1)
    return mean * (1 - shape), shape


def exponential(x: Floats, w: Floats) -> Columns:
    return (w @ x / w.sum(axis=1),)
