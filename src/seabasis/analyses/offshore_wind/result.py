"""A location's site conditions for wind turbines, as tables."""

from dataclasses import asdict

import numpy as np
import xarray as xr

from seabasis.analyses.climate.scatter import Classes, scatter
from seabasis.analyses.climate.states import SeaStates
from seabasis.analyses.design_waves.relations import PeriodRelation
from seabasis.analyses.offshore_wind.design_levels import design_levels
from seabasis.analyses.offshore_wind.hub import hub_extremes, hub_tables, hub_wind
from seabasis.analyses.offshore_wind.lumping import TOLERANCE, Lumping
from seabasis.analyses.offshore_wind.misalignment import misalignment
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.offshore_wind.pairs import Pairs
from seabasis.analyses.offshore_wind.sea_states import sea_states
from seabasis.analyses.offshore_wind.water import Water, add_water
from seabasis.analyses.offshore_wind.wave_counts import wave_counts
from seabasis.analyses.wind.profiles import LONGEST_AVERAGING_S, Level
from seabasis.basis.terms import as_designed, stated
from seabasis.core.conditionals.classes import FEWEST_PAIRS, spread_levels
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.series import Series
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.core.variables import WIND_SPEED
from seabasis.core.waves.short_term import HEIGHT_MODELS
from seabasis.errors import InputError
from seabasis.results import Result

_STRONG_SHARE, _SHEAR_MARGIN = 0.005, 1.03
_FEWEST_PAIRED_YEARS = 5


def obstacle(record: xr.Dataset, options: Options) -> str:
    """What is missing for any site conditions at all; nothing if they can be given."""
    missing = []
    if options.hub_height_m is None:
        missing.append("the hub height (set `offshore_wind: {hub_height_m: ...}`)")
    if WIND_SPEED.name not in record or record[WIND_SPEED.name].isnull().all():
        missing.append("a wind speed in the record (add a file with wind to the location)")
    elif "height_m" not in record[WIND_SPEED.name].attrs:
        missing.append(
            "the height of the record's wind (set `wind: {height_m: ...}` under the location)"
        )
    return f"Site conditions for turbines need {' and '.join(missing)}." if missing else ""


def _add_wind(
    result: Result, record: xr.Dataset, options: Options, design: Result | str
) -> xr.Dataset:
    """Returns the record with the hub's wind."""
    hub_m = options.hub_height_m
    assert hub_m
    series, hub = Series.of(record, WIND_SPEED.name), hub_wind(record, options, hub_m)
    own = Level(**series.reference)
    result.tables |= hub_tables(record, hub, options, hub_m)
    result.tables["hub_wind_extremes"] = hub_extremes(design_levels(design), own, options, hub_m)
    result.facts |= {
        "wind_source": hub.source,
        "own_level": own._asdict(),
        "extreme_profile": options.profile.title,
    }
    if own.averaging_s > LONGEST_AVERAGING_S:
        result.warnings.append(
            f"The wind is a {own.averaging_s / 3600:g}-hour mean, and is converted as if it were a "
            "1-hour mean. So the extreme winds at hub height are too low."
        )
    if hub.is_recorded:
        at_hub, at_own = (
            np.quantile(each, 1 - _STRONG_SHARE)
            for each in (Series.of(hub.record, WIND_SPEED.name).values, series.values)
        )
        by_profile = options.profile.convert(at_own, own, own._replace(height_m=hub_m))
        if at_hub > _SHEAR_MARGIN * by_profile:
            result.warnings.append(
                f"The record's strong winds at hub height are {at_hub / by_profile - 1:.0%} above "
                f"those by {options.profile.title}, which gives the extreme winds. Consider "
                "`wind: {profile: power_law, shear_exponent: ...}` with the record's own exponent."
            )
    return hub.record


