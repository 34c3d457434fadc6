"""Everyday currents: statistics, exceedance, scatter and roses of the total, tide and residual."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate.roses import class_width, rose
from seabasis.analyses.climate.states import Columns, Group, SeaStates, class_of, edge_of, tabulate
from seabasis.analyses.climate.statistics import exceedance, summary
from seabasis.analyses.tides.current.split import towards
from seabasis.analyses.tides.harmonics import Harmonics
from seabasis.analyses.tides.split import Split
from seabasis.core.series import Series
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.variables import CURRENT_SPEED

_SPEED, _DIRECTION = CURRENT_SPEED.name, CURRENT_SPEED.direction


def _parts(series: Series, split: Split | None) -> dict[str, SeaStates]:
    parts = {"total": (series.time, series.values, series.direction)}
    if split and split.status == "ok":
        for name, flow in (("tidal", split.tide), ("residual", split.mean + split.residual)):
            parts[name] = split.time, np.abs(flow), towards(flow)
    return {
        name: SeaStates(
            xr.Dataset({_SPEED: ("time", speed), _DIRECTION: ("time", angle)}, {"time": time}),
            variable=_SPEED,
        )
        for name, (time, speed, angle) in parts.items()
    }


def _tables(states: SeaStates, cells: Sequence[Cell], width: float) -> dict[str, pd.DataFrame]:
    speed, groups, step = states[_SPEED], list(states.groups(cells)), width / 2
    classes = class_of(speed, step)

    def statistics(group: Group) -> Iterator[Columns]:
        yield summary(speed, group)

    def scatter(group: Group) -> Iterator[Columns]:
        count = np.bincount(classes[group.index])
        filled = np.flatnonzero(count)
        yield {
            "speed_from_value": edge_of(filled, step),
            "speed_to_value": edge_of(filled + 1, step),
            "count": count[filled],
            "time_percent": 100 * np.bincount(classes[group.index], group.weight)[filled],
        }

    tables = {
        "current_statistics": tabulate(groups, statistics),
        "current_monthly_statistics": tabulate(states.months({}), statistics).drop(
            columns="sector"
        ),
        "current_exceedance": exceedance(states, groups, step),
        "current_scatter": tabulate(groups, scatter),
    }
    if _DIRECTION in states:
        seasons = [group for group in groups if group.labels["sector"] == ALL]
        roses = rose(seasons, speed, states[_DIRECTION], width).drop(columns="sector")
        names = {"coming_from_deg": "towards_deg", "class_from": "speed_from_value"}
        tables["current_roses"] = roses.rename(columns=names | {"class_to": "speed_to_value"})
    return tables


def operational_tables(
    series: Series, split: Split | None, cells: Sequence[Cell]
) -> tuple[dict[str, pd.DataFrame], dict[str, float]]:
    """Each table for each part, and each part's class width in the roses."""
    parts = _parts(series, split)
    widths = {name: class_width(states[_SPEED]) for name, states in parts.items()}
    found = {name: _tables(states, cells, widths[name]) for name, states in parts.items()}
    tables = {}
    for name in found["total"]:
        pieces = {part: own[name] for part, own in found.items() if name in own}
        joined = pd.concat(pieces, names=["part"]).reset_index(level=0).reset_index(drop=True)
        tables[name] = CURRENT_SPEED.published(joined)
    return tables, widths


def ellipses(harmonics: Harmonics) -> pd.DataFrame:
    """A positive minor axis turns anticlockwise. The phase is that of flow along `bearing_deg`."""
    east, north = harmonics.coefficients
    forward, backward = (east + 1j * north) / 2, (east - 1j * north).conj() / 2
    inclination = (np.angle(forward, deg=True) + np.angle(backward, deg=True)) / 2 % 180
    table = pd.DataFrame(
        {
            "constituent": pd.array(harmonics.names, "str"),
            "major_ms": np.abs(forward) + np.abs(backward),
            "minor_ms": np.abs(forward) - np.abs(backward),
            "inclination_deg": inclination,
            "bearing_deg": (90 - inclination) % 360,
            "phase_deg": (inclination - np.angle(forward, deg=True)) % 360,
            "major_error_ms": harmonics.error,
            "inferred": harmonics.inferred,
        }
    )
    return table.sort_values("major_ms", ascending=False, ignore_index=True)
