"""Seeded Gaussian autoregressive series of any length, a block at a time."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg.blas import dtbsv

from seabasis.arrays import Floats, Ints
from seabasis.errors import InputError

_BLOCK = 32_768  # values whose band matrix stays in the processor's cache


def correlations_of(coefficients: Floats, lags: int) -> Floats:
    """The autocorrelation at lags 0 to `lags` of a stationary autoregression."""
    order = len(coefficients)
    system = np.eye(order + 1)
    for lag in range(1, order + 1):
        np.subtract.at(system[lag], np.abs(lag - np.arange(1, order + 1)), coefficients)
    found = list(np.linalg.solve(system, np.eye(order + 1)[0]))
    while len(found) <= lags:
        found.append(coefficients @ found[: -order - 1 : -1])
    return np.array(found[: lags + 1])


def slowest_decay(coefficients: Floats) -> float:
    """The share of a disturbance left after each step, in the long run. Under 1 if stationary."""
    return float(np.abs(np.roots(np.r_[1, -coefficients])).max(initial=0))


class Autoregression:
    """x[t] = sum of coefficients[k] x[t - 1 - k] + noise, with mean 0 and variance 1.

    It is stationary from its first value, and successive draws continue one series. Several rows
    of coefficients make it periodically correlated: `draw` then takes the row of each value.
    """

    def __init__(self, coefficients: ArrayLike, rng: np.random.Generator) -> None:
        rows = np.atleast_2d(np.asarray(coefficients, float))
        if any(slowest_decay(row) >= 1 for row in rows):
            raise InputError("These autoregressive coefficients give no stationary series.")
        order = rows.shape[1]
        correlations = np.array([correlations_of(row, order) for row in rows])
        self._noise = np.sqrt(1 - (rows * correlations[:, 1:]).sum(axis=1))
        self._band = np.column_stack([np.ones(len(rows)), -rows])
        self._rng = rng
        lag = np.abs(np.subtract.outer(np.arange(order), np.arange(order)))
        self._past = np.linalg.cholesky(correlations[0][lag]) @ rng.standard_normal(order)

    def draw(self, size: int, rows: Ints | None = None) -> Floats:
        series = self._rng.standard_normal(size)
        rows = np.zeros(size, int) if rows is None else rows
        order = len(self._past)
        for start in range(0, size, _BLOCK):
            block = slice(start, start + _BLOCK)
            # The recursion is a banded triangular solve, which lets the coefficients vary in time.
            band = self._band[:, ::-1].take(np.r_[np.zeros(order, int), rows[block]], axis=0)
            band[:order, :-1] = 0
            known = np.r_[self._past, series[block] * self._noise[rows[block]]]
            solved = dtbsv(order, band.T, known, trans=1, diag=1, overwrite_x=1)
            series[block], self._past = solved[order:], solved[-order:]
        return series


def red_noise(
    rng: np.random.Generator, size: int, memory_steps: float, *, smooth: bool = True
) -> Floats:
    """A standard normal series whose correlation falls to about 1/e in `memory_steps`.

    Without `smooth`, the correlation is exactly exp(-lag / memory_steps).
    """
    keep = np.exp(-(2.146 if smooth else 1) / memory_steps)
    return Autoregression([2 * keep, -(keep**2)] if smooth else [keep], rng).draw(size)
