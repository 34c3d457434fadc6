"""One distribution fitted to one sample."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import FEWEST_DISTINCT_VALUES, check_model, estimate
from seabasis.core.stats.rounding import resolution
from seabasis.errors import InputError

_NEED_POSITIVE_VALUES = ("gamma", "lognormal", "weibull_excess")


@dataclass(frozen=True)
class Fit:
    """A fitted distribution. When `status` is not "ok" it says why, and there are no parameters."""

    distribution: str
    estimator: str
    parameters: dict[str, float]
    n: int
    status: str = "ok"

    def _values(self) -> Floats:
        if self.status != "ok":
            raise InputError(
                f"The {self.distribution} fit by {self.estimator} failed: {self.status}."
            )
        return np.array(list(self.parameters.values()))

    def quantile(self, p: ArrayLike) -> Any:
        """The value with non-exceedance probability `p`: a float, or an array like `p`."""
        probability = np.asarray(p, float)
        if not np.all((probability >= 0) & (probability <= 1)):
            raise InputError(f"A probability must lie between 0 and 1; got {p!r}.")
        return DISTRIBUTIONS[self.distribution].level(self._values(), 1 - probability)[()]

    def cdf(self, x: ArrayLike) -> Any:
        return 1 - DISTRIBUTIONS[self.distribution].exceedance(self._values(), x)[()]


def fit(
    values: ArrayLike, distribution: str, estimator: str = "mle", *, threshold: float = 0.0
) -> Fit:
    """Fit a distribution to a sample, leaving out missing values.

    Args:
        values: the sample, in any unit.
        distribution: such as `weibull`, `gev`, `gumbel` or `pareto`.
        estimator: `mle`, `moments`, `lmoments` or `lsq`.
        threshold: where `pareto`, `exponential` and `weibull_excess` start, in the sample's unit.
            Pass excesses, or peaks with their threshold.

    Returns:
        A `Fit` with `.parameters`, `.quantile(p)` and `.cdf(x)`, if its `.status` is "ok".
    """
    check_model(distribution, estimator)
    try:
        x: Floats = np.sort(np.ma.filled(np.ma.asarray(values, float), np.nan).ravel())
    except (TypeError, ValueError) as error:
        raise InputError(f"The values to fit must be numbers: {error}.") from None
    x = x[~np.isnan(x)]
    model = DISTRIBUTIONS[distribution]
    origin = threshold if model.on_excess else 0.0

    def failed(status: str) -> Fit:
        return Fit(distribution, estimator, {}, len(x), status)

    if np.isinf(x).any():
        return failed("infinite values")
    if len(np.unique(x)) < FEWEST_DISTINCT_VALUES:
        return failed(f"fewer than {FEWEST_DISTINCT_VALUES} distinct values")
    if (distribution in _NEED_POSITIVE_VALUES and x[0] <= origin) or (
        model.on_excess and x[0] < origin
    ):
        return failed(f"values must lie above {origin:g}")
    parameters, ok = estimate(
        distribution, estimator, x, threshold=origin, resolution=resolution(x)
    )
    if not ok[0]:
        return failed("no solution with a finite mean")
    span = x[-1] - (origin if model.on_excess else x[0])
    if not model.level(parameters[0], 1e-3) < x[-1] + 15 * span:
        return failed("implausibly heavy tail")
    named = dict(zip(model.parameter_names, parameters[0].tolist(), strict=True))
    return Fit(distribution, estimator, named, len(x))
