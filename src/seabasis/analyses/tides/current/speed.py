"""Extremes of current speed in any direction, from the speed alone.

The square of the speed is harmonic, at the sums and differences of the tide's frequencies, which
are those of the shallow-water constituents. Its fit gives each tidal cycle a predicted peak, and
what the record has over that is treated as a skew surge is.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from seabasis.analyses.tides.astronomy import nodal_factors
from seabasis.analyses.tides.cycles import (
    M2_PERIOD_H,
    even_cuts,
    nodal_times,
    observed_cycles,
    predicted_peaks,
)
from seabasis.analyses.tides.extremes.replay import Course, Tide
from seabasis.analyses.tides.extremes.values import Extremes, TidalSettings, design_of
from seabasis.analyses.tides.extremes.weather import Weather
from seabasis.analyses.tides.harmonics import Harmonics, cautions, fit_harmonics, obstacle
from seabasis.arrays import Floats, Times
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import CURRENT_SPEED
from seabasis.results import Result

RESIDUAL = replace(CURRENT_SPEED, symbol="residual current", has_true_zero=False)
_DOUBLED = {"K2": "K1", "O2": "O1"}
"""The square of a diurnal constituent is its double, and a constant that is as large."""
_P1_OVER_K1 = 0.331
_PRODUCTS = ("M4", "K2", "M2", "O2", "OP2", "MK3", "NK3", "NO3", "SP3", "N4", "KN4")
"""Large in a square. In a year they would lose to small neighbours, such as O2 to 2N2."""
_fit_square = partial(fit_harmonics, preferred=_PRODUCTS)


def _slow_part(first: Harmonics, time: Times) -> Floats:
    """What the fast terms of the square imply for its slow ones, which the constituents lack.

    A semidiurnal tide's square is a quarter-diurnal wave, raised by that wave's own envelope.
    """
    doubled = np.array([first.amplitude(name) for name in _DOUBLED])
    diurnal = nodal_factors(time, list(_DOUBLED.values()), lambda factors: factors**2 @ doubled)
    quarter = first.species(4)
    both_phases = np.vstack([quarter.coefficients, 1j * quarter.coefficients])
    return diurnal + np.abs(replace(quarter, coefficients=both_phases).predict(time))


def _diurnal_gain(plain: Harmonics, peak: float, time: Times) -> Floats:
    """The nodal swing of the products of K1, O1 and P1, as a factor on the square at its `peak`.

    They fall on M2, S2 and MF, whose own nodal factors hardly move.
    """
    k1, o1 = (np.sqrt(2 * plain.amplitude(name)) for name in _DOUBLED)

    def gain(factors: Floats) -> Floats:
        k1_now, o1_now = (factors * [k1, o1]).T
        swing = k1_now * o1_now - k1 * o1 + _P1_OVER_K1 * k1 * (k1_now + o1_now - k1 - o1)
        return np.clip(1 + 2 * swing / peak, 0.7, 1.3)

    return nodal_factors(time, list(_DOUBLED.values()), gain)


@dataclass(frozen=True)
class Speed:
    series: Series
    brief: TidalSettings

    @cached_property
    def _gain(self) -> Callable[[Times], Floats]:
        plain = _fit_square(self.series.timeline, self.series.values**2)
        peak = plain.mean[0] + plain.predict(self.series.time).max()
        return partial(_diurnal_gain, plain, max(peak, 1e-9))

    @cached_property
    def _square(self) -> tuple[Harmonics, Harmonics]:
        """A first fit, and the fit to what its `_slow_part` leaves."""
        timeline = self.series.timeline
        square = self.series.values**2 / self._gain(timeline.time)
        first = _fit_square(timeline, square)
        return first, _fit_square(timeline, square - _slow_part(first, timeline.time))

    def predict(self, time: Times) -> Floats:
        first, rest = self._square
        square = rest.mean[0] + rest.predict(time) + _slow_part(first, time)
        return np.sqrt(np.maximum(square, 0) * self._gain(time))

    @cached_property
    def extremes(self) -> Extremes:
        """Without a tide, this is the direct fit."""
        series, timeline = self.series, self.series.timeline
        ceiling = self.brief.terms.limits.ceiling(CURRENT_SPEED, series.values.max())
        if obstacle(timeline):
            return Extremes(Weather(series, self.brief.automatic), ceiling=ceiling)
        harmonics = self._square[1]
        is_diurnal = sum(map(harmonics.amplitude, _DOUBLED)) > harmonics.amplitude("M4")
        # A cycle holds one flood and one ebb.
        cuts = even_cuts(M2_PERIOD_H * (2 if is_diurnal else 1))
        cycles = observed_cycles(
            timeline, series.values, self.predict(series.time), cuts, self.predict
        )
        time = nodal_times(series.time[-1])
        peaks = predicted_peaks(time, self.predict(time), cuts, timeline.step_h)
        error = harmonics.prediction_error / max(2 * peaks.height.mean(), 1e-9)
        tide = Tide(
            Timeline(peaks.time).hours, peaks.height, error, peaks.shortfall, peaks.height.mean()
        )
        skew = Series.on(cycles.timeline, cycles.skew, variable=RESIDUAL)
        course = Course(cycles.number, skew.values, skew.values - skew.origin)
        return Extremes(Weather(skew, self.brief.tuning), course, tide, ceiling)


def speed_design(speed: Speed, depth_m: float | None = None) -> Result:
    """The whole year's speed in any direction, as a design result. `depth_m` is the meter's."""
    result = design_of(speed.extremes, speed.series, speed.brief)
    result.warnings = CURRENT_SPEED.about(cautions(speed.series.timeline)) + result.warnings
    result.facts["depth_m"] = depth_m
    return result
