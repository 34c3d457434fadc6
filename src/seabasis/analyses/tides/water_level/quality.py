"""Faults of a tide gauge, found in the residual: spikes, stuck values, clock errors, datum shifts.

A surge is smooth from hour to hour, does not follow the tide's slope for days, and goes away. Each
test rests on one of these, and none on the size of the residual.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from seabasis.analyses.tides.harmonics import Harmonics
from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.stats.years import Timeline

SPIKE, STUCK, CLOCK, DATUM = "spike", "stuck gauge", "clock error", "datum shift"
_LEAST_SPIKE_M, _SPIKE_DEVIATIONS, _SPIKE_SHOULDER = 0.3, 10, 0.1
_LONGEST_SPIKE_STEP_H = 1.0
_STUCK_H = 6.0
_LEAST_LAG_H, _LEAST_LAG_DAYS, _LAG_EXPLAINS = 0.25, 3, 0.5


class Finding(NamedTuple):
    kind: str
    stamps: slice
    size: float
    """In metres, or for a clock the hours by which it is ahead."""
    is_certain: bool = True
    """Otherwise it may be the sea, and is only reported."""


def spread(values: Floats) -> float:
    """The standard deviation that the median deviation implies."""
    return 1.4826 * float(np.median(np.abs(values - np.median(values)))) if len(values) else np.inf


def _runs(flags: Bools) -> Iterator[slice]:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return (slice(start, end) for start, end in edges.reshape(-1, 2).tolist())


def spikes(timeline: Timeline, residual: Floats) -> Iterator[Finding]:
    """One or two values that stand far off a residual which does not lead up to them."""
    hours, noise = timeline.hours, max(spread(np.diff(residual)), 0.005)
    least, taken = max(_LEAST_SPIKE_M, _SPIKE_DEVIATIONS * noise), np.zeros(len(hours), bool)
    jumps = np.flatnonzero(np.abs(np.diff(residual)) > least) + 1
    for width in (1, 2):
        for at in jumps[(jumps > 1) & (jumps < len(hours) - width - 1)].tolist():
            far_before, before, *own, after, far_after = residual[at - 2 : at + width + 2]
            rise = min(np.array(own) - (before + after) / 2, key=abs)
            shoulder = np.sign(rise) * (before + after - far_before - far_after) / 2
            step_h = timeline.local_step_h[at]
            is_whole = hours[at + width + 1] - hours[at - 2] < (width + 4.5) * step_h
            stands_alone = abs(rise) > least and abs(after - before) < abs(rise) / 2
            is_sheer = shoulder < _SPIKE_SHOULDER * abs(rise) + noise
            if is_whole and stands_alone and is_sheer and not taken[at - 1 : at + width + 1].any():
                taken[at : at + width] = True
                # Between values hours apart, a real surge can come and go.
                yield Finding(SPIKE, slice(at, at + width), rise, step_h <= _LONGEST_SPIKE_STEP_H)


def stuck(timeline: Timeline, values: Floats, tide: Floats) -> Iterator[Finding]:
    """One value for hours, while the tide went through most of its range."""
    least = max(2 * tide.std(), 0.3)
    same = (np.diff(values) == 0) & (np.diff(timeline.hours) < 1.5 * timeline.local_step_h[1:])
    edges = np.flatnonzero(np.diff(same, prepend=False, append=False)).reshape(-1, 2)
    long = (np.diff(timeline.hours[edges]) >= _STUCK_H) & (np.diff(edges) >= 3)
    for start, end in edges[long.ravel()].tolist():
        if np.ptp(tide[start : end + 1]) > least:
            yield Finding(STUCK, slice(start + 1, end + 1), values[start])


def _changes(timeline: Timeline, values: Floats) -> Floats:
    """Over about an hour, which leaves out the surge's slow part; zero across a gap."""
    back = np.maximum(np.arange(len(values)) - max(round(1 / timeline.step_h), 1), 0)
    is_near = timeline.hours - timeline.hours[back] < 1.6 * np.maximum(timeline.local_step_h, 1)
    return (values - values[back]) * is_near


def _lagged(
    timeline: Timeline, harmonics: Harmonics, stamps: slice | Ints, lag_h: Floats
) -> Floats:
    shift = np.round(np.asarray(lag_h) * 60).astype("timedelta64[m]")
    return harmonics.predict(timeline.time[stamps] - shift[..., None])


