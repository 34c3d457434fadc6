"""Quality control of the plain variables. They have no true zero, so it goes by differences."""

from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from seabasis.arrays import Bools, Floats
from seabasis.core.stats.excursions import runs_of
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import Plain
from seabasis.records.frames import QcCode

_DEVIATION = 1.48
"""A standard deviation, in median absolute deviations."""
_NOISE_FACTOR = 8
_NEIGHBOURS = 3
_LONE_SHARE = 0.4
"""Of the variable's `spike_rise`, for a single value in a smooth series."""
_LONGEST_BURST_H, _LONGEST_STEP_H = 24.0, 6.0
_SURROUNDINGS_H = 15 * 24.0
_SEASON_YEARS, _SEASON_DEVIATIONS = 8, 5


def _off_the_median(values: Floats, jump: float) -> Bools:
    """A running median follows a front, and passes over up to three false values in a row."""
    around = sliding_window_view(np.pad(values, _NEIGHBOURS, "reflect"), 2 * _NEIGHBOURS + 1)
    return np.abs(values - np.median(around, axis=1)) > jump


def _lone(values: Floats, least: float) -> Bools:
    """Single values that stand off both neighbours by far more than the series moves nearby."""
    changes, found = np.diff(values), np.zeros(len(values), bool)
    size = np.minimum(np.abs(changes[:-1]), np.abs(changes[1:]))
    for row in np.flatnonzero((size > least) & (changes[:-1] * changes[1:] < 0)):
        nearby = np.r_[changes[max(row - 6, 0) : row], changes[row + 2 : row + 8]]
        found[row + 1] = size[row] > _NOISE_FACTOR * np.quantile(np.abs(nearby), 0.7)
    return found


def _bursts(hours: Floats, values: Floats, jump: float) -> Bools:
    """Stretches of up to a day that the series enters by a jump, and leaves by one back."""
    changes, found = np.diff(values), np.zeros(len(values), bool)
    jumps = np.flatnonzero((np.abs(changes) > jump) & (np.diff(hours) <= _LONGEST_STEP_H))
    for first, last in pairwise(jumps):
        is_short = hours[last] - hours[first + 1] < _LONGEST_BURST_H
        if is_short and changes[first] * changes[last] < 0 and not found[first]:
            sign, inside = np.sign(changes[first]), slice(first + 1, last + 1)
            beside = max(sign * values[first], sign * values[last + 1])
            found[inside] = sign * values[inside] > beside + jump / 2
    return found


def _spikes(hours: Floats, values: Floats, variable: Plain) -> Bools:
    noise = _NOISE_FACTOR * _DEVIATION * float(np.median(np.abs(np.diff(values))))
    jump = max(variable.spike_rise, noise)
    found = _off_the_median(values, jump) | _bursts(hours, values, jump)
    found |= _lone(values, _LONE_SHARE * variable.spike_rise)
    # A front may pass to and fro, between values that the weeks around it also hold.
    sound_hours, sound = hours[~found], values[~found]
    for row in np.flatnonzero(found):
        first, last = np.searchsorted(sound_hours, hours[row] + np.r_[-1, 1] * _SURROUNDINGS_H)
        found[row] = first == last or not (
            sound[first:last].min() <= values[row] <= sound[first:last].max()
        )
    return found


def _stuck(hours: Floats, values: Floats, longest_h: float) -> Bools:
    found = np.zeros(len(values), bool)
    starts, ends = runs_of((values[1:] == values[:-1]) & (np.diff(hours) <= 24))
    long = (hours[ends] - hours[starts] >= longest_h) & (ends - starts >= 8)
    for start, end in zip(starts[long], ends[long], strict=True):
        found[start : end + 1] = True
    return found


def _out_of_season(timeline: Timeline, values: Floats, least: float) -> Bools:
    """Far above what other years reach in a month, as when a buoy is adrift or on deck.

    The months of the year's highest values are spared, since a true record may lie there.
    """
    usual, limit = np.full(12, -np.inf), np.full(12, np.inf)
    for month, maxima in enumerate(timeline.monthly_maxima(values).T):
        if len(maxima := maxima[~np.isnan(maxima)]) >= _SEASON_YEARS:
            usual[month] = np.median(maxima)
            deviation = _DEVIATION * np.median(np.abs(maxima - usual[month]))
            limit[month] = usual[month] + max(_SEASON_DEVIATIONS * deviation, 2 * least)
    limit[usual > usual.max() - 2 * least] = np.inf
    is_far, is_high = (values > each[timeline.month - 1] for each in (limit, usual))
    # The fault lasts for as long as the values stay above the month's usual highest.
    resumes = np.diff(timeline.hours, prepend=0) > _LONGEST_BURST_H
    stretch = np.cumsum(resumes | (values <= usual[timeline.month - 1]))
    return is_high & np.isfinite(limit)[timeline.month - 1] & np.isin(stretch, stretch[is_far])


def plain_faults(hours: Floats, values: Floats, variable: Plain) -> dict[QcCode, Bools]:
    """Which of a variable's valid values, at these hours since 1970, have which fault."""
    if len(values) <= 2 * _NEIGHBOURS:
        return {}
    stuck = _stuck(hours, values, variable.stuck_h)
    spikes = _spikes(hours, values, variable) & ~stuck
    timeline, unseasonal = Timeline((3600 * hours).round().astype("M8[s]")), np.zeros_like(stuck)
    sound = np.where(stuck | spikes, np.nan, values)
    for tail in variable.tails:
        unseasonal |= _out_of_season(
            timeline, sound if tail == "high" else -sound, variable.spike_rise
        )
    return {QcCode.FLAT: stuck, QcCode.SPIKE: spikes, QcCode.SEASON: unseasonal}
