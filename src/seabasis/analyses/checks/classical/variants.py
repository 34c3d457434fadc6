"""Every method and variant, set up on one record."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np
import pandas as pd

from seabasis.analyses.checks.classical.annual import ams_from_initial, ams_from_sample
from seabasis.analyses.checks.classical.bolivar import RANKS, bolivar, highest_storms
from seabasis.analyses.checks.classical.estimate import Estimate
from seabasis.analyses.checks.classical.initial import (
    Lognormal,
    closer_in_the_tail,
    fit_weibull,
    idm,
    independence_h,
    weibull_idm,
)
from seabasis.analyses.checks.classical.menu import gaussian_menu, plackett_menu
from seabasis.analyses.checks.classical.pot import COUNTS, Pot
from seabasis.arrays import Floats
from seabasis.core.resampling import Resampling
from seabasis.core.stats.rounding import between_values, level_passed_by
from seabasis.core.stats.seasonal_cycle import climate_weights
from seabasis.core.stats.years import HOURS_PER_YEAR, LEAST_COVERAGE, Timeline
from seabasis.core.storms import Storms
from seabasis.errors import InputError

SHORTEST_RECORD_YR = 3
STORMS_A_YEAR = 4
OTHER_STORMS_A_YEAR = (8, 2, 1)

Variant = tuple[str, str, Callable[[Floats], Estimate]]
"""The method, the variant's name, and a function of the return periods that may refuse."""


