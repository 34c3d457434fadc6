"""The posterior of the return level curve: tails and storm rates, pooled over thresholds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

import numpy as np
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.ceilings import Ceiling, Limits
from seabasis.core.curves import POSTERIOR, ReturnCurve
from seabasis.core.peaks import Peaks
from seabasis.core.stats.estimators import FEWEST_DISTINCT_VALUES
from seabasis.core.tails import TailDraws, TailPrior, draw_tails, even_points

STORMS_PER_YEAR = (10, 7, 5, 3.3, 2.2, 1.5)
"""The thresholds that are pooled, each with the same weight."""
FEWEST_STORMS = 15
FEWEST_YEARS = 2
FAR_PERIOD_YR, FAR_FACTOR = 10_000, 5.0
"""A tail is ruled out if its level at this period exceeds this multiple of the largest storm."""
NARROWEST_MARGIN = 0.02
"""Each limit stands this share off the estimate, or more. The tabulated tails are no finer."""
SHARE_ABOVE = 0.35
"""The share of what an interval leaves out that lies above it.

Under a half, since storms that the record missed can only make the value too low.
"""
LONGEST_PERIOD_YR = 1e6
_DRAWS = 6000
_RATE_LEVELS, _RATE_THINNING = 120, 6
_ORDINARY_YEARS = 30


def interval_shares(level: float) -> list[float]:
    """The posterior's points that give the value and the two ends of its interval."""
    return [0.5, (1 - level) * (1 - SHARE_ABOVE), 1 - (1 - level) * SHARE_ABOVE]


def with_margin(limits: Floats, origin: float) -> Floats:
    median, lower, upper = limits
    margin = NARROWEST_MARGIN * (median - origin)
    return np.array(
        [median, np.minimum(lower, median - margin), np.maximum(upper, median + margin)]
    )


class Tail(NamedTuple):
    threshold: float
    storms: int
    draws: TailDraws
    rate: Floats
    """Storms a year over the threshold, for each draw."""


