"""The recorded sea states in which all that a response reads is known, parted into storms."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from seabasis.analyses.joint.periods import converted
from seabasis.analyses.joint.sea import Sea, check_overlap
from seabasis.analyses.joint.states import CHANCE, DURATION, States
from seabasis.analyses.tides.current.split import towards
from seabasis.analyses.tides.harmonics import Signal
from seabasis.arrays import Floats, Ints
from seabasis.basis.terms import as_designed
from seabasis.core.series import Series, real_dates
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import Storms, decluster
from seabasis.core.variables import PERIODS, VARIABLES, level_of

_SHORTEST_STEP_H = 0.5


def leader_of(name: str) -> str | None:
    """The leading variable with which a column is observed, if it is a known one."""
    known = VARIABLES.get(level_of(name)[0])
    return known.leader if known else None


def state_names(sea: Sea) -> list[str]:
    """All that a response may read."""
    names = list(sea.columns)
    names += PERIODS if sea.periods else ()
    names += ("tide", "surge") if "water_level" in names else ()
    return [*dict.fromkeys(names), DURATION, CHANCE]


def matched(sea: Sea, name: str, hours: Floats) -> Floats:
    """A column of the record at these times, each value standing for half its step."""
    values, time = sea.record[name].to_numpy().astype(float), real_dates(sea.record.indexes["time"])
    valid = np.isfinite(values) & time.notna()
    nearest = Timeline(time.to_numpy()[valid]).nearest(hours)
    return np.where(nearest >= 0, values[valid][nearest], np.nan)


def _hours(sea: Sea, names: tuple[str, ...]) -> Timeline:
    """The finest variable's times, thinned to hours, or to half hours where the waves have them."""
    steps = {name: sea.driver(name).timeline.step_h for name in names}
    finest = sea.driver(min(steps, key=steps.__getitem__)).timeline
    step = np.clip(steps.get("hs", 1), _SHORTEST_STEP_H, 1)
    if finest.step_h >= step:
        return finest
    first = np.diff(np.floor(finest.hours / step + 1e-6), prepend=-np.inf) > 0
    return Timeline(finest.time[first], finest.year_starts_in)


@dataclass(frozen=True)
class Recorded:
    sea: Sea
    timeline: Timeline
    at: dict[str, Ints]
    """For each driver, where these times are in its series."""
    columns: dict[str, Floats]
    """What else is read, as recorded."""

    @classmethod
    def of(cls, sea: Sea, read: Iterable[str]) -> Self:
        """Raises `TooShortError` where the record cannot give these together."""
        read, available = list(read), sea.columns
        wanted = {leader_of(name) for name in read}
        names = tuple(name for name in sea.names if name in wanted) or sea.names[:1]
        base = _hours(sea, names)
        at = {name: sea.driver(name).timeline.nearest(base.hours) for name in names}
        # Missing periods are drawn from their model, and the tide is predicted.
        optional = {*PERIODS} if sea.periods and {*PERIODS} & {*read} else set()
        others = ({*read, *optional} & {*available}) - {*names}
        others -= {"tide", "surge"} if "water_level" in names else set()
        columns = {name: matched(sea, name, base.hours) for name in available if name in others}
        needed = [np.isfinite(each) for name, each in columns.items() if name not in optional]
        known = np.all([*(each >= 0 for each in at.values()), *needed], axis=0)
        if not known.any():
            check_overlap(names, 0)
        found = cls(
            sea,
            base if known.all() else Timeline(base.time[known], base.year_starts_in),
            {name: each[known] for name, each in at.items()},
            {name: each[known] for name, each in columns.items()},
        )
        check_overlap(names, found.years)
        return found

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.at)

    @cached_property
    def scores(self) -> dict[str, Floats]:
        return {name: self.sea.driver(name).scores[at] for name, at in self.at.items()}

    @cached_property
    def storms(self) -> Storms:
        """Of whichever variable is furthest above the onset of its severe storms."""
        driver = self.sea.driver
        severity = [each - driver(name).margin.onset for name, each in self.scores.items()]
        gap_h = max(driver(name).storms.gap_h for name in self.names)
        return decluster(Series.on(self.timeline, np.max(severity, axis=0)), gap_h)

    @cached_property
    def years(self) -> float:
        return float(self.storms.exposure().sum())

    @cached_property
    def period_score(self) -> Floats:
        """NaN where no period was recorded."""
        periods, hs = self.sea.periods, self.driven("hs")
        assert periods
        own = np.full(len(hs), np.nan)
        for name in sorted(set(PERIODS) & set(self.columns), key=lambda n: (n != periods.name, n)):
            own = np.where(own > 0, own, converted(hs, self.columns[name], name, periods.name))
        return periods.score(hs, own)

    def driven(self, name: str, rows: Ints | slice = slice(None)) -> Signal:
        """A driver's own values: for a current, its residual as east + i north."""
        driver = self.sea.driver(name)
        return (driver.split.residual if driver.split else driver.storms.series.values)[
            self.at[name][rows]
        ]

    def _column(self, name: str) -> Floats:
        """With the design's allowance."""
        if name == DURATION:
            return self.timeline.duration_h
        if name == CHANCE:
            return chances(np.random.default_rng(self.sea.resampling.seed), len(self.timeline.time))
        if name in PERIODS and (periods := self.sea.periods):
            hs = self.driven("hs")
            own = converted(
                hs, periods.value(hs, np.nan_to_num(self.period_score)), periods.name, name
            )
            return (
                np.where(self.columns[name] > 0, self.columns[name], own)
                if name in self.columns
                else own
            )
        if name in self.columns:
            return self.columns[name]
        leader = str(leader_of(name))
        driver, values = self.sea.driver(leader), self.driven(leader)
        if not driver.split:
            return as_designed(driver.design, values)
        total = driver.split.total[self.at[leader]]
        if name in ("tide", "surge"):
            return values if name == "surge" else total - values
        if name == "current_direction":
            return towards(total)
        return as_designed(driver.design, np.abs(total) if np.iscomplexobj(total) else total)

    def states(self) -> States:
        return States(state_names(self.sea), len(self.timeline.time), self._column)


def chances(random: np.random.Generator, size: int) -> Floats:
    return np.clip(random.random(size), 1e-12, 1 - 1e-12)
