"""A nodal cycle of predicted tide, and a record's tidal cycles with their skew surges."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seabasis.analyses.tides.harmonics import Harmonics
from seabasis.arrays import Floats, Ints, Times
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import Timeline

TIDE_YEARS = 19
"""Whole years that hold the nodal cycle of 18.6."""
STEP = np.timedelta64(12, "m")
"""A peak of a semidiurnal tide is missed by at most 0.13 % of its amplitude."""
STEPS_AN_HOUR = 5
M2_PERIOD_H = 12.4206012
_HOUR, _MARGIN = np.timedelta64(1, "h"), np.timedelta64(30, "h")

Cuts = Callable[[Times], Ints]
"""From hourly times to the indices at which cycles start."""


def nodal_times(last: np.datetime64) -> Times:
    """Every `STEP` of the `TIDE_YEARS` calendar years that end with that of `last`."""
    end = last.astype("datetime64[Y]") + 1
    return np.arange((end - TIDE_YEARS).astype("datetime64[m]"), end.astype("datetime64[m]"), STEP)


def even_cuts(period_h: float) -> Cuts:
    return lambda time: np.flatnonzero(np.diff(Timeline(time).hours // period_h)) + 1


def low_water_cuts(harmonics: Harmonics, sign: float = 1.0) -> Cuts:
    """At the lows of the diurnal and semidiurnal tide, or with a `sign` of -1 at its highs.

    Overtides are left out, since they make the double high and low waters of shallow ports.
    """
    main = harmonics.species(1, 2)
    if not main.names:
        return even_cuts(M2_PERIOD_H)

    def cuts(time: Times) -> Ints:
        rising = np.diff(sign * main.predict(time)) > 0
        return np.flatnonzero(rising[1:] & ~rising[:-1]) + 1

    return cuts


class Peaks(NamedTuple):
    """The highest of each whole cycle of a prediction."""

    time: Times
    height: Floats
    shortfall: float
    """By how much the step misses the true peaks, on average."""


def predicted_peaks(time: Times, tide: Floats, cuts: Cuts, step_h: float = 0.0) -> Peaks:
    """As a record with this step would see them, or at worst an hourly one.

    `time` is from `nodal_times`.
    """
    starts = cuts(time[::STEPS_AN_HOUR])
    first, last = STEPS_AN_HOUR * starts[[0, -1]]
    label = np.repeat(np.arange(len(starts) - 1), STEPS_AN_HOUR * np.diff(starts))
    tops = first + largest_by_label(tide[first:last], label)
    stride = int(np.clip(step_h * STEPS_AN_HOUR + 0.01, 1, STEPS_AN_HOUR))
    seen = np.maximum.reduceat(tide[::stride], STEPS_AN_HOUR * starts // stride)[:-1]
    height = seen if stride > 1 else tide[tops]
    return Peaks(time[tops], height, float(np.mean(tide[tops] - height)))


@dataclass(frozen=True)
class _CycleTimeline(Timeline):
    """Mixed tides have cycles of half a day and of a day, and the longer ones are no gaps."""

    length_h: Floats = field(default_factory=lambda: np.zeros(0))

    @cached_property
    def duration_h(self) -> Floats:
        return self.length_h


class Cycles(NamedTuple):
    """The cycles in which the record saw the peak of the tide, or most of the time."""

    timeline: Timeline
    """The time of each one's highest value."""
    number: Ints
    predicted: Floats
    skew: Floats
    """The highest value less the highest tide, both at the record's own times."""


def observed_cycles(
    timeline: Timeline, values: Floats, tide: Floats, cuts: Cuts, predict: Callable[[Times], Floats]
) -> Cycles:
    first, last = timeline.time[[0, -1]].astype("datetime64[h]")
    hourly = np.arange(first - _MARGIN, last + _MARGIN, _HOUR)
    starts = np.unique(np.r_[0, cuts(hourly)])
    label = np.searchsorted(hourly[starts].astype(timeline.time.dtype), timeline.time, "right") - 1
    tops, tidal_tops = largest_by_label(values, label), largest_by_label(tide, label)
    number, length_h = label[tops], np.diff(starts, append=len(hourly))

    peak_at = largest_by_label(predict(hourly), np.repeat(np.arange(len(starts)), length_h))
    saw_peak = timeline.nearest(Timeline(hourly[peak_at[number]]).hours, least_reach_h=1.0) >= 0
    saw_most = np.bincount(label, timeline.duration_h)[number] > 0.75 * length_h[number]
    kept = saw_peak | saw_most
    tops, predicted, number = tops[kept], tide[tidal_tops[kept]], number[kept]
    own = _CycleTimeline(
        timeline.time[tops], timeline.year_starts_in, length_h=length_h[number].astype(float)
    )
    return Cycles(own, number, predicted, values[tops] - predicted)
