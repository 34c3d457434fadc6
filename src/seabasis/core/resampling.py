"""Intervals from resampling years, or other blocks of time, as wholes."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.stats.years import LEVEL, interval, year_counts

FEWEST_BLOCKS = 4
FEW_YEARS = "too few years for intervals"

_counts = lru_cache(maxsize=4)(year_counts)


def student_reach(level: float, blocks: int) -> float:
    """How many bootstrap deviations an interval reaches, given that few blocks understate them."""
    return float(special.stdtrit(blocks - 1, (1 + level) / 2) * np.sqrt(blocks / (blocks - 1)))


def widened_interval(replicates: Floats, level: float, blocks: int) -> tuple[Floats, Floats]:
    """A percentile interval, widened by Student's t since few blocks make it too narrow."""
    return interval(replicates, 2 * special.ndtr(student_reach(level, blocks)) - 1)


@dataclass(frozen=True)
class Resampling:
    replicates: int = 1000
    level: float = LEVEL
    seed: int = 1

    def years(self, count: int) -> Floats:
        """`[1 + replicates, count]`: each year once, then how often each replicate draws it."""
        return np.vstack([np.ones(count), _counts(count, self.replicates, self.seed)])

    def totals(self, sums: Floats) -> Floats:
        """From `[blocks, k]` sums to `[1 + replicates, k]`: the sample's, then each replicate's."""
        return self.years(len(sums)) @ sums

    def bounds(self, replicates: Floats, blocks: int) -> tuple[Floats, Floats]:
        """`widened_interval`, or NaN for too few blocks."""
        if blocks < FEWEST_BLOCKS:
            return np.full(replicates.shape[1:], np.nan), np.full(replicates.shape[1:], np.nan)
        return widened_interval(replicates, self.level, blocks)

    def ratios(self, above: Floats, below: Floats, blocks: int) -> Floats:
        """`[k, 3]`: estimates and bounds of one total over another, from `[blocks, k]` sums."""
        with np.errstate(invalid="ignore", divide="ignore"):
            ratios = self.totals(above) / self.totals(below)
        return np.column_stack([ratios[0], *self.bounds(ratios[1:], blocks)])


def block_sums(block: Ints, blocks: int, *values: Floats | Bools) -> Floats:
    """`[blocks, len(values)]`, for values in the order of their blocks."""
    edges = np.searchsorted(block, np.arange(blocks + 1))
    filled = edges[1:] > edges[:-1]
    sums = np.zeros((blocks, len(values)))
    for column, value in enumerate(values if len(block) else ()):
        sums[filled, column] = np.add.reduceat(value, edges[:-1][filled])
    return sums


def block_counts(block: Ints, blocks: int) -> Floats:
    """How many of the ascending `block` numbers each block has."""
    return np.diff(np.searchsorted(block, np.arange(blocks + 1))).astype(float)


def with_bounds(name: str, three: Floats, unit: str = "") -> dict[str, float]:
    """Columns such as `wait_h`, `wait_lower_h` and `wait_upper_h`."""
    parts = ("", "_lower", "_upper")
    return {f"{name}{part}{unit}": float(value) for part, value in zip(parts, three, strict=True)}
