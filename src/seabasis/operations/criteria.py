"""Operational limits, and the weather windows that a record has under them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Bools, Ints, as_numbers
from seabasis.core.resampling import Resampling
from seabasis.core.series import at_times_of
from seabasis.operations.grid import BRIDGED_GAP_H, Grid
from seabasis.operations.windows import WHOLE_YEAR, Windows
from seabasis.stats.cells import Seasons
from seabasis.stats.years import YEAR_STARTS_IN, Timeline

_WORDING = {"hs": "Hs {:g} m", "tp": "Tp {:g} s", "tz": "Tz {:g} s", "wind_speed": "wind {:g} m/s"}
_ON_THE_LIMIT = 1e-5  # a value stored in single precision may lie just above its decimal


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The highest workable values, each inclusive."""

    hs_limit_m: float | None = None
    tp_limit_s: float | None = None
    tz_limit_s: float | None = None
    wind_limit_ms: float | None = None

    @property
    def by_variable(self) -> dict[str, float]:
        limits = (self.hs_limit_m, self.tp_limit_s, self.tz_limit_s, self.wind_limit_ms)
        pairs = zip(_WORDING, limits, strict=True)
        return {name: limit for name, limit in pairs if limit is not None}

    def describe(self) -> str:
        return ", ".join(_WORDING[name].format(limit) for name, limit in self.by_variable.items())


@dataclass
class Site:
    """A record, with the choices that hold for every operation planned on it."""

    record: xr.Dataset
    year_starts_in: int = YEAR_STARTS_IN
    bridged_gap_h: float = BRIDGED_GAP_H
    resampling: Resampling = field(default_factory=Resampling)

    def __post_init__(self) -> None:
        has_waves = self.record.hs.notnull().to_numpy() if "hs" in self.record else None
        self.record = at_times_of(self.record)
        self.timeline = Timeline(self.record.time.to_numpy(), self.year_starts_in, has_waves)

    def values(self, name: str) -> np.ndarray:
        """A variable, which is unknown throughout if the record lacks it."""
        if name not in self.record:
            return np.full(len(self.timeline.time), np.nan)
        return self.record[name].to_numpy().astype(float, copy=False)

    def lacks(self, limits: Iterable[Limits]) -> str:
        """A status that names the limited variables that the record never has, if there are any."""
        names = {name for each in limits for name in each.by_variable}
        absent = sorted(name for name in names if np.isnan(self.values(name)).all())
        return f"the record has no {' or '.join(absent).replace('_', ' ')}" if absent else ""

    def grid(self, limits: Iterable[Limits]) -> Grid:
        """Time is known where Hs and every limited variable are."""
        names = {"hs"}.union(*(each.by_variable for each in limits))
        known = np.logical_and.reduce([~np.isnan(self.values(name)) for name in names])
        return Grid(self.timeline, known, self.bridged_gap_h)

    def workable(self, limits: Limits) -> Bools:
        workable = np.ones(len(self.timeline.time), bool)
        for name, limit in limits.by_variable.items():
            workable &= self.values(name) <= limit + _ON_THE_LIMIT
        return workable


class WindowFinder:
    """A site's windows at any Hs limit, together with fixed limits on the other variables."""

    def __init__(self, site: Site, others: Limits, seasons: Seasons) -> None:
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
    """One row for each Hs limit, duration and season. `others` limits period and wind as well."""
    finder = WindowFinder(site, others or Limits(), seasons)
    hs_limits_m, durations_h = (
        as_numbers(hs_limits_m, "limits"),
        as_numbers(durations_h, "durations"),
    )
    return pd.DataFrame(
        row for limit in hs_limits_m for row in finder.rows(limit, durations_h, list(seasons))
    )
