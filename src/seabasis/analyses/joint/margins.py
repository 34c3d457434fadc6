"""One variable's two scales: Laplace scores for the dependence, and its design curve."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats
from seabasis.basis.terms import levels_at
from seabasis.core.posterior import Posterior, interval_shares
from seabasis.core.storms import Storms
from seabasis.results import Result

SEVERE_PER_YEAR = 10.0
"""A variable's severe storms are its largest, this many a year."""
LONGEST_PERIOD_YR = 1e5
TIED_PERIODS_YR = np.geomspace(0.5, LONGEST_PERIOD_YR, 54)
RAREST_YR = 1e7
_SCORE_STEP = 0.05
_LOWEST_SCORE = -9.0


def laplace(below: ArrayLike) -> Floats:
    """The standard Laplace quantile of a probability."""
    below = np.asarray(below, float)
    return -np.sign(below - 0.5) * np.log(2 * np.minimum(below, 1 - below))


def rising(values: Floats) -> Floats:
    """Made strictly ascending, so that a table can be read both ways."""
    return np.maximum.accumulate(values) + 1e-9 * np.arange(len(values))


@dataclass(frozen=True)
class Margin:
    """The record's own distribution of all states, continued by the posterior of its storms.

    Above `onset`, a score grows as the logarithm of the return period of a storm with that peak.
    """

    values: Floats
    """At even steps of the score."""
    onset: float
    rate: float
    """The storms a year that pass `onset`."""

    @classmethod
    def fit(cls, storms: Storms, posterior: Posterior) -> Self:
        series, peaks = storms.series, storms.peaks
        rate = min(SEVERE_PER_YEAR, 0.3 * len(peaks.values) / peaks.years)
        logs = np.linspace(0, np.log(rate * RAREST_YR), 28)
        tail = rising(posterior.limits(np.exp(logs) / rate, 0.9)[0])
        distinct, index = np.unique(series.values.round(4), return_inverse=True)
        share = np.bincount(index, series.timeline.weights())
        seen = laplace(np.clip(np.cumsum(share) - share / 2, 1e-9, 1 - 1e-9))
        onset = max(float(np.interp(tail[0], distinct, seen)), 1.0)
        body = (distinct < tail[0]) & (seen < onset)
        scores = np.arange(_LOWEST_SCORE, onset + logs[-1], _SCORE_STEP)
        known = np.r_[seen[body], onset + logs], np.r_[distinct[body], tail]
        return cls(rising(np.interp(scores, *known)), onset, rate)

    @cached_property
    def _steps(self) -> Floats:
        return np.diff(self.values, append=self.values[-1])

    def score(self, values: ArrayLike) -> Floats:
        places = np.interp(np.asarray(values, float), self.values, np.arange(len(self.values)))
        return _LOWEST_SCORE + _SCORE_STEP * places

    def value(self, score: ArrayLike) -> Floats:
        place = np.clip((np.asarray(score) - _LOWEST_SCORE) / _SCORE_STEP, 0, len(self.values) - 1)
        below = place.astype(int)
        return self.values[below] + (place - below) * self._steps[below]

    def score_at(self, periods_yr: ArrayLike) -> Floats:
        """Of the storm peak with each return period."""
        return self.onset + np.log(self.rate * np.asarray(periods_yr, float))

    @property
    def levels(self) -> Floats:
        """At `TIED_PERIODS_YR`."""
        return self.value(self.score_at(TIED_PERIODS_YR))


@dataclass(frozen=True)
class Curve:
    """The design curve that derived criteria follow, at `TIED_PERIODS_YR`."""

    value: Floats
    lower: Floats
    upper: Floats
    level: float
    middle: float | None
    """The median of a variable whose zero is only a datum."""
    rise: float

    @classmethod
    def of(cls, design: Result, level: float, middle: float | None) -> Self | None:
        """None where the record gives no design value."""
        if design.omitted or "curve" not in design.details:
            return None
        inside = np.clip(TIED_PERIODS_YR, 0.5 + 1e-9, LONGEST_PERIOD_YR - 1e-4)
        ends = np.array([levels_at(design, inside, name) for name in ("value", "lower", "upper")])
        if not (known := np.isfinite(ends).all(axis=0))[TIED_PERIODS_YR > 1].all():
            return None
        logs = np.log(TIED_PERIODS_YR)
        value, lower, upper = (np.interp(logs, logs[known], each[known]) for each in ends)
        return cls(value, lower, upper, level, middle, design.facts.get("allowance_rise", 0.0))

    def drawn(self, score: float = 0.0) -> Floats:
        """The curve at a standard normal score of its uncertainty."""
        side = int(score > 0)
        reach = score / special.ndtri(interval_shares(self.level)[1 + side])
        end = (self.lower, self.upper)[side]
        return np.maximum.accumulate(self.value + reach * (end - self.value))

    def tie(self, values: Floats, modelled: Floats, score: float = 0.0) -> Floats:
        """Carry values from a model whose return levels are `modelled` to this curve."""
        knots, moves = rising(modelled), self.drawn(score) - modelled
        if self.middle is None:
            knots, moves = np.r_[0, knots], np.r_[0, moves]
        elif (reach := knots[0] - self.middle) > 0:  # the curve says nothing of low water
            low = self.middle - np.array([reach / 2, 0])
            knots, moves = np.r_[low, knots], np.r_[self.rise, moves[0], moves]
        return values + np.interp(values, knots, moves)
