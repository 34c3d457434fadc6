"""The sides of a contour, made to hold in years that the fit did not see.

A model whose spread is uncertain predicts with Student's t in place of the normal distribution.
How uncertain it is shows when stretches of the record are left out in turn.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.empirical import EmpiricalPeriod
from seabasis.core.conditionals.parametric import Conditional
from seabasis.errors import InputError

STRETCHES = 5
"""Of consecutive years, so that a change of instrument or of climate counts."""
KNOWN = np.inf, np.inf
_SIDES = np.array([-3.0, 0, 3])
_LEAST_FREEDOM = 20
"""Under it the far tail would be Student's, and no longer the record's."""
_SCORES = np.linspace(0, 8, 33)


def degrees_of_freedom(classes: Classes) -> tuple[float, float]:
    """Of the spread on the short side and on the long side, by the jackknife."""
    years = np.flatnonzero(classes.sums[..., 0].sum(axis=1))
    if len(years) < STRETCHES:
        return KNOWN
    counts = np.ones((STRETCHES + 1, len(classes.sums)))
    for row, stretch in zip(counts[1:], np.array_split(years, STRETCHES), strict=True):
        row[stretch] = 0
    try:
        fits = [EmpiricalPeriod.fit(classes.resampled(row)) for row in counts]
    except InputError:
        return KNOWN
    whole, *rest = (np.log(fit.value(classes.hs[:, None], _SIDES)) for fit in fits)
    variance = (STRETCHES - 1) * np.var(rest, axis=0)[:, ::2] / np.diff(whole) ** 2
    relative = np.average(variance, axis=0, weights=classes.weight)
    short, long = np.maximum(0.5 / np.maximum(relative, 1e-9), _LEAST_FREEDOM)
    return float(short), float(long)


@dataclass(frozen=True)
class Widened:
    model: Conditional
    freedom: tuple[float, float]

    def value(self, hs: ArrayLike, score: ArrayLike) -> Floats:
        score = np.asarray(score, float)
        short, long = (
            np.interp(np.abs(score), _SCORES, -special.stdtrit(each, special.ndtr(-_SCORES)))
            for each in self.freedom
        )
        return self.model.value(hs, np.where(score < 0, -short, long))
