"""Steps in a gauge's datum, told from the sea's own changes by being abrupt or lasting."""

from itertools import pairwise

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.stats.years import Timeline
from seabasis.water_level.quality import DATUM, Finding, spread

_WINDOWS_DAYS = (365, 90, 20)
_DEVIATIONS, _LEAST_SHIFT_M, _MOST_SHIFTS = 5.0, 0.1, 12
_LASTING_DAYS = 540
"""Longer than a season of high water or an El Niño."""


def _contrast(daily: Floats, window: int) -> Floats:
    """The mean of so many days from each on, less that of those before; NaN near the ends."""
    at, total = np.arange(len(daily)), np.r_[0, np.cumsum(daily)]
    first, end = np.maximum(at - window, 0), np.minimum(at + window, len(daily))
    with np.errstate(invalid="ignore", divide="ignore"):
        found = (total[end] - total[at]) / (end - at) - (total[at] - total[first]) / (at - first)
    return np.where((at - first >= window // 2) & (end - at >= window // 2), found, np.nan)


def _fitted(day: Ints, daily: Floats, starts: list[int]) -> tuple[Floats, Floats]:
    """The steps' sizes, fitted together with a trend, and what they leave."""
    order = np.arange(len(day))
    columns = [order >= start for start in starts] + [np.ones(len(day)), (day - day.mean()) / 1e4]
    matrix = np.column_stack(columns).astype(float)
    sizes = np.linalg.lstsq(matrix, daily)[0]
    return sizes[: len(starts)], daily - matrix @ sizes


def _next_step(day: Ints, daily: Floats, starts: list[int]) -> int | None:
    left, best, found = _fitted(day, daily, starts)[1], _DEVIATIONS, None
    for window in (each for each in _WINDOWS_DAYS if len(day) >= 4 * each):
        contrast = _contrast(left, window)
        start = int(np.nanargmax(np.abs(contrast)))
        near = np.arange(max(start - window, 1), min(start + window, len(day)))
        running = np.cumsum(left[near] - left[near].mean())
        start = int(near[np.abs(running[:-1]).argmax() + 1])
        if min((abs(start - other) for other in starts), default=np.inf) < 5:
            continue
        # The scatter is judged with the step taken out, and is at least that of shorter windows.
        rest = _fitted(day, daily, [*starts, start])[1]
        noise = max(
            _scatter(rest, each) * np.sqrt(each / window)
            for each in _WINDOWS_DAYS
            if each <= window
        )
        size = np.nanmax(np.abs(contrast))
        if size > _LEAST_SHIFT_M and size / noise > best:
            best, found = size / noise, start
    return found


def _scatter(daily: Floats, window: int) -> float:
    contrast = _contrast(daily, window)
    return max(spread(contrast[np.isfinite(contrast)]), 1e-3)


def _located(residual: Floats, near: slice, size: float, noise: float) -> tuple[int, bool]:
    """The stamp at which a step starts, and whether it is there all at once."""
    jumps = np.sign(size) * np.diff(residual[near])
    sharpest = int(jumps.argmax())
    if jumps[sharpest] > 5 * noise and abs(jumps[sharpest] / abs(size) - 1) < 0.35:
        return near.start + sharpest + 1, True
    running = -np.sign(size) * np.cumsum(residual[near] - residual[near].mean())
    return near.start + int(running[:-1].argmax()) + 1, False


def datum_shifts(timeline: Timeline, residual: Floats) -> list[Finding]:
    """Each holds the stamps before the shift, and how much higher the gauge read after it.

    `residual` is the level without the tide, but with its trend.
    """
    days, first, count = np.unique(timeline.hours // 24, return_index=True, return_counts=True)
    daily = np.add.reduceat(residual, first) / count
    # Storms are clipped about the level of their own month, so that they make no step.
    padded = np.lib.stride_tricks.sliding_window_view(np.pad(daily, 15, mode="reflect"), 31)
    usual = np.median(padded, axis=1)
    reach = 2 * spread(daily - usual)
    daily = usual + np.clip(daily - usual, -reach, reach)

    starts: list[int] = []
    while len(starts) < _MOST_SHIFTS and (start := _next_step(days, daily, starts)) is not None:
        starts = sorted([*starts, start])
    if not starts:
        return []
    sizes, noise = _fitted(days, daily, starts)[0], spread(np.diff(residual))
    lengths = [later - earlier for earlier, later in pairwise([0, *starts, len(days)])]
    found = []
    for index, (start, size) in enumerate(zip(starts, sizes.tolist(), strict=True)):
        near = slice(first[max(start - 10, 0)], first[min(start + 10, len(days) - 1)])
        at, is_abrupt = _located(residual, near, size, noise)
        is_lasting = min(lengths[index : index + 2]) >= _LASTING_DAYS
        if abs(size) > _LEAST_SHIFT_M:
            found.append(Finding(DATUM, slice(0, at), size, is_abrupt or is_lasting))
    # Half of a passing offset must not be corrected alone: that would move all the years before.
    for index, (one, other) in enumerate(pairwise(found)):
        apart_h = timeline.hours[other.stamps.stop] - timeline.hours[one.stamps.stop]
        if apart_h < 24 * _LASTING_DAYS and one.is_certain != other.is_certain:
            found[index : index + 2] = (each._replace(is_certain=True) for each in (one, other))
    return found
