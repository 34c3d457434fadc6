"""A smooth annual cycle of mean and deviation, and weights that give every month its due."""

from typing import NamedTuple

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.stats.years import Timeline
from seabasis.errors import InputError

DAYS = 365
LOWEST_HS_M = 0.05
"""Lower heights count as this on a logarithmic scale, where a flat calm would rule the fit."""
_CALENDAR_YEAR_H = 8765.82
_HARMONICS = 3
LONGEST_STEP_H = 24
_FEWEST_HEIGHTS = 10


def day_of_year(hours: Floats) -> Ints:
    """0 to 364, from hours since 1970."""
    return np.floor(hours * (DAYS / _CALENDAR_YEAR_H)).astype(int) % DAYS


def log_height(hs: Floats) -> Floats:
    return np.log(np.maximum(hs, LOWEST_HS_M))


def climate_weights(timeline: Timeline, hs: Floats) -> Floats:
    """`Timeline.weights`, for a record that can describe a whole year. Any other is refused."""
    if not timeline.has_every_month():
        raise InputError("the record does not cover every month of the year")
    if timeline.step_h > LONGEST_STEP_H:
        raise InputError("the record's step is longer than a day")
    if len(np.unique(hs)) < _FEWEST_HEIGHTS:
        raise InputError("the record holds too few different heights")
    return timeline.weights()


class SeasonalCycle(NamedTuple):
    mean: Floats
    deviation: Floats
    """Both for each `day_of_year`."""

    def standardised(self, day: Ints, values: Floats) -> Floats:
        return (values - self.mean[day]) / self.deviation[day]


def fit_cycle(
    day: Ints, values: Floats, weights: Floats, *, order: int = _HARMONICS
) -> SeasonalCycle:
    """Fourier series for the mean and the variance, by weighted least squares."""
    angle = np.outer(np.arange(DAYS), np.arange(1, order + 1)) * 2 * np.pi / DAYS
    basis = np.column_stack([np.ones(DAYS), np.cos(angle), np.sin(angle)])
    gram = (basis.T * np.bincount(day, weights, DAYS)) @ basis

    def smoothed(series: Floats) -> Floats:
        return basis @ np.linalg.lstsq(gram, np.bincount(day, weights * series, DAYS) @ basis)[0]

    mean = smoothed(values)
    variance = smoothed((values - mean[day]) ** 2)
    # A short series can swing below zero in a calm season.
    return SeasonalCycle(mean, np.sqrt(np.maximum(variance, 0.04 * variance.mean() + 1e-12)))