def _add_fatigue(result: Result, pairs: Pairs, options: Options) -> None:
    result.tables |= Lumping(pairs, options).tables()
    ratios = result.tables["fatigue_check"].damage_ratio
    if (abs(ratios - 1) > TOLERANCE).any():
        result.warnings.append(
            f"The lumped fatigue cases do {ratios.min():.3f} to {ratios.max():.3f} times the "
            "damage of every sea state. Raise `offshore_wind.fatigue_cases`, or widen "
            "`wind_bin_ms`."
        )
    group = pairs.states.group(~np.isnan(pairs.tz))
    seas = pairs.hs[group.index], pairs.tz[group.index], group.weight
    model = HEIGHT_MODELS[options.height_model]
    result.tables["wave_counts"] = wave_counts(*seas, model, options.depth_m)

    tp, known = pairs.tp.copy(), ~np.isnan(pairs.tp)
    tp[known] = spread_levels(tp[known])
    spread = SeaStates(pairs.states.record[["hs"]].assign(tp=("time", tp)))
    groups = [group for _, group in pairs.by_bin(pairs.with_period)]
    table = scatter(spread, groups, Classes(), "tp").drop(columns="period")
    of_bin = {group.labels["wind_speed_ms"]: group.weight.sum() for group in groups}
    table["probability"] = table.pop("time_percent") / 100 * table.wind_speed_ms.map(of_bin)
    result.tables["wind_wave_scatter"] = table


def _add_waves(
    result: Result, pairs: Pairs, options: Options, design: Result | str, periods: Conditionals
) -> None:
    heights, winds = design_levels(design), result.tables["hub_wind_extremes"]
    relation = PeriodRelation.of(periods.associated(np.geomspace(0.01, 60, 300)))
    allowance = 1.0 if isinstance(design, str) else float(as_designed(design, 1.0))
    result.tables["turbine_sea_states"] = sea_states(pairs, relation, heights, winds, allowance)
    result.facts["paired_years"] = (
        pairs.states.timeline.duration_h[pairs.group.index].sum() / HOURS_PER_YEAR
    )
    stated_h = None if isinstance(design, str) else design.facts.get("sea_state_h")
    result.facts["duration_h"] = max(stated_h or pairs.states.timeline.step_h, 1.0)
    if not pairs.group.whole_year:
        result.warnings.append(
            "Wind and waves together do not cover every month, so the normal sea states and "
            "fatigue cases for turbines do not stand for a whole year."
        )
    if (status := heights.status.iloc[-1]) != "ok":
        result.warnings.append(
            f"Turbines have no severe or extreme sea states, and no weis.yaml: {status}."
        )
    elif (years := result.facts["paired_years"]) < _FEWEST_PAIRED_YEARS:
        result.warnings.append(
            f"The turbine's severe sea states rest on only {years:.1f} years of wind with waves, "
            "and may be too low. The 50-year Hs is a safe bound for them."
        )
    if len(table := misalignment(pairs)):
        result.tables["misalignment"] = table
    else:
        result.warnings.append(
            "The record lacks the direction of wind or waves, so the exported load cases take them "
            "as aligned."
        )
    if len(pairs.with_period.index) >= FEWEST_PAIRS:
        _add_fatigue(result, pairs, options)
    else:
        result.warnings.append(
            "The record has too few wave periods for fatigue cases, wave counts and weis.yaml."
            + " The periods of the turbine's sea states are assumed." * relation.is_assumed
        )


def turbine_result(
    record: xr.Dataset,
    options: Options,
    wind: Result | str,
    waves: Result | str,
    conditionals: Conditionals | None,
    water: Water,
) -> Result:
    """`wind` and `waves` are design results, or why there is none. Check `obstacle` first."""
    facts = {key: value for key, value in asdict(options).items() if key != "profile"}
    facts["basis"] = [stated(each) for each in (wind, waves) if not isinstance(each, str)]
    facts["synthetic"] = "synthetic" in str(record.attrs.get("title")).lower()
    result = Result(facts=facts)
    at_hub = _add_wind(result, record, options, wind)
    try:
        pairs = Pairs(SeaStates(at_hub), options.wind_bin_ms)
        if len(pairs.group.index) < FEWEST_PAIRS:
            raise InputError(f"fewer than {FEWEST_PAIRS} times have both wind and waves.")
        _add_waves(result, pairs, options, waves, conditionals or Conditionals({}))
    except InputError as error:
        result.warnings.append(f"Turbines have no sea states, fatigue cases or exports: {error}")
    add_water(result, record, water, options.depth_m)
    return result
