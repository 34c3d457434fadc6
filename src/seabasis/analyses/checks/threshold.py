"""The one threshold of the ensemble, by expected quantile discrepancy (Murphy, Tawn and Varty)."""

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.peaks import unrounded
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.rounding import level_passed_by
from seabasis.core.storms import Storms

ADVISED_STORMS_PER_YEAR = (1.5, 10.0)
FEWEST_STORMS = 30
FEWEST_STORMS_PER_YEAR = 2.0
"""A margin over the advised rate, which coarser sampling of the record must still keep."""
_CANDIDATE_STORMS_PER_YEAR = np.geomspace(1, 16, 19)
_RESAMPLES = 100
_PROBABILITIES = np.arange(1, 201) / 201


def candidates(storms: Storms) -> dict[float, Ints]:
    """Ascending thresholds, each with its peaks' indices in the series."""
    peaks, values = storms.peaks, storms.series.values
    counts = _CANDIDATE_STORMS_PER_YEAR * peaks.years
    # Leaving out the calm hours first makes the rest quick.
    rough = values[values >= peaks.values[min(round(counts[-1]), len(peaks.values) - 1)]]
    levels = sorted({round(level_passed_by(peaks.values, count, rough), 6) for count in counts})
    return {level: storms.above(level) for level in levels}


def quantile_discrepancy(peaks: Floats, threshold: float) -> float:
    """The mean gap between the quantiles of resampled peaks and of their Pareto fits."""
    n = len(peaks)
    if n < 10:
        return np.nan
    x = np.maximum(unrounded(np.sort(peaks)[::-1])[::-1], threshold)
    # The seed is fixed, so that the study's seed moves intervals and never estimates.
    drawn = np.sort(np.random.default_rng(0).integers(n, size=(_RESAMPLES, n)), axis=1)
    cells = (drawn + n * np.arange(_RESAMPLES)[:, None]).ravel()
    counts = np.bincount(cells, minlength=drawn.size).reshape(drawn.shape).astype(float)
    parameters, ok = estimate("pareto", "mle", x, counts, threshold=threshold)
    if ok.mean() < 0.5:
        return np.nan
    rank, part = np.divmod(_PROBABILITIES * (n - 1), 1)
    below, above = (x[drawn[ok][:, rank.astype(int) + step]] for step in (0, 1))
    model = DISTRIBUTIONS["pareto"].level(parameters[ok, None], 1 - _PROBABILITIES)
    return float(np.abs(model - below - part * (above - below)).mean())


def least_discrepant(storms: dict[float, Ints], values: Floats, years: float) -> float:
    """The best of the candidates that leave enough storms, and not more than advised."""
    fewest = max(FEWEST_STORMS, FEWEST_STORMS_PER_YEAR * years)
    most = ADVISED_STORMS_PER_YEAR[1] * years
    scores = {
        threshold: quantile_discrepancy(values[at], threshold)
        for threshold, at in storms.items()
        if fewest <= len(at) <= most
    }
    if scored := [(score, threshold) for threshold, score in scores.items() if score >= 0]:
        return min(scored)[1]
    return min(storms, key=lambda threshold: abs(len(storms[threshold]) - fewest))


def automatic_threshold(storms: Storms) -> float:
    return least_discrepant(candidates(storms), storms.series.values, storms.peaks.years)


def ensemble_threshold(storms: Storms) -> float:
    return automatic_threshold(storms) if storms.threshold is None else storms.threshold
