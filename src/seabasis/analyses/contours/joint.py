"""A joint model of Hs and one more variable, and the contours that follow from it."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from seabasis.analyses.contours.contour import Contour
from seabasis.analyses.contours.marginals import Marginal
from seabasis.arrays import Floats
from seabasis.core.conditionals.parametric import Conditional
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.errors import InputError

SLICES = 61
_GRID = np.linspace(-7.5, 7.5, 151)
_SLOPE_STEP = 0.25


def exceedance_probability(
    return_period_yr: float, sea_state_h: float, independence: float = 1.0
) -> float:
    """Of one sea state, when only one in `independence` counts as independent."""
    return sea_state_h * independence / (return_period_yr * HOURS_PER_YEAR)


def iform_radius(probability: float) -> float:
    return float(-special.ndtri(probability))


def isorm_radius(probability: float) -> float:
    return float(np.sqrt(-2 * np.log(probability)))


def share_outside(method: str, probability: float) -> float:
    """The share of all sea states that a correct model leaves outside its contour."""
    return (
        float(np.exp(-(iform_radius(probability) ** 2) / 2)) if method == "iform" else probability
    )


@dataclass(frozen=True)
class JointModel:
    marginal: Marginal
    conditional: Conditional

    def contour(self, probability: float, method: str = "iform", slices: int = SLICES) -> Contour:
        """By `iform`, `isorm` or `highest_density`, for a sea state's exceedance probability."""
        if not 0 < probability < 0.25:
            raise InputError("the return period spans too few sea states")
        if method == "highest_density":
            return self._mapped(*self._densest(probability, slices))
        radius = {"iform": iform_radius, "isorm": isorm_radius}[method](probability)
        angle = np.linspace(0, np.pi, slices)
        across = (radius * np.sin(angle)).round(12)
        return self._mapped(-radius * np.cos(angle), -across, across)

    def _mapped(self, score: Floats, low: Floats, high: Floats) -> Contour:
        """From standard normal space, by the inverse Rosenblatt transformation."""
        hs = np.maximum(self.marginal.height(score), 0)
        rising = np.diff(hs, append=np.inf) > 0
        if rising.sum() < 3:
            raise InputError("the model gives no range of Hs")
        hs, low, high = hs[rising], low[rising], high[rising]
        return Contour(hs, self.conditional.value(hs, low), self.conditional.value(hs, high))

    def _log_density(self, first: Floats, second: Floats) -> Floats:
        """Of the physical variables, on a grid of normal scores."""
        height, value, step = self.marginal.height, self.conditional.value, _SLOPE_STEP
        hs = np.maximum(height(first), 0)[:, None]
        rise = height(first + step) - height(first - step)
        run = value(hs, second + step) - value(hs, second - step)
        stretch = np.maximum(rise[:, None] * run, 1e-300)
        return -(first[:, None] ** 2 + second**2) / 2 - np.log(stretch)

    def _densest(self, probability: float, slices: int) -> tuple[Floats, Floats, Floats]:
        """The slices, in normal scores, of the smallest region that holds all but `probability`."""
        density = self._log_density(_GRID, _GRID).ravel()
        mass = np.exp(-(_GRID[:, None] ** 2 + _GRID**2) / 2).ravel()
        order = density.argsort()
        level = np.interp(probability, np.cumsum(mass[order]) / mass.sum(), density[order])
        ridge = density.reshape(len(_GRID), -1).max(axis=1)
        bottom, top = _crossings(ridge[None] - level)
        first = bottom + (top - bottom) * (1 - np.cos(np.linspace(0, np.pi, slices))) / 2
        low, high = _crossings(self._log_density(first, _GRID) - level)
        low[-1] = high[-1] = (low[-1] + high[-1]) / 2
        return first, low, high


def _crossings(surplus: Floats) -> tuple[Floats, Floats]:
    """Where on the grid each row first and last lies above zero; its peak if it never does."""
    surplus = surplus - np.minimum(surplus.max(axis=1, keepdims=True) - 1e-9, 0)
    rows = np.arange(len(surplus))

    def first(values: Floats) -> Floats:
        index = (values > 0).argmax(axis=1)
        inner, outer = values[rows, index], values[rows, np.maximum(index - 1, 0)]
        back = np.where(index > 0, inner / np.maximum(inner - outer, 1e-300), 0)
        return _GRID[index] - back * (_GRID[1] - _GRID[0])

    return first(surplus), -first(surplus[:, ::-1])
