"""A location's design waves and spectra, at its design water levels and on its design current."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.design_waves.relations import PeriodRelation
from seabasis.analyses.design_waves.result import Choices, waves_result
from seabasis.analyses.design_waves.water import Profile, Water
from seabasis.basis.terms import on_basis, stated
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.storms import Storms
from seabasis.errors import InputError
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.steps.storm_climates import storm_climates
from seabasis.results import Result

_CURVES = ["hs_m", "lower_m", "upper_m"]


def _listed(periods: Sequence[float]) -> str:
    return ", ".join(f"{period:,g}" for period in periods)


def _add_levels(water: Water, level: Result, periods: Sequence[float], rise_m: float) -> None:
    """Where a period has no extreme level, the most severe that is known stands in."""
    if "tidal_levels" not in level.tables:
        water.warnings.append(
            "A list of levels gives no mean level, so the design waves are at mean sea level."
        )
        return
    column = "predictive" if level.facts["basis"] == "predictive" else "value"
    rows = level.tables["criteria"].query("season == 'all'")
    above = rows.assign(value=rows[column] - level.facts["mean_level_m"])
    high, low = (
        above[above.variable == name].set_index("return_period_yr").value
        for name in ("water_level", "water_level_low")
    )
    tidal = level.tables["tidal_levels"].above_msl_m
    water.high_m.update(high.fillna(np.fmax(high.max(), tidal.max() + rise_m)).to_dict())
    water.low_m.update(low.fillna(np.fmin(low.min(), tidal.min())).to_dict())
    if missing := [period for period in periods if np.isnan(high[period])]:
        water.warnings.append(
            f"There is no design water level at {_listed(missing)} years, so those design waves "
            "take the highest level that is known, and their depth is too small."
        )


def _add_currents(
    water: Water, current: Result, periods: Sequence[float], own: float | None
) -> None:
    if (profiles := current.tables.get("current_profiles")) is None:
        return
    if own and own not in set(profiles.return_period_yr):
        raise InputError(
            f"`waves.current_return_period_yr` is {own:g}. Add it to `return_periods_yr`."
        )
    rows: pd.DataFrame = profiles.query("recommended and status == 'ok'")
    column = "predictive_ms" if current.facts["basis"] == "predictive" else "current_speed_ms"
    for period in periods:
        if len(found := rows[rows.return_period_yr == (own or period)]):
            depths, speeds = found.depth_m.to_numpy(), found[column].to_numpy()
            water.current[period] = Profile(depths, speeds, own or period)
    if missing := [period for period in periods if period not in water.current]:
        water.warnings.append(
            f"There is no design current for the waves of {_listed(missing)} years. To use that "
            "of a shorter period, set `waves.current_return_period_yr`."
        )


def waves(
    storms: Storms,
    conditionals: Conditionals,
    design: Result,
    choices: Choices,
    level: Result | Failure | None = None,
    current: Result | Failure | None = None,
    rise_m: float = 0.0,
) -> Result | Failure:
    """`rise_m` is the allowance on water level, which the level's own criteria already hold."""
    for each in (level, current):
        if isinstance(each, Failure) and not each.is_absence:
            return each
    chosen = on_basis(design)
    values, curve = chosen.tables["design_values"], chosen.details["curve"].dropna(subset=_CURVES)
    if len(curve) < 2 or values.hs_m.isna().all():
        return Result(omitted="No design waves: the record gives no design value.")
    periods = values.dropna(subset="hs_m").return_period_yr.tolist()
    water = Water(dict.fromkeys(periods, rise_m) if choices.depth_m else {})
    if choices.depth_m and isinstance(level, Result):
        _add_levels(water, level, periods, rise_m)
    if choices.depth_m and isinstance(current, Result):
        _add_currents(water, current, periods, choices.current_return_period_yr)
    if choices.depth_m and choices.depth_m + min(water.high_m.values()) <= 0:
        raise InputError("`design.allowance.water_level_m` leaves no water. Check `depth_m`.")
    relation = PeriodRelation.of(
        conditionals.associated(np.geomspace(0.02, 2, 200) * curve.hs_m.max())
    )
    result = waves_result(values, storm_climates(storms, design), relation, choices, water)
    result.facts |= {"stated": stated(design), "has_level": bool(water.low_m), "rise_m": rise_m}
    return result
