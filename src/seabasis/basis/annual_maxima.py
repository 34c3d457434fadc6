"""Return values from a list of annual maxima, by the generalised extreme value distribution."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats
from seabasis.core.ceilings import Limits
from seabasis.core.maxima import FEWEST_MAXIMA
from seabasis.core.peaks import Peaks
from seabasis.core.rate_curves import RateCurves, level_grid
from seabasis.core.stats.distributions import DISTRIBUTIONS, unstretch
from seabasis.core.stats.estimators import FEWEST_DISTINCT_VALUES, estimate
from seabasis.core.tails import SHAPE_RANGE, TailPrior, even_points

_TRIALS, _DRAWS, _ROUNDS = 6000, 2000, 3
_FREEDOM, _WIDER = 4, 1.3
_MOST_STORMS_PER_YEAR = 40
"""The distribution says nothing of levels that are exceeded more often."""


def _log_posterior(x: Floats, trials: Floats, prior: TailPrior) -> Floats:
    """Of `[3, trials]`: location, log scale and shape. The prior is flat in the first two."""
    location, log_scale, shape = trials
    with np.errstate(all="ignore"):
        reduced = unstretch((x[:, None] - location) / np.exp(log_scale), shape)
        density = (-log_scale - (1 + shape) * reduced - np.exp(-reduced)).sum(axis=0)
    density -= 0.5 * ((shape - prior.shape_mean) / prior.shape_deviation) ** 2
    allowed = np.isfinite(density) & (shape >= SHAPE_RANGE[0]) & (shape <= SHAPE_RANGE[1])
    return np.where(allowed, density, -np.inf)


def _draws(x: Floats, prior: TailPrior) -> Floats:
    """By importance sampling from Student's t, refitted each round. `x` is standardised."""
    scores = special.stdtrit(_FREEDOM, even_points(_TRIALS, 3))
    log_proposal = -(_FREEDOM + 1) / 2 * np.log1p(scores**2 / _FREEDOM).sum(axis=0)
    # The Gumbel distribution of this mean and deviation.
    centre = np.array([-0.45, -0.25, prior.shape_mean])
    root = np.diag([*np.full(2, max(1.5 / np.sqrt(len(x)), 0.2)), min(prior.shape_deviation, 0.2)])
    for _ in range(_ROUNDS):
        trials = centre[:, None] + root @ scores
        weight = special.softmax(_log_posterior(x, trials, prior) - log_proposal)
        centre = trials @ weight
        spread = np.cov(trials, aweights=weight, ddof=0) + 1e-2 * root @ root.T
        root = _WIDER * np.linalg.cholesky(spread)
    order = np.argsort(trials[2])
    picks = np.searchsorted(np.cumsum(weight[order]), (np.arange(_DRAWS) + 0.5) / _DRAWS)
    return trials[:, order[picks]]


def fit_annual_maxima(maxima: Peaks, prior: TailPrior, limits: Limits) -> RateCurves:
    """The posterior, with the same prior on the shape as for peaks over threshold."""
    x = maxima.smooth
    if len(x) < FEWEST_MAXIMA:
        status = f"too few annual maxima ({len(x)} of the {FEWEST_MAXIMA} needed)"
        return RateCurves(maxima, status=status)
    if len(np.unique(maxima.values)) < FEWEST_DISTINCT_VALUES:
        return RateCurves(maxima, status=f"fewer than {FEWEST_DISTINCT_VALUES} distinct maxima")
    location, log_scale, shape = _draws((x - x.mean()) / x.std(), prior)[:, :, None]
    lowest = x[-1] - x.std()
    levels = level_grid(maxima, max(lowest, 0) if maxima.variable.has_true_zero else lowest)
    reduced = unstretch(((levels - x.mean()) / x.std() - location) / np.exp(log_scale), shape)
    rates = np.exp(-np.maximum(reduced, -np.log(_MOST_STORMS_PER_YEAR)))
    ceiling = limits.ceiling(maxima.variable, maxima.values[0], maxima.origin)
    return RateCurves(maxima, levels, rates, ceiling)


def likelihood_fits(maxima: Peaks, periods_yr: Sequence[float]) -> pd.DataFrame:
    """The textbook fits, as checks: the level that a year's maximum exceeds with chance 1 / T."""
    datum, rows = maxima.values[-1] - 1, []
    for name in ("gev", "gumbel"):
        fitted = estimate(name, "mle", maxima.values[::-1] - datum)
        own = dict(zip(DISTRIBUTIONS[name].parameter_names, fitted.parameters[0], strict=True))
        rows += [
            {
                "distribution": name,
                "location_value": own["location"] + datum,
                "scale_value": own["scale"],
                "shape": own.get("shape", 0.0),
                "return_period_yr": period,
                "value": datum + DISTRIBUTIONS[name].level(fitted.parameters[0], 1 / period),
                "status": "ok" if fitted.ok[0] else "no solution",
            }
            for period in periods_yr
            if period > 1
        ]
    return pd.DataFrame(rows)
