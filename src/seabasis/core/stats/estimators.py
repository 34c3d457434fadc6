"""One shape for every estimator: sorted values and rows of counts in, a parameter set a row out.

The point fit is one row of counts. The bootstrap is the same call with a thousand rows.
"""

from typing import NamedTuple

import numpy as np

from seabasis.arrays import Bools, Floats
from seabasis.core.stats import least_squares, likelihood, lmoments, moments
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.errors import InputError, suggestion

ESTIMATORS = {"mle": likelihood, "moments": moments, "lmoments": lmoments, "lsq": least_squares}
FEWEST_DISTINCT_VALUES = 3
_POSITIVE = ("scale", "rate", "sigma")
_CELLS_PER_BLOCK = 60_000  # blocks of rows that stay in the processor's cache


class Estimates(NamedTuple):
    parameters: Floats
    """`[B, k]`, in the order of the distribution's `parameter_names`; NaN where not `ok`."""
    ok: Bools


def check_model(distribution: str, estimator: str) -> None:
    if distribution not in DISTRIBUTIONS:
        hint = suggestion(distribution, DISTRIBUTIONS)
        raise InputError(f"Unknown distribution '{distribution}'. {hint}")
    if estimator not in ESTIMATORS:
        raise InputError(f"Unknown estimator '{estimator}'. {suggestion(estimator, ESTIMATORS)}")


def estimate(
    distribution: str,
    estimator: str,
    x: Floats,
    w: Floats | None = None,
    *,
    threshold: float = 0.0,
    resolution: float = 0.0,
) -> Estimates:
    """Fit ascending values `x[n]` once for each row of counts `w[B, n]` (default: one of each).

    `threshold` is the fixed location of the distributions of an excess. `resolution` is the step
    to which the values were rounded, which the Weibull likelihood needs.
    """
    check_model(distribution, estimator)
    model = DISTRIBUTIONS[distribution]
    x = np.asarray(x, float)
    w = np.ones((1, len(x))) if w is None else np.asarray(w, float)
    parameters = np.full((len(w), len(model.parameter_names)), np.nan)
    first_of_ties = np.flatnonzero(np.diff(x, prepend=-np.inf))
    if len(first_of_ties) < FEWEST_DISTINCT_VALUES:
        return Estimates(parameters, np.zeros(len(w), bool))
    if len(first_of_ties) < len(x):
        x, w = x[first_of_ties], np.add.reduceat(w, first_of_ties, axis=1)
    if model.on_excess:
        x, parameters[:, -1] = x - threshold, threshold

    function = getattr(ESTIMATORS[estimator], distribution)
    extra = (resolution,) if function is likelihood.weibull else ()
    block = max(_CELLS_PER_BLOCK // len(x), 1)
    with np.errstate(all="ignore"):
        for start in range(0, len(w), block):
            columns = function(x, w[start : start + block], *extra)
            parameters[start : start + block, : len(columns)] = np.column_stack(columns)

    ok = np.isfinite(parameters).all(axis=1) & ((w > 0).sum(axis=1) >= FEWEST_DISTINCT_VALUES)
    for column, name in enumerate(model.parameter_names):
        if name in _POSITIVE:
            ok &= parameters[:, column] > 0
    parameters[~ok] = np.nan
    return Estimates(parameters, ok)