@dataclass(frozen=True)
class Posterior:
    """When `status` is not "ok" it says why, and there are no tails."""

    peaks: Peaks
    prior: TailPrior
    threshold: float | None
    """The user's threshold, if any."""
    tails: tuple[Tail, ...] = ()
    status: str = "ok"
    ceiling: Ceiling = field(default_factory=Ceiling)
    """Every tail levels off under it."""

    @property
    def evidence(self) -> Floats:
        """The likelihood of each kind of tail, as a share, averaged over the thresholds."""
        return np.mean([tail.draws.evidence for tail in self.tails], axis=0)

    @property
    def kind_probabilities(self) -> Floats:
        """The posterior probability of each kind of tail."""
        joint = np.array([tail.draws.evidence for tail in self.tails])
        joint *= self.prior.kind_probabilities
        return np.mean(joint / joint.sum(axis=1, keepdims=True), axis=0)

    def _levels(self, tail: Tail, periods_yr: Floats) -> Floats:
        y = np.log(periods_yr[:, None] * tail.rate).T
        levels = tail.threshold + tail.draws.excess(y)
        if y.min(initial=0) >= 0:
            return levels
        # Below the threshold the observed storms speak for themselves.
        lesser = np.r_[tail.threshold, self.peaks.smooth[tail.storms + 1 :]]
        rank = tail.storms * np.expm1(-y[y < 0])
        levels[y < 0] = np.interp(rank, np.arange(len(lesser)), np.minimum(lesser, lesser[0]))
        return levels

    def limits(self, periods_yr: Floats, level: float) -> Floats:
        """`[3, periods]`: the median, and the ends of the interval."""
        if self.status != "ok":
            return np.full((3, len(periods_yr)), np.nan)
        levels = np.sort(np.hstack([self._levels(tail, periods_yr).T for tail in self.tails]))
        below, part = np.divmod(np.multiply(interval_shares(level), levels.shape[1] - 1), 1)
        low, high = (levels.take(below.astype(int) + up, 1, mode="clip") for up in (0, 1))
        found = (low + (high - low) * part).T
        return self.ceiling.hold(with_margin(found, self.peaks.origin))

    def rates(self, levels: Floats, every: int = 1) -> Floats:
        """`[draws, levels]`: the storms a year that exceed each level, for equally likely curves.

        `every` thins the draws.
        """
        return self.free_rates(self.ceiling.freed(levels), every) * (levels < self.ceiling.level)

    def free_rates(self, levels: Floats, every: int = 1) -> Floats:
        """The same, as if there were no ceiling."""
        ranks = np.interp(-levels, -self.peaks.smooth, np.arange(len(self.peaks.smooth)))
        found = []
        for tail in self.tails:
            some = slice(every // 2, None, every)
            share = tail.draws.survival(np.maximum(levels - tail.threshold, 0), some)
            lesser = np.maximum(ranks / tail.storms, 1)
            found.append(tail.rate[some, None] * np.where(levels < tail.threshold, lesser, share))
        return np.vstack(found)

    def predictive(self, periods_yr: Floats) -> Floats:
        """The levels whose rate, averaged over the posterior, is one over each period."""
        if self.status != "ok":
            return periods_yr * np.nan
        # One grid for any periods, so that a value does not depend on which others were asked for.
        lowest = self.peaks.smooth[-1]
        top = self.peaks.origin + FAR_FACTOR**2 * (self.peaks.values[0] - self.peaks.origin)
        start = min(tail.threshold for tail in self.tails)
        reach = max(self.peaks.values[0] - start, 1e-4 * (top - start))  # the largest may all tie
        above = start + reach * np.expm1(
            np.linspace(0, np.log1p((top - start) / reach), _RATE_LEVELS)
        )
        levels = np.r_[np.linspace(lowest, start, 12)[:-1], above]
        periods = -np.log(np.maximum(self.free_rates(levels, _RATE_THINNING).mean(axis=0), 1e-300))
        return self.ceiling.hold(np.interp(np.log(periods_yr), periods, levels))

    def curve(self, periods_yr: Floats, level: float) -> ReturnCurve:
        return curve_of(self, periods_yr, level)


class Fit(Protocol):
    """A posterior of return levels, however it is held."""

    @property
    def peaks(self) -> Peaks: ...
    @property
    def status(self) -> str: ...
    @property
    def ceiling(self) -> Ceiling: ...
    def limits(self, periods_yr: Floats, level: float) -> Floats: ...
    def predictive(self, periods_yr: Floats) -> Floats: ...


def curve_of(fit: Fit, periods_yr: Floats, level: float) -> ReturnCurve:
    reasons = {
        fit.status: np.full(len(periods_yr), fit.status != "ok"),
        "return period is shorter than the time between storms": periods_yr * len(fit.peaks.values)
        < fit.peaks.years,
        f"return period is over {LONGEST_PERIOD_YR:,.0f} years": periods_yr > LONGEST_PERIOD_YR,
    }
    status = np.select(list(reasons.values()), list(reasons), "ok")
    within = np.minimum(periods_yr, LONGEST_PERIOD_YR)
    found = np.vstack([fit.limits(within, level), fit.predictive(within)])
    value, lower, upper, predictive = np.where(status == "ok", found, np.nan)
    return ReturnCurve(periods_yr, value, lower, upper, POSTERIOR, status, predictive=predictive)


def _automatic_thresholds(peaks: Peaks) -> list[tuple[float, int]]:
    # A long record affords higher thresholds, where less depends on the form of the tail.
    years = peaks.years * min(_ORDINARY_YEARS / peaks.years, 1) ** 0.3
    if peaks.is_listed:  # it may end above the lowest threshold, and all six must fit into it
        years = min(years, (len(peaks.values) - 1) / max(STORMS_PER_YEAR))
    counts = np.clip(np.round(np.multiply(STORMS_PER_YEAR, years)), FEWEST_STORMS, None)
    counts = np.minimum(counts, len(peaks.values) - 1).astype(int)
    return [(float(peaks.smooth[count]), int(count)) for count in counts]


def _given_threshold(peaks: Peaks, threshold: float) -> list[tuple[float, int]]:
    return [(threshold, int((peaks.smooth > threshold).sum()))]


def _obstacle(peaks: Peaks, threshold: float | None) -> str:
    if peaks.years < FEWEST_YEARS - 0.1:
        return f"record too short ({peaks.years:.1f} of the {FEWEST_YEARS} observed years needed)"
    storms = len(peaks.values) - 1 if threshold is None else (peaks.smooth > threshold).sum()
    if storms < FEWEST_STORMS:
        above = "" if threshold is None else f" above {threshold:g} {peaks.variable.unit}"
        return f"too few storms{above} ({storms} of the {FEWEST_STORMS} needed)"
    if len(np.unique(peaks.values[: storms + 1])) < FEWEST_DISTINCT_VALUES:
        return f"fewer than {FEWEST_DISTINCT_VALUES} distinct storm peaks"
    return ""


def fit_posterior(
    peaks: Peaks,
    prior: TailPrior | None = None,
    threshold: float | None = None,
    limits: Limits | None = None,
    *,
    draw: Callable[..., TailDraws] = draw_tails,
) -> Posterior:
    """Peaks over threshold: by default with the variable's own prior and ceiling, and several
    thresholds. The atlas's `draw` fills in its draws later, so they are not read here.
    """
    prior = prior or TailPrior(**dict(peaks.variable.prior))
    if obstacle := _obstacle(peaks, threshold):
        return Posterior(peaks, prior, threshold, status=obstacle)
    thresholds = (
        _automatic_thresholds(peaks) if threshold is None else _given_threshold(peaks, threshold)
    )
    draws = _DRAWS // len(thresholds)
    scores = special.ndtri(even_points(draws, 1)[0])
    tails = []
    for lowest, storms in thresholds:
        rate = (storms + 0.5) / peaks.years
        drawn = draw(
            np.maximum(peaks.smooth[:storms] - lowest, 1e-9),
            prior,
            draws,
            far_y=np.log(rate * FAR_PERIOD_YR),
            highest_excess=peaks.origin + FAR_FACTOR * (peaks.values[0] - peaks.origin) - lowest,
        )
        rates = rate * np.exp(scores * peaks.log_rate_error(storms))
        tails.append(Tail(lowest, storms, drawn, rates))
    ceiling = (limits or Limits()).ceiling(peaks.variable, peaks.values[0], peaks.origin)
    return Posterior(peaks, prior, threshold, tuple(tails), ceiling=ceiling)
