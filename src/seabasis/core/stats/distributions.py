"""The distributions of the ensemble, evaluated for many parameter sets at once.

Parameters lie along the last axis, and the rest broadcasts against the argument: pass
`parameters[:, None]` to evaluate B sets at n points. GEV and Pareto shape is negative when the
tail is bounded.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.stats.gamma_levels import gamma_level


@dataclass(frozen=True)
class Distribution:
    parameter_names: tuple[str, ...]
    _level: Callable[..., Floats]
    _exceedance: Callable[..., Floats]
    on_excess: bool = False
    """The location is the threshold, given and not fitted."""

    def level(self, parameters: Floats, exceedance: ArrayLike) -> Floats:
        """The value exceeded with this probability, exact far into the tail."""
        with np.errstate(all="ignore"):
            return self._level(np.asarray(exceedance, float), *np.moveaxis(parameters, -1, 0))

    def exceedance(self, parameters: Floats, x: ArrayLike) -> Floats:
        with np.errstate(all="ignore"):
            return self._exceedance(np.asarray(x, float), *np.moveaxis(parameters, -1, 0))


def stretch(reduced: Floats, shape: Floats) -> Floats:
    """(exp(shape * reduced) - 1) / shape, which is `reduced` itself at shape 0."""
    shape = np.where(np.abs(shape) < 1e-12, 1e-12, shape)
    return np.expm1(shape * reduced) / shape


def unstretch(z: Floats, shape: Floats) -> Floats:
    """The inverse of `stretch`; infinite beyond the end of the support."""
    shape = np.where(np.abs(shape) < 1e-12, 1e-12, shape)
    with np.errstate(divide="ignore"):
        return np.log1p(np.maximum(shape * z, -1.0)) / shape


def gumbel_variate(exceedance: Floats) -> Floats:
    return -np.log(-np.log1p(-exceedance))


def _weibull(on_excess: bool) -> Distribution:
    return Distribution(
        ("shape", "scale", "location"),
        lambda q, shape, scale, location: location + scale * (-np.log(q)) ** (1 / shape),
        lambda x, shape, scale, location: np.exp(-((np.maximum(x - location, 0) / scale) ** shape)),
        on_excess,
    )


DISTRIBUTIONS = {
    "weibull": _weibull(on_excess=False),
    "gamma": Distribution(
        ("shape", "rate"),
        lambda q, shape, rate: gamma_level(q, shape) / rate,
        lambda x, shape, rate: special.gammaincc(shape, rate * np.maximum(x, 0)),
    ),
    "gev": Distribution(
        ("location", "scale", "shape"),
        lambda q, location, scale, shape: location + scale * stretch(gumbel_variate(q), shape),
        lambda x, location, scale, shape: (
            -np.expm1(-np.exp(-unstretch((x - location) / scale, shape)))
        ),
    ),
    "lognormal": Distribution(
        ("mu", "sigma"),
        lambda q, mu, sigma: np.exp(mu - sigma * special.ndtri(q)),
        lambda x, mu, sigma: special.ndtr((mu - np.log(np.maximum(x, 0))) / sigma),
    ),
    "gumbel": Distribution(
        ("location", "scale"),
        lambda q, location, scale: location + scale * gumbel_variate(q),
        lambda x, location, scale: -np.expm1(-np.exp((location - x) / scale)),
    ),
    "pareto": Distribution(
        ("scale", "shape", "location"),
        lambda q, scale, shape, location: location + scale * stretch(-np.log(q), shape),
        lambda x, scale, shape, location: np.exp(
            -unstretch(np.maximum(x - location, 0) / scale, shape)
        ),
        on_excess=True,
    ),
    "exponential": Distribution(
        ("scale", "location"),
        lambda q, scale, location: location - scale * np.log(q),
        lambda x, scale, location: np.exp(-np.maximum(x - location, 0) / scale),
        on_excess=True,
    ),
    "weibull_excess": _weibull(on_excess=True),
}
