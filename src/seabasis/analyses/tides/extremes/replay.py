"""How often tide plus weather exceeds each level.

Every storm on record is replayed, with its own course, against many stretches of a nodal cycle of
tide at its own time of year. So a storm counts once however many tides it lifts, and no extremal
index is needed. The largest storms stand for all large ones: they are scaled to each size, and
weighted by the posterior rate of that size.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from seabasis.analyses.tides.extremes.weather import Weather
from seabasis.arrays import Floats, Ints
from seabasis.core.posterior import FAR_FACTOR, interval_shares
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.core.tails import even_points

SCALED_PER_YEAR = 5
"""How many of a year's storms are large."""
_FEWEST_SCALED, _FEWEST_SHAPES = 12, 30
_RESOLUTION = 0.003
"""Of the tide's height: the replay resolves no finer."""
_OVERSHOOT = 0.03
"""A standard error below the value, as a share of the weather's own.

Scaled storms last longer than real ones of their size, so the replay errs high. It is tuned on
synthetic seas with large tides, where the posterior alone covered too few.
"""
_LUNAR_MONTH_H = 708.7
_SIZES, _RATE_SIZES, _LEVELS, _DRAW_THINNING = 7, 160, 500, 6
_VALUES_REPLAYED, _MOST_PLACES = 2_000_000, 400
_PASSING = np.r_[np.linspace(1, 0.1, 19), np.geomspace(0.08, 1e-4, 30), 0]
"""Edges of the quantile bins of tide coincidence, as shares of the replays that do worse."""


@dataclass(frozen=True)
class Tide:
    """Whole years of prediction: every high water, or every step."""

    hours: Floats
    """Since 1970, ascending."""
    values: NDArray[Any]
    error: float = 0.0
    """The standard error of a predicted peak, with that of the mean."""
    shortfall: float = 0.0
    """By how much these values lie under the peaks between them. The upper limit allows for it."""
    usual: float = 0.0
    """The height of an average peak, above the mean level or still water."""


@dataclass(frozen=True)
class Course:
    """What is added to the tide at each time of the weather's series."""

    place: Ints
    """Counted in entries of the tide, from any start."""
    residual: NDArray[Any]
    growth: NDArray[Any]
    """What is added to it for a storm of twice the size."""
    measure: Callable[[NDArray[Any]], Floats] = np.asarray
    """From the sum to the value that counts."""


class Rates(NamedTuple):
    levels: Floats
    per_year: Floats
    """`[draws, levels]`, for equally likely draws."""
    tide: Tide

    def limits(self, periods_yr: Floats, level: float, size: Floats) -> Floats:
        """`[4, periods]`: the median, the ends of its interval, and the predictive value.

        `size` is the weather's own value at each period.
        """
        shares = interval_shares(level)
        curves = [*np.quantile(self.per_year, shares, axis=0), self.per_year.mean(axis=0)]
        median, lower, upper, predictive = (
            np.interp(np.log(periods_yr), -np.log(np.maximum(rate, 1e-300)), self.levels)
            for rate in curves
        )
        below, above = special.ndtri(shares[1:]) * max(
            self.tide.error, _RESOLUTION * self.tide.usual
        )
        below = np.hypot(below, special.ndtri(shares[1]) * _OVERSHOOT * size)
        lower, upper = (
            median - np.hypot(median - lower, below),
            median + np.hypot(upper - median, above) + self.tide.shortfall,
        )
        return np.array([median, lower, upper, predictive])


