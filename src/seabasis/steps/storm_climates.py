"""The storms over which the highest wave and crest are summed."""

from seabasis.core.basis import followed
from seabasis.core.storms import Storms
from seabasis.results import Result
from seabasis.waves.long_term import StormClimate

_CURVES = ["hs_m", "lower_m", "upper_m"]


def storm_climates(storms: Storms, design: Result) -> dict[str, StormClimate]:
    """With the storm peaks of the followed design curve, and of each end of its interval."""
    curve, series = followed(design).details["curve"].dropna(subset=_CURVES), storms.series
    record = series.values, series.timeline.duration_h, storms.label, storms.peaks.years
    periods = curve.return_period_yr.to_numpy()
    return {name: StormClimate.of(*record, periods, curve[name].to_numpy()) for name in _CURVES}
