"""Rough and mild seasons and years: the variation that weather alone does not explain."""

from typing import NamedTuple

import numpy as np

from seabasis.analyses.synthetic.autoregression import Autoregression
from seabasis.arrays import Floats

_FEWEST_BLOCKS = 5
_LEAST_BLOCK_SHARE = 0.6
_MOST_SHARE = 0.5


class SlowVariation(NamedTuple):
    """A first-order autoregression that carries `share` of a series' variance."""

    share: float = 0.0
    memory_steps: float = 1.0

    def generator(self, rng: np.random.Generator, every: int = 1) -> Autoregression:
        return Autoregression([np.exp(-every / self.memory_steps)], rng)

    def mixed(self, slow: Floats, fast: Floats) -> Floats:
        return np.sqrt(self.share) * slow + np.sqrt(1 - self.share) * fast


def fit_slow_variation(series: Floats, steps_a_year: float, fast: Floats) -> SlowVariation:
    """Match the variance of monthly and of yearly means, given the weather's correlation `fast`."""
    month, year = (max(round(steps_a_year / parts), 2) for parts in (12, 1))
    monthly, yearly = (_seen_variance(series, block) for block in (month, year))
    if np.isnan(monthly):
        return SlowVariation()
    candidates = []
    for memory in month * (np.geomspace(0.5, 24, 20) if np.isfinite(yearly) else np.array([2.0])):
        slow = np.exp(-np.arange(year) / memory)
        base, full = (_variance_of_mean(part, month) for part in (fast, slow))
        share = float(np.clip((monthly - base) / max(full - base, 1e-9), 0, _MOST_SHARE))
        modelled = share * _variance_of_mean(slow, year)
        modelled += (1 - share) * _variance_of_mean(fast, year)
        candidates.append((abs(modelled - yearly), SlowVariation(share, float(memory))))
    return min(candidates)[1]


def _seen_variance(series: Floats, block: int) -> float:
    """The variance of the means of well-covered blocks, as a share of the series' own."""
    blocks = series[: len(series) // block * block].reshape(-1, block)
    blocks = blocks[np.isfinite(blocks).mean(axis=1) >= _LEAST_BLOCK_SHARE]
    if len(blocks) < _FEWEST_BLOCKS:
        return np.nan
    return float(np.nanmean(blocks, axis=1).var(ddof=1) / np.nanvar(series))


def _variance_of_mean(correlation: Floats, block: int) -> float:
    lag = np.arange(1, min(block, len(correlation)))
    return float(1 + 2 * (1 - lag / block) @ correlation[lag]) / block
