"""The annual maximum series (AMS): a Gumbel distribution for the highest sea state of a year."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabasis.analyses.checks.classical.estimate import Estimate
from seabasis.analyses.checks.classical.initial import Lognormal
from seabasis.arrays import Floats
from seabasis.core.maxima import fit_gumbels, gumbel_curve
from seabasis.core.resampling import Resampling
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.errors import InputError

FEWEST_YEARS = 5


class Gumbel(NamedTuple):
    """In the WMO's notation, b is the location and a is 1 / scale."""

    location_m: float
    scale_m: float

    def level(self, periods_yr: ArrayLike) -> Floats:
        """Passed on average once in each period, so in a year with chance 1 - exp(-1 / period)."""
        return self.location_m + self.scale_m * np.log(periods_yr)

    def quantile(self, share: ArrayLike) -> Floats:
        return self.level(-1 / np.log(share))

    def __str__(self) -> str:
        return f"location {self.location_m:.2f} m, scale {self.scale_m:.2f} m"


def largest_of(initial: Lognormal, count: float) -> Gumbel:
    """The limiting distribution of the largest of `count` independent lognormal values."""
    root = np.sqrt(2 * np.log(count))
    score = root - np.log(root * np.sqrt(2 * np.pi)) / root
    location = initial.median_m * np.exp(initial.sigma * score)
    return Gumbel(location, location * initial.sigma / root)


def ams_from_initial(
    initial: Lognormal, interval_h: float, periods_yr: Floats, observations: float, level: float
) -> Estimate:
    model = largest_of(initial, HOURS_PER_YEAR / interval_h)
    hs = model.level(periods_yr)
    # The derivative of ln Hs with respect to sigma.
    score = (
        np.log(model.location_m / initial.median_m) + 1 - model.location_m / hs
    ) / initial.sigma
    basis = f"{model}, one state in {interval_h:.3g} h"
    return Estimate(hs, basis, initial.interval(hs, score, observations, level))


def ams_from_sample(
    maxima: Floats, exposure: Floats, periods_yr: Floats, resampling: Resampling
) -> Estimate:
    """By likelihood. `maxima` has one value for each year of the record, NaN where none counts."""
    curve = gumbel_curve(maxima, exposure, periods_yr, resampling)
    if curve.status != "ok":
        raise InputError(curve.status)
    model = Gumbel(*fit_gumbels(maxima[:, None], seen=exposure[:, None])[0, 0])
    basis = f"{model}, {np.isfinite(maxima).sum()} years"
    return Estimate(
        curve.value, basis, (curve.lower, curve.upper), interval_method=curve.interval_method
    )
