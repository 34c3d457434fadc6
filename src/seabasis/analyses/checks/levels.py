"""From stored parameters to return values, intervals and tail-fit scores."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from seabasis.analyses.checks.models import Fits, models_of
from seabasis.analyses.checks.samples import Sample
from seabasis.arrays import Floats
from seabasis.core.curves import BOOTSTRAP_T
from seabasis.core.intervals import level_limits
from seabasis.core.stats.distributions import DISTRIBUTIONS, gumbel_variate
from seabasis.core.stats.weighted import plotting_exceedance

PLAUSIBLE_FACTOR = 3.0
"""A value beyond this multiple of the sample's largest is withheld."""
MOST_FAILED_SHARE = 0.2
SCORED_TAIL = {"all_states": 0.05, "peaks": 0.25, "annual_maxima": 0.5}


def _scored_tail(approach: str, sample: Sample) -> tuple[Floats, Floats]:
    """Exceedances evenly along the tail on Gumbel paper, and the sample's values there."""
    variate = gumbel_variate(plotting_exceedance(sample.counts.sum(axis=0)))
    along = np.linspace(gumbel_variate(np.array(SCORED_TAIL[approach])), variate[-1], 20)
    return -np.expm1(-np.exp(-along)), np.interp(along, variate, sample.x)


def _tail_score(tail: tuple[Floats, Floats], distribution: str, parameters: Floats) -> float:
    """The RMS gap between model and sample."""
    model = DISTRIBUTIONS[distribution].level(parameters, tail[0])
    return float(np.sqrt(np.mean((model - tail[1]) ** 2)))


def _judged(
    value: float, lower: float, upper: float, largest: float, failed_share: float
) -> tuple[float, float, float, str]:
    """Withhold whatever an engineer must not use, and say why."""
    cap = PLAUSIBLE_FACTOR * largest
    if not 0 < value < cap:
        return np.nan, np.nan, np.nan, "implausible value"
    if failed_share > MOST_FAILED_SHARE:
        return value, np.nan, np.nan, "no interval: too many replicates failed"
    lower, upper = float(min(max(lower, 0), value)), max(upper, value)
    if not upper < cap:
        return value, lower, np.nan, "no plausible upper limit"
    return value, lower, upper, "ok"


def level_rows(
    approach: str, point: Fits, replicates: Fits, periods_yr: Sequence[float], level: float
) -> Iterator[dict[str, Any]]:
    """One row for each model and return period."""
    sample, periods = point.sample, np.asarray(periods_yr, float)
    tail, count = None, sample.n
    for index, (distribution, estimator) in enumerate(models_of(approach)):
        parameters = point.of(index, distribution)
        status = sample.status
        if status == "ok" and np.isnan(parameters).any():
            status = "no solution"
        outcomes = [(np.nan, np.nan, np.nan, status)] * len(periods)
        score, failed = np.nan, 0
        if status == "ok":
            tail = tail or _scored_tail(approach, sample)
            score = _tail_score(tail, distribution, parameters[0])
            drawn, lowers, uppers = level_limits(
                approach,
                distribution,
                np.vstack([parameters, replicates.of(index, distribution)]),
                np.r_[point.rate, replicates.rate],
                periods,
                level,
                int((sample.exposure > 0).sum()),
            )
            values, drawn = drawn[0], drawn[1:]
            failed = int(np.isnan(drawn).any(axis=1).sum())
            too_rare = approach != "annual_maxima" and point.rate[0] * periods <= 1
            outcomes = [
                (np.nan, np.nan, np.nan, "return value lies below the threshold")
                if rare
                else _judged(value, lower, upper, sample.x[-1], failed / len(drawn))
                for value, lower, upper, rare in np.broadcast(values, lowers, uppers, too_rare)
            ]
        for period, (value, lower, upper, status) in zip(periods, outcomes, strict=True):
            yield {
                "approach": approach,
                "distribution": distribution,
                "estimator": estimator,
                "return_period_yr": period,
                "value": value,
                "lower": lower,
                "upper": upper,
                "n": count,
                "shortlisted": False,
                "status": status,
                "tail_score_value": score,
                "failed_replicates": failed,
                "interval_method": BOOTSTRAP_T,
            }
