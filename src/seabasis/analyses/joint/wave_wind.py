"""The wind that goes with any design Hs, for the analyses that quote it."""

from typing import cast

import numpy as np
import pandas as pd

from seabasis.analyses.joint.associated import peak_score
from seabasis.analyses.joint.sea import Sea, TooShortError
from seabasis.basis.terms import on_basis
from seabasis.core.conditionals.fitted import RANGE
from seabasis.core.conditionals.names import WIND
from seabasis.core.conditionals.parametric import WeibullWind
from seabasis.core.stats.weighted import weighted_quantiles

WIND_COLUMNS = ["wind_speed_ms", "wind_speed_lower_ms", "wind_speed_upper_ms"]
_HANDOVER_YR = (0.1, 0.5)
"""Between these return periods of Hs, the wind of all sea states gives way to that of storm peaks.
"""


def wave_wind_table(sea: Sea) -> pd.DataFrame:
    """By `hs_m`: the median and range as in `joint_criteria`, the mean and the deviation."""
    waves, wind, conditionals = sea.driver("hs"), sea.driver(WIND), sea.conditionals
    if not conditionals or WIND not in conditionals.classes:
        raise TooShortError("too few sea states with wind")
    design = on_basis(waves.design).tables["design_values"].hs_m.dropna()
    hs = np.unique(np.r_[np.linspace(0.01, 1, 150) * waves.curve.value[-1], design])
    pair, fit = sea.pair("hs", WIND), sea.dependence("hs", WIND)
    scores = np.array([peak_score(waves, each) for each in hs])
    moved = wind.margin.value(fit.moved(pair.x, pair.y, np.maximum(scores, 0.1)[:, None]))
    peaks = wind.curve.tie(moved, wind.margin.levels)
    weights = fit.apart.weights(pair.x, scores[:, None])
    ends = [
        weighted_quantiles(each, (0.5, *RANGE), weights=own)
        for each, own in zip(peaks, weights, strict=True)
    ]
    mean = np.average(peaks, 1, weights)
    deviation = np.sqrt(np.average((peaks - mean[:, None]) ** 2, 1, weights))
    of_storms = np.column_stack([ends, mean, deviation])

    weibull = cast(WeibullWind, conditionals.model(WIND))
    of_states = np.column_stack(
        [conditionals.associated(hs)[WIND_COLUMNS], weibull.mean(hs), weibull.deviation(hs)]
    )
    share = np.interp(scores, waves.margin.score_at(_HANDOVER_YR), (0, 1))[:, None]
    table = pd.DataFrame(
        share * of_storms + (1 - share) * of_states,
        columns=[*WIND_COLUMNS, "wind_mean_ms", "wind_deviation_ms"],
    )
    return table.assign(hs_m=hs)
