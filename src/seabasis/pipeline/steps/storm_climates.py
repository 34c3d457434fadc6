"""The storms over which the highest wave and crest are summed."""

import numpy as np

from seabasis.basis.terms import on_basis
from seabasis.core.storms import Storms
from seabasis.core.waves.long_term import StormClimate, sampling_noise
from seabasis.results import Result

_CURVES = ["hs_m", "lower_m", "upper_m"]


def storm_climates(storms: Storms, design: Result) -> dict[str, StormClimate]:
    """With the storm peaks of the design curve on its basis, and of each end of its interval.

    The storms' shapes are the record's, so the curve is that of its own sea-state duration.
    """
    details, series = on_basis(design).details, storms.series
    curve, timeline = details.get("recorded_curve", details["curve"]), series.timeline
    curve = curve.dropna(subset=_CURVES)
    record = series.values, timeline.duration_h, storms.label, storms.peaks.years
    periods, ceiling = curve.return_period_yr.to_numpy(), design.facts.get("ceiling") or np.inf
    noise = sampling_noise(timeline.hours, series.values, timeline.step_h)
    return {
        name: StormClimate.of(*record, periods, curve[name].to_numpy(), ceiling, noise)
        for name in _CURVES
    }
