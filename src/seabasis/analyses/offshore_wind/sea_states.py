"""The normal, severe and extreme sea states of IEC 61400-3."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.climate.states import Group
from seabasis.analyses.design_waves.relations import PeriodRelation
from seabasis.analyses.offshore_wind.hub import bin_columns, bin_of
from seabasis.analyses.offshore_wind.options import RETURN_PERIODS_YR
from seabasis.analyses.offshore_wind.pairs import Pairs
from seabasis.arrays import Floats
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.fitted import RANGE
from seabasis.core.conditionals.heights import fit_height
from seabasis.core.conditionals.parametric import Conditional
from seabasis.core.stats.marginal import fit_marginal
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.core.waves.spectra import jonswap_gamma

FEWEST_IN_BIN = 20
PERIOD_COLUMNS = ["tp_s", "tp_lower_s", "tp_upper_s"]
COLUMNS = [
    *("sea_state", "return_period_yr", "wind_speed_ms", "wind_from_ms", "wind_to_ms"),
    *("probability", "count", "hs_m", *PERIOD_COLUMNS, "peak_enhancement"),
    *("wind_direction_deg", "wave_direction_deg", "misalignment_deg"),
    *("highest_recorded_hs_m", "basis", "status", "caution"),
]
_WIND_TAIL_SHARE = 0.02
_SEVERE_SHARE, _EXTREME_SHARE = 0.02, 0.002
"""The highest seas, of a bin and of the record, whose directions a design state takes."""
_EVEN_SCORES = special.ndtri((np.arange(200) + 0.5) / 200)


def severe_heights(
    model: Conditional, wind_ms: Floats, wind_score: Floats, duration_h: float
) -> Floats:
    """The upper side of the 50-year IFORM contour; beyond the contour's end, the median Hs."""
    radius = -special.ndtri(duration_h / (RETURN_PERIODS_YR[-1] * HOURS_PER_YEAR))
    return model.value(wind_ms, np.sqrt(np.maximum(radius**2 - wind_score**2, 0)))


def _directions_of_highest(pairs: Pairs, group: Group, share: float) -> dict[str, float]:
    if (known := ~np.isnan(pairs.misalignment[group.index])).any():
        group = group.where(known)
    if len(group.index) < FEWEST_IN_BIN:
        return {}
    count = max(round(share * len(group.index)), FEWEST_IN_BIN)
    highest = np.argsort(pairs.hs[group.index], kind="stable")[-count:]
    return pairs.directions(group.index[highest], group.weight[highest])


def _observed(pairs: Pairs, group: Group) -> dict[str, Any]:
    row: dict[str, Any] = {
        "probability": group.weight.sum(),
        "count": len(group.index),
        "highest_recorded_hs_m": pairs.hs[group.index].max(),
    }
    if len(group.index) >= FEWEST_IN_BIN:
        row |= {"hs_m": group.mean(pairs.hs), **pairs.directions(group.index, group.weight)}
    timed = group.where(~np.isnan(pairs.tp[group.index]))
    if len(timed.index) >= FEWEST_IN_BIN:
        ends = weighted_quantiles(pairs.tp[timed.index], RANGE, weights=timed.weight)
        row |= dict(zip(PERIOD_COLUMNS, [timed.mean(pairs.tp), *ends], strict=True))
    return row


def _completed(table: pd.DataFrame, periods: PeriodRelation) -> pd.DataFrame:
    """Periods that were not observed are those of the state's Hs, in step with any observed."""
    table = table.reindex(columns=COLUMNS)
    step = (table.tp_s / periods.at(table.hs_m)).ffill().fillna(1.0)
    for name in PERIOD_COLUMNS:
        table[name] = table[name].fillna(step * periods.at(table.hs_m, name))
    return table.assign(
        peak_enhancement=jonswap_gamma(table.hs_m, table.tp_s),
        caution=table.caution.astype(str).fillna(""),
    )


def sea_states(
    pairs: Pairs,
    periods: PeriodRelation,
    heights: pd.DataFrame,
    winds: pd.DataFrame,
    allowance: float = 1.0,
) -> pd.DataFrame:
    """`heights` and `winds` are the 1- and 50-year Hs and hub wind. `allowance` is on Hs.

    The bins reach the 50-year wind, since load tools hold a table's last value beyond its end.
    """
    whole, groups = pairs.group, dict(pairs.by_bin(pairs.group))
    wind, hs, fifty = pairs.wind[whole.index], pairs.hs[whole.index], heights.iloc[-1]
    model = fit_height(Classes.of_height(wind, hs))
    bins = np.arange(1, max(*groups, *bin_of(winds.wind_speed_ms.to_numpy(), pairs.bin_ms)) + 1)
    edges = bin_columns(bins, pairs.bin_ms)
    centres = edges["wind_speed_ms"]

    rows = [_observed(pairs, groups[each]) if each in groups else {} for each in bins]
    normal = pd.DataFrame(rows).reindex(columns=COLUMNS).assign(**edges)
    normal = normal.fillna({"probability": 0, "count": 0})
    expected = model.value(centres[:, None], _EVEN_SCORES).mean(axis=1)
    is_observed = normal.hs_m.notna()
    normal = normal.assign(
        sea_state="normal",
        hs_m=normal.hs_m.where(is_observed, np.fmin(expected, fifty.value)),
        basis=np.where(is_observed, "record", "model"),
        status="ok",
    )

    scores = fit_marginal(wind, _WIND_TAIL_SHARE, whole.weight).score(centres)
    contour = allowance * severe_heights(model, centres, scores, pairs.states.timeline.step_h)
    # A contour turns down in the strongest winds only because they are rare.
    rising = np.maximum.accumulate(np.maximum(contour, normal.hs_m.to_numpy()))
    rows = [
        _directions_of_highest(pairs, groups[each], _SEVERE_SHARE) if each in groups else {}
        for each in bins
    ]
    severe = pd.DataFrame(rows).assign(
        **edges,
        sea_state="severe",
        return_period_yr=RETURN_PERIODS_YR[-1],
        hs_m=np.minimum(rising, fifty.value),
        highest_recorded_hs_m=normal.highest_recorded_hs_m,
        basis=np.where(rising > fifty.value, "50-year Hs", "contour"),
        status=fifty.status,
        caution=fifty.caution,
    )

    extreme = heights.rename(columns={"value": "hs_m"}).assign(
        sea_state="extreme",
        wind_speed_ms=winds.wind_speed_ms.to_numpy(),
        highest_recorded_hs_m=pairs.hs.max(),
        basis="design value",
        **_directions_of_highest(pairs, whole, _EXTREME_SHARE),
    )
    parts = [_completed(each, periods) for each in (normal, severe, extreme)]
    return pd.concat(parts, ignore_index=True)
