"""A location's design values as a result, with the curve that other analyses read."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
import pandas as pd

from seabasis.basis.annual_maxima import likelihood_fits
from seabasis.basis.cyclone_passes import Passes
from seabasis.basis.design_fit import DesignFit, fit_design
from seabasis.basis.terms import Terms
from seabasis.core.curves import CURVE_PERIODS_YR
from seabasis.core.lists import ANNUAL_MAXIMA, Listed
from seabasis.core.peaks import Peaks
from seabasis.core.posterior import Posterior
from seabasis.core.stats.cells import ALL
from seabasis.core.storms import Storms
from seabasis.core.tails import TailPrior
from seabasis.results import Result


def _largest_storms(peaks: Peaks, kind: str) -> pd.DataFrame:
    count = min(round(peaks.years / CURVE_PERIODS_YR[0]), len(peaks.values))
    rank = np.arange(1, count + 1) - 0.3  # near the median for each rank
    rate = -np.log1p(-rank / (count + 0.4)) if kind == ANNUAL_MAXIMA else rank / peaks.years
    return pd.DataFrame(
        {"time": peaks.time[:count], "value": peaks.values[:count], "return_period_yr": 1 / rate}
    )


def _tail_facts(posterior: Posterior) -> dict[str, Any]:
    return {
        "thresholds": [tail.threshold for tail in posterior.tails],
        "storms": [tail.storms for tail in posterior.tails],
        "prior": asdict(posterior.prior),
        "kind_probabilities": posterior.kind_probabilities,
    }


def _add_cyclones(
    result: Result, fit: DesignFit, periods_yr: Sequence[float], level: float
) -> None:
    assert fit.tagged and fit.populations
    tagged, apart = fit.tagged, fit.populations
    count, start, end = tagged.history
    result.tables["cyclone_storms"] = tagged.table()
    result.facts |= _tail_facts(apart.others)
    result.facts["cyclones"] = {
        "radius_km": tagged.passes.radius_km,
        "passes": count,
        "from": int(start),
        "to": int(np.ceil(end)) - 1,
        "per_year": tagged.passes_per_year,
        "watched": tagged.watched,
        "fitted": len(apart.cyclones.peaks.values) if apart.cyclones else 0,
    }
    if apart.cyclones:
        named = {"Tropical cyclones": apart.cyclones, "Other storms": apart.others}
        result.details["populations"] = pd.concat(
            replace(fit, model=model).table(periods_yr, level).assign(population=name)
            for name, model in named.items()
        )


def design_result(
    storms: Storms | Listed,
    return_periods_yr: Sequence[float],
    level: float,
    prior: TailPrior | None = None,
    terms: Terms | None = None,
    passes: Passes | None = None,
    threshold: float | None = None,
) -> Result:
    """See `fit_design`."""
    fit = fit_design(storms, prior, terms, passes, threshold)
    model, peaks = fit.model, fit.model.peaks
    values = fit.table(return_periods_yr, level)
    values.insert(0, "season", ALL)
    values.insert(1, "sector", ALL)
    reference = storms.reference if isinstance(storms, Listed) else storms.series.reference
    result = Result(
        {"design_values": values},
        {"curve": fit.table(CURVE_PERIODS_YR, level)},
        {"reference": reference, **fit.facts()},
        fit.warnings(return_periods_yr),
    )
    if model.status != "ok":
        result.omitted = result.warnings[0]
        return peaks.variable.published_result(result)
    result.details["storms"] = _largest_storms(peaks, fit.kind)
    result.facts |= {"level": level, "years": peaks.observed_years, "prior": asdict(fit.prior)}
    if isinstance(model, Posterior):
        result.facts |= _tail_facts(model)
    if fit.kind == ANNUAL_MAXIMA:
        result.tables["maxima_fits"] = likelihood_fits(peaks, return_periods_yr)
    if fit.tagged:
        _add_cyclones(result, fit, return_periods_yr, level)
    if isinstance(storms, Storms):
        result.facts["step_h"] = storms.series.timeline.step_h
    if fit.sea_state_factor != 1:
        # The highest wave is summed over the record's own sea states, whatever Hs is stated for.
        recorded = fit_design(storms, prior, replace(fit.terms, sea_state_h=None), passes)
        result.details["recorded_curve"] = recorded.table(CURVE_PERIODS_YR, level)
    return peaks.variable.published_result(result)