class _Replay:
    """Some storms, each at several places in the tide."""

    def __init__(
        self, weather: Weather, course: Course, tide: Tide, tops: Ints, values: int
    ) -> None:
        label, hours = weather.storms.label, weather.series.timeline.hours
        first, end = (np.searchsorted(label, label[tops], side) for side in ("left", "right"))
        self.length, self.course = end - first, course
        self.starts = np.cumsum(self.length) - self.length
        self.index = np.arange(self.length.sum()) + np.repeat(first - self.starts, self.length)
        places = int(np.clip(values / len(self.index), 8, _MOST_PLACES))
        year, day = even_points(len(tops) * places, 2).reshape(2, -1, places).transpose(0, 2, 1)
        years = round(np.ptp(tide.hours) / HOURS_PER_YEAR)
        since = hours[tops] - tide.hours[0] + (day - 0.5) * _LUNAR_MONTH_H
        since = since % HOURS_PER_YEAR + np.floor(year * years) * HOURS_PER_YEAR
        # By count, not by time, or the longer cycles of a mixed tide would be favoured.
        at = (since / (years * HOURS_PER_YEAR) * len(tide.hours)).astype(int) - course.place[tops]
        at = np.repeat(at, self.length, axis=1) + course.place[self.index]
        self.tide = tide.values.take(at, mode="wrap")

    def peaks(self, scale: Floats | None = None) -> Floats:
        """`[places, storms]`."""
        residual = self.course.residual[self.index]
        if scale is not None:
            residual = residual + np.repeat(scale - 1, self.length) * self.course.growth[self.index]
        total = self.course.measure(self.tide + residual.astype(self.tide.dtype))
        return np.maximum.reduceat(total, self.starts, axis=1)


def _reached(weather: Weather, course: Course, tide: Tide, large: int, sizes: Floats) -> Floats:
    """`[sizes, classes]`: the peak of a storm of each size, in each coincidence bin."""
    tops, origin = weather.tops[:large], weather.peaks.origin
    own, rows, replays = weather.series.values[tops], [], {}
    for size in sizes:
        # The storms nearest in size give the shape: larger ones tend to be sharper.
        count = (
            large if size == sizes[0] else min(max(_FEWEST_SHAPES, 2 * (own > size).sum()), large)
        )
        if count not in replays:
            replays[count] = _Replay(weather, course, tide, tops[:count], _VALUES_REPLAYED // 5)
        scale = (size - origin) / np.maximum(own[:count] - origin, 1e-6)
        peaks = np.sort(replays[count].peaks(scale), axis=None)
        rows.append(peaks[((1 - (_PASSING[1:] + _PASSING[:-1]) / 2) * len(peaks)).astype(int)])
    return np.maximum.accumulate(np.array(rows, float)) + 1e-9 * np.arange(len(sizes))[:, None]


def replayed_rates(weather: Weather, course: Course, tide: Tide) -> Rates:
    """The weather's posterior must be fitted."""
    peaks, tops = weather.peaks, weather.tops
    wanted = SCALED_PER_YEAR * peaks.years * np.sqrt(len(weather.months) / 12)
    large = int(min(max(wanted, _FEWEST_SCALED), len(tops) - 1))
    least, reach = peaks.smooth[large], max(peaks.values[0] - peaks.smooth[large], 1e-6)
    far = np.log1p(FAR_FACTOR * 2 * (peaks.values[0] - peaks.origin) / reach + 1)

    def ladder(count: int) -> Floats:
        return np.expm1(far * np.linspace(0, 1, count) ** 1.5)

    sizes, fine = least + reach * ladder(_SIZES), least + reach * ladder(_RATE_SIZES)
    reached = _reached(weather, course, tide, large, sizes)
    lesser = _Replay(weather, course, tide, tops[large:], _VALUES_REPLAYED).peaks()
    lowest = min(float(np.median(lesser)), reached[0, 0])
    levels = lowest + (reached.max() - lowest) * ladder(_LEVELS) / np.expm1(far)

    # For each level and coincidence bin, the size that reaches it, as a place among the fine sizes.
    needed = np.array([np.interp(levels, each, sizes) for each in reached.T])
    place = np.interp(needed, fine, np.arange(len(fine))).clip(max=len(fine) - 1.001)
    weight = -np.diff(_PASSING)[:, None] * (levels <= reached[-1, :, None])
    kernel = np.zeros((len(fine), len(levels)))
    for step, share in ((0, 1 - place % 1), (1, place % 1)):
        np.add.at(kernel, (place.astype(int) + step, np.arange(len(levels))), weight * share)

    passed = lesser.size - np.searchsorted(np.sort(lesser, axis=None), levels)
    rates = weather.posterior.free_rates(fine, _DRAW_THINNING) @ kernel
    return Rates(levels, rates + passed / len(lesser) / peaks.years, tide)
