"""Other ways to a 100-year value. Each gives the estimate and its 90 % limits, or NaN for those."""

import warnings

import numpy as np
import pandas as pd
from pyextremes import EVA
from scipy import stats

from seabasis.arrays import Floats
from seabasis.core.peaks import Peaks
from seabasis.core.stats.distributions import stretch, unstretch

PERIOD_YR = 100
Answer = tuple[float, float, float]

_POOLLESS_SAMPLES = 50  # pyextremes starts a process pool for more new samples than this


def pyextremes(hs: pd.Series, mode: str, samples: int) -> Answer:
    """With its default models: peaks 48 h apart over the 99th percentile, or annual maxima."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model = EVA(hs.set_axis(hs.index.as_unit("ns")))
        if mode == "POT":
            model.get_extremes("POT", threshold=hs.quantile(0.99), r="48h")
        else:
            model.get_extremes("BM", errors="ignore")
        model.fit_model()
        answer = model.get_return_value(PERIOD_YR)[0], np.nan, np.nan
        for so_far in range(_POOLLESS_SAMPLES, samples + 1, _POOLLESS_SAMPLES):
            answer = model.get_return_value(PERIOD_YR, alpha=0.9, n_samples=so_far)
    return answer


def gumbel(hs: pd.Series) -> Answer:
    """SciPy's likelihood fit to the maxima of July-to-June years, with delta-method limits."""
    maxima = hs.groupby(hs.index.year - (hs.index.month < 7)).agg(["max", "count"])
    maxima = maxima["max"][maxima["count"] > 0.5 * maxima["count"].max()]
    location, scale = stats.gumbel_r.fit(maxima)
    y = np.log(PERIOD_YR)
    variance = 1 + 6 / np.pi**2 * (y + 1 - np.euler_gamma) ** 2
    value, margin = location + scale * y, 1.645 * scale * np.sqrt(variance / len(maxima))
    return value, value - margin, value + margin


def pareto_posteriors(peaks: Peaks, deviations: list[float]) -> list[Answer]:
    """Pareto posteriors pooled over 1 to 5 storms a year, under each normal prior about -0.1."""
    rng = np.random.default_rng(0)
    pooled: list[list[Floats]] = [[] for _ in deviations]
    grid = np.meshgrid(np.geomspace(0.35, 2.5, 30), np.linspace(-0.7, 0.6, 40))
    relative_scale, shape = (axis.ravel() for axis in grid)
    for per_year in (1, 2, 3, 5):
        count = round(per_year * peaks.years)
        threshold = peaks.smooth[count]
        excess = peaks.smooth[:count, None] - threshold
        scale = relative_scale * excess.mean()
        with np.errstate(divide="ignore"):
            y = unstretch(excess / scale, shape)
        log_likelihood = -((1 + shape) * y + np.log(scale)).sum(axis=0)
        y = np.log(rng.gamma(count, PERIOD_YR / peaks.years, 1000))
        for levels, deviation in zip(pooled, deviations, strict=True):
            log_weight = log_likelihood - 0.5 * ((shape + 0.1) / deviation) ** 2
            weight = np.exp(log_weight - log_weight.max())
            at = rng.choice(len(weight), len(y), p=weight / weight.sum())
            levels.append(threshold + scale[at] * stretch(y, shape[at]))
    return [tuple(np.quantile(levels, [0.5, 0.05, 0.95])) for levels in pooled]
