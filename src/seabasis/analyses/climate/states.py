"""A record's sea states, weighted by the time that they stand for, and grouped."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.conditionals.fitted import main_period
from seabasis.core.series import at_times_of
from seabasis.core.stats.cells import ALL, Cell, Sectors, in_sector
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.core.variables import LEADING, PERIODS

SEAS = {"total": "", "wind_sea": "_sea", "swell": "_swell", "swell2": "_swell2"}
"""The total sea and its partitions, with the suffix of their variables."""

_TRACE_HS_M = 0.5
_MOST_STATES_KEPT = 1_000_000
"""A longer record's variables are fetched at each use, to save memory."""

Columns = Mapping[str, ArrayLike]


@dataclass(frozen=True)
class Group:
    """The sea states of one season, sector or month."""

    labels: dict[str, Any]
    index: Ints
    _: KW_ONLY
    shares: Floats
    """Of all the record's states, and common to many groups."""
    whole_year: bool
    """Whether the weights are also shares of a mean year."""

    @property
    def weight(self) -> Floats:
        """Each state's share of all the time in the record."""
        return self.shares[self.index]

    def where(self, chosen: Bools) -> "Group":
        return self if chosen.all() else replace(self, index=self.index[chosen])

    def mean(self, values: Floats) -> float:
        """The mean over time of a variable of the whole record, where it is known."""
        inside, weight = values[self.index], self.weight
        if not (known := ~np.isnan(inside)).all():
            inside, weight = inside[known], weight[known]
        return float((inside * weight).sum() / weight.sum()) if len(inside) else np.nan


@dataclass(frozen=True)
class SeaStates:
    record: xr.Dataset
    year_starts_in: int = YEAR_STARTS_IN
    variable: str = "hs"
    """The leading variable, at whose valid times the states are, and whose direction counts."""
    _holds: dict[str, bool] = field(default_factory=dict, init=False, repr=False)
    _kept: dict[str, Floats] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        if self.record.sizes["time"]:
            object.__setattr__(self, "record", at_times_of(self.record, self.variable))

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.record.time.to_numpy(), self.year_starts_in)

    @property
    def _is_long(self) -> bool:
        return len(self.timeline.time) > _MOST_STATES_KEPT

    def _read(self, name: str) -> Floats:
        values, (kind, *sea) = np.asarray(self.record[name], float), name.split("_", 1)
        suffix = "".join(f"_{each}" for each in sea)
        if kind in PERIODS:
            return np.where(values > 0, values, np.nan)
        if kind == "direction" and sea and suffix in SEAS.values() and f"hs{suffix}" in self:
            return np.where(self._is_absent(suffix), np.nan, values)
        return values

    def _is_absent(self, suffix: str) -> Bools:
        """Models write an absent partition as a trace of height, no period, and one direction."""
        hs = self[f"hs{suffix}"]
        missing = [np.isnan(self[name + suffix]) for name in PERIODS if name + suffix in self]
        return (hs <= 0) | ((np.all(missing, axis=0) if missing else False) & (hs < _TRACE_HS_M))

    def __contains__(self, name: str) -> bool:
        if name not in self._holds:
            stored = self.record.data_vars.get(name)
            is_series = (
                stored is not None and stored.dims == ("time",) and stored.dtype.kind in "fiu"
            )
            values = self._read(name) if is_series else np.zeros(0)
            self._holds[name] = not np.isnan(values).all()
            if not self._is_long:
                self._kept[name] = values
        return self._holds[name]

    def __getitem__(self, name: str) -> Floats:
        """A variable; all NaN if the record lacks it."""
        if name not in self:
            return np.full(len(self.timeline.time), np.nan)
        return self._kept[name] if name in self._kept else self._read(name)

    def period_of(self, suffix: str = "") -> str | None:
        """The main period of the total sea, or of a partition."""
        return main_period({name: self[name + suffix] for name in PERIODS if name + suffix in self})

    @property
    def partitions(self) -> dict[str, str]:
        return {sea: suffix for sea, suffix in SEAS.items() if suffix and f"hs{suffix}" in self}

    def group(self, known: Bools | None = None) -> Group:
        """The states, or the known ones, weighted so that gaps do not tilt the seasons."""
        index = np.arange(len(self.timeline.time)) if known is None else np.flatnonzero(known)
        index = index.astype(np.int32) if self._is_long else index
        shares, whole_year = self.timeline.weights(known), self.timeline.has_every_month(known)
        return Group({}, index, shares=shares, whole_year=whole_year)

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


def means(groups: Sequence[Group], values: Floats) -> list[float]:
    """A column for a table with one row a group. Tables are built so, one series at a time."""
    return [group.mean(values) for group in groups]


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
