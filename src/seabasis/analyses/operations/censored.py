"""The mean and percentiles of times that a gap in the record may have cut short.

Dropping such times would drop the long ones above all. The product-limit estimate (Kaplan-Meier)
hands their weight on to the longer times that were seen to end.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.resampling import Resampling, block_sums, with_bounds

MOST_UNSEEN = 0.05
"""There is no mean when a larger share of the times outlasts every one that was seen to end."""
PERCENTILES = {"p10": 0.1, "p50": 0.5, "p90": 0.9}


class Censored(NamedTuple):
    values: Floats
    """The possible times, ascending."""
    rank: Ints
    """Each time's index in `values`."""
    ended: Bools
    """False where the time is only known to be longer."""
    year: Ints
    """Ascending."""

    def take(self, index: Ints | Bools) -> "Censored":
        return Censored(self.values, self.rank[index], self.ended[index], self.year[index])


def _product_limit(times: Censored) -> tuple[Floats, Floats]:
    """The distribution function at each value, and each time's weight in it."""
    count = np.bincount(times.rank)
    ends = count - np.bincount(times.rank[~times.ended], minlength=len(count))
    at_risk = np.cumsum(count[::-1])[::-1]
    survival = np.cumprod(1 - ends / at_risk)
    weight = (np.append(1.0, survival[:-1]) / at_risk)[times.rank] * times.ended
    if survival[-1] > 0:
        longest = (times.rank == len(count) - 1) & ~times.ended
        weight[longest] = survival[-1] / longest.sum()
    return 1 - survival, weight


def summarise(
    times: Censored, shares: Sequence[float], years: int, resampling: Resampling
) -> Floats:
    """`[1 + len(shares), 3]`: the mean, then each quantile, with its bounds. NaN where unseen.

    A quantile's interval is that of the share of times under it, read back through the
    distribution (Woodruff's method), so a replicate costs nothing that grows with the record.
    """
    if not times.ended.any():
        return np.full((1 + len(shares), 3), np.nan)
    reached, weight = _product_limit(times)
    values = np.append(times.values[: len(reached)], np.nan)

    def rank_at(share: Floats) -> Ints:
        return np.searchsorted(reached, np.clip(share - 1e-9, 1e-12, 1 - 1e-9))

    wanted = np.asarray(shares, float)
    ranks = rank_at(wanted)
    under = [weight * (times.rank <= rank) for rank in ranks]
    sums = block_sums(times.year, years, weight, weight * values[times.rank], *under)
    found = resampling.ratios(sums[:, 1:], sums[:, :1], int(np.count_nonzero(sums[:, 0])))
    mean, shifts = found[0], found[1:, :1] - found[1:, [0, 2, 1]]
    quantiles = values[rank_at(wanted[:, None] + shifts)]
    quantiles[np.isnan(quantiles[:, 0])] = np.nan
    return np.vstack([mean if 1 - reached[-1] <= MOST_UNSEEN else mean * np.nan, quantiles])


def time_columns(
    name: str,
    times: Censored,
    years: int,
    resampling: Resampling,
    percentiles: Sequence[str] = tuple(PERCENTILES),
) -> dict[str, float]:
    """Columns such as `wait_mean_h` and `wait_p90_upper_h`."""
    summary = summarise(times, [PERCENTILES[label] for label in percentiles], years, resampling)
    columns: dict[str, float] = {}
    for label, three in zip(("mean", *percentiles), summary, strict=True):
        columns |= with_bounds(f"{name}_{label}", three, "_h")
    return columns


def why_incomplete(columns: dict[str, float], noun: str, *, bounds: bool = True) -> str:
    """Why some of `time_columns` are missing, or nothing if none is."""
    missing = [name for name, value in columns.items() if np.isnan(value)]
    if any(not name.endswith(("_lower_h", "_upper_h")) for name in missing):
        return f"{noun} outlast the record's unbroken stretches"
    return f"too few {noun} seen to end for every bound" if missing and bounds else ""
