"""Means, percentiles and exceedance of each season, sector and month."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from seabasis.analyses.climate.power import yearly_energy
from seabasis.analyses.climate.states import (
    Columns,
    Group,
    SeaStates,
    class_of,
    edge_of,
    means,
    tabulate,
)
from seabasis.arrays import Floats
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.variables import HS


def is_swell_dominated(hs: Floats, tp: Floats, fetch_factor: float = 6.6) -> Floats:
    """1 where Tp exceeds that of a fully developed sea, 0 where not, NaN where it is unknown."""
    return np.where(np.isnan(tp), np.nan, tp > fetch_factor * np.cbrt(hs))


def summary(values: Floats, group: Group) -> dict[str, float]:
    """Of the leading variable in one group, with neutral names."""
    inside, mean = values[group.index], group.mean(values)
    median, p90, p99 = weighted_quantiles(inside, [0.5, 0.9, 0.99], weights=group.weight)
    return {
        "count": len(inside),
        "time_percent": 100 * group.weight.sum(),
        "mean_value": mean,
        "deviation_value": np.sqrt(np.average((inside - mean) ** 2, weights=group.weight)),
        "p50_value": median,
        "p90_value": p90,
        "p99_value": p99,
        "max_value": inside.max(),
    }


def statistics(
    states: SeaStates, groups: Iterable[Group], power: Floats, fetch_factor: float
) -> pd.DataFrame:
    """One row for each group."""
    hs, groups = states["hs"], list(groups)
    table = tabulate(groups, lambda group: [summary(hs, group)])
    table = table.rename(
        columns=lambda key: f"hs_{HS.column(key)}" if key.endswith("_value") else key
    )
    swell = np.array(means(groups, is_swell_dominated(hs, states["tp"], fetch_factor)))
    east, north = (
        means(groups, hs**2 * part(np.radians(states["direction"]))) for part in (np.sin, np.cos)
    )
    return table.assign(
        tp_mean_s=means(groups, states["tp"]),
        tz_mean_s=means(groups, states["tz"]),
        direction_mean_deg=np.degrees(np.arctan2(east, north)) % 360,
        wind_mean_ms=means(groups, states["wind_speed"]),
        wind_dominated_percent=100 * (1 - swell),
        swell_dominated_percent=100 * swell,
        power_kw_m=means(groups, power),
        energy_mwh_m=[yearly_energy(group, power) for group in groups],
    )


def exceedance(states: SeaStates, groups: Iterable[Group], width: float) -> pd.DataFrame:
    """The share of each group's time at or above each class edge that it reaches."""
    row = class_of(states[states.variable], width)

    def rows(group: Group) -> Iterator[Columns]:
        above = np.bincount(row[group.index], group.weight)[::-1].cumsum()[::-1]
        yield {
            "value": edge_of(np.arange(len(above)), width),
            "exceedance_percent": 100 * above / above[0],
        }

    return tabulate(groups, rows)
