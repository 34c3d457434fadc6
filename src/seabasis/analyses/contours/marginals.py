"""The long-term distribution of Hs, as a map from standard normal scores to heights."""

from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.analyses.contours.samples import Heights
from seabasis.arrays import Floats
from seabasis.core.stats.estimators import estimate
from seabasis.errors import InputError

BODY_ENDS_AT = 0.02
"""The exceedance at which the record's own quantiles give way to the tail."""


class Marginal(Protocol):
    def height(self, score: ArrayLike) -> Floats:
        """The quantile of Hs at a standard normal score."""


@dataclass(frozen=True)
class Weibull:
    shape: float
    scale: float
    location: float = 0.0
    share: float = 1.0
    """Of the sea states, those above the location."""

    @classmethod
    def fit(
        cls, heights: Heights, estimator: str = "moments", location: float | None = None
    ) -> Self:
        """With a fixed `location`, only the heights above it are fitted."""
        x, counts, share = heights.values, heights.counts, 1.0
        if location is None:
            fit = estimate("weibull", estimator, x, counts[None], resolution=heights.step)
        else:
            above = x > location + 1e-9
            share = float(counts[above].sum() / counts.sum())
            fit = estimate(
                "weibull_excess", estimator, x[above], counts[None, above], threshold=location
            )
        if not fit.ok[0]:
            raise InputError("the Weibull fit to Hs did not converge")
        shape, scale, location = map(float, fit.parameters[0])
        return cls(shape, scale, location, share)

    def height(self, score: ArrayLike) -> Floats:
        reduced = np.log(self.share) - special.log_ndtr(-np.asarray(score, float))
        return self.location + self.scale * np.maximum(reduced, 0) ** (1 / self.shape)

    def __str__(self) -> str:
        return f"shape {self.shape:.4g}, scale {self.scale:.4g} m, location {self.location:.4g} m"


@dataclass(frozen=True)
class ExponentiatedWeibull:
    """F = (1 - exp(-(h / scale)**shape))**exponent."""

    shape: float
    scale: float
    exponent: float

    @classmethod
    def fit(cls, heights: Heights) -> Self:
        """Least squares on quantiles, weighted by Hs squared."""
        x, log_below = heights.values, np.log1p(-heights.exceedance)
        if len(x) < 5:
            raise InputError("Hs takes too few distinct values")
        share = heights.counts * x**2 / (heights.counts @ x**2)
        low, high = np.log([0.1, 500])
        for _ in range(4):  # each pass narrows the exponent eightfold
            exponents = np.exp(np.linspace(low, high, 17))
            variate = np.log(_reduced(log_below, exponents[:, None]))
            centred = variate - (variate @ share)[:, None]
            slope = centred @ (share * np.log(x)) / (centred**2 @ share)
            log_scale = share @ np.log(x) - slope * (variate @ share)
            fitted = np.exp(log_scale[:, None] + slope[:, None] * variate)
            best = int(((fitted - x) ** 2 @ share).argmin())
            low, high = np.log(exponents[[max(best - 1, 0), min(best + 1, 16)]])
        return cls(float(1 / slope[best]), float(np.exp(log_scale[best])), float(exponents[best]))

    def height(self, score: ArrayLike) -> Floats:
        reduced = _reduced(special.log_ndtr(np.asarray(score, float)), self.exponent)
        return self.scale * reduced ** (1 / self.shape)

    def __str__(self) -> str:
        return f"shape {self.shape:.4g}, scale {self.scale:.4g} m, exponent {self.exponent:.4g}"


def _reduced(log_below: Floats, exponent: ArrayLike) -> Floats:
    """-ln(1 - F**(1 / exponent)), exact in both tails."""
    root = log_below / np.asarray(exponent)
    with np.errstate(divide="ignore"):
        return np.where(root < -1, -np.log1p(-np.exp(root)), -np.log(-np.expm1(root)))


@dataclass(frozen=True)
class TiedTail:
    """The record's own quantiles, joined to a tail that passes through given return levels."""

    scores: Floats
    heights: Floats

    @classmethod
    def fit(cls, heights: Heights, exceedance: Floats, levels: Floats) -> Self:
        """`levels` ascend, and a sea state exceeds each with its `exceedance`."""
        if not (rare := exceedance < 0.25).any():
            raise InputError("no return levels to tie the tail to")
        exceedance, levels = exceedance[rare], np.maximum.accumulate(levels[rare])
        seen = -special.ndtri(heights.exceedance)
        tail_scores = -special.ndtri(exceedance)
        last = min(-special.ndtri(BODY_ENDS_AT), tail_scores[0] - 0.5)
        scores = np.arange(last, min(seen[0], last - 0.1), -0.25)[::-1]
        body = np.interp(scores, seen, heights.values)
        # A rare season or sector can have return levels that lie within its body.
        body = np.minimum(body, levels[0] * np.exp(0.05 * (scores - tail_scores[0])))
        scores, body = np.append(scores, tail_scores), np.append(body, levels)
        # The last stretch is continued as a straight line on exponential paper.
        reduced = -special.log_ndtr(-scores)
        beyond = scores[-1] + np.arange(1, 17) / 4
        slope = (body[-1] - body[-2]) / (reduced[-1] - reduced[-2])
        further = body[-1] + slope * (-special.log_ndtr(-beyond) - reduced[-1])
        return cls(
            np.concatenate([[scores[0] - 5], scores, beyond]),
            np.concatenate([[body[0] / 4], body, further]),
        )

    def height(self, score: ArrayLike) -> Floats:
        score = np.asarray(score, float)
        rising = np.log(self.heights) + 1e-9 * self.scores
        return np.exp(np.interp(score, self.scores, rising))

    def __str__(self) -> str:
        return f"the record's quantiles to {1 - BODY_ENDS_AT:.0%}, then the design curve"
