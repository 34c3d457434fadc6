"""The storms of several points at once: those of `core.storms.decluster`, without their courses."""

from collections.abc import Sequence

import numpy as np

from seabasis.arrays import Floats, Ints, Times
from seabasis.basis.terms import Terms
from seabasis.core.peaks import Peaks
from seabasis.core.sea_states import SAME_WITHIN, converted_peaks
from seabasis.core.series import Series
from seabasis.core.storms import Storms, decluster

_MOST_HOLES = 3
"""A lattice of equal steps may be this many times as long as the record."""
_LOW = np.uint64(2**32 - 1)


def _highest_within(ranks: Ints, reach: int) -> Ints:
    """By doubling windows. The result lacks `reach` entries at each end."""
    width = 1
    while width < 2 * reach + 1:
        shift = min(width, 2 * reach + 1 - width)
        ranks, width = np.maximum(ranks[:-shift], ranks[shift:]), width + shift
    return ranks


def _first_lowest(ranks: Ints, starts: Ints) -> Ints:
    """In each stretch. A rank and its index make one number, so one pass finds both."""
    keys = np.empty(len(ranks), "<u8")
    halves = keys.view("<u4").reshape(-1, 2)
    halves[:, 0], halves[:, 1] = np.arange(len(ranks), dtype=np.uint32), ranks
    return (np.minimum.reduceat(keys, starts) & _LOW).astype(np.int64)


def storm_tops(values: Floats, reach: int) -> list[Ints]:
    """Each row's peaks, for `values[points, equal steps]` that are NaN or not negative.

    `reach` is the gap between storms, in steps. Every row must have a value.
    """
    width = values.shape[1] + 2 * reach + 1
    # The bits of such numbers are in the order of the numbers. Zero is kept for a missing one.
    padded = np.zeros((len(values), width), np.uint32)
    own = padded[:, reach + 1 : width - reach]
    np.add(np.abs(values, dtype=np.float32).view(np.uint32), 2, out=own)
    own[np.isnan(values)] = 0
    ranks = padded.ravel()
    inner = ranks[reach : len(ranks) - reach]
    core = reach + np.flatnonzero(inner >= np.maximum(_highest_within(ranks, reach), 1))
    lasts = core[:-1][np.diff(core) > reach]

    edges = np.flatnonzero(np.diff(ranks > 0, append=False)) + 1
    begins, ends = edges[::2], edges[1::2]
    depth = ranks - np.uint32(1)  # a missing one wraps round to the highest
    depth[begins[1:][begins[1:] - ends[:-1] >= reach]] = 0
    firsts = core[1:][np.diff(core) > reach]
    troughs = _first_lowest(depth, np.column_stack([lasts, firsts]).ravel() + 1)[::2]
    tops = _first_lowest(~ranks, np.r_[0, troughs])
    row, place = np.divmod(tops, width)
    return np.split(place - reach - 1, np.searchsorted(row, np.arange(1, len(values))))


class Declustering:
    """For series whose timestamps are among `time`."""

    def __init__(self, time: Times, gap_h: float, terms: Terms) -> None:
        seconds = time.astype("datetime64[s]").astype(np.int64)
        step = int(np.gcd.reduce(np.diff(seconds))) or 1
        self._gap_h, self._reach = gap_h, int((gap_h + 1e-6) * 3600 // step)
        self._places = (seconds - seconds[0]) // step
        self._duration = terms.sea_state_h, terms.record_values
        # A conversion to other sea states needs the storms' courses.
        is_converted = abs((terms.sea_state_h or step / 3600) * 3600 / step - 1) >= SAME_WITHIN
        is_regular = self._reach and self._places[-1] < _MOST_HOLES * len(time)
        self._is_batched = is_regular and not is_converted

    def peaks(self, series: Sequence[Series], values: Floats) -> list[Peaks]:
        """`values[points, time]` are the same series, with NaN at the timestamps that they lack."""
        if not self._is_batched or not len(series):
            whole = (decluster(each, self._gap_h) for each in series)
            return [converted_peaks(storms, *self._duration)[0] for storms in whole]
        spread = values
        if self._places[-1] >= len(self._places):
            spread = np.full((len(values), self._places[-1] + 1), np.nan, np.float32)
            spread[:, self._places] = values
        found = []
        for each, row, tops in zip(series, spread, storm_tops(spread, self._reach), strict=True):
            if len(each.values) < len(row):
                tops = np.searchsorted(np.flatnonzero(~np.isnan(row)), tops)
            storms = Storms(each, np.zeros(0, int), self._gap_h)
            vars(storms)["tops"] = tops
            found.append(storms.peaks)
        return found
