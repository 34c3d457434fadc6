"""Operational limits, and the weather windows that a record has under them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.operations.grid import BRIDGED_GAP_H, TimeSlots, slot_length_h
from seabasis.analyses.operations.windows import WHOLE_YEAR, Windows
from seabasis.arrays import Bools, Floats, Ints, as_numbers
from seabasis.core.resampling import Resampling
from seabasis.core.resolution import coarsest_step_h
from seabasis.core.series import at_times_of
from seabasis.core.stats.cells import Seasons
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline
from seabasis.core.variables import variable_of

_WORDING = {
    "hs": "Hs {} m",
    "tp": "Tp {} s",
    "tz": "Tz {} s",
    "wind_speed": "wind {} m/s",
    "current_speed": "current {} m/s",
    "water_level": "water level {} m",
}
_ON_THE_LIMIT = 1e-5  # a value stored in single precision may lie just above its decimal
_FINER = 0.75


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The workable values, each inclusive. Water levels are above the record's datum."""

    hs_limit_m: float | None = None
    tp_limit_s: float | None = None
    tz_limit_s: float | None = None
    wind_limit_ms: float | None = None
    current_limit_ms: float | None = None
    max_water_level_m: float | None = None
    min_water_level_m: float | None = None

    @property
    def by_variable(self) -> dict[str, float]:
        """The highest workable value of each limited variable."""
        level = self.max_water_level_m
        if level is None and self.min_water_level_m is not None:
            level = np.inf
        waves = (self.hs_limit_m, self.tp_limit_s, self.tz_limit_s)
        limits = (*waves, self.wind_limit_ms, self.current_limit_ms, level)
        pairs = zip(_WORDING, limits, strict=True)
        return {name: limit for name, limit in pairs if limit is not None}

    def describe(self) -> str:
        texts = {name: f"{limit:g}" for name, limit in self.by_variable.items()}
        low, high = self.min_water_level_m, self.max_water_level_m
        if low is not None:
            texts["water_level"] = f"at least {low:g}" if high is None else f"{low:g} to {high:g}"
        elif high is not None:
            texts["water_level"] = f"at most {high:g}"
        return ", ".join(_WORDING[name].format(text) for name, text in texts.items())


def _names_in(limits: Iterable[Limits]) -> list[str]:
    limited = {"hs"}.union(*(each.by_variable for each in limits))
    return [name for name in _WORDING if name in limited]


