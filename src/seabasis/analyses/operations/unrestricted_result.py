"""A location's design conditions for weather-unrestricted operations, as a table."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.operations.associated import OWN_RECORD, associated_conditions
from seabasis.analyses.operations.criteria import Site
from seabasis.analyses.operations.unrestricted import by_exceedance, by_return_period
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.resolution import coarse_reasons
from seabasis.core.storms import Storms
from seabasis.results import Result

_MOST_SHOWN_HEIGHTS = 9


def unrestricted_result(
    site: Site,
    storms: Storms,
    conditionals: Conditionals,
    durations_h: Sequence[float],
    exceedance: float,
    winds: pd.DataFrame | None = None,
) -> Result:
    rules = [
        by_exceedance(site, durations_h, exceedance),
        by_return_period(site, durations_h, storms=storms),
    ]
    table = pd.concat(rules, ignore_index=True)
    if table.hs_m.isna().all():
        return Result(
            omitted="Design values by start month need at least four years of data in that month."
        )
    heights = _round_heights(table.hs_m.min(), table.hs_m.max())
    conditions = associated_conditions(conditionals, np.append(table.hs_m, heights), winds)
    shown = conditions.iloc[len(table) :].assign(hs_m=heights)
    table = table.join(conditions)
    table["status"] = table.pop("status")
    facts = {
        "exceedance": exceedance,
        "level": site.resampling.level,
        "own_wind": bool(shown.wind_source.iloc[0] == OWN_RECORD),
    }
    result = Result({"unrestricted_operations": table}, {"conditions": shown}, facts)
    if reasons := coarse_reasons(table.status):
        result.warnings.append(
            f"{reasons} for weather-unrestricted operations. It misses storm peaks, so their "
            "design Hs is too low."
        )
    return result


def _round_heights(lowest: float, highest: float) -> np.ndarray:
    step = next(
        step for step in (0.25, 0.5, 1, 2, 5) if highest - lowest < step * _MOST_SHOWN_HEIGHTS
    )
    return np.arange(max(lowest // step, 1), highest // step + 2) * float(step)
