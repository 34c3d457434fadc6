"""A location's variables as the joint model sees them, and their dependence pair by pair."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import xarray as xr
from scipy import special

from seabasis.analyses.joint.dependence import LEAST_STORMS, Dependence
from seabasis.analyses.joint.margins import Curve, Margin
from seabasis.analyses.joint.periods import Periods, converted
from seabasis.analyses.tides.harmonics import Signal
from seabasis.analyses.tides.split import Split
from seabasis.arrays import Floats, Ints
from seabasis.basis.terms import levels_at
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.posterior import FEWEST_YEARS, fit_posterior
from seabasis.core.resampling import Resampling
from seabasis.core.series import Series, real_dates
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.core.storms import Storms, decluster
from seabasis.core.variables import LEADING, Leading
from seabasis.errors import InputError
from seabasis.results import Result

REPLICATES = 100
FITTED_PER_YEAR, FEWEST_FITTED = 4, 50
"""The dependence is fitted to the leading variable's largest storms, this many a year.

With more, the step from ordinary weather to storms is taken for dependence among storms.
"""
LEAST_SCORE = 0.7
TIDE_YEARS = 19
"""One nodal cycle."""
_LARGE_PER_YEAR = 2


class TooShortError(InputError):
    """The record does not allow a joint model of these variables. It becomes a status."""


@dataclass(frozen=True)
class Driver:
    """What storms drive: Hs, wind speed, or what the tide leaves of the level or the current."""

    storms: Storms
    margin: Margin
    design: Result
    curve: Curve
    """Of the variable as a whole, with its tide."""
    split: Split | None = None
    _levels: dict[float, float] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, storms: Storms, design: Result, split: Split | None, level: float) -> Self:
        own = storms.series.variable
        total = split.total.real if split else storms.series.values
        middle = None if own.has_true_zero else float(np.median(total))
        if not (curve := Curve.of(design, level, middle)):
            check_overlap((own.name,), storms.peaks.years)
            raise TooShortError(f"the record gives no design value of {own.symbol}")
        if split:
            part = np.abs(split.residual) if np.iscomplexobj(split.residual) else split.residual
            storms = decluster(Series.on(split.timeline, part, variable=own), storms.gap_h)
        if (posterior := fit_posterior(storms.peaks)).status != "ok":
            raise TooShortError(f"{own.symbol}: {posterior.status}")
        return cls(storms, Margin.fit(storms, posterior), design, curve, split)

    @property
    def variable(self) -> Leading:
        return self.storms.series.variable

    @property
    def timeline(self) -> Timeline:
        return self.storms.series.timeline

    def level_at(self, period_yr: float) -> float:
        """The design value."""
        if period_yr not in self._levels:
            self._levels[period_yr] = float(levels_at(self.design, period_yr))
        return self._levels[period_yr]

    @cached_property
    def scores(self) -> Floats:
        return self.margin.score(self.storms.series.values)

    @cached_property
    def tide(self) -> Signal:
        """With the mean, for each hour of `TIDE_YEARS` from a new year."""
        assert self.split
        hours = np.arange(round(TIDE_YEARS * HOURS_PER_YEAR)).astype("timedelta64[h]")
        return self.split.mean + self.split.predict(np.datetime64("2002-01-01T00", "s") + hours)


class Pair(NamedTuple):
    """One variable at the peaks of another's storms, largest first."""

    peak: Ints
    """Into the leading variable's series; `at` into the other's."""
    at: Ints
    x: Floats
    y: Floats
    years: float
    """Of storms that both were there to see."""


def fitted_storms(years: float) -> int:
    return max(round(FITTED_PER_YEAR * years), FEWEST_FITTED)


def ordered(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in LEADING if name in names)


def listed(names: tuple[str, ...]) -> str:
    *others, last = (LEADING[name].symbol for name in ordered(names))
    return f"{', '.join(others)} and {last}" if others else last


def check_overlap(names: tuple[str, ...], years: float) -> None:
    if years < FEWEST_YEARS - 0.1:
        span = "common period" if names[1:] else "record"
        raise TooShortError(
            f"{span} of {listed(names)} too short ({years:.1f} of the {FEWEST_YEARS} "
            "observed years needed)"
        )


Part = tuple[Storms, Result, Split | None]
"""A variable's storms, its design result, and its tide if it has one."""