@dataclass
class Site:
    """A record, with the choices that hold for every operation planned on it."""

    record: xr.Dataset
    year_starts_in: int = YEAR_STARTS_IN
    bridged_gap_h: float = BRIDGED_GAP_H
    resampling: Resampling = field(default_factory=Resampling)
    leader: str = "hs"
    """The variable at whose times the record is taken."""

    def __post_init__(self) -> None:
        self._whole, self._sites = self.record, {self.leader: self}
        self._values: dict[str, Floats] = {}
        own = self.record[self.leader].notnull().to_numpy() if self.leader in self.record else None
        self.record = at_times_of(self.record, self.leader)
        self.timeline = Timeline(self.record.time.to_numpy(), self.year_starts_in, own)

    def _has(self, name: str) -> bool:
        names = (name, variable_of(name).leader)
        return all(each in self._whole and self._whole[each].notnull().any() for each in names)

    def _site_of(self, name: str) -> "Site":
        """The same record at the times at which a variable is observed."""
        leader = variable_of(name).leader
        if leader not in self._sites:
            self._sites[leader] = replace(self, record=self._whole, leader=leader)
        return self._sites[leader]

    def paced_by(self, limits: Iterable[Limits]) -> "Site":
        """At the times of the most often sampled variable, so that no sample is missed."""
        sites = [self._site_of(name) for name in _names_in(limits) if self._has(name)]
        steps = [
            slot_length_h(site.timeline.local_step_h) * (_FINER if site.leader == "hs" else 1)
            for site in sites
        ]
        return sites[int(np.argmin(steps))]

    def values(self, name: str) -> Floats:
        """A variable, each of whose samples stands for half its step on either side.

        It is unknown throughout if the record lacks it.
        """
        if name not in self._values:
            if not self._has(name):
                values = np.full(len(self.timeline.time), np.nan)
            elif (site := self._site_of(name)) is self:
                values = self.record[name].to_numpy().astype(float, copy=False)
            else:
                nearest = site.timeline.nearest(self.timeline.hours)
                values = np.where(nearest < 0, np.nan, site.values(name)[nearest])
            self._values[name] = values
        return self._values[name]

    def _known(self, names: Iterable[str]) -> Bools:
        return np.logical_and.reduce([~np.isnan(self.values(name)) for name in names])

    def lacks(self, limits: Iterable[Limits]) -> str:
        """A status, if the record never has all the limited variables."""
        names = _names_in(limits)
        if absent := sorted(name for name in names if not self._has(name)):
            return f"the record has no {' or '.join(absent).replace('_', ' ')}"
        listed = " and ".join(names[1:]).replace("_", " ")
        return "" if self._known(names).any() else f"the record never has {listed} with its waves"

    def grid(self, limits: Iterable[Limits]) -> TimeSlots:
        """Time is known where Hs and every limited variable are."""
        names = _names_in(limits)
        known = self._known(names)
        grid = TimeSlots(self.timeline, known, self.bridged_gap_h)
        grid.sampled_h = {self.leader: grid.sampled_h["hs"]}
        for site in (self._site_of(name) for name in names if self._has(name)):
            if site is not self:
                used = site.timeline.nearest(self.timeline.hours[known])
                time_h = self.timeline.duration_h[known]
                grid.sampled_h[site.leader] = coarsest_step_h(
                    site.timeline.local_step_h[used], time_h
                )
        return grid

    def workable(self, limits: Limits) -> Bools:
        workable = np.ones(len(self.timeline.time), bool)
        for name, limit in limits.by_variable.items():
            workable &= self.values(name) <= limit + _ON_THE_LIMIT
        if limits.min_water_level_m is not None:
            workable &= self.values("water_level") >= limits.min_water_level_m - _ON_THE_LIMIT
        return workable


class WindowFinder:
    """A site's windows at any Hs limit, together with fixed limits on the other variables."""

    def __init__(self, site: Site, others: Limits, seasons: Seasons) -> None:
        site = site.paced_by([others])
        self._site, self._others = site, others
        self.grid, self.lacks = site.grid([others]), site.lacks([others])
        self._inside: dict[str, Ints] = {
            name: self.grid.in_months(months) for name, months in seasons.items()
        }

    def rows(
        self,
        hs_limit_m: float,
        durations_h: Sequence[float],
        seasons: Sequence[str],
        *,
        lengths: bool = True,
    ) -> list[dict[str, Any]]:
        workable = self._site.workable(replace(self._others, hs_limit_m=hs_limit_m))
        windows = Windows(self.grid, workable, self._site.resampling, lengths=lengths)
        inside = [self._inside[season] for season in seasons]
        return [
            {"season": season, "hs_limit_m": float(hs_limit_m), "duration_h": float(duration)}
            | row
            | {"status": self.lacks or row["status"]}
            for duration in durations_h
            for season, row in zip(seasons, windows.rows(duration, inside), strict=True)
        ]


def weather_windows(
    site: Site,
    hs_limits_m: Sequence[float],
    durations_h: Sequence[float],
    *,
    seasons: Seasons = WHOLE_YEAR,
    others: Limits | None = None,
) -> pd.DataFrame:
    """One row for each Hs limit, duration and season. `others` limits further variables."""
    finder = WindowFinder(site, others or Limits(), seasons)
    hs_limits_m, durations_h = (
        as_numbers(hs_limits_m, "limits"),
        as_numbers(durations_h, "durations"),
    )
    return pd.DataFrame(
        row for limit in hs_limits_m for row in finder.rows(limit, durations_h, list(seasons))
    )
