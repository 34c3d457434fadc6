"""Matching two records in time, and finding a shift between their clocks."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from seabasis.arrays import Floats, Ints
from seabasis.core.stats.years import Timeline

WIDEST_TOLERANCE_H = 1.5
LONGEST_LAG_H = 26
"""Beyond a whole day, and beyond any two time zones."""
_FEWEST_LAG_PAIRS = 48
_MOST_LAG_STAMPS = 30_000
_LEAST_CORRELATION = 0.5
_LEAST_GAIN = 0.1


class Pairs(NamedTuple):
    """Indices of the paired stamps in each record."""

    own: Ints
    other: Ints


def _nearest(hours: Floats, to: Floats, *, later_on_tie: bool) -> Ints:
    middles = (hours[1:] + hours[:-1]) / 2
    return np.searchsorted(middles, to + (1e-6 if later_on_tie else -1e-6))


def pair(own: Timeline, other: Timeline, tolerance_h: float | None = None) -> Pairs:
    """Stamps that are each other's nearest, so that none is used twice, within the tolerance.

    By default the tolerance is half the finer of the two steps at that time.
    """
    partner = _nearest(other.hours, own.hours, later_on_tie=True)
    back = _nearest(own.hours, other.hours[partner], later_on_tie=False)
    half_step = np.minimum(own.local_step_h, other.local_step_h[partner]) / 2
    allowed = np.minimum(half_step, WIDEST_TOLERANCE_H) if tolerance_h is None else tolerance_h
    close = np.abs(other.hours[partner] - own.hours) <= allowed + 1e-6
    kept = np.flatnonzero(close & (back == np.arange(len(back))))
    return Pairs(kept, partner[kept])


def correlation(a: Floats, b: Floats) -> float:
    """Pearson's; NaN when either series is constant or has fewer than three values."""
    return float(np.corrcoef(a, b)[0, 1]) if len(a) > 2 and np.ptp(a) and np.ptp(b) else np.nan


def lag_scan(own: Timeline, own_hs: Floats, other: Timeline, other_hs: Floats) -> pd.DataFrame:
    """The correlation at each `lag_h` by which the other record's stamps are later.

    Nothing is interpolated, since smoothing would favour the lags that fall between stamps.
    """
    if own.step_h < other.step_h:
        mirrored = lag_scan(other, other_hs, own, own_hs)
        return mirrored.assign(lag_h=0.0 - mirrored.lag_h)[::-1].reset_index(drop=True)
    reach = np.searchsorted(own.hours, other.hours[[0, -1]] + [-LONGEST_LAG_H, LONGEST_LAG_H])
    stamps = np.arange(*reach)[:: int(reach[1] - reach[0]) // _MOST_LAG_STAMPS + 1]
    hours, heights = own.hours[stamps], own_hs[stamps]
    middles = (other.hours[1:] + other.hours[:-1]) / 2
    found: dict[float, tuple[int, float]] = {}
    # Nearest to zero first: where two shifts reach the same stamps, the smaller one stands.
    for shift in sorted(range(-LONGEST_LAG_H, LONGEST_LAG_H + 1), key=abs):
        partner = np.searchsorted(middles, hours + shift)
        lags = other.hours[partner] - hours
        close = np.abs(lags - shift) <= 0.5 + 1e-6
        if close.sum() >= _FEWEST_LAG_PAIRS:
            lag = round(4 * float(np.median(lags[close]))) / 4
            found.setdefault(
                lag, (close.sum(), correlation(heights[close], other_hs[partner[close]]))
            )
    scan = pd.DataFrame(
        [(lag, *row) for lag, row in sorted(found.items())],
        columns=["lag_h", "pairs", "correlation"],
        dtype=float,
    ).dropna()
    # A stretch with another step would give some lags pairs from that stretch alone.
    return scan[scan.pairs >= 0.8 * scan.pairs.max()].reset_index(drop=True)


def clock_shift_h(scan: pd.DataFrame) -> float:
    """The lag that fits clearly better than none, else 0. NaN when the scan cannot tell."""
    if scan.empty or scan.correlation.max() < _LEAST_CORRELATION:
        return np.nan
    best = scan.loc[scan.correlation.idxmax()]
    unshifted = scan.correlation[scan.lag_h.abs() <= scan.lag_h.abs().min() + 1e-6].max()
    # Few pairs can favour a lag by chance.
    needed = _LEAST_GAIN + 2 / np.sqrt(best.pairs)
    clear = best.correlation - unshifted > needed * (1 - unshifted) + 1e-9
    return float(best.lag_h) if clear and abs(best.lag_h) >= 0.75 else 0.0
