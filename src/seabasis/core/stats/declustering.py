"""Dividing a record into independent storms."""

import numpy as np

from seabasis.arrays import Floats, Ints


def largest_by_label(values: Floats, labels: Ints) -> Ints:
    """The index of the first largest value in each run of equal labels."""
    if not len(values):
        return np.zeros(0, int)
    starts = np.flatnonzero(np.diff(labels, prepend=labels[0] - 1))
    run = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(values)))
    tops = np.flatnonzero(values == np.maximum.reduceat(values, starts)[run])
    return tops[np.diff(run[tops], prepend=-1) > 0]


def _runs(hours: Floats, gap_h: float) -> Ints:
    return np.cumsum(np.diff(hours, prepend=hours[:1]) > gap_h + 1e-6)


def storm_peaks(hours: Floats, values: Floats, threshold: float, gap_h: float) -> Ints:
    """Indices of storm peaks. A storm ends when the threshold is not exceeded for over `gap_h`."""
    above = np.flatnonzero(values > threshold)
    return above[largest_by_label(values[above], _runs(hours[above], gap_h))]


def _highest_within(hours: Floats, values: Floats, reach_h: float) -> Floats:
    """The largest value within reach of each stamp, by doubling windows."""
    first = np.searchsorted(hours, hours - reach_h - 1e-6)
    end = np.searchsorted(hours, hours + reach_h + 1e-6)
    power = np.log2(end - first).astype(int)
    highest, window = values.copy(), values
    for level in range(1, power.max() + 1):
        half = 2 ** (level - 1)
        window = np.maximum(window[:-half], window[half:])
        at = np.flatnonzero(power == level)
        highest[at] = np.maximum(window[first[at]], window[end[at] - 2 * half])
    return highest


def storm_labels(hours: Floats, values: Floats, gap_h: float, threshold: float = np.inf) -> Ints:
    """Give every stamp the number of its storm, so that calm seasons and sectors have storms too.

    Above the threshold the storms are those of `storm_peaks`. Below it, a storm is centred on a
    value that is the highest within `gap_h` on either side. Storms part at the lowest value
    between them, or at a gap in the record.
    """
    is_core = (values > threshold) | (values >= _highest_within(hours, values, gap_h))
    core = np.flatnonzero(is_core)
    parts = np.flatnonzero(np.diff(_runs(hours[core], gap_h)))
    resumes = np.diff(hours, prepend=hours[0]) > gap_h
    depth = np.where(resumes, -np.inf, values)
    starts = np.zeros(len(values), int)
    for end, start in zip(core[parts] + 1, core[parts + 1] + 1, strict=True):
        starts[end + depth[end:start].argmin()] = 1
    return np.cumsum(starts)
