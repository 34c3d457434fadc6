"""Gumbel fits to block maxima, alone or as Carter and Challenor's (1981) product."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.curves import BOOTSTRAP_T, ReturnCurve
from seabasis.core.intervals import level_limits
from seabasis.core.resampling import Resampling
from seabasis.core.stats.estimators import estimate

FEWEST_MAXIMA = 5
_NEWTON_STEPS = 40


def fit_gumbels(maxima: Floats, counts: Floats | None = None, seen: Floats | None = None) -> Floats:
    """`[B, parts, 2]`: location and scale, by likelihood, of each column of `maxima[years, parts]`.

    `counts[B, years]` are bootstrap draws of the years (default: one row, each year once). NaN
    maxima are left out; a column with fewer than `FEWEST_MAXIMA` gets NaN parameters. `seen`, like
    `maxima` or one column, is the share of each block that was observed: the fit is of whole ones.
    """
    counts = np.ones((1, len(maxima))) if counts is None else counts
    parameters = np.full((len(counts), maxima.shape[1], 2), np.nan)
    for part, values in enumerate(maxima.T):
        years = np.argsort(values)[: np.isfinite(values).sum()]
        if len(years) >= FEWEST_MAXIMA:
            fitted = estimate("gumbel", "mle", values[years], counts[:, years])
            parameters[:, part] = fitted.parameters
            if seen is not None:
                drawn, own = counts[:, years], np.broadcast_to(seen, maxima.shape)[years, part]
                with np.errstate(invalid="ignore", divide="ignore"):
                    share = drawn @ own / drawn.sum(axis=1)
                    parameters[:, part, 0] -= parameters[:, part, 1] * np.log(share)
    return parameters


def gumbel_curve(
    maxima: Floats, exposure: Floats, periods_yr: ArrayLike, resampling: Resampling
) -> ReturnCurve:
    """By likelihood, from `Storms.annual_maxima` and `exposure`. It is also the ensemble's."""
    periods, years = np.asarray(periods_yr, float), int(np.isfinite(maxima).sum())
    if years < FEWEST_MAXIMA:
        return ReturnCurve.refused(
            periods, f"too few covered years ({years} of the {FEWEST_MAXIMA} needed)"
        )
    parameters = fit_gumbels(maxima[:, None], resampling.years(len(maxima)), exposure[:, None])[
        :, 0
    ]
    if np.isnan(parameters[0]).any():
        return ReturnCurve.refused(periods, "no solution")
    model = "annual_maxima", "gumbel", parameters, np.ones(len(parameters))
    (value, *_), lower, upper = level_limits(*model, periods, resampling.level, years)
    return ReturnCurve(
        periods, value, np.minimum(lower, value), np.maximum(upper, value), BOOTSTRAP_T
    )


def product_level(parameters: Floats, rates: ArrayLike) -> Floats:
    """`[..., rates]`: where the product of the Gumbels `parameters[..., parts, 2]` is exp(-rate).

    The T-year value has a rate of 1 / T; for an annual exceedance probability p, pass
    -log(1 - p). A location of -inf drops a part, and a NaN anywhere gives NaN.
    """
    location, scale = (parameters[..., None, :, column] for column in (0, 1))
    log_rate = np.log(np.atleast_1d(np.asarray(rates, float)))
    # The log of the summed rate is convex, so Newton's method climbs to the root from below.
    level = (location - scale * log_rate[:, None]).max(axis=-1)
    for _ in range(_NEWTON_STEPS):
        shares = np.exp((location - level[..., None]) / scale - log_rate[:, None])
        total = shares.sum(axis=-1)
        step = np.log(total) * total / (shares / scale).sum(axis=-1)
        level = level + step
        if not (np.abs(step) > 1e-10).any():
            break
    return level
