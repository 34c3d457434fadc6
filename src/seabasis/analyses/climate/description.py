"""The wave climate of one record, for the year and for each season and sector."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate import partitions
from seabasis.analyses.climate.density import density
from seabasis.analyses.climate.power import state_power
from seabasis.analyses.climate.roses import class_width, rose
from seabasis.analyses.climate.scatter import (
    Classes,
    is_on_coarse_levels,
    period_given_hs,
    scatter,
    totals,
)
from seabasis.analyses.climate.states import SEAS, Group, SeaStates
from seabasis.analyses.climate.statistics import exceedance, statistics
from seabasis.core.stats.cells import ALL, Seasons, Sectors, cells
from seabasis.core.variables import HS, PERIODS
from seabasis.results import Result

_LEAST_ADDING_UP_PERCENT = 90


def describe_climate(
    record: xr.Dataset,
    seasons: Seasons | None = None,
    sectors: Sectors | None = None,
    *,
    cross: bool = False,
    hs_class_m: float = 0.5,
    period_class_s: float = 1.0,
    fetch_factor: float = 6.6,
) -> Result:
    """The tables that the record allows. `facts["lacking"]` says why any part is left out."""
    states, classes = SeaStates(record), Classes(hs_class_m, period_class_s)
    seasons, sectors = seasons or {}, sectors or {}
    every = list(states.groups(cells(seasons, sectors, cross)))
    margins = [group for group in every if ALL in group.labels.values()]
    power, period = state_power(states), states.period_of()

    result = Result()
    result.facts = {
        "period": period,
        "hs_class_m": hs_class_m,
        "period_class_s": period_class_s,
        "spreads_periods": any(
            is_on_coarse_levels(states[name + suffix], period_class_s)
            for name in PERIODS
            for suffix in SEAS.values()
            if name + suffix in states
        ),
        "fetch_factor": fetch_factor,
        "sectors": list(sectors),
        "whole_year": every[0].whole_year,
        "observed_years": states.timeline.observed_years,
        "directed_percent": 100 * float(np.mean(~np.isnan(states["direction"]))),
        "has_te": "te" in states,
        "partitions": list(states.partitions),
        "lacking": _lacking(states),
    }
    months = states.months(sectors)
    plain_months = [group for group in months if group.labels["sector"] == ALL]
    result.tables = {
        "climate_statistics": statistics(states, every, power, fetch_factor),
        "monthly_statistics": statistics(states, months, power, fetch_factor),
        "exceedance": HS.published(exceedance(states, every, hs_class_m)),
        "monthly_exceedance": HS.published(exceedance(states, plain_months, hs_class_m)).drop(
            columns="sector"
        ),
    }
    if period:
        result.tables["scatter"] = scatter(states, every, classes, period, power=power)
    del months, plain_months, power
    _add_scatters(result, states, every, margins, classes)
    _add_roses(result, states, margins)
    if partitions.has_sea_and_swell(states):
        _add_sea_and_swell(result, states, margins)
    if "wind_speed" in states or "wind_direction" in states:
        _add_wind(result, states, margins)
    return result


def _lacking(states: SeaStates) -> dict[str, str]:
    """One line for each part that the record does not allow."""
    has_period = bool(states.period_of())
    parts = {
        "period": (has_period, "wave period", "no scatter tables, wave power or energy"),
        "tp": (
            "tp" in states or not has_period,
            "peak period",
            "no Hs–Tp table, and no share of wind- and swell-dominated seas",
        ),
        "tz": ("tz" in states or not has_period, "zero-crossing period", "no Hs–Tz table"),
        "direction": ("direction" in states, "wave direction", "no sectors or wave roses"),
        "partitions": (
            partitions.has_sea_and_swell(states),
            "division into wind sea and swell",
            "no check of their sum, and no crossing seas",
        ),
        "wind_speed": ("wind_speed" in states, "wind speed", "no wind rose, or Hs against wind"),
        "wind_direction": (
            "wind_direction" in states or "wind_speed" not in states,
            "wind direction",
            "no wind rose, and no angles between wind and waves",
        ),
    }
    return {
        key: f"The record has no {variable}: {lost}."
        for key, (present, variable, lost) in parts.items()
        if not present
    }


def _joined(frames: Iterable[tuple[Mapping[str, str], pd.DataFrame]]) -> pd.DataFrame:
    """The frames one under another, with their labels after the season and sector."""
    labelled = [
        frame.assign(**labels)[[*frame.columns[:2], *labels, *frame.columns[2:]]]
        for labels, frame in frames
    ]
    return pd.concat(labelled, ignore_index=True)


def _add_scatters(
    result: Result, states: SeaStates, every: list[Group], margins: list[Group], classes: Classes
) -> None:
    main = states.period_of()
    periods = [name for name in ("tp", "tz") if name in states and name != main]
    others = [({"sea": "total"}, scatter(states, every, classes, name)) for name in periods]
    for sea, suffix in states.partitions.items():
        if period := states.period_of(suffix):
            others.append(({"sea": sea}, scatter(states, margins, classes, period, sea)))
    if others:
        result.tables["scatter_other"] = _joined(others)
    if main:
        others.insert(0, ({"sea": "total"}, result.tables["scatter"]))
        result.tables["period_given_hs"] = _joined(
            ({}, period_given_hs(states, margins, classes, name)) for name in (main, *periods)
        )
    if others:
        result.tables["scatter_totals"] = totals(_joined(others))


def _add_roses(result: Result, states: SeaStates, groups: list[Group]) -> None:
    wanted = [("wind_speed", "wind_direction", "m/s")]
    for suffix in SEAS.values():
        wanted.append((f"hs{suffix}", f"direction{suffix}", "m"))
        if period := states.period_of(suffix):
            wanted.append((period + suffix, f"direction{suffix}", "s"))
    frames, widths = [], {}
    for variable, direction, unit in wanted:
        values = states[variable]
        if not np.isnan(values + states[direction]).all():
            widths[variable] = class_width(values)
            table = rose(groups, values, states[direction], widths[variable])
            frames.append(({"variable": variable, "unit": unit}, table))
    result.facts["rose_widths"] = widths
    if frames:
        result.tables["roses"] = _joined(frames)


def _add_sea_and_swell(result: Result, states: SeaStates, groups: list[Group]) -> None:
    table = result.tables["sea_and_swell"] = partitions.sea_and_swell(states, groups)
    result.details["sum"] = density(states["hs"], partitions.summed_height(states))
    year = table.iloc[0]
    result.facts["adds_up"] = bool(year.adds_up_percent >= _LEAST_ADDING_UP_PERCENT)
    result.facts["crossing_deg"] = partitions.CROSSING_DEG
    result.facts["least_crossing_hs_m"] = partitions.LEAST_CROSSING_HS_M
    if not result.facts["adds_up"]:
        result.warnings.append(
            f"Wind sea and swell add up to the total Hs only {year.adds_up_percent:.0f} % of the "
            f"time (mean gap {year.sum_bias_m:+.2f} m). A partition may be missing or misread."
        )


def _add_wind(result: Result, states: SeaStates, groups: list[Group]) -> None:
    result.tables["wind_and_waves"] = partitions.wind_and_waves(states, groups)
    for sea, suffix in {"total": "", **states.partitions}.items():
        hs, direction = states[f"hs{suffix}"], states[f"direction{suffix}"] % 360
        result.details[f"speed_{sea}"] = density(states["wind_speed"], hs)
        result.details[f"direction_{sea}"] = density(states["wind_direction"] % 360, direction, 15)
