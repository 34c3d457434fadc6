"""How any leading variable is distributed, by season, sector and month."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate.roses import class_width, rose
from seabasis.analyses.climate.states import Columns, Group, SeaStates, tabulate
from seabasis.analyses.climate.statistics import exceedance, summary
from seabasis.core.stats.cells import ALL, Seasons, Sectors, cells
from seabasis.core.stats.estimators import estimate
from seabasis.core.variables import leading
from seabasis.results import Result

_FEWEST_FOR_A_FIT = 100
_CLASSES_OF_A_ROSE_CLASS = 4


def weibull_parameters(states: SeaStates, groups: Iterable[Group]) -> pd.DataFrame:
    """The two-parameter Weibull distribution of the values above zero, by weighted likelihood."""
    levels, index = np.unique(states[states.variable].round(2), return_inverse=True)
    moving = levels > 0

    def rows(group: Group) -> Iterator[Columns]:
        share = np.bincount(index[group.index], group.weight, len(levels)) / group.weight.sum()
        fit = estimate(
            "weibull_excess", "mle", levels[moving], len(group.index) * share[None, moving]
        )
        is_fitted = fit.ok[0] and len(group.index) >= _FEWEST_FOR_A_FIT
        shape, scale, _ = fit.parameters[0] if is_fitted else [np.nan] * 3
        yield {
            "time_percent": 100 * group.weight.sum(),
            "calm_percent": 100 * share[~moving].sum(),
            "shape": shape,
            "scale_value": scale,
            "status": "ok" if is_fitted else "too few different values",
        }

    return tabulate(groups, rows)


def describe_distribution(
    record: xr.Dataset, variable: str, seasons: Seasons, sectors: Sectors, cross: bool = False
) -> Result:
    own, states = leading(variable), SeaStates(record, variable=variable)
    values, every = states[variable], list(states.groups(cells(seasons, sectors, cross)))
    months, width = states.months({}), class_width(values)
    step = width / _CLASSES_OF_A_ROSE_CLASS if width != 5 else 1.0

    def rows(group: Group) -> Iterator[Columns]:
        yield summary(values, group)

    result = Result(
        {
            "statistics": tabulate(every, rows),
            "monthly_statistics": tabulate(months, rows).drop(columns="sector"),
            "exceedance": exceedance(states, every, step),
            "monthly_exceedance": exceedance(states, months, step).drop(columns="sector"),
            "weibull": weibull_parameters(states, every),
        },
        facts={
            "rose_width": width,
            "whole_year": every[0].whole_year,
            "observed_years": states.timeline.observed_years,
            "step_h": states.timeline.step_h,
        },
    )
    if own.direction in states:
        margins = [group for group in every if group.labels["sector"] == ALL]
        roses = rose(margins, values, states[own.direction], width)
        result.tables["roses_by_season"] = roses.drop(columns="sector").assign(unit=own.unit)
    return own.published_result(result)
