"""A route's legs, and the scatter tables that stand for the route at a given correlation."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabasis.analyses.ships.long_term import LongTerm, long_term
from seabasis.analyses.ships.sea_states import (
    HS_CENTRES_M,
    HS_EDGES_M,
    HS_STEP_M,
    PERIOD_STEP_S,
    Scatter,
    lognormal_periods,
)
from seabasis.analyses.ships.series_system import log_non_exceedance
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.short_term import SEA_STATE_H
from seabasis.analyses.ships.voyages import states_in
from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.parametric import LognormalPeriod
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.years import HOURS_PER_YEAR

_LEAST_LISTED_SHARE = 1e-10


@dataclass(frozen=True)
class Leg:
    name: str
    scatter: Scatter
    median_period: Callable[[ArrayLike], Floats]
    """The period, of the table's kind, that goes with a high Hs."""
    hours: float
    speed_kn: float | None = None
    """By default the ship's."""


def zone_leg(
    name: str,
    weibull: tuple[float, float, float],
    tz: LognormalPeriod,
    hours: float,
    speed_kn: float | None = None,
) -> Leg:
    """From the shape, scale and location of Hs, and the lognormal Tz given Hs."""
    share = -np.diff(
        DISTRIBUTIONS["weibull"].exceedance(np.array(weibull), HS_EDGES_M[:-1]), append=0
    )
    periods = lognormal_periods(tz.value(HS_CENTRES_M, 0), tz.sigma(HS_CENTRES_M))
    scatter = Scatter(share[:, None] * periods, HS_CENTRES_M, "tz")
    return Leg(name, scatter, lambda hs: tz.value(hs, 0), hours, speed_kn)


def _merged(parts: Sequence[Scatter]) -> Scatter:
    rows = np.array([part.share.sum(axis=1) for part in parts])
    summed, total = (rows * [part.hs for part in parts]).sum(axis=0), rows.sum(axis=0)
    hs = np.divide(summed, total, out=HS_CENTRES_M.copy(), where=total > 0)
    return Scatter(np.sum([part.share for part in parts], axis=0), hs, parts[0].kind)


@dataclass(frozen=True)
class Route:
    """All legs must have the same kind of period."""

    legs: Sequence[Leg]

    @cached_property
    def states(self) -> Ints:
        return states_in([leg.hours for leg in self.legs])

    @cached_property
    def time_shares(self) -> Floats:
        hours = np.array([leg.hours for leg in self.legs], float)
        return hours / hours.sum()

    @cached_property
    def exceedance(self) -> Floats:
        """`[HS_EDGES_M, legs]`."""
        return np.transpose([leg.scatter.exceedance for leg in self.legs])

    def by_speed(self, weights: Floats) -> dict[float | None, Scatter]:
        """The legs' tables, weighted by `[legs]` or `[legs, heights]` and merged for each speed."""
        parts = defaultdict(list)
        for leg, weight in zip(self.legs, weights, strict=True):
            share = leg.scatter.share * np.reshape(weight, (-1, 1))
            parts[leg.speed_kn].append(replace(leg.scatter, share=share))
        return {speed: _merged(tables) for speed, tables in parts.items()}

    def moments(self, ship: Ship, weights: Floats | None = None) -> LongTerm:
        """The long-term moments; by default with the ship's time shared between the legs."""
        tables = self.by_speed(self.time_shares if weights is None else weights)
        return long_term((ship.at_speed(speed).moment, table) for speed, table in tables.items())

    def shared_level(self, return_period_yr: ArrayLike) -> Floats:
        """The Hs exceeded once in this time if all sea states were independent."""
        rate = self.exceedance @ self.time_shares * HOURS_PER_YEAR / SEA_STATE_H
        return level_at(rate, return_period_yr)

    def likeliest_leg(self, hs: float) -> Leg:
        """Where the ship most often meets this height, or the highest that it meets at all."""
        time = self.exceedance * self.time_shares
        edge = min(int(hs / HS_STEP_M), int(np.flatnonzero(time.any(axis=1))[-1]))
        return self.legs[int(time[edge].argmax())]


def level_at(rate: Floats, return_period_yr: ArrayLike) -> Floats:
    """Invert yearly rates at `HS_EDGES_M`; NaN beyond their range."""
    held = (rate > 0) & np.isfinite(rate)
    target = np.log(return_period_yr)
    if not held.any():
        return np.full(np.shape(target), np.nan)
    return np.interp(target, -np.log(rate[held]), HS_EDGES_M[held], left=np.nan, right=np.nan)


@dataclass(frozen=True)
class CorrelatedRoute:
    """A route whose sea states all have the same correlation with each other."""

    route: Route
    correlation: float

    @cached_property
    def _log_voyage(self) -> Floats:
        return log_non_exceedance(self.route.exceedance, self.route.states, self.correlation)

    @cached_property
    def _log_initial(self) -> Floats:
        return self._log_voyage / self.route.states.sum()

    @cached_property
    def weights(self) -> Floats:
        """`[legs, heights]`: factors on the legs' tables that give the equivalent initial
        distribution of Hs. Within a class of Hs, the legs and periods keep their proportions."""
        wanted = np.maximum(np.diff(np.expm1(self._log_initial)), 0)
        shares = self.route.states / self.route.states.sum()
        held = shares @ np.array([leg.scatter.share.sum(axis=1) for leg in self.route.legs])
        return np.outer(
            shares, np.divide(wanted, held, out=np.zeros_like(held), where=held > 1e-200)
        )

    def level(self, return_period_yr: ArrayLike) -> Floats:
        """The Hs that a ship which sails without pause meets once in this time."""
        return level_at(-self._log_initial * HOURS_PER_YEAR / SEA_STATE_H, return_period_yr)

    def distribution(self) -> pd.DataFrame:
        table = pd.DataFrame(
            {
                "hs_m": HS_EDGES_M,
                "voyage_exceedance": -np.expm1(self._log_voyage),
                "initial_exceedance": -np.expm1(self._log_initial),
            }
        )
        return table[table.initial_exceedance > _LEAST_LISTED_SHARE]

    def scatter(self) -> pd.DataFrame:
        """In classes of one metre and one second."""
        share = _merged(list(self.route.by_speed(self.weights).values())).share
        rows, columns = round(1 / HS_STEP_M), round(1 / PERIOD_STEP_S)
        coarse = share.reshape(len(share) // rows, rows, -1, columns).sum(axis=(1, 3))
        hs, period = np.nonzero(coarse > _LEAST_LISTED_SHARE)
        return pd.DataFrame(
            {"hs_from_m": hs, "period_from_s": period, "probability": coarse[hs, period]}
        )
