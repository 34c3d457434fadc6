"""The highest wave or crest over all storms.

A storm of any peak takes the shapes of the record's largest storms in turn. Summing its waves'
chances over peaks and shapes gives the rate of storms in which some wave exceeds a level.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from seabasis.arrays import Floats, Ints
from seabasis.core.waves.short_term import Model, SeaState

_SHAPES = 40
_SHARES_OF_PEAK = np.linspace(0.5, 1, 26)
_PEAK_NODES = 60
_LEVELS = 120
_MOST_STORMS_PER_YEAR = 40
_RATE_POWER = 2 * np.log(1000)
"""How steeply the chance of the highest of a storm's thousand or so top waves rises with Hs."""
_WINDOW, _FEWEST_WINDOWS, _ROUGH_FROM = 9, 200, 0.95
_LONGEST_NOISY_STEP_H, _MOST_NOISE = 3.1, 0.08


@dataclass(frozen=True)
class StormClimate:
    peaks: Floats
    rates: Floats
    """Storms a year with each peak Hs."""
    hours: Floats
    """`[shapes, _SHARES_OF_PEAK]`: the time that a storm spends at each share of its peak."""
    noise_gain: float = 1.0
    """How far the record's sampling noise alone would lift a return level."""

    @classmethod
    def of(
        cls,
        hs: Floats,
        duration_h: Floats,
        storm: Ints,
        years: float,
        periods_yr: Floats,
        levels: Floats,
        ceiling: float = np.inf,
        noise: float = 0.0,
    ) -> Self:
        """Rare peaks follow the design curve (ascending periods and levels), others the record.

        `storm` numbers each stamp's storm from 0, in order of time. No peak passes `ceiling`.
        `noise` is that of `sampling_noise`.
        """
        peaks = np.maximum.reduceat(hs, np.flatnonzero(np.diff(storm, prepend=-1)))
        nodes, rates = _peak_rates(peaks, years, periods_yr, levels)
        # A rate that goes as Hs to the power k is lifted by exp(k (k - 1) noise² / 2).
        gain = np.exp((_RATE_POWER - 1) * noise**2 / 2)
        return cls(np.minimum(nodes, ceiling), rates, _shapes(hs, duration_h, storm, peaks), gain)

    def return_levels(
        self, model: Model, sea_state: Callable[[Floats], SeaState], periods_yr: Floats
    ) -> Floats:
        """The level that waves exceed in one storm in each period, on average."""
        sea = sea_state(self.peaks[:, None, None] * _SHARES_OF_PEAK[:, None])
        levels = np.geomspace(0.3 * self.peaks[0], 3 * self.peaks[-1], _LEVELS)
        per_hour = sea.waves_in(1) * np.exp(-np.minimum(model(levels, sea), 200))
        rate = self.rates @ -np.expm1(-(self.hours @ per_hour)).mean(axis=1)
        log_levels = np.interp(np.log(periods_yr), -np.log(rate), np.log(levels), np.nan, np.nan)
        return np.exp(log_levels) / self.noise_gain


def sampling_noise(hours: Floats, hs: Floats, step_h: float) -> float:
    """The standard deviation of ln Hs that comes of measuring only a few hundred waves.

    A buoy's Hs is high when its sample happened to hold high waves, and the short-term distribution
    allows for that chance again. Weather changes smoothly and noise does not, so the noise is what
    remains of the variogram in rough seas when it is carried back to no lag.
    """
    lags = np.arange(1, 4)
    if step_h > _LONGEST_NOISY_STEP_H or len(hs) < _FEWEST_WINDOWS:
        return 0.0
    windows = sliding_window_view(np.log(np.maximum(hs, 1e-3)), _WINDOW)
    span_h = hours[_WINDOW - 1 :] - hours[: 1 - _WINDOW]
    height = windows.mean(axis=1)
    is_whole = np.abs(span_h / step_h - (_WINDOW - 1)) < 0.5
    rough = windows[is_whole & (height >= np.quantile(height, _ROUGH_FROM))]
    if len(rough) < _FEWEST_WINDOWS:
        return 0.0
    variogram = [np.mean((rough[:, lag:] - rough[:, :-lag]) ** 2) / 2 for lag in lags]
    return float(np.sqrt(np.clip(np.dot([3, -3, 1], variogram), 0, _MOST_NOISE**2)))


def _peak_rates(
    peaks: Floats, years: float, periods_yr: Floats, levels: Floats
) -> tuple[Floats, Floats]:
    # Storms rarer than the curve's end still make a few of the waves that are that rare.
    log_periods, levels = np.log(periods_yr), np.maximum.accumulate(levels)
    rise = levels[-1] - np.interp(log_periods[-1] - 1, log_periods, levels)
    log_periods, levels = (
        np.append(log_periods, log_periods[-1] + 5),
        np.append(levels, levels[-1] + 5 * rise),
    )

    seen = np.sort(peaks)[: -int(_MOST_STORMS_PER_YEAR * years) - 2 : -1]
    seen_log_periods = np.log(years / (np.arange(len(seen)) + 0.5))
    common = seen_log_periods < log_periods[0]
    log_periods = np.append(seen_log_periods[common][::-1], log_periods)
    levels = np.append(np.minimum(seen[common][::-1], levels[0]), levels)

    edges = np.linspace(log_periods[0], log_periods[-1], _PEAK_NODES + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    return np.interp(middles, log_periods, levels), -np.diff(np.exp(-edges))


def _shapes(hs: Floats, duration_h: Floats, storm: Ints, peaks: Floats) -> Floats:
    largest = peaks.argsort(kind="stable")[-_SHAPES:]
    row = np.full(len(peaks), -1)
    row[largest] = np.arange(len(largest))
    lowest, step, count = _SHARES_OF_PEAK[0], np.diff(_SHARES_OF_PEAK)[0], len(_SHARES_OF_PEAK)
    column = np.round((hs / peaks[storm] - lowest) / step).astype(int)
    used = (row[storm] >= 0) & (column >= 0)
    cell = row[storm][used] * count + column[used]
    return (
        np.bincount(cell, duration_h[used], len(largest) * count).reshape(-1, count).astype(float)
    )
