"""Storm peaks of Hs for sea states of another duration than the record's step."""

from dataclasses import replace
from typing import Literal

import numpy as np

from seabasis.arrays import Floats
from seabasis.core.peaks import Peaks
from seabasis.core.storms import Storms

RecordValues = Literal["snapshots", "means"]
SAME_WITHIN = 0.05
"""Durations within this share of each other need no conversion."""
SHARE_OF_MEANS = {"snapshots": 0.0, "means": 1.0, None: 1 / 3}
"""Most records hold snapshots, but taking means for snapshots errs on the unsafe side."""
_MOST_PHASES = 6
_STORMS_PER_YEAR, _FEWEST_STORMS = 3, 30
_POWERS = np.linspace(1, 2, 21)
"""A peak falls as this power of the step: 1 for a pointed storm, 2 for a rounded one."""


def _averaged(storms: Storms, duration_h: float, phase: float) -> Floats:
    """Each storm's highest energy mean over blocks of time. 0 where none is half observed."""
    timeline = storms.series.timeline
    hours, held = timeline.hours, timeline.duration_h
    # Blocks start at a timestamp, so that they hold whole values where the step allows.
    start = hours[len(hours) // 2] % duration_h + phase - 2 * duration_h
    first = np.unique(np.floor((hours - start) / duration_h + 1e-9))
    edges = start + duration_h * np.array([first, first + 1])
    at = np.clip(np.searchsorted(hours, edges + 1e-6) - 1, 0, None)
    into = np.clip(edges - hours[at], 0, held[at])

    def within(values: Floats) -> Floats:
        total = np.cumsum(values * held) - values * held
        return np.diff(total[at] + values[at] * into, axis=0)[0]

    energy, seen = within(storms.series.values**2), within(np.ones(len(hours)))
    mean = np.sqrt(np.maximum(energy, 0) / np.maximum(seen, 1e-9)) * (seen > 0.499 * duration_h)
    peaks = np.zeros(len(storms.tops))
    np.maximum.at(peaks, storms.label[(at[0] + at[1]) // 2], mean)
    return peaks


def _thinned(storms: Storms, every: int, phase: int) -> Floats:
    timeline = storms.series.timeline
    slot = np.round((timeline.hours - timeline.hours[len(timeline.hours) // 2]) / timeline.step_h)
    kept = np.where(slot % every == phase, storms.series.values, 0)
    return np.maximum.reduceat(kept, np.flatnonzero(np.diff(storms.label, prepend=-1)))


def _in_every_phase(storms: Storms, duration_h: float) -> Floats:
    """`[phases, storms]`, since the hour at which blocks start is arbitrary."""
    step_h = storms.series.timeline.step_h
    steps = int(np.ceil(duration_h / step_h - SAME_WITHIN))
    phases = np.unique(np.arange(_MOST_PHASES) * steps // _MOST_PHASES) * step_h
    return np.array([_averaged(storms, duration_h, phase) for phase in phases])


def _height(peaks: Floats, years: float) -> float:
    """The logarithm of the mean of the largest. They are ranked anew, so that none is favoured."""
    count = max(round(_STORMS_PER_YEAR * years), _FEWEST_STORMS)
    return float(np.log(max(np.sort(peaks)[..., -count:].mean(), 1e-9)))


def _gain(falls: Floats, share_of_step: float) -> float:
    """From how far peaks fall at twice and three times the step, how far they rise under it."""
    if falls[0] <= 0:
        return 0.0
    power = np.interp(falls[1] / falls[0], (3**_POWERS - 1) / (2**_POWERS - 1), _POWERS)
    return float(falls[0] * (1 - share_of_step**power) / (2**power - 1))


def _finer_factor(storms: Storms, duration_h: float, values: RecordValues | None) -> float:
    step_h, years = storms.series.timeline.step_h, storms.peaks.years
    thinned = [np.array([_thinned(storms, n, phase) for phase in range(n)]) for n in (2, 3)]
    averaged = [_in_every_phase(storms, n * step_h) for n in (2, 3)]
    own = _height(storms.peaks.values, years)
    as_snapshots, as_means = (
        _gain(own - np.array([_height(each, years) for each in coarser]), duration_h / step_h)
        for coarser in (thinned, averaged)
    )
    return float(np.exp(as_snapshots + SHARE_OF_MEANS[values] * (as_means - as_snapshots)))


def converted_peaks(
    storms: Storms, duration_h: float | None, values: RecordValues | None = None
) -> tuple[Peaks, float]:
    """The peaks for sea states of `duration_h` hours, and how they stand to the record's own.

    A longer sea state is the energy mean of the record. A shorter one is extrapolated from how the
    large storms' peaks fall as the record is made coarser; `values` says what that record holds.
    """
    peaks, step_h = storms.peaks, storms.series.timeline.step_h
    if duration_h is None or abs(duration_h / step_h - 1) < SAME_WITHIN:
        return peaks, 1.0
    if duration_h < step_h:
        factor = _finer_factor(storms, duration_h, values)
        return replace(peaks, values=peaks.smooth * factor), factor
    phased = _in_every_phase(storms, duration_h)
    factor = float(np.exp(_height(phased, peaks.years) - _height(peaks.values, peaks.years)))
    counted = (phased > 0).sum(axis=0)
    means = (phased.sum(axis=0) / np.maximum(counted, 1))[storms.label[storms.ranked]]
    means = np.where(means > 0, means, factor * peaks.values)
    order = np.argsort(-means, kind="stable")
    return replace(
        peaks, values=means[order], time=peaks.time[order], year=peaks.year[order]
    ), factor
