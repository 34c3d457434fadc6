"""A fitted distribution's return levels, with limits from its bootstrap."""

import numpy as np

from seabasis.arrays import Floats
from seabasis.core.resampling import widened_interval
from seabasis.core.stats.distributions import DISTRIBUTIONS

_SLOPE_STEP = 0.01


def _exceedance(approach: str, rate: Floats, periods_yr: Floats) -> Floats:
    """For annual maxima, `rate` is over 1 by the share of their storms that the years missed."""
    with np.errstate(divide="ignore", invalid="ignore"):
        share = 1 / (periods_yr * rate[:, None])
        return np.minimum(-np.expm1(-share) if approach == "annual_maxima" else share, 0.999)


def return_level(
    approach: str, distribution: str, parameters: Floats, rate: Floats, periods_yr: Floats
) -> Floats:
    """`[rows, periods]`: the level exceeded on average once in each period.

    Where a sample has under one value in the period, it is the foot of the distribution.
    """
    exceedance = _exceedance(approach, rate, periods_yr)
    return DISTRIBUTIONS[distribution].level(parameters[:, None], exceedance)


def level_limits(
    approach: str,
    distribution: str,
    parameters: Floats,
    rate: Floats,
    periods_yr: Floats,
    level: float,
    years: int,
) -> tuple[Floats, Floats, Floats]:
    """The return levels of every row, and the limits for the first, whose replicates the rest are.

    Plain percentiles fall short in two ways. A few years understate their own scatter, so the
    percentiles widen as Student's t does. And a record that missed the large storms gives a value
    that is both low and steady, so the upper limit is at least that of a bootstrap-t, which takes
    the root of the curve's slope as the error's scale. The slope itself overshoots when small.
    """
    levels = return_level(approach, distribution, parameters, rate, periods_yr)
    blocks = max(years, 2)
    lower, upper = widened_interval(levels[1:], level, blocks)
    step = _SLOPE_STEP * levels[0]
    with np.errstate(all="ignore"):
        nearer = DISTRIBUTIONS[distribution].exceedance(parameters[:, None], levels - step)
        steadiness = np.sqrt(np.log(nearer / _exceedance(approach, rate, periods_yr)))
        shortfall = (levels[0] - levels[1:]) * steadiness[1:] / steadiness[0]
        return (
            levels,
            lower,
            np.fmax(upper, levels[0] + widened_interval(shortfall, level, blocks)[1]),
        )
