"""Peaks over a threshold (POT), compounded with a distribution of the number of storms a year."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from seabasis.analyses.checks.classical.annual import FEWEST_YEARS
from seabasis.analyses.checks.classical.estimate import Estimate
from seabasis.arrays import Floats, Ints
from seabasis.core.curves import PERCENTILE
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.roots import invert
from seabasis.core.stats.years import interval
from seabasis.errors import InputError

COUNTS = ("poisson", "geometric", "truncated_normal")
FEWEST_STORMS = 10
_MOST_FAILED_SHARE = 0.2


def truncated_normal_counts(mean: float, deviation: float) -> Floats:
    """The chances of 0, 1, 2... storms: a normal curve, moved so that counts keep their mean."""
    deviation = max(deviation, 0.3)
    counts = np.arange(np.ceil(mean + 10 * deviation + 5))

    def chances(centres: Floats) -> Floats:
        exponent = -0.5 * ((counts - centres[:, None]) / deviation) ** 2
        weight = np.exp(exponent - exponent.max(axis=1, keepdims=True))
        return weight / weight.sum(axis=1, keepdims=True)

    centres = np.linspace(-5 * deviation**2 - 1, mean + 1, 4000)
    return chances(invert(lambda at: chances(at) @ counts, centres, np.array([mean])))[0]


def peak_exceedance(counts: str, rate: float, deviation: float, periods_yr: Floats) -> Floats:
    """The share of storms over the level which a year stays under with chance exp(-1 / T)."""
    if counts == "poisson":
        return 1 / (rate * periods_yr)
    if counts == "geometric":
        return np.expm1(1 / periods_yr) / rate
    chances = truncated_normal_counts(rate, deviation)

    def log_rate(log_share: Floats) -> Floats:
        passing = -np.expm1(np.log1p(-np.exp(log_share))[:, None] * np.arange(len(chances)))
        return np.log(-np.log1p(-np.minimum(passing @ chances, 1 - 1e-15)))

    return np.exp(invert(log_rate, -np.geomspace(30, 1e-4, 1500), -np.log(periods_yr)))


@dataclass(frozen=True)
class Pot:
    """Storm peaks above one threshold, with the point fit first and then the bootstrap's."""

    hs: Floats
    """Ascending."""
    year: Ints
    exposure: Floats
    """The share of each year's storms that the record was there to see."""
    threshold_m: float
    resampled_years: Floats
    min_year_coverage: float

    @cached_property
    def _years(self) -> Floats:
        enough = (self.exposure > 0.2).sum() >= FEWEST_YEARS
        return np.vstack(
            [np.ones(len(self.exposure)), self.resampled_years[: None if enough else 0]]
        )

    @cached_property
    def _counts(self) -> Floats:
        return np.bincount(self.year, minlength=len(self.exposure)).astype(float)

    @cached_property
    def _rates(self) -> Floats:
        return self._years @ self._counts / (self._years @ self.exposure)

    @cached_property
    def _fits(self) -> dict[str, Floats]:
        return {}

    def _parameters(self, distribution: str) -> Floats:
        if distribution not in self._fits:
            # Blocks of replicates keep the memory of a long record in bounds.
            self._fits[distribution] = np.vstack(
                [
                    estimate(
                        distribution,
                        "lmoments",
                        self.hs,
                        years[:, self.year],
                        threshold=self.threshold_m,
                    ).parameters
                    for years in np.array_split(self._years, len(self._years) // 2000 + 1)
                ]
            )
        return self._fits[distribution]

    def _count_deviation(self) -> float:
        full = self.exposure >= self.min_year_coverage
        if full.sum() < FEWEST_YEARS:
            raise InputError(f"fewer than {FEWEST_YEARS} years cover their storm season")
        misfit = self._counts[full] - self._rates[0] * self.exposure[full]
        return float(np.sqrt((misfit**2 / self.exposure[full]).sum() / (full.sum() - 1)))

    def pot(self, distribution: str, counts: str, periods_yr: Floats, level: float) -> Estimate:
        """`distribution` is `weibull_excess` or `gumbel`, and `counts` one of `COUNTS`."""
        if len(self.hs) < FEWEST_STORMS:
            raise InputError(f"fewer than {FEWEST_STORMS} storms exceed the threshold")
        parameters, rates = self._parameters(distribution), self._rates
        if np.isnan(parameters[0]).any():
            raise InputError("no solution")
        deviation = self._count_deviation() if counts == "truncated_normal" else np.nan
        share = peak_exceedance(counts, rates[0], deviation, periods_yr)
        share = np.where(share < 1, share, np.nan)
        # A replicate's fit moves the height at this share; its storm rate moves the return period.
        heights = DISTRIBUTIONS[distribution].level(parameters[:, None], share)
        basis = f"{len(self.hs)} storms above {self.threshold_m:.2f} m, {rates[0]:.1f} a year"
        fitted = np.flatnonzero(np.isfinite(parameters).all(axis=1))[1:]
        if len(fitted) <= (1 - _MOST_FAILED_SHARE) * len(self.resampled_years):
            return Estimate(heights[0], basis)
        stretch = rates[0] / rates[fitted]
        shares = np.minimum(share * stretch[:, None], 0.999)
        return Estimate(
            heights[0],
            basis,
            interval(DISTRIBUTIONS[distribution].level(parameters[fitted, None], shares), level),
            interval(np.outer(stretch, periods_yr), level),
            _joint_region(periods_yr, stretch, heights[fitted], level),
            PERCENTILE,
        )


def _joint_region(
    periods_yr: Floats, stretch: Floats, heights: Floats, level: float
) -> pd.DataFrame:
    """For each period, the ellipse in ln T and ln Hs that holds `level` of the replicates."""
    angle, outlines = np.linspace(0, 2 * np.pi, 49), []
    for period, column in zip(periods_yr, heights.T, strict=True):
        if not (column > 0).all():
            continue
        points = np.log([period * stretch, column])
        centre = points.mean(axis=1, keepdims=True)
        axes = np.linalg.cholesky(np.cov(points) + 1e-12 * np.eye(2))
        radius = np.quantile(np.hypot(*np.linalg.solve(axes, points - centre)), level)
        edge = np.exp(centre + radius * axes @ [np.cos(angle), np.sin(angle)])
        outlines.append(np.column_stack([np.full(len(angle), period), *edge]))
    columns = ["nominal_yr", "return_period_yr", "hs_m"]
    return pd.DataFrame(np.vstack(outlines or [np.zeros((0, 3))]), columns=columns)
