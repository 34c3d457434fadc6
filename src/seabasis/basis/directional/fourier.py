"""A Pareto distribution whose shape and log scale are Fourier series in a periodic covariate.

After Ewans and Jonathan (2008). Coefficients are `[2, 2 * order + 1]`: shape, then log scale, each
with its mean first and then the cosine and sine of every harmonic. Angles are in degrees.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from seabasis.arrays import Bools, Floats

PENALTIES = tuple(10.0 ** np.arange(3, -3.5, -0.5))
SHAPE_STIFFNESS = 100.0
"""The weight of the shape's roughness: it ranges about a tenth as far as the log scale."""
_USUAL_SHAPE, _SHAPE_DEVIATION = -0.1, 0.1
_LOWEST_REGULAR_SHAPE, _BARRIER = -0.5, 10.0
_MOST_STEPS, _MOST_HALVINGS, _TOLERANCE = 60, 30, 1e-7
_SURPRISE_SHARE = 0.01


def fourier_basis(angle: Floats, order: int) -> Floats:
    return _basis(np.asarray(angle, float).tobytes(), order)


@lru_cache(4)  # every replicate asks for the same angles
def _basis(angles: bytes, order: int) -> Floats:
    phase = np.radians(np.frombuffer(angles))[:, None] * np.arange(1, order + 1)
    basis = np.ones((len(phase), 2 * order + 1))
    basis[:, 1::2], basis[:, 2::2] = np.cos(phase), np.sin(phase)
    basis.flags.writeable = False
    return basis