def clock_errors(
    timeline: Timeline, residual: Floats, tide: Floats, harmonics: Harmonics
) -> list[Finding]:
    """Days on end in which the tide comes early or late, and that explains most of the residual."""
    main = harmonics.species(1, 2)
    if not main.names:
        return []
    found, taken = [], np.zeros(len(tide), bool)
    early, late = _lagged(timeline, main, slice(None), np.array([-0.5, 0.5]))
    day = ((timeline.hours - timeline.hours[0]) // 24).astype(int)
    own, slope, wave = (_changes(timeline, each) for each in (residual, late - early, early + late))

    def by_day(values: Floats) -> Floats:
        return ndimage.uniform_filter1d(np.bincount(day, values), _LEAST_LAG_DAYS)

    # Half a period's error turns the tide over, and leaves nothing along its slope.
    along, against = by_day(own * slope), by_day(own * wave)
    slope_power, wave_power = by_day(slope**2) + 1e-9, by_day(wave**2) + 1e-9
    explained = along**2 / slope_power + against**2 / wave_power
    is_off = (np.abs(along) > _LEAST_LAG_H * slope_power) | (against < -0.25 * wave_power)
    is_off &= explained > _LAG_EXPLAINS * by_day(own**2)
    for side in (against < -0.75 * wave_power, along >= 0, along < 0):
        flagged = ndimage.median_filter(is_off & side, 5, mode="nearest")
        # Neap tides and storms hide a lag for some days.
        closed = ndimage.minimum_filter1d(ndimage.maximum_filter1d(flagged, 21), 21)
        for days in _runs(closed):
            if days.stop - days.start >= _LEAST_LAG_DAYS:
                is_off[days] = False
                stamps = slice(*np.searchsorted(day, [days.start - 10, days.stop + 10]))
                level = residual[stamps] + tide[stamps]
                for each in _clock_error(timeline, level, stamps, harmonics):
                    # No stamp may be corrected twice.
                    if free := list(_runs(~taken[each.stamps])):
                        run, at = max(free, key=lambda run: run.stop - run.start), each.stamps.start
                        found.append(each._replace(stamps=slice(at + run.start, at + run.stop)))
                        taken[found[-1].stamps] = True
    return found


def _clock_error(
    timeline: Timeline, level: Floats, stamps: slice, harmonics: Harmonics
) -> Iterator[Finding]:
    own = Timeline(timeline.time[stamps])

    def misfit(some: slice, lags_h: Floats) -> Floats:
        part = Timeline(own.time[some])
        tides = _lagged(own, harmonics, some, lags_h)
        return np.array([_changes(part, level[some] - tide) ** 2 for tide in tides])

    def best(lags_h: Floats) -> float:
        """By the days that each lag explains, so that those without the fault do not count."""
        half = round(360 / own.step_h)
        middle = slice(max(len(level) // 2 - half, 0), len(level) // 2 + half)
        before, *after = misfit(middle, np.r_[0, lags_h])
        gain = np.cumsum(before - np.array(after), axis=1)
        most = (gain - np.minimum.accumulate(gain, axis=1)).max(axis=1)
        # Of two lags a tidal period apart that fit about as well, the smaller is likelier.
        return float(lags_h[(most * (1 - 0.01 * np.abs(lags_h))).argmax()])

    lag_h = best(best(np.arange(-13, 13.1, 0.5)) + np.arange(-6, 7) / 12)
    before, after = misfit(slice(None), np.array([0, lag_h]))
    gain = np.r_[0, np.cumsum(before - after)]
    end = int((gain - np.minimum.accumulate(gain)).argmax())
    start = int(gain[: end + 1].argmin())
    is_long = end > start and own.hours[end - 1] - own.hours[start] >= 24 * (_LEAST_LAG_DAYS - 1)
    is_clear = after[start:end].sum() < (1 - _LAG_EXPLAINS) * before[start:end].sum()
    if is_long and is_clear and abs(lag_h) >= _LEAST_LAG_H:
        yield Finding(CLOCK, slice(stamps.start + start, stamps.start + end), float(lag_h))


def on_true_clock(timeline: Timeline, harmonics: Harmonics, finding: Finding) -> Floats:
    """What to add to the levels, so that they hold the tide of their stamps and keep the surge."""
    right, wrong = _lagged(timeline, harmonics, finding.stamps, np.array([0, finding.size]))
    return right - wrong
