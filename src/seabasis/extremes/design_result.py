"""A location's design values as a result, with the curve that other analyses read."""

from collections.abc import Sequence
from dataclasses import asdict

import numpy as np
import pandas as pd

from seabasis.core.basis import Terms
from seabasis.core.curves import CURVE_PERIODS_YR
from seabasis.core.peaks import Peaks
from seabasis.core.posterior import fit_posterior
from seabasis.core.storms import Storms
from seabasis.core.tails import TailPrior
from seabasis.extremes.design import cautioned_curve
from seabasis.extremes.design_checks import design_warnings
from seabasis.results import Result
from seabasis.stats.cells import ALL


def _largest_storms(peaks: Peaks) -> pd.DataFrame:
    count = min(round(peaks.years / CURVE_PERIODS_YR[0]), len(peaks.values))
    periods = peaks.years / (np.arange(1, count + 1) - 0.3)  # near the median for each rank
    return pd.DataFrame(
        {"time": peaks.time[:count], "value": peaks.values[:count], "return_period_yr": periods}
    )


def design_result(
    storms: Storms,
    return_periods_yr: Sequence[float],
    level: float,
    prior: TailPrior | None = None,
    terms: Terms | None = None,
) -> Result:
    terms = terms or Terms()
    posterior = fit_posterior(storms.peaks, prior, storms.threshold, terms.limits)
    values, curve = (
        terms.applied(cautioned_curve(posterior, periods, level), posterior.ceiling)
        for periods in (return_periods_yr, CURVE_PERIODS_YR)
    )
    duration_h = storms.series.timeline.step_h if storms.series.variable.name == "hs" else None
    values.insert(0, "season", ALL)
    values.insert(1, "sector", ALL)
    result = Result(
        {"design_values": values},
        {"curve": curve},
        {
            "reference": storms.series.reference,
            **terms.facts(storms.series.variable, posterior.ceiling, duration_h),
        },
        design_warnings(posterior, return_periods_yr),
    )
    if posterior.status != "ok":
        result.omitted = result.warnings[0]
    else:
        result.details["storms"] = _largest_storms(posterior.peaks)
        result.facts |= {
            "level": level,
            "years": posterior.peaks.observed_years,
            "thresholds": [tail.threshold for tail in posterior.tails],
            "storms": [tail.storms for tail in posterior.tails],
            "prior": asdict(posterior.prior),
            "kind_probabilities": posterior.kind_probabilities,
        }
    return storms.series.variable.published_result(result)