def shape_and_scale(coefficients: Floats, angle: Floats) -> tuple[Floats, Floats]:
    shape, log_scale = coefficients @ fourier_basis(angle, coefficients.shape[1] // 2).T
    return shape, np.exp(log_scale)


def _log_ratio(a: Floats) -> Floats:
    """log(1 + a) / a, which is 1 at 0."""
    a = np.where(a == 0, 1e-300, a)
    return np.log1p(a) / a


def _losses(excess: Floats, shape: Floats, log_scale: Floats) -> Floats:
    """Negative log densities; infinite beyond the upper end."""
    with np.errstate(all="ignore"):
        z = excess * np.exp(-log_scale)
        losses = log_scale + (1 + shape) * z * _log_ratio(shape * z)
        return np.where(shape * z > -1, losses, np.inf)


def _slopes(excess: Floats, shape: Floats, log_scale: Floats) -> tuple[Floats, Floats]:
    """Each loss's first derivatives (shape, log scale) and second (shape, mixed, log scale)."""
    z = excess * np.exp(-log_scale)
    a = shape * z
    inverse, small = 1 / (1 + a), np.abs(a) < 1e-3
    safe = np.where(small, 1.0, a)
    # Derivatives of log(1 + a) / a, by their series where the closed forms cancel.
    slope = np.where(small, -1 / 2 + a * (2 / 3 - 3 / 4 * a), (inverse - _log_ratio(a)) / safe)
    bend = np.where(small, 2 / 3 - 3 / 2 * a, -(inverse**2 + 2 * slope) / safe)
    q, under = z * inverse, np.minimum(shape - _LOWEST_REGULAR_SHAPE, 0)
    first = q + z * z * slope + 2 * _BARRIER * under, 1 - (1 + shape) * q
    second = (
        z * z * z * bend - q * q + 2 * _BARRIER * (under < 0),
        q * (q - inverse),
        (1 + shape) * q * inverse,
    )
    return np.array(first), np.array(second)


@dataclass(frozen=True)
class Objective:
    """The weighted negative log-likelihood plus the roughness penalty.

    Two weak terms keep small samples sound: a normal prior on the shape, averaged round the
    circle, and a barrier under a shape of -0.5, where the likelihood stops being regular.
    """

    basis: Floats
    excess: Floats
    weight: Floats
    penalty: float
    prior_scores: Floats | None = None
    """Standard normal, like the coefficients: they move the centre to which those are drawn."""

    @cached_property
    def _stiffness(self) -> Floats:
        """The second derivative of penalty and prior for each coefficient."""
        harmonic = (np.arange(self.basis.shape[1]) + 1) // 2
        roughness = 2 * self.penalty * np.pi * harmonic**4.0
        prior = np.where(harmonic == 0, 1, 0.5) / _SHAPE_DEVIATION**2
        return np.array([SHAPE_STIFFNESS * roughness + prior, roughness])

    def _departure(self, coefficients: Floats) -> Floats:
        departure = coefficients.copy()
        departure[0, 0] -= _USUAL_SHAPE
        if self.prior_scores is None:
            return departure
        stiffness = np.where(self._stiffness > 0, self._stiffness, np.inf)
        return departure - self.prior_scores / np.sqrt(stiffness)

    def value(self, coefficients: Floats) -> float:
        shape, log_scale = coefficients @ self.basis.T
        barrier = _BARRIER * np.minimum(shape - _LOWEST_REGULAR_SHAPE, 0) ** 2
        losses = _losses(self.excess, shape, log_scale) + barrier
        penalty = (self._stiffness * self._departure(coefficients) ** 2).sum() / 2
        return float(self.weight @ losses + penalty)

    def derivatives(self, coefficients: Floats) -> tuple[Floats, Floats]:
        """The analytic gradient and Hessian of the flattened coefficients."""
        shape, log_scale = coefficients @ self.basis.T
        first, second = _slopes(self.excess, shape, log_scale)
        gradient = (first * self.weight) @ self.basis
        gradient += self._stiffness * self._departure(coefficients)
        shapes, mixed, scales = ((self.basis.T * row) @ self.basis for row in second * self.weight)
        hessian = np.block([[shapes, mixed], [mixed, scales]]) + np.diag(self._stiffness.ravel())
        return gradient.ravel(), hessian


def _descent(gradient: Floats, hessian: Floats) -> Floats:
    """Newton's step, turned downhill where the objective is not convex."""
    try:
        np.linalg.cholesky(hessian)
    except np.linalg.LinAlgError:
        values, vectors = np.linalg.eigh(hessian)
        return -vectors @ (vectors.T @ gradient / np.maximum(np.abs(values), 1e-3))
    return -np.linalg.solve(hessian, gradient)


def minimise(objective: Objective, start: Floats | None = None) -> Floats | None:
    """The best coefficients by Newton's method, or None if it does not converge."""
    if not len(objective.excess):
        return None
    if start is None or not np.isfinite(objective.value(start)):
        start = np.zeros((2, objective.basis.shape[1]))  # the exponential, which has no upper end
        start[1, 0] = np.log(np.average(objective.excess, weights=objective.weight))
    coefficients, value = start, objective.value(start)
    for _ in range(_MOST_STEPS):
        gradient, hessian = objective.derivatives(coefficients)
        step = _descent(gradient, hessian)
        if (gain := -gradient @ step) < _TOLERANCE:
            return coefficients
        for length in 0.5 ** np.arange(_MOST_HALVINGS):
            trial = coefficients + length * step.reshape(2, -1)
            if (trial_value := objective.value(trial)) < value - 0.1 * length * gain:
                coefficients, value = trial, trial_value
                break
        else:
            break
    return None


def _predictive_loss(coefficients: Floats, basis: Floats, excess: Floats) -> float:
    """A little of a wide exponential is mixed in, or one peak past the upper end would decide."""
    shape, log_scale = coefficients @ basis.T
    own = np.log1p(-_SURPRISE_SHARE) - _losses(excess, shape, log_scale)
    wide = np.log(_SURPRISE_SHARE) - _losses(excess, 0 * shape, log_scale + np.log(2))
    return float(-np.logaddexp(own, wide).sum())


def cross_validate(
    basis: Floats, excess: Floats, weight: Floats, folds: Iterable[tuple[Bools, Bools]]
) -> Floats:
    """The mean held-out loss for each of `PENALTIES`; infinite where a fit failed.

    Each fold says which peaks to fit and which to predict.
    """
    losses, predicted = np.zeros(len(PENALTIES)), 0
    for fitted, held_out in folds:
        sample, coefficients = (basis[fitted], excess[fitted], weight[fitted]), None
        predicted += int(held_out.sum())
        for index, penalty in enumerate(PENALTIES):
            coefficients = minimise(Objective(*sample, penalty), coefficients)
            if coefficients is None:
                losses[index:] = np.inf
                break
            losses[index] += _predictive_loss(coefficients, basis[held_out], excess[held_out])
    return losses / max(predicted, 1)