class Sea:
    """A variable is fitted when it is first asked for."""

    def __init__(
        self,
        record: xr.Dataset,
        parts: Mapping[str, Callable[[], Part]],
        conditionals: Conditionals | None,
        resampling: Resampling,
        year_starts_in: int,
    ) -> None:
        self.record, self.conditionals, self._parts = record, conditionals, parts
        self.names = tuple(name for name in LEADING if name in parts)
        self.columns = [
            str(name)
            for name, column in record.data_vars.items()
            if column.dims == ("time",) and column.dtype.kind in "fiub" and column.count()
        ]
        self.resampling = replace(resampling, replicates=REPLICATES)
        time = real_dates(record.indexes["time"]).dropna().to_numpy()
        self._years = Timeline(time, year_starts_in).years
        self.counts = self.resampling.years(len(self._years))
        """`[1 + replicates, years]`: the resampled years, of which `column` finds a timestamp's."""
        self._drivers: dict[str, Driver] = {}
        self._scores: dict[str, Floats] = {}
        self._matches: dict[tuple[str, str], tuple[Ints, float]] = {}
        self._fits: dict[tuple[str, str], Dependence] = {}

    @cached_property
    def periods(self) -> Periods | None:
        if not self.conditionals or not (name := self.conditionals.period):
            return None
        given = self.conditionals.tz_from or name
        hs, period = (self.record[each].to_numpy().astype(float) for each in ("hs", given))
        known = (hs > 0) & (period > 0)
        return Periods.of(
            self.conditionals, hs[known], converted(hs[known], period[known], given, name)
        )

    def driver(self, name: str) -> Driver:
        """Raises `TooShortError` for a variable without a design value."""
        if name not in self._drivers:
            self._drivers[name] = Driver.of(*self._parts[name](), self.resampling.level)
        return self._drivers[name]

    def column(self, timeline: Timeline, at: Ints) -> Ints:
        return np.searchsorted(self._years, timeline.years)[timeline.year[at]]

    def curve_scores(self, name: str) -> Floats:
        """Where in its design interval a variable lies in each replicate, as a normal score.

        Replicates that draw a variable's stormy years get its high curves. So each variable keeps
        the interval of its design value, and their errors go together as they do in the record.
        """
        if name not in self._scores:
            storms = self.driver(name).storms
            large = storms.ranked[: round(_LARGE_PER_YEAR * storms.peaks.years) + 1]
            excess = storms.peaks.smooth[: len(large)] - storms.peaks.smooth[len(large) - 1]
            size = self.counts[1:, self.column(storms.series.timeline, large)] @ excess**2
            ties = np.random.default_rng(list(LEADING).index(name)).random(REPLICATES)
            rank = np.lexsort((ties, size)).argsort()
            self._scores[name] = np.r_[0, special.ndtri((rank + 0.5) / REPLICATES)]
        return self._scores[name]

    def pair(
        self, leading: str, other: str, peaks: Ints | None = None, most: int | None = None
    ) -> Pair:
        """`peaks`, largest first, are by default those of all the leading variable's storms."""
        first, second = self.driver(leading), self.driver(other)
        if (leading, other) not in self._matches:
            match = second.timeline.nearest(first.timeline.hours)
            self._matches[leading, other] = match, float(first.storms.exposure(match >= 0).sum())
        match, years = self._matches[leading, other]
        check_overlap((leading, other), years)
        peaks = first.storms.ranked if peaks is None else peaks
        peaks = peaks[(match[peaks] >= 0) & (first.scores[peaks] > LEAST_SCORE)]
        peaks = peaks[: most or fitted_storms(years)]
        return Pair(peaks, match[peaks], first.scores[peaks], second.scores[match[peaks]], years)

    def dependence(self, leading: str, other: str) -> Dependence:
        if (leading, other) not in self._fits:
            pair = self.pair(leading, other)
            if len(pair.x) < LEAST_STORMS:
                raise TooShortError(
                    f"too few storms with both {listed((leading, other))} ({len(pair.x)} of the "
                    f"{LEAST_STORMS} needed)"
                )
            counts = self.counts[:, self.column(self.driver(leading).timeline, pair.peak)]
            self._fits[leading, other] = Dependence.fit(pair.x, pair.y, counts)
        return self._fits[leading, other]
