"""Steps in a gauge's datum, told from the sea's own changes by being abrupt or lasting."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from seabasis.analyses.tides.water_level.quality import DATUM, Finding, spread
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.years import Timeline

_WINDOWS_DAYS = (365, 90, 20)
_DEVIATIONS, _LEAST_SHIFT_M, _MOST_SHIFTS = 5.0, 0.1, 12
_SHEER, _LEAST_OFFSET_M, _LONGEST_JUMP_H, _NEAR_DAYS = 2.0, 0.3, 1.01, 10
_LASTING_DAYS = 540
"""Longer than a season of high water or an El Niño."""


def _contrast(daily: Floats, window: int) -> Floats:
    """The mean of so many days from each on, less that of those before; NaN near the ends."""
    at, total = np.arange(len(daily)), np.r_[0, np.cumsum(daily)]
    first, end = np.maximum(at - window, 0), np.minimum(at + window, len(daily))
    with np.errstate(invalid="ignore", divide="ignore"):
        found = (total[end] - total[at]) / (end - at) - (total[at] - total[first]) / (at - first)
    return np.where((at - first >= window // 2) & (end - at >= window // 2), found, np.nan)


def _fitted(day: Floats, daily: Floats, starts: list[int]) -> tuple[Floats, Floats]:
    """The steps' sizes, fitted together with a trend, and what they leave."""
    order = np.arange(len(day))
    columns = [order >= start for start in starts] + [np.ones(len(day)), (day - day.mean()) / 1e4]
    matrix = np.column_stack(columns).astype(float)
    sizes = np.linalg.lstsq(matrix, daily)[0]
    return sizes[: len(starts)], daily - matrix @ sizes


def _next_step(day: Floats, daily: Floats, starts: list[int]) -> int | None:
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
    # From a high quantile, since the stormy season scatters far more than the rest.
    return max(float(np.nanquantile(np.abs(contrast), 0.9)) / 1.645, 1e-3)


def _sheer(timeline: Timeline, residual: Floats, least: float) -> Ints:
    """The stamps to which the residual jumps by over `least`, with no lesser jumps around."""
    jumps = np.abs(np.diff(residual, prepend=residual[0]))
    around = ndimage.maximum_filter(jumps, footprint=np.arange(-12, 13) != 0, mode="constant")
    is_near = np.diff(timeline.hours, prepend=np.inf) <= _LONGEST_JUMP_H
    return np.flatnonzero((jumps > least) & (jumps > _SHEER * around) & is_near)


def _passing_offsets(timeline: Timeline, residual: Floats, noise: float) -> Iterator[Finding]:
    """Pairs of sheer jumps that undo each other, however soon."""
    stamps = _sheer(timeline, residual, max(_LEAST_OFFSET_M, 8 * noise)).tolist()
    while len(stamps) > 1:
        start, end = stamps.pop(0), stamps[0]
        rise, fall = (residual[at] - residual[at - 1] for at in (start, end))
        size = float(rise - fall) / 2
        beside = np.r_[residual[max(2 * start - end, 0) : start], residual[end : 2 * end - start]]
        holds = (np.median(residual[start:end]) - np.median(beside)) / size > 0.5
        if abs(rise + fall) < 0.4 * abs(size) and holds:
            stamps.pop(0)
            yield from (Finding(DATUM, slice(0, start), size), Finding(DATUM, slice(0, end), -size))


class _Step(NamedTuple):
    day: int
    stamp: int
    size: float
    is_sheer: bool


def _located(residual: Floats, first: Ints, day: int, size: float, sheer: Ints) -> _Step:
    """At a sheer jump of about its size, if one is near; else where it fits best."""
    start, end = first[np.clip([day - _NEAR_DAYS, day + _NEAR_DAYS], 0, len(first) - 1)]
    near = sheer[(sheer > start) & (sheer < end)]
    share = (residual[near] - residual[near - 1]) / size
    if len(near) and np.abs(share - 1).min() < 0.5:
        stamp = int(near[np.abs(share - 1).argmin()])
        return _Step(max(int(np.searchsorted(first, stamp)), 1), stamp, size, True)
    return _Step(day, int(first[day]), size, False)


def _judged(group: list[_Step], days_before: int, days_after: int) -> tuple[list[_Step], bool]:
    """What a group of near steps comes to, and whether it is surely the gauge."""
    sheer, net = [step for step in group if step.is_sheer], sum(step.size for step in group)
    if len(sheer) > 1 and abs(sum(step.size for step in sheer) - net) < abs(sheer[0].size):
        return sheer, True
    stays = abs(net) > max(_LEAST_SHIFT_M, 0.4 * max(abs(step.size) for step in group))
    main = max(group, key=lambda step: (step.size * net > 0, step.is_sheer, abs(step.size)))
    return [main], stays and (main.is_sheer or min(days_before, days_after) >= _LASTING_DAYS)


def _daily(residual: Floats, first: Ints) -> Floats:
    """Means, with storms clipped about the level of their own month so that they make no step."""
    daily = np.add.reduceat(residual, first) / np.diff(first, append=len(residual))
    usual = ndimage.median_filter(daily, 31, mode="reflect")
    reach = 2 * spread(daily - usual)
    return usual + np.clip(daily - usual, -reach, reach)


def datum_shifts(timeline: Timeline, residual: Floats) -> list[Finding]:
    """Each holds the stamps before the shift, and how much higher the gauge read after it.

    `residual` is the level without the tide, but with its trend.
    """
    noise, residual = spread(np.diff(residual)), residual.copy()
    found = list(_passing_offsets(timeline, residual, noise))
    for each in found:
        residual[each.stamps] += each.size
    days, first = np.unique(timeline.hours // 24, return_index=True)
    daily, starts = _daily(residual, first), list[int]()
    while len(starts) < _MOST_SHIFTS and (start := _next_step(days, daily, starts)) is not None:
        starts = sorted([*starts, start])
    while starts and (sizes := np.abs(_fitted(days, daily, starts)[0])).min() < _LEAST_SHIFT_M:
        del starts[sizes.argmin()]

    sheer, groups = _sheer(timeline, residual, 4 * noise), list[list[_Step]]()
    for start, size in zip(starts, _fitted(days, daily, starts)[0].tolist(), strict=True):
        if not groups or start - groups[-1][-1].day >= _LASTING_DAYS:
            groups.append([])
        groups[-1].append(_located(residual, first, start, size, sheer))
    certain: dict[int, int] = {}
    for group in groups:
        steps, is_certain = _judged(group, group[0].day, len(days) - group[-1].day)
        if is_certain:
            certain |= {step.day: step.stamp for step in steps}
        else:
            found += [Finding(DATUM, slice(0, step.stamp), step.size, False) for step in steps]
    fitted = _fitted(days, daily, list(certain))[0].tolist()
    return found + [
        Finding(DATUM, slice(0, stamp), size)
        for stamp, size in zip(certain.values(), fitted, strict=True)
    ]
