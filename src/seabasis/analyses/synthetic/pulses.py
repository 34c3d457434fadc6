"""Storms drawn as pulses on a regular series."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.stats.declustering import largest_by_label


def render_storms(
    background: Floats,
    times_h: ArrayLike,
    peaks_m: ArrayLike,
    durations_h: ArrayLike,
    *,
    step_h: float = 1.0,
    asymmetry: ArrayLike = 0.5,
    sharpness: ArrayLike = 1.0,
) -> Floats:
    """A copy of `background`, whose first value is at hour 0, with a pulse for each storm.

    A peak is moved to the nearest stamp and appears there exactly; of two on one stamp, the higher.
    A pulse leaves the background `asymmetry` of its duration before the peak, and is cut short
    where it would cover a neighbour's peak. It is a triangle raised to the power `sharpness`.
    """
    columns = times_h, peaks_m, durations_h, asymmetry, sharpness
    times, peak, duration, share, power = np.broadcast_arrays(*map(np.atleast_1d, columns))
    if not len(times):
        return np.array(background, float)
    stamp = np.rint(times / step_h).astype(int)
    order = np.argsort(stamp, kind="stable")
    kept = order[largest_by_label(peak[order], stamp[order])]
    stamp, peak, steps = stamp[kept], peak[kept], duration[kept] / step_h

    apart = np.diff(stamp)
    rise = np.clip(share[kept] * steps, 1, np.r_[np.inf, apart])
    fall = np.clip((1 - share[kept]) * steps, 1, np.r_[apart, np.inf])
    hs = np.array(background, float)
    for side, length in ((-1, rise), (1, fall)):
        count = np.ceil(length).astype(int)
        storm = np.repeat(np.arange(len(stamp)), count)
        offset = np.arange(len(storm)) - (np.cumsum(count) - count)[storm]
        at = stamp[storm] + side * offset
        inside = (at >= 0) & (at < len(hs))
        storm, offset, at = storm[inside], offset[inside], at[inside]
        weight = (1 - offset / length[storm]) ** power[kept][storm]
        pulse = weight * peak[storm] + (1 - weight) * background[at]
        hs[at] = pulse if side < 0 else _joined(hs[at], pulse, background[at])
    return hs


def _joined(rising: Floats, falling: Floats, background: Floats) -> Floats:
    """The higher of two flanks. Alone, a flank stands even where it is under the background."""
    return np.where(rising == background, falling, np.maximum(rising, falling))
