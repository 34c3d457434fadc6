"""A record on a regular time grid, for statistics that need fixed lags."""

from typing import NamedTuple

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import Timeline


class RegularSteps(NamedTuple):
    step_h: float
    start_h: float
    slot: Ints
    stamp: Ints
    """The record's stamp nearest to each slot that has one."""

    @classmethod
    def of(cls, timeline: Timeline) -> "RegularSteps":
        """At the record's usual step in whole minutes, or hourly if that is finer."""
        step_h = max(round(timeline.step_h * 60) / 60, 1.0)
        # The usual offset from the hour keeps jittered stamps away from the slots' edges.
        turn = np.exp(
            2j * np.pi * (timeline.hours[:: len(timeline.hours) // 5000 + 1] / step_h % 1)
        )
        offset = np.angle(turn.sum()) / (2 * np.pi)
        position = timeline.hours / step_h - offset
        slot = np.floor(position + 0.5).astype(int)
        stamp = largest_by_label(-np.abs(position - slot), slot)
        return cls(step_h, (slot[0] + offset) * step_h, slot[stamp] - slot[0], stamp)

    @property
    def hours(self) -> Floats:
        return self.start_h + self.step_h * np.arange(self.slot[-1] + 1)

    def filled(self, values: Floats) -> Floats:
        """The record's values by slot, NaN in the gaps."""
        series = np.full(self.slot[-1] + 1, np.nan)
        series[self.slot] = values[self.stamp]
        return series


def autocorrelation(series: Floats, lags: Ints) -> Floats:
    """From the mean squared change over each lag, which gaps hardly disturb. NaN without pairs."""
    known = np.isfinite(series).astype(float)
    x = np.nan_to_num(series - np.nanmean(series))
    squares = x * x
    found = np.full(len(lags), np.nan)
    for index, lag in enumerate(lags):
        early, late = slice(0, max(len(x) - lag, 0)), slice(lag, None)
        if pairs := known[early] @ known[late]:
            change = squares[early] @ known[late] + known[early] @ squares[late]
            found[index] = (change - 2 * x[early] @ x[late]) / pairs
    return 1 - found / (2 * squares.sum() / known.sum())
