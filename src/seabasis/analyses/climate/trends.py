"""Rank tests for a trend or a step in several yearly series at once."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Floats, Ints

SHORTEST_SIDE_YR = 3
FEWEST_YEARS = 2 * SHORTEST_SIDE_YR
_SHUFFLES, _BLOCK = 4000, 250
_HIGHEST_PERSISTENCE = 0.8


class Changes(NamedTuple):
    """Each array is `[2, series]`: the trend, then the step."""

    p_value: Floats
    p_overall: Floats
    """The chance that any of the tests finds as much in a stationary record."""
    first_year: Floats
    """`[series]`: the first year after the best step."""


def sen_slope(years: Floats, values: Floats, level: float = 0.9) -> tuple[float, float, float]:
    """The median slope between two years, and Sen's interval, which takes years as independent."""
    earlier, later = np.triu_indices(count := len(years), 1)
    slopes = np.sort((values[later] - values[earlier]) / (years[later] - years[earlier]))
    deviation = np.sqrt(count * (count - 1) * (2 * count + 5) / 18)
    reach = special.ndtri((1 + level) / 2) * deviation
    lower = max(round((len(slopes) - reach) / 2) - 1, 0)
    upper = min(round((len(slopes) + reach) / 2), len(slopes) - 1)
    return float(np.median(slopes)), float(slopes[lower]), float(slopes[upper])


def _strength(ranks: Floats, shape: Floats) -> Floats:
    """How well centred ranks follow a centred shape, in proportion to a t value.

    It is lowered where the residuals persist from year to year, since rough years come
    in runs.
    """
    shape = shape / np.linalg.norm(shape, axis=-1, keepdims=True)
    along = (ranks * shape).sum(axis=-1)
    residual = ranks - along[..., None] * shape
    left = (residual**2).sum(axis=-1) + 1e-9
    persistence = (residual[..., 1:] * residual[..., :-1]).sum(axis=-1) / left
    persistence = persistence.clip(0, _HIGHEST_PERSISTENCE)
    return np.abs(along) * np.sqrt((1 - persistence) / (1 + persistence) / left)


def _best_step(ranks: Floats) -> Ints:
    """How many years come before the step that parts the ranks most."""
    count = ranks.shape[-1]
    before = np.arange(SHORTEST_SIDE_YR, count - SHORTEST_SIDE_YR + 1)
    contrast = np.abs(ranks.cumsum(axis=-1)[..., before - 1]) / np.sqrt(before * (count - before))
    return before[contrast.argmax(axis=-1)]


def _both(ranks: Floats, years: Floats) -> Floats:
    """The strength of the trend, and that of the best step."""
    after = np.arange(len(years)) >= _best_step(ranks)[..., None]
    shapes = years - years.mean(), after - after.mean(axis=-1, keepdims=True)
    return np.stack([_strength(ranks, shape) for shape in shapes])


def find_changes(years: Floats, series: Floats, seed: int = 1) -> Changes:
    """Test `series[series, years]` by shuffling the years, the same way in every series.

    The smallest p-value of each shuffle then tells how often any test raises a false alarm.
    """
    ranks = pd.DataFrame(series).rank(axis=1).to_numpy() - (len(years) + 1) / 2
    rng = np.random.default_rng(seed)
    orders = rng.permuted(np.tile(np.arange(len(years)), (_SHUFFLES, 1)), axis=1)
    orders[0] = np.arange(len(years))
    blocks = [_both(ranks[:, block], years) for block in np.split(orders, _SHUFFLES // _BLOCK)]
    rows = np.concatenate(blocks, axis=-1).reshape(-1, _SHUFFLES).round(9)
    p = np.array([1 - np.searchsorted(np.sort(row), row) / _SHUFFLES for row in rows])
    overall = (p.min(axis=0) <= p[:, :1]).mean(axis=1)
    first_year = years[_best_step(ranks)]
    return Changes(p[:, 0].reshape(2, -1), overall.reshape(2, -1), first_year)
