"""A location's plain variables: their statistics and criteria, the densities and spray icing."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.temperature.extremes import Extremes
from seabasis.analyses.temperature.physics import (
    OCEAN_SALINITY,
    air_density,
    icing_rate_cm_h,
    water_density,
)
from seabasis.arrays import Bools, Floats
from seabasis.core.curves import CRITERIA_COLUMNS, CURVE_PERIODS_YR
from seabasis.core.lists import refuse_list
from seabasis.core.series import Series, at_times_of
from seabasis.core.stats.cells import ALL, MONTHS
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import Timeline
from seabasis.core.tails import TailPrior
from seabasis.core.variables import PLAIN
from seabasis.errors import AbsentError
from seabasis.results import Result

DENSITIES = {"air_density": "air density", "water_density": "sea water density"}
ICING_CLASSES = ("light", "moderate", "heavy", "extreme")
_PERCENTILES = (1, 5, 50, 95, 99)


def _by_month(timeline: Timeline, known: Bools) -> Iterator[tuple[str, Bools, Floats]]:
    """The whole year and each month with values: its name, its rows and their weights."""
    weights = timeline.weights(known)
    for number, name in enumerate((ALL, *MONTHS)):
        rows = known & (timeline.month == number) if number else known
        if rows.any():
            yield name, rows, weights[rows] / weights[rows].sum()


def _statistics(name: str, unit: str, timeline: Timeline, values: Floats) -> Iterator[dict]:
    for season, rows, weights in _by_month(timeline, ~np.isnan(values)):
        own = values[rows]
        mean = weights @ own
        quantiles = weighted_quantiles(own, np.divide(_PERCENTILES, 100), weights=weights)
        yield {
            **{"variable": name, "season": season, "unit": unit, "count": len(own)},
            **{"mean": mean, "deviation": np.sqrt(weights @ (own - mean) ** 2), "min": own.min()},
            **{f"p{share}": each for share, each in zip(_PERCENTILES, quantiles, strict=True)},
            "max": own.max(),
        }


def _icing(timeline: Timeline, rate: Floats, edges_cm_h: Sequence[float]) -> Iterator[dict]:
    for season, rows, weights in _by_month(timeline, ~np.isnan(rate)):
        own = rate[rows]
        shares = {
            f"{name}_percent": 100 * weights @ ((own > low) & (own <= high))
            for name, (low, high) in zip(
                ICING_CLASSES, pairwise([0, *edges_cm_h, np.inf]), strict=True
            )
        }
        none = {"none_percent": 100 * weights @ (own == 0)}
        yield {"season": season, "count": len(own), **none, **shares, "max_rate_cm_h": own.max()}


def _beside(record: xr.Dataset, *names: str) -> tuple[Timeline, list[Floats]] | None:
    """The variables at the times of the first, if the record ever has them all at once."""
    if not all(name in record for name in names):
        return None
    matched = at_times_of(record[list(names)], names[0])
    values = [matched[name].to_numpy() for name in names]
    return None if np.isnan(sum(values)).all() else (Timeline(matched.time.to_numpy()), values)


def _densities(record: xr.Dataset, salinity: float | None) -> Iterator[dict]:
    if air := _beside(record, "air_temperature", "air_pressure"):
        yield from _statistics("air_density", "kg/m³", air[0], air_density(*air[1]))
    if water := _beside(record, "sea_temperature", "salinity"):
        yield from _statistics("water_density", "kg/m³", water[0], water_density(*water[1]))
    elif salinity is not None and (sea := _beside(record, "sea_temperature")):
        yield from _statistics("water_density", "kg/m³", sea[0], water_density(sea[1][0], salinity))


def _add_icing(
    result: Result, record: xr.Dataset, salinity: float | None, edges_cm_h: Sequence[float]
) -> None:
    if found := _beside(record, "air_temperature", "sea_temperature", "wind_speed"):
        timeline, (air, sea, wind) = found
        if "salinity" in record:  # it moves the freezing point by tenths of a degree
            salinity = float(record.salinity.median())
        salinity = OCEAN_SALINITY if salinity is None else salinity
        rate = icing_rate_cm_h(wind, air, sea, salinity)
        result.tables["icing"] = pd.DataFrame(_icing(timeline, rate, edges_cm_h))
        result.facts["icing"] = {"salinity": salinity, "edges_cm_h": list(edges_cm_h)}


def temperature_result(
    record: xr.Dataset,
    return_periods_yr: list[float],
    level: float,
    min_year_coverage: float,
    prior: Mapping[str, float],
    salinity: float | None,
    icing_classes_cm_h: list[float],
) -> Result:
    """Returns the criteria, monthly statistics and icing of whichever plain variables there are.

    Args:
        record: from `seabasis.read`.
        return_periods_yr: in years.
        level: the confidence level of the intervals, from 0 to 1.
        min_year_coverage: the share of its season that a year must cover to count, from 0 to 1.
        prior: the arguments of `TailPrior` that differ from each variable's own.
        salinity: practical salinity, for a record that has none.
        icing_classes_cm_h: the three rates that part the classes of icing, in cm/h.
    """
    names = [name for name in PLAIN if name in record and record[name].count()]
    if not names:
        raise AbsentError("the record has no temperature or salinity.")
    refuse_list(record)
    record = record[[*names, *(["wind_speed"] if "wind_speed" in record else [])]]
    result, statistics, tails = Result(facts={"level": level}), list[dict](), list[Extremes]()
    for name in names:
        series, own = Series.of(record, name), PLAIN[name]
        statistics += _statistics(name, own.unit, series.timeline, series.values)
        believed = TailPrior(**dict(own.prior) | dict(prior))
        tails += [Extremes(series, tail, believed, min_year_coverage) for tail in own.tails]
    statistics += _densities(record, salinity)
    result.tables["temperature_statistics"] = pd.DataFrame(statistics)
    _add_icing(result, record, salinity, icing_classes_cm_h)
    if not tails:
        return result

    def stacked(tables: list[pd.DataFrame]) -> pd.DataFrame:
        named = (
            table.assign(variable=tail.name, season=ALL, sector=ALL, unit=tail.variable.unit)
            for tail, table in zip(tails, tables, strict=True)
        )
        return pd.concat(named, ignore_index=True)

    criteria = stacked([tail.table(return_periods_yr, level) for tail in tails])
    annual = stacked([tail.annual_table() for tail in tails])
    result.tables["criteria"] = criteria[CRITERIA_COLUMNS]
    result.tables["temperature_extremes"] = annual[
        ["variable", "time", "value", "unit", "return_period_yr"]
    ]
    result.details["curves"] = stacked([tail.table(CURVE_PERIODS_YR, level) for tail in tails])
    result.warnings = [text for tail in tails for text in tail.warnings()]
    return result
