"""A location's design waves and spectra."""

import numpy as np
import pandas as pd

from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.storms import Storms
from seabasis.results import Result
from seabasis.waves.long_term import StormClimate
from seabasis.waves.relations import PeriodRelation
from seabasis.waves.result import Choices, waves_result

_CURVES = ["hs_m", "lower_m", "upper_m"]


def storm_climates(storms: Storms, curve: pd.DataFrame) -> dict[str, StormClimate]:
    """With the storm peaks of the design curve, and of each end of its interval."""
    record = (
        storms.series.values,
        storms.series.timeline.duration_h,
        storms.label,
        storms.peaks.years,
    )
    periods = curve.return_period_yr.to_numpy()
    return {name: StormClimate.of(*record, periods, curve[name].to_numpy()) for name in _CURVES}


def waves(storms: Storms, conditionals: Conditionals, design: Result, choices: Choices) -> Result:
    values, curve = design.tables["design_values"], design.details["curve"].dropna(subset=_CURVES)
    if len(curve) < 2 or values.hs_m.isna().all():
        return Result(omitted="No design waves: the record gives no design value.")
    periods = conditionals.associated(np.geomspace(0.02, 2, 200) * curve.hs_m.max())
    return waves_result(values, storm_climates(storms, curve), PeriodRelation.of(periods), choices)
