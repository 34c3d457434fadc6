"""Extremes of still water level: skew surges on every tide of a nodal cycle."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seabasis.analyses.tides.cycles import (
    Cycles,
    low_water_cuts,
    nodal_times,
    observed_cycles,
    predicted_peaks,
)
from seabasis.analyses.tides.extremes.replay import Course, Tide
from seabasis.analyses.tides.extremes.values import Extremes, TidalSettings, design_of
from seabasis.analyses.tides.extremes.weather import Weather
from seabasis.analyses.tides.split import Split
from seabasis.core.curves import CURVE_PERIODS_YR
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import WATER_LEVEL
from seabasis.results import Result

_SKEW_SURGE = replace(WATER_LEVEL, symbol="skew surge")
_SURGE = replace(WATER_LEVEL, symbol="surge")


@dataclass(frozen=True)
class Side:
    """High water; or with a `sign` of -1 low water, as the highs of the negated level."""

    split: Split
    brief: TidalSettings
    sign: int = 1

    @cached_property
    def total(self) -> Series:
        return Series.on(self.split.timeline, self.sign * self.split.total, variable=WATER_LEVEL)

    @cached_property
    def cycles(self) -> Cycles:
        split, sign = self.split, self.sign
        return observed_cycles(
            split.timeline,
            sign * (split.tide + split.residual),
            sign * split.tide,
            low_water_cuts(split.harmonics, sign),
            lambda time: sign * split.predict(time),
        )

    def _tide(self) -> Tide:
        split, time = self.split, nodal_times(self.split.time[-1])
        cuts = low_water_cuts(split.harmonics, self.sign)
        peaks = predicted_peaks(time, self.sign * split.predict(time), cuts, split.timeline.step_h)
        error = np.hypot(split.harmonics.prediction_error, split.facts.get("mean_error_m", 0))
        heights = self.sign * split.mean + peaks.height
        return Tide(
            Timeline(peaks.time).hours, heights, float(error), peaks.shortfall, peaks.height.mean()
        )

    @cached_property
    def level(self) -> Extremes:
        """Without a tide, this is the direct fit."""
        total = self.total
        ceiling = self.brief.terms.limits.ceiling(WATER_LEVEL, total.values.max(), total.origin)
        if self.split.status != "ok":
            return replace(self.direct, ceiling=ceiling)
        cycles = self.cycles
        skew = Series.on(cycles.timeline, cycles.skew, variable=_SKEW_SURGE)
        tuning = self.brief.tuning if self.sign > 0 else self.brief.automatic
        course = Course(cycles.number, skew.values, skew.values - skew.origin)
        return Extremes(Weather(skew, tuning), course, self._tide(), ceiling)

    @cached_property
    def direct(self) -> Extremes:
        return Extremes(Weather(self.total, self.brief.automatic))

    @cached_property
    def surge(self) -> Extremes:
        series = Series.on(self.split.timeline, self.sign * self.split.residual, variable=_SURGE)
        return Extremes(Weather(series, self.brief.automatic))


def level_design(high: Side) -> Result:
    """The whole year's high water, as a design result."""
    split = high.split
    result = design_of(high.level, high.total, high.brief)
    if split.status == "ok":
        surge = high.surge.table(CURVE_PERIODS_YR, high.brief.level)
        result.details["surge_curve"] = WATER_LEVEL.published(surge)
    result.warnings = split.warnings + result.warnings
    result.facts |= {"mean_level_m": split.mean, "datum": split.facts.get("datum", "")}
    return result
