"""Sea states counted in classes of height and period."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seabasis.analyses.climate.power import yearly_energy
from seabasis.analyses.climate.states import (
    SEAS,
    Columns,
    Group,
    SeaStates,
    class_of,
    edge_of,
    tabulate,
)
from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.classes import spread_levels

_FEWEST_ON_A_LEVEL = 5


@dataclass(frozen=True)
class Classes:
    hs_m: float = 0.5
    period_s: float = 1.0


def is_on_coarse_levels(period: Floats, width_s: float) -> bool:
    """Whether the periods were stored on levels that classes this wide would show as stripes."""
    levels, counts = np.unique(period[~np.isnan(period)], return_counts=True)
    gaps = np.diff(levels)[np.minimum(counts[1:], counts[:-1]) >= _FEWEST_ON_A_LEVEL]
    return bool(((gaps > width_s / 2 + 1e-3) & (np.abs(gaps - width_s) > 1e-3)).any())


def _classed_periods(period: Floats, width_s: float) -> Ints:
    if is_on_coarse_levels(period, width_s):
        known, period = ~np.isnan(period), period.copy()
        period[known] = spread_levels(period[known])
    return class_of(period, width_s)


def scatter(
    states: SeaStates,
    groups: Iterable[Group],
    classes: Classes,
    period: str,
    sea: str = "total",
    power: Floats | None = None,
) -> pd.DataFrame:
    """The classes that hold any state. A state without the period has a row with no period class.

    Periods on coarse levels are first spread over each level's band, as for the contours.
    With each state's `power`, the table also shares out the yearly energy.
    """
    row = class_of(states["hs" + SEAS[sea]], classes.hs_m)
    column = _classed_periods(states[period + SEAS[sea]], classes.period_s) + 1
    width = column.max() + 1

    def rows(whole: Group) -> Iterator[Columns]:
        group = whole.where(row[whole.index] >= 0)
        key = row[group.index] * width + column[group.index]
        count = np.bincount(key)
        filled = np.flatnonzero(count)
        height, length = np.divmod(filled, width)
        unknown = np.where(length == 0, np.nan, 0)
        columns = {
            "period": period,
            "hs_from_m": edge_of(height, classes.hs_m),
            "hs_to_m": edge_of(height + 1, classes.hs_m),
            "period_from_s": edge_of(length - 1, classes.period_s) + unknown,
            "period_to_s": edge_of(length, classes.period_s) + unknown,
            "count": count[filled],
            "time_percent": 100 * np.bincount(key, group.weight)[filled] / group.weight.sum(),
        }
        if power is not None:
            known = ~np.isnan(power[group.index])
            energy = np.bincount(key, group.weight * np.where(known, power[group.index], 0))[filled]
            with np.errstate(invalid="ignore"):
                columns["power_kw_m"] = energy / np.bincount(key, group.weight * known)[filled]
                columns["energy_mwh_m"] = energy / energy.sum() * yearly_energy(group, power)
        yield columns

    return tabulate(groups, rows)


def totals(table: pd.DataFrame) -> pd.DataFrame:
    """The total of each row (`by` hs), each column (period) and the whole (all) of the scatters."""
    keys = ["season", "sector", "sea", "period"]
    edges = {"hs": ["hs_from_m", "hs_to_m"], "period": ["period_from_s", "period_to_s"], "all": []}
    sums = ["count", "time_percent"]
    table = table.assign(order=table.groupby(keys, sort=False).ngroup())
    joined = pd.concat(
        table.groupby(["order", *keys, *pair], dropna=False)[sums].sum().reset_index().assign(by=by)
        for by, pair in edges.items()
    )
    joined = joined.sort_values("order", kind="stable", ignore_index=True)
    return joined[[*keys, "by", *edges["hs"], *edges["period"], *sums]]


def period_given_hs(
    states: SeaStates, groups: Iterable[Group], classes: Classes, period: str
) -> pd.DataFrame:
    """The mean and deviation of a period in each class of Hs."""
    hs, values = states["hs"], states[period]
    row = class_of(hs, classes.hs_m)

    def rows(whole: Group) -> Iterator[Columns]:
        group = whole.where(~np.isnan(values[whole.index]))
        key, seconds = row[group.index], values[group.index]
        count = np.bincount(key)
        filled = np.flatnonzero(count)
        total, height, first, second = (
            np.bincount(key, group.weight * term)[filled]
            for term in (1.0, hs[group.index], seconds, seconds**2)
        )
        deviation = np.sqrt(np.maximum(second / total - (first / total) ** 2, 0))
        yield {
            "period": period,
            "hs_from_m": edge_of(filled, classes.hs_m),
            "hs_to_m": edge_of(filled + 1, classes.hs_m),
            "count": count[filled],
            "hs_mean_m": height / total,
            "period_mean_s": first / total,
            "period_deviation_s": np.where(count[filled] > 1, deviation, np.nan),
        }

    return tabulate(groups, rows)
