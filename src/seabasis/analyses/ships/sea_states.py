"""The long-term wave climate as a fine scatter table, from a record or from a zone's model."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from seabasis.analyses.ships.short_term import Conditions
from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.conditionals.fitted import Conditionals, arrays_of, main_period
from seabasis.core.series import at_times_of
from seabasis.core.stats.years import YEAR_STARTS_IN, Timeline

if TYPE_CHECKING:
    import xarray as xr

HS_STEP_M, PERIOD_STEP_S = 0.1, 0.25
HS_EDGES_M = np.arange(401) / 10
HS_CENTRES_M = HS_EDGES_M[:-1] + HS_STEP_M / 2
PERIOD_EDGES_S = np.arange(161) * PERIOD_STEP_S
PERIODS_S = PERIOD_EDGES_S[:-1] + PERIOD_STEP_S / 2
NOT_A_YEAR = "the record does not cover every month of the year"
NO_PERIOD = "the record has too few wave periods"


def lognormal_periods(median_s: Floats, deviation: ArrayLike) -> Floats:
    """`[heights, periods]`: the share of each period class. The end classes are open."""
    scores = np.log(PERIOD_EDGES_S[1:-1] / median_s[:, None]) / np.reshape(deviation, (-1, 1))
    return np.diff(special.ndtr(scores), prepend=0, append=1)


@dataclass(frozen=True)
class Scatter:
    """The share of time in each class of `HS_EDGES_M` and `PERIOD_EDGES_S`."""

    share: Floats
    hs: Floats
    """The height that stands for each class."""
    kind: str = "tp"
    """Which period the table holds: one of `PERIODS`."""

    @property
    def exceedance(self) -> Floats:
        """The share of time at or above each of `HS_EDGES_M`."""
        above = np.append(self.share.sum(axis=1)[::-1].cumsum()[::-1], 0)
        return above / above[0]


@dataclass(frozen=True)
class SeaStates:
    """A record's heights and periods. Periods may be missing."""

    timeline: Timeline
    hs: Floats
    period: Floats
    kind: str = "tp"
    given: Conditionals | None = None
    """The location's conditional models, where they are already fitted."""

    @classmethod
    def of(
        cls,
        record: "xr.Dataset",
        year_starts_in: int = YEAR_STARTS_IN,
        conditionals: Conditionals | None = None,
    ) -> Self:
        """With the record's main period."""
        record = at_times_of(record)
        hs, periods = record.hs.to_numpy().astype(float), arrays_of(record)
        kind = main_period(periods) or "tp"
        period = (
            np.where(periods[kind] > 0, periods[kind], np.nan) if kind in periods else hs * np.nan
        )
        return cls(Timeline(record.time.to_numpy(), year_starts_in), hs, period, kind, conditionals)

    def where(self, kept: Bools) -> Self:
        timeline = replace(self.timeline, time=self.timeline.time[kept])
        return replace(self, timeline=timeline, hs=self.hs[kept], period=self.period[kept])

    def in_tp(self, conditions: Conditions) -> Self:
        return replace(self, period=conditions.tp(self.period, self.kind), kind="tp", given=None)

    @cached_property
    def conditionals(self) -> Conditionals:
        return self.given or Conditionals.of_arrays(self.hs, {self.kind: self.period})

    @property
    def has_periods(self) -> bool:
        return self.conditionals.period is not None

    @property
    def has_every_month(self) -> bool:
        return self.timeline.has_every_month()

    @property
    def status(self) -> str:
        """`ok` when the record can stand for the long-term climate."""
        if not self.has_periods:
            return NO_PERIOD
        return "ok" if self.has_every_month else NOT_A_YEAR

    @cached_property
    def _weights(self) -> Floats:
        return self.timeline.weights()

    def median_period(self, hs: ArrayLike) -> Floats:
        """The period, of the record's kind, that goes with a sea state."""
        return self.conditionals.at(self.kind, hs)

    def scatter(self, design_curve: pd.DataFrame | None = None) -> Scatter:
        """The observed table. With a design curve, its top follows that curve beyond the record."""
        classes = len(HS_CENTRES_M)
        row = np.minimum((self.hs / HS_STEP_M + 1e-4).astype(int), classes - 1)
        share = np.bincount(row, self._weights, classes).astype(float)
        summed = np.bincount(row, self._weights * self.hs, classes)
        hs = np.divide(summed, share, out=HS_CENTRES_M.copy(), where=share > 0)
        observed = self._period_table(row)
        if design_curve is not None and (tail := _tail(design_curve, share)) is not None:
            modelled = slice(classes - len(tail), None)
            share[modelled], hs[modelled], observed[modelled] = tail, HS_CENTRES_M[modelled], 0
        if not self.has_periods:  # one class for all periods: such a table serves for heights only
            return Scatter(share[:, None], hs)
        short, median, long = self.conditionals.at(
            self.kind, HS_CENTRES_M, np.array([[-1], [0], [1]])
        )
        periods = lognormal_periods(median, np.maximum(np.log(long / short) / 2, 0.02))
        total = observed.sum(axis=1, keepdims=True)
        np.divide(observed, total, out=periods, where=total > 0)
        return Scatter(share[:, None] * periods, hs, self.kind)

    def _period_table(self, row: Ints) -> Floats:
        """Each period is split between its two nearest classes, which keeps its mean."""
        known, width = np.isfinite(self.period), len(PERIODS_S)
        place = np.clip(self.period[known] / PERIOD_STEP_S - 0.5, 0, width - 1.001)
        cell, weight = row[known] * width + place.astype(int), self._weights[known]
        size = len(HS_CENTRES_M) * width
        table = np.bincount(cell, weight * (1 - place % 1), size).astype(float)
        return (table + np.bincount(cell + 1, weight * (place % 1), size)).reshape(-1, width)


def storm_rate(design_curve: pd.DataFrame, hs: ArrayLike, column: str = "hs_m") -> Floats | None:
    """Storms a year over each height; an exponential tail continues the curve at both ends."""
    curve = design_curve[design_curve.status == "ok"].dropna(subset=column)
    curve = curve[curve[column] > curve[column].cummax().shift(fill_value=-np.inf)]
    if len(curve) < 2:
        return None
    level, log_rate = curve[column].to_numpy(), -np.log(curve.return_period_yr.to_numpy())
    reach = min(4, len(curve) - 1)
    first = (log_rate[reach] - log_rate[0]) / (level[reach] - level[0])
    last = (log_rate[-1] - log_rate[-1 - reach]) / (level[-1] - level[-1 - reach])
    heights = np.asarray(hs, float)
    beyond = first * np.minimum(heights - level[0], 0) + last * np.maximum(heights - level[-1], 0)
    return np.exp(np.minimum(np.interp(heights, level, log_rate) + beyond, 50))


def _tail(design_curve: pd.DataFrame, share: Floats) -> Floats | None:
    """The shares of the highest classes, from where the design curve starts.

    The observed time above that level is spread as triangular storms of one duration would
    spread it, with their peaks on the design curve.
    """
    rate = storm_rate(design_curve, HS_CENTRES_M)
    if rate is None:
        return None
    start = design_curve.hs_m[design_curve.status == "ok"].min()
    first = min(round(start / HS_STEP_M), int(np.flatnonzero(share)[-1]))
    peaks = -np.diff(rate[first:], append=0)
    # A storm of peak a spends the same time, in proportion to 1 / a, in each class below it.
    time = (peaks / HS_EDGES_M[first + 1 :])[::-1].cumsum()[::-1]
    return share[first:].sum() * time / time.sum()
