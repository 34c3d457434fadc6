"""A record's sea states, weighted by the time that they stand for, and grouped."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.conditionals.fitted import main_period
from seabasis.core.series import at_times_of
from seabasis.core.variables import LEADING, PERIODS
from seabasis.stats.cells import ALL, Cell, Sectors, in_sector
from seabasis.stats.years import YEAR_STARTS_IN, Timeline

SEAS = {"total": "", "wind_sea": "_sea", "swell": "_swell", "swell2": "_swell2"}
"""The total sea and its partitions, with the suffix of their variables."""

_TRACE_HS_M = 0.5

Columns = Mapping[str, ArrayLike]


@dataclass(frozen=True)
class Group:
    """The sea states of one season, sector or month."""

    labels: dict[str, Any]
    index: Ints
    weight: Floats
    """Each state's share of all the time in the record."""
    whole_year: bool
    """Whether the weights are also shares of a mean year."""

    def where(self, chosen: Bools) -> "Group":
        return replace(self, index=self.index[chosen], weight=self.weight[chosen])

    def mean(self, values: Floats) -> float:
        """The mean over time of a variable of the whole record, where it is known."""
        inside = values[self.index]
        known = ~np.isnan(inside)
        return (
            float(np.average(inside[known], weights=self.weight[known])) if known.any() else np.nan
        )


@dataclass(frozen=True)
class SeaStates:
    record: xr.Dataset
    year_starts_in: int = YEAR_STARTS_IN
    variable: str = "hs"
    """The leading variable, at whose valid times the states are, and whose direction counts."""

    def __post_init__(self) -> None:
        if self.record.sizes["time"]:
            object.__setattr__(self, "record", at_times_of(self.record, self.variable))

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.record.time.to_numpy(), self.year_starts_in)

    @cached_property
    def _variables(self) -> dict[str, Floats]:
        series = {
            str(name): np.asarray(variable, float)
            for name, variable in self.record.data_vars.items()
            if variable.dims == ("time",) and variable.dtype.kind in "fiu"
        }
        for name, values in series.items():
            if name.split("_")[0] in PERIODS:
                series[name] = np.where(values > 0, values, np.nan)
        for suffix in filter(None, SEAS.values()):
            if (name := f"direction{suffix}") in series and f"hs{suffix}" in series:
                series[name] = np.where(_is_absent(series, suffix), np.nan, series[name])
        return {name: values for name, values in series.items() if not np.isnan(values).all()}

    def __contains__(self, name: str) -> bool:
        return name in self._variables

    def __getitem__(self, name: str) -> Floats:
        """A variable; all NaN if the record lacks it."""
        return self._variables[name] if name in self else np.full(len(self.timeline.time), np.nan)

    def period_of(self, suffix: str = "") -> str | None:
        """The main period of the total sea, or of a partition."""
        return main_period({name: self[name + suffix] for name in PERIODS if name + suffix in self})

    @property
    def partitions(self) -> dict[str, str]:
        return {sea: suffix for sea, suffix in SEAS.items() if suffix and f"hs{suffix}" in self}

    def group(self, known: Bools | None = None) -> Group:
        """The states, or the known ones, weighted so that gaps do not tilt the seasons."""
        index = np.arange(len(self.timeline.time)) if known is None else np.flatnonzero(known)
        return Group(
            {}, index, self.timeline.weights(known)[index], self.timeline.has_every_month(known)
        )

    def months(self, sectors: Sectors) -> list[Group]:
        """Each month, for all directions and then in each sector."""
        wanted = (
            Cell(str(month), sector, [month], edges)
            for sector, edges in {ALL: None, **sectors}.items()
            for month in range(1, 13)
        )
        return [
            replace(
                group,
                labels={"month": int(group.labels["season"]), "sector": group.labels["sector"]},
            )
            for group in self.groups(wanted)
        ]

    def groups(self, cells: Iterable[Cell]) -> Iterable[Group]:
        """The cells that hold any state.

        Sectors share out the time for which the direction is known.
        """
        sectors: dict[str, Group] = {}
        for cell in cells:
            if cell.sector not in sectors:
                sectors[cell.sector] = self._sector(cell.edges)
            group = sectors[cell.sector]
            months = np.isin(np.arange(13), cell.months)
            group = group.where(months[self.timeline.month[group.index]])
            if len(group.index):
                yield replace(group, labels={"season": cell.season, "sector": cell.sector})

    def _sector(self, edges: Sequence[float] | None) -> Group:
        if edges is None:
            return self.group()
        return self._directed.where(
            in_sector(self[LEADING[self.variable].direction][self._directed.index], edges)
        )

    @cached_property
    def _directed(self) -> Group:
        return self.group(~np.isnan(self[LEADING[self.variable].direction]))


def _is_absent(series: Mapping[str, Floats], suffix: str) -> Bools:
    """Models write an absent partition as a trace of height, no period, and a fixed direction."""
    hs = series[f"hs{suffix}"]
    periods = [series[name + suffix] for name in PERIODS if name + suffix in series]
    periods = [period for period in periods if not np.isnan(period).all()]
    no_period = np.isnan(periods).all(axis=0) if periods else False
    return (hs <= 0) | (no_period & (hs < _TRACE_HS_M))


def tabulate(groups: Iterable[Group], rows: Callable[[Group], Iterable[Columns]]) -> pd.DataFrame:
    """One table of each group's labels and rows. A single value stands for a whole column."""
    pieces: dict[str, list[NDArray[Any]]] = defaultdict(list)
    for group in groups:
        for columns in rows(group):
            named = {**group.labels, **columns}
            arrays = np.broadcast_arrays(*map(np.atleast_1d, named.values()))
            for name, values in zip(named, arrays, strict=True):
                pieces[name].append(values)
    return pd.DataFrame({name: np.concatenate(parts) for name, parts in pieces.items()})


def class_of(values: Floats, width: float) -> Ints:
    """Each value's class, which includes its lower edge; -1 for a missing value."""
    # The margin keeps values that were stored in single precision on their edge.
    return np.nan_to_num(np.floor(values / width + 1e-4), nan=-1).clip(-1).astype(int)


def edge_of(classes: Ints, width: float) -> Floats:
    return np.round(classes * width, 6)
