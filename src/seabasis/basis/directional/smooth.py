"""Ewans and Jonathan's (2008) model of storm peaks, for any periodic covariate."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from seabasis.arrays import Bools, Floats
from seabasis.basis.directional.fourier import (
    PENALTIES,
    Objective,
    cross_validate,
    fourier_basis,
    minimise,
    shape_and_scale,
)
from seabasis.basis.directional.peaks import SitePeaks
from seabasis.core.stats.distributions import unstretch

ANGLES = np.arange(0.0, 360.0, 5.0)
"""Where the threshold is estimated, and the parameters are tabulated."""
FEWEST_EXCEEDANCES = 25
_EXCEEDANCES_PER_YEAR, _WANTED_EXCEEDANCES = 15.0, 150
_FLOOR_STORMS_PER_YEAR = (22, 16, 11, 8, 5, 3)
_PILOT_ORDER, _PILOT_PENALTY = 4, 1.0
_FEWEST_NEIGHBOURS, _NEIGHBOUR_SHARE = 30, 1 / 16
_YEAR_FOLDS, _SITE_FOLDS, _YEAR_FOLDS_OF_A_SITE = 5, 10, 3


@dataclass(frozen=True)
class SmoothSettings:
    """What shapes a fit. None is chosen from the data."""

    order: int = 10
    quantile: float | None = None
    neighbours: int | None = None
    floor_m: float | None = None
    penalty: float | None = None


@dataclass(frozen=True)
class SmoothModel:
    thresholds: Floats
    """At `ANGLES`."""
    coefficients: Floats

    @property
    def order(self) -> int:
        return self.coefficients.shape[1] // 2

    def threshold(self, angle: Floats) -> Floats:
        return np.interp(angle, ANGLES, self.thresholds, period=360)

    def parameters(self, angle: Floats) -> tuple[Floats, Floats, Floats]:
        """Threshold, shape and scale."""
        return self.threshold(angle), *shape_and_scale(self.coefficients, angle)


@dataclass(frozen=True)
class SmoothFit(SmoothModel):
    """A model with the choices that were made for it, which its bootstrap keeps."""

    quantile: float
    neighbours: int
    floor_m: float
    penalty: float
    scores: Floats
    """The held-out loss for each of `PENALTIES`; empty if no penalty had to be chosen."""


def local_threshold(
    hs: Floats, angle: Floats, quantile: float, neighbours: int, step_m: float = 0.0
) -> Floats:
    """At each of `ANGLES`, a quantile of the nearest peaks, lightly smoothed."""
    order, count = np.argsort(angle, kind="stable"), min(neighbours, len(hs))
    around = np.concatenate([angle[order] + turn for turn in (-360, 0, 360)])
    # The nearest peaks are consecutive; a window moves on once the next is nearer than its first.
    first = np.searchsorted((around[:-count] + around[count:]) / 2, ANGLES)
    nearest = sliding_window_view(np.tile(hs[order], 3), count)[first]
    # Half a rounding step lifts it clear of the values that tie with it.
    levels = np.quantile(nearest, quantile, axis=1, method="lower") + step_m / 2
    return (np.roll(levels, 1) + 2 * levels + np.roll(levels, -1)) / 4


def _folds(peaks: SitePeaks, above: Bools) -> Iterator[tuple[Bools, Bools]]:
    """Held-out years for one site, and held-out sites for a group.

    A held-out site is predicted in years that the other sites were not fitted to. They see the
    same storms, and would otherwise reward a model for following each of them.
    """
    sites, site = np.unique(peaks.site[above], return_inverse=True)
    year = peaks.year[above]
    if len(sites) == 1:
        for fold in np.unique(year % _YEAR_FOLDS):
            yield year % _YEAR_FOLDS != fold, year % _YEAR_FOLDS == fold
        return
    for fold in np.unique(site % _SITE_FOLDS):
        for part in range(_YEAR_FOLDS_OF_A_SITE):
            here, now = site % _SITE_FOLDS == fold, year % _YEAR_FOLDS_OF_A_SITE == part
            yield ~here & ~now, here & now


def _automatic_quantile(peaks: SitePeaks) -> float:
    wanted = max(
        _EXCEEDANCES_PER_YEAR * peaks.observed_years, _WANTED_EXCEEDANCES * peaks.sites_per_storm
    )
    return max(1 - wanted / len(peaks.values), 0.5)


def _exceedances(
    peaks: SitePeaks, thresholds: Floats, order: int, counts: Floats | None = None
) -> tuple[Bools, tuple[Floats, Floats, Floats]]:
    """Which peaks exceed the threshold, and their basis, excess and weight."""
    counts = np.ones(len(peaks.values)) if counts is None else counts
    excess = peaks.values - np.interp(peaks.angle, ANGLES, thresholds, period=360)
    above = (excess > 1e-9) & (counts > 0)
    # Seldom observed months count for more, and the sites of one storm share one vote.
    rates = peaks.rates()
    weight = (counts * rates)[above] / rates.mean() / peaks.sites_per_storm
    return above, (fourier_basis(peaks.angle, order)[above], excess[above], weight)


def _misfit(peaks: SitePeaks, thresholds: Floats) -> float:
    """The Anderson-Darling statistic of a pilot fit, over the value that is tolerated."""
    above, (basis, excess, weight) = _exceedances(peaks, thresholds, _PILOT_ORDER)
    if weight.sum() < FEWEST_EXCEEDANCES:
        return np.inf
    if (coefficients := minimise(Objective(basis, excess, weight, _PILOT_PENALTY))) is None:
        return np.inf
    shape, scale = shape_and_scale(coefficients, peaks.angle[above])
    reduced = unstretch(excess / scale, shape)
    order = np.argsort(reduced, kind="stable")
    reduced, share = reduced[order], weight[order] / weight.sum()
    below, storms = np.cumsum(share) - share / 2, 1 / (share @ share) / peaks.sites_per_storm
    logs = below * np.log(-np.expm1(-reduced)) - (1 - below) * reduced
    statistic = storms * (-1 - 2 * share @ logs)
    # The allowance grows with the sample, so that a long record may keep a slight misfit.
    return float(statistic / (1.2 + storms / 500))


def _automatic_floor(peaks: SitePeaks, thresholds: Floats) -> float:
    """The lowest of a few floors under the threshold that lets a Pareto tail fit.

    Where a direction or season has few storms, its quantile can fall among the calm seas.
    """
    descending = np.sort(peaks.values)[::-1] + peaks.step_m / 2
    ranks = (round(rate * peaks.observed_years) for rate in _FLOOR_STORMS_PER_YEAR)
    misfits = {}
    for floor in (0.0, *(float(descending[rank]) for rank in ranks if rank < len(descending))):
        misfits[floor] = _misfit(peaks, np.maximum(thresholds, floor))
        if misfits[floor] <= 1:
            break
    return min(misfits, key=misfits.__getitem__)


def fit_smooth(peaks: SitePeaks, tuning: SmoothSettings | None = None) -> SmoothFit | str:
    """The fitted model, or why there is none."""
    tuning = tuning or SmoothSettings()
    quantile = tuning.quantile or _automatic_quantile(peaks)
    neighbours = tuning.neighbours or round(
        max(_FEWEST_NEIGHBOURS * peaks.sites_per_storm, _NEIGHBOUR_SHARE * len(peaks.values))
    )
    thresholds = local_threshold(peaks.values, peaks.angle, quantile, neighbours, peaks.step_m)
    floor = _automatic_floor(peaks, thresholds) if tuning.floor_m is None else tuning.floor_m
    thresholds = np.maximum(thresholds, floor)
    above, sample = _exceedances(peaks, thresholds, tuning.order)
    if (storms := len(np.unique(peaks.storm[above]))) < FEWEST_EXCEEDANCES:
        return f"too few storms over the threshold ({storms} of the {FEWEST_EXCEEDANCES} needed)"
    penalty = tuning.penalty or PENALTIES[0]
    scores: Floats = np.zeros(0)
    if tuning.order and not tuning.penalty:
        folds = [
            (fitted, held_out)
            for fitted, held_out in _folds(peaks, above)
            if held_out.any() and 2 * fitted.sum() >= FEWEST_EXCEEDANCES
        ]
        scores = cross_validate(*sample, folds)
        penalty = PENALTIES[int(scores.argmin())]
    if (coefficients := minimise(Objective(*sample, penalty))) is None:
        return "the smooth model did not converge"
    return SmoothFit(thresholds, coefficients, quantile, neighbours, floor, float(penalty), scores)


def _drawn_prior(fit: SmoothFit, storms: float, rng: np.random.Generator) -> tuple[float, Floats]:
    """A penalty, drawn by how well each predicted held-out peaks, and scores for its centre."""
    penalty = fit.penalty
    if np.isfinite(fit.scores).any():
        weight = np.exp(-storms * (fit.scores - fit.scores.min()))
        penalty = rng.choice(PENALTIES, p=weight / weight.sum())
    return penalty, rng.standard_normal(fit.coefficients.shape)


def refit(
    fit: SmoothFit,
    peaks: SitePeaks,
    counts: Floats,
    order: int | None = None,
    rng: np.random.Generator | None = None,
) -> SmoothModel | None:
    """The model with each peak taken `counts` times, or at another order; None if it fails.

    Resampled peaks alone show only the variance of a penalised fit. With `rng` the penalty is
    centred on a draw from its own prior, which adds the error of smoothing (Wahba 1983).
    """
    drawn = np.repeat(np.arange(len(counts)), counts.astype(int))
    if len(drawn) < FEWEST_EXCEEDANCES:
        return None
    local = local_threshold(
        peaks.values[drawn], peaks.angle[drawn], fit.quantile, fit.neighbours, peaks.step_m
    )
    thresholds = np.maximum(local, fit.floor_m)
    _, sample = _exceedances(peaks, thresholds, fit.order if order is None else order, counts)
    start = fit.coefficients if order is None else None
    prior = _drawn_prior(fit, sample[2].sum(), rng) if rng else (fit.penalty, None)
    coefficients = minimise(Objective(*sample, *prior), start)
    return None if coefficients is None else SmoothModel(thresholds, coefficients)
