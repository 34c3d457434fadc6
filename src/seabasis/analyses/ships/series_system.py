"""The sea states of a voyage as a series system with equal correlation (Mikulić et al., 2021).

With β the normal score of each sea state's chance to stay under a height, none passes it with
probability ∫ Π Φ((β + z √ρ) / √(1 - ρ)) φ(z) dz.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats
from seabasis.errors import InputError

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)
_SEARCH = np.linspace(0, 1, 24)
_NEGLIGIBLE_LOG = 25.0
_STEP_SCORES = np.array([-6.0, 9.0])
_SMALLEST = 1e-250


def _log_normal_mean(log_function: Callable[[Floats], Floats], step: Floats) -> Floats:
    """ln ∫ f(z) φ(z) dz for each row, where the integrand has one hump.

    The hump can be far out and narrow, so coarse grids close in on it first. `step[rows, 2]`
    brackets where f changes fast, which gets nodes of its own.
    """
    low, high = np.full((len(step), 1), -40.0), np.full((len(step), 1), 40.0)
    for _ in range(3):
        z = low + (high - low) * _SEARCH
        values = log_function(z) - z**2 / 2
        matters = values >= values.max(axis=1, keepdims=True) - _NEGLIGIBLE_LOG
        margin = (high - low) * _SEARCH[1]
        low = np.where(matters, z, np.inf).min(axis=1, keepdims=True) - margin
        high = np.where(matters, z, -np.inf).max(axis=1, keepdims=True) + margin
    edges = np.hstack([low, np.clip(step, low, high), high])[..., None]
    half = np.diff(edges, axis=1) / 2
    z = (edges[:, :-1] + half * (1 + _NODES)).reshape(len(step), -1)
    weights = (half * _WEIGHTS).reshape(z.shape) / np.sqrt(2 * np.pi)
    return special.logsumexp(log_function(z) - z**2 / 2, b=weights, axis=1)


def _integrated(scores: Floats, states: Floats, correlation: float) -> Floats:
    common, own = np.sqrt(correlation), np.sqrt(1 - correlation)
    step = (own * _STEP_SCORES - scores.min(axis=1, keepdims=True)) / common

    def log_none(rows: Floats, z: Floats) -> Floats:
        total = np.zeros_like(z)
        for score, count in zip(rows.T, states, strict=True):
            total += count * special.log_ndtr((score[:, None] + common * z) / own)
        return total

    # Whichever of a probability and its complement is the smaller is integrated, to keep digits.
    passed = np.exp(_log_normal_mean(lambda z: np.log(-np.expm1(log_none(scores, z))), step))
    result, likely = np.log1p(-np.minimum(passed, 0.5)), passed > 0.5
    if likely.any():
        result[likely] = _log_normal_mean(lambda z: log_none(scores[likely], z), step[likely])
    return result


def log_non_exceedance(exceedance: ArrayLike, states: ArrayLike, correlation: float) -> Floats:
    """ln of the probability that a voyage stays under a height.

    `exceedance[..., legs]` is the chance that one sea state of each leg exceeds the height, and
    `states[legs]` how many sea states the leg has.
    """
    if not 0 <= correlation <= 1:
        raise InputError(f"the correlation must lie from 0 to 1, got {correlation!r}.")
    chance, counts = np.clip(np.asarray(exceedance, float), 0, 1), np.asarray(states, float)
    highest = chance.max(axis=-1)
    with np.errstate(divide="ignore"):
        if correlation == 0:
            return np.log1p(-chance) @ counts
        result = np.array(np.log1p(-highest))
        open_ = (highest > _SMALLEST) & (highest < 1)
        if correlation < 1 and open_.any():
            result[open_] = _integrated(-special.ndtri(chance[open_]), counts, correlation)
    return result


def voyage_exceedance(exceedance: ArrayLike, states: ArrayLike, correlation: float) -> Floats:
    """The probability that a voyage's highest sea state exceeds a height."""
    return -np.expm1(log_non_exceedance(exceedance, states, correlation))


def initial_exceedance(exceedance: ArrayLike, states: ArrayLike, correlation: float) -> Floats:
    """The equivalent initial distribution: independent draws from it give the same maxima."""
    return -np.expm1(log_non_exceedance(exceedance, states, correlation) / np.sum(states))
