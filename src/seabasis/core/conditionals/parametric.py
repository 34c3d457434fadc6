"""Period and wind speed given Hs, in the published parametric forms."""

from dataclasses import dataclass
from typing import Literal, Protocol, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.dependence import Dependence, fit_dependence
from seabasis.core.stats.roots import invert

LognormalForm = Literal["exponential", "power", "logarithm"]
_LEAST_SIGMA = 0.02
_EXPONENTS = np.linspace(0.02, 1, 99)
_DECAYS = -np.geomspace(0.005, 3, 120)


class Conditional(Protocol):
    def value(self, hs: ArrayLike, score: ArrayLike, /) -> Floats:
        """The quantile at a standard normal score; 0 gives the median. Arguments broadcast."""


@dataclass(frozen=True)
class LognormalPeriod:
    mean: Dependence
    """Of ln T."""
    spread: Dependence
    """The deviation of ln T, or its variance in the `stretched` form."""

    @classmethod
    def fit(cls, classes: Classes, form: LognormalForm = "exponential") -> Self:
        """`exponential` is the form of DNV-RP-C205: a power mean and an exponential deviation.

        `power` has powers for both. `logarithm` has a logarithmic mean and a stretched
        exponential variance.
        """
        hs, weight, sigma = classes.hs, classes.weight, classes.deviation
        # Half the smallest deviation seen is a floor, or the contour would close to a needle.
        least, relative = max(sigma.min() / 2, _LEAST_SIGMA), weight / sigma**2
        if form == "logarithm":
            mean = fit_dependence(form, hs, classes.mean, weight, np.geomspace(0.01, 30, 120))
            grids = -np.geomspace(1e-4, 3, 50), np.linspace(0.5, 3, 11)
            variance = fit_dependence(
                "stretched", hs, sigma**2, relative / sigma**2, *grids, least=least**2
            )
            return cls(mean, variance)
        mean = fit_dependence("power", hs, classes.mean, weight, _EXPONENTS)
        if form == "power":
            powers = np.linspace(-0.99, 0.99, 100)
            return cls(mean, fit_dependence(form, hs, sigma, relative, powers))
        return cls(mean, fit_dependence(form, hs, sigma, relative, _DECAYS, least=least))

    def mu(self, hs: ArrayLike) -> Floats:
        return self.mean(hs)

    def sigma(self, hs: ArrayLike) -> Floats:
        spread = np.maximum(self.spread(hs), 0)
        sigma = np.sqrt(spread) if self.spread.form == "stretched" else spread
        return np.clip(sigma, _LEAST_SIGMA, 1.0)

    def value(self, hs: ArrayLike, score: ArrayLike) -> Floats:
        return np.exp(self.mu(hs) + self.sigma(hs) * np.asarray(score))

    def __str__(self) -> str:
        spread = "variance" if self.spread.form == "stretched" else "deviation"
        return f"ln T has mean {self.mean} and {spread} {self.spread}"


@dataclass(frozen=True)
class WeibullWind:
    """Shape c1 + c2 h^c3 and scale c4 + c5 h^c6 (Natskår, Moan and Alvær 2015, eq. 19)."""

    shape: Dependence
    scale: Dependence

    @classmethod
    def from_coefficients(cls, c1: float, c2: float, c3: float, *scale: float) -> Self:
        return cls(Dependence("power", (c1, c2, c3)), Dependence("power", scale))

    @classmethod
    def fit(cls, classes: Classes, exponents: Floats | None = None) -> Self:
        """By the moments of each class, which calms of exactly zero do not upset.

        `exponents` are the values tried for c3 and c6, where the usual ones do not suit.
        """
        mean = np.maximum(classes.mean, 0.01)
        variation = np.clip(classes.deviation / mean, 0.03, 1.2)
        shape = invert(_weibull_variation, np.geomspace(0.7, 60, 400), variation)
        scale = mean / special.gamma(1 + 1 / shape)
        hs, weight, powers = classes.hs, classes.weight, np.linspace(0.1, 1.5, 71)
        of_shape, of_scale = (powers, _EXPONENTS) if exponents is None else (exponents, exponents)
        return cls(
            fit_dependence("power", hs, shape, weight / shape**2, of_shape, least=0.7),
            fit_dependence("power", hs, scale, weight, of_scale, least=0.0),
        )

    def _parameters(self, hs: ArrayLike) -> tuple[Floats, Floats]:
        return np.maximum(self.shape(hs), 0.7), np.maximum(self.scale(hs), 0.01)

    def mean(self, hs: ArrayLike) -> Floats:
        shape, scale = self._parameters(hs)
        return scale * special.gamma(1 + 1 / shape)

    def deviation(self, hs: ArrayLike) -> Floats:
        return self.mean(hs) * _weibull_variation(self._parameters(hs)[0])

    def value(self, hs: ArrayLike, score: ArrayLike) -> Floats:
        shape, scale = self._parameters(hs)
        return scale * (-special.log_ndtr(-np.asarray(score, float))) ** (1 / shape)

    def __str__(self) -> str:
        return f"shape {self.shape}, scale {self.scale} m/s"


def _weibull_variation(shape: Floats) -> Floats:
    return np.sqrt(special.gamma(1 + 2 / shape) / special.gamma(1 + 1 / shape) ** 2 - 1)