@dataclass(frozen=True)
class Variants:
    storms: Storms
    simulated_storms: pd.Series | None = None
    """Peaks by time over thousands of whole calendar years, for BOLIVAR."""
    min_year_coverage: float = LEAST_COVERAGE
    resampling: Resampling = field(default_factory=Resampling)
    _peaks: dict[float | None, Pot] = field(default_factory=dict, init=False)

    @property
    def timeline(self) -> Timeline:
        return self.storms.series.timeline

    @property
    def hs(self) -> Floats:
        return self.storms.series.values

    @property
    def level(self) -> float:
        return self.resampling.level

    def __iter__(self) -> Iterator[Variant]:
        spacings = {"independent": None, "daily": 24.0, "every_state": 0.0}
        for name, spacing in spacings.items():
            yield "idm", f"lognormal_{name}", partial(self._from_initial, idm, spacing)
        for name, spacing in spacings.items():
            yield "idm", f"weibull_{name}", partial(self._weibull_idm, spacing)
        yield "ams", "sample", partial(self._from_sample, 0)
        for name, spacing in spacings.items():
            yield "ams", f"lognormal_{name}", partial(self._from_initial, ams_from_initial, spacing)
        for name, distribution in (("weibull", "weibull_excess"), ("gumbel", "gumbel")):
            for counts in COUNTS:
                yield "pot", f"{name}_{counts}", partial(self._pot, None, distribution, counts)
        for rate in OTHER_STORMS_A_YEAR:
            function = partial(self._pot, rate, "weibull_excess", "poisson")
            yield "pot", f"weibull_poisson_{rate}_a_year", function
        yield "menu", "plackett", partial(self._menu, plackett_menu)
        yield "menu", "gaussian", partial(self._menu, gaussian_menu)
        for source, method in (("simulated", self._from_simulation), ("sample", self._from_sample)):
            for rank, name in enumerate(RANKS):
                yield "bolivar", f"{source}_{name}", partial(method, rank)

    @cached_property
    def headline(self) -> dict[str, str]:
        """The variant that stands for each method."""
        initial = "lognormal"
        if not self.refusal:
            initial = closer_in_the_tail(self.hs, self.weights, self._initial, self._weibull)
        return {
            "idm": f"{initial}_independent",
            "ams": "sample",
            "pot": "weibull_poisson",
            "menu": "plackett",
            "bolivar": "simulated_first",
        }

    @cached_property
    def refusal(self) -> str:
        """Why no method can be used on the record; empty if they can."""
        if self.timeline.observed_years < SHORTEST_RECORD_YR - 0.05:
            return f"fewer than {SHORTEST_RECORD_YR} years are observed"
        try:
            climate_weights(self.timeline, self.hs)
        except InputError as refusal:
            return str(refusal)
        return ""

    @cached_property
    def weights(self) -> Floats:
        return climate_weights(self.timeline, self.hs)

    @cached_property
    def independence_h(self) -> float:
        return independence_h(self.timeline, self.hs, self.weights)

    @cached_property
    def _initial(self) -> Lognormal:
        return Lognormal.fit(self.hs, self.weights)

    def _interval_h(self, spacing_h: float | None) -> float:
        return self.independence_h if spacing_h is None else max(spacing_h, self.timeline.step_h)

    def _from_initial(
        self, method: Callable[..., Estimate], spacing_h: float | None, periods: Floats
    ) -> Estimate:
        observations = self.timeline.observed_years * HOURS_PER_YEAR / self.independence_h
        return method(self._initial, self._interval_h(spacing_h), periods, observations, self.level)

    @cached_property
    def _weibull(self) -> Floats:
        return fit_weibull(self.hs, self.weights)

    def _weibull_idm(self, spacing_h: float | None, periods: Floats) -> Estimate:
        return weibull_idm(self._weibull, self._interval_h(spacing_h), periods)

    def _menu(self, form: Callable[..., Estimate], periods: Floats) -> Estimate:
        return form(self.timeline, self.hs, self.weights, periods)

    @cached_property
    def observed_ranks(self) -> Floats:
        """`[years, 3]`: the highest storms of each year; NaN unless it is well covered."""
        tops, ranked = self.storms.tops, np.full((len(self.timeline.years), len(RANKS)), np.nan)
        found = highest_storms(
            self.timeline.year[tops], self.timeline.hours[tops], self.hs[tops], self.storms.gap_h
        )
        ranked[: len(found)] = found
        ranked[:, 0] = maxima = self.storms.annual_maxima(self.min_year_coverage)
        return np.where(np.isnan(maxima)[:, None], np.nan, ranked)

    def _from_sample(self, rank: int, periods: Floats) -> Estimate:
        return ams_from_sample(
            self.observed_ranks[:, rank], self.storms.peaks.exposure, periods, self.resampling
        )

    def _pot(
        self, a_year: float | None, distribution: str, counts: str, periods: Floats
    ) -> Estimate:
        if a_year not in self._peaks:
            self._peaks[a_year] = self._find_peaks(a_year)
        return self._peaks[a_year].pot(distribution, counts, periods, self.level)

    def _find_peaks(self, a_year: float | None) -> Pot:
        storms, hs = self.storms, self.hs
        if a_year is None and storms.threshold is not None:
            threshold = between_values(hs, storms.threshold)
        else:
            threshold = level_passed_by(
                hs[storms.tops], (a_year or STORMS_A_YEAR) * storms.peaks.years, hs
            )
        at = storms.above(threshold)
        at = at[np.argsort(hs[at], kind="stable")]
        drawn = self.resampling.years(len(self.timeline.years))[1:]
        return Pot(
            hs[at],
            self.timeline.year[at],
            storms.exposure(),
            threshold,
            drawn,
            self.min_year_coverage,
        )

    @cached_property
    def simulated(self) -> tuple[Floats, Floats]:
        """The three highest storms, and the highest Hs of each month, in each simulated year."""
        if self.simulated_storms is None or self.simulated_storms.empty:
            raise InputError("no simulated storms")
        peaks = self.simulated_storms.to_numpy()
        timeline = Timeline(self.simulated_storms.index.to_numpy(), self.timeline.year_starts_in)
        ranked = highest_storms(timeline.year, timeline.hours, peaks, self.storms.gap_h)
        monthly = timeline.monthly_maxima(peaks)
        # A month without a storm stays about at the threshold, where the lowest peaks are.
        monthly = np.where(np.isnan(monthly), np.fmin.reduce(monthly), monthly)
        # The first and last year are cut by the calendar.
        return ranked[1:-1], monthly[1:-1]

    def _from_simulation(self, rank: int, periods: Floats) -> Estimate:
        return bolivar(self.simulated[0][:, rank], periods)
