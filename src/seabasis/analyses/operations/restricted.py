"""Weather-restricted operations: the operational limit, and the waiting that it costs."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.operations.criteria import Limits, WindowFinder
from seabasis.analyses.operations.uncertainty import ForecastUncertainty
from seabasis.core.stats.cells import ALL

LONGEST_RESTRICTED_H = 72.0
_USUAL_CONTINGENCY = 0.5
_OF_THE_WINDOWS = (  # noqa: SIM905
    "probability probability_lower probability_upper wait_mean_h wait_mean_lower_h "
    "wait_mean_upper_h wait_p10_h wait_p50_h wait_p90_h"
).split()


@dataclass(frozen=True)
class Restricted:
    design_hs_m: float
    planned_h: float
    contingency_h: float | None = None
    """By default half the planned time."""
    alpha: float | None = None
    """In place of the one that the forecasts' uncertainty gives."""

    @property
    def reference_h(self) -> float:
        usual = _USUAL_CONTINGENCY * self.planned_h
        return self.planned_h + (usual if self.contingency_h is None else self.contingency_h)


def usual_operations(
    hs_limits_m: Sequence[float], durations_h: Sequence[float]
) -> dict[str, Restricted]:
    """Each Hs limit as a design Hs, with each duration that the standards allow."""
    longest = LONGEST_RESTRICTED_H / (1 + _USUAL_CONTINGENCY)
    planned = [hours for hours in durations_h if hours <= longest]
    return {
        f"{hs:g} m, {hours:g} h": Restricted(hs, hours)
        for hs in hs_limits_m
        for hours in planned or [longest]
    }


def _alphas(uncertainty: ForecastUncertainty, operation: Restricted) -> dict[str, dict[str, Any]]:
    """Each season's factor: its own where the archive gives it an interval, else the year's."""
    if operation.alpha is not None:
        given = {"alpha": operation.alpha, "source": "given in the study", "status": "ok"}
        return dict.fromkeys(uncertainty.seasons, given)
    factors = uncertainty.alpha_factors([operation.reference_h]).set_index("season")
    own = factors[["alpha", "source", "status"]].to_dict("index")
    of_the_year = own[ALL] | {"source": f"{uncertainty.source}, all seasons"}
    return {
        season: row if row["status"] == "ok" or season == ALL else of_the_year
        for season, row in own.items()
    }


def _rows(
    finder: WindowFinder, operation: Restricted, alphas: Mapping[str, Mapping[str, Any]]
) -> list[dict[str, Any]]:
    design, reference = operation.design_hs_m, operation.reference_h
    # Forecasts that run high give a factor over 1, but no operation starts above its design Hs.
    used = {season: float(np.minimum(row["alpha"], 1)) for season, row in alphas.items()}
    seasons_at = defaultdict(list)
    for season, alpha in used.items():
        if not np.isnan(alpha):
            seasons_at[alpha].append(season)
    at_limit = {
        row["season"]: row
        for alpha, seasons in seasons_at.items()
        for row in finder.rows(alpha * design, [reference], seasons, lengths=False)
    }
    rows = []
    for perfect in finder.rows(design, [reference], list(alphas), lengths=False):
        season = perfect["season"]
        windows = at_limit.get(season, {"status": f"no alpha factor: {alphas[season]['status']}"})
        rows.append(
            {
                "season": season,
                "design_hs_m": float(design),
                "planned_h": float(operation.planned_h),
                "contingency_h": float(reference - operation.planned_h),
                "reference_h": float(reference),
                "alpha": used[season],
                "operational_limit_m": used[season] * design,
                **{column: windows.get(column, np.nan) for column in _OF_THE_WINDOWS},
                "perfect_probability": perfect["probability"],
                "perfect_wait_mean_h": perfect["wait_mean_h"],
                "extra_wait_h": windows.get("wait_mean_h", np.nan) - perfect["wait_mean_h"],
                "source": alphas[season]["source"],
                "status": windows["status"],
            }
        )
    return rows


def restricted_operations(
    uncertainty: ForecastUncertainty,
    operations: Mapping[str, Restricted],
    others: Limits | None = None,
) -> pd.DataFrame:
    """The windows at each operational limit, beside those that a perfect forecast would allow."""
    finder = WindowFinder(uncertainty.site, others or Limits(), uncertainty.seasons)
    return pd.DataFrame(
        {"operation": name, **row}
        for name, operation in operations.items()
        for row in _rows(finder, operation, _alphas(uncertainty, operation))
    )
