"""Statistics of angles, in degrees (Mardia 1972, as given in WMO's review of extreme waves).

Missing angles and weights are left out. Where nothing is left, the answer is NaN.
"""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats

_NO_RESULTANT = 1e-9


def signed_difference(angle: ArrayLike, reference: ArrayLike) -> Floats:
    """The shortest turn from `reference` to `angle`, clockwise positive, in [-180, 180)."""
    return wrapped(np.asarray(angle, float) - np.asarray(reference, float) + 180) - 180


def wrapped(angle: ArrayLike) -> Floats:
    """In [0, 360). One remainder is not enough: that of -1e-16 rounds to 360."""
    return np.asarray(angle, float) % 360 % 360


def _resultant(angles: ArrayLike, weights: ArrayLike | None) -> complex:
    radians = np.radians(np.asarray(angles, float))
    weight = np.ones(radians.shape) if weights is None else np.asarray(weights, float)
    known = np.isfinite(radians) & np.isfinite(weight)
    radians, weight = radians[known], weight[known]
    if not (total := weight.sum()) > 0:
        return complex(np.nan, np.nan)
    return complex(weight @ np.cos(radians), weight @ np.sin(radians)) / total


def circular_mean(angles: ArrayLike, weights: ArrayLike | None = None) -> float:
    """The direction of the mean unit vector; NaN when the angles cancel."""
    resultant = _resultant(angles, weights)
    if not abs(resultant) > _NO_RESULTANT:
        return float("nan")
    return float(wrapped(np.angle(resultant, deg=True)))


def resultant_length(angles: ArrayLike, weights: ArrayLike | None = None) -> float:
    """The length of the mean unit vector: 1 when all angles agree, 0 when they cancel."""
    return float(np.minimum(abs(_resultant(angles, weights)), 1.0))


def circular_deviation(angles: ArrayLike, weights: ArrayLike | None = None) -> float:
    """The standard deviation of the wrapped normal that has the same resultant length."""
    length = np.maximum(resultant_length(angles, weights), _NO_RESULTANT)
    return float(np.degrees(np.sqrt(2 * np.log(1 / length))))


def circular_correlation(first: ArrayLike, second: ArrayLike) -> float:
    """Fisher and Lee's (1983) correlation of paired angles, from -1 to 1.

    It needs no mean direction, so it also holds for angles spread evenly round the compass.
    """
    a, b = np.radians(np.asarray(first, float)), np.radians(np.asarray(second, float))
    known = np.isfinite(a) & np.isfinite(b)
    u, v = (np.stack([np.cos(angle[known]), np.sin(angle[known])]) for angle in (a, b))
    # The sum over all pairs of sin(a_i - a_j) sin(b_i - b_j) is this determinant.
    spreads = np.linalg.det(u @ u.T), np.linalg.det(v @ v.T)
    if min(spreads) <= 1e-12 * known.sum() ** 2:
        return float("nan")
    return float(np.clip(np.linalg.det(u @ v.T) / np.sqrt(spreads[0] * spreads[1]), -1, 1))
