"""The posterior of the storms in a residual: for a season, or for a record of under two years."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seabasis.core.peaks import Peaks
from seabasis.core.posterior import FEWEST_YEARS, Posterior, fit_posterior
from seabasis.core.series import Series
from seabasis.core.stats.years import exposure
from seabasis.core.storms import Storms, decluster
from seabasis.core.tails import TailPrior

WHOLE_YEAR = tuple(range(1, 13))
SHORTEST_YEARS = 0.5
SHORT_RECORD_REACH_YR = 10
"""The longest return period that a record of under `FEWEST_YEARS` is asked for."""
_SEASON_STORMS_PER_YEAR = 5


@dataclass(frozen=True)
class ResidualSettings:
    """The keys of `VariableSettings`."""

    threshold: float | None = None
    storm_gap_h: float | None = None
    prior: TailPrior | None = None


@dataclass(frozen=True)
class Weather:
    series: Series
    tuning: ResidualSettings
    months: Sequence[int] = WHOLE_YEAR

    @cached_property
    def storms(self) -> Storms:
        return decluster(self.series, self.tuning.storm_gap_h, self.tuning.threshold)

    @cached_property
    def tops(self) -> np.ndarray:
        """The peaks that fall in the months, largest first, as indices into the series."""
        ranked = self.storms.ranked
        return ranked[np.isin(self.series.timeline.month[ranked], self.months)]

    @cached_property
    def peaks(self) -> Peaks:
        whole, timeline, tops = self.storms.peaks, self.series.timeline, self.tops
        if len(self.months) == 12:
            return whole
        largest = tops[: round(_SEASON_STORMS_PER_YEAR * timeline.observed_years) + 1]
        seen = exposure(timeline.coverage(), timeline.month[largest], np.array(self.months))
        return replace(
            whole,
            values=self.series.values[tops],
            time=timeline.time[tops],
            year=timeline.year[tops],
            exposure=seen,
            unseen_months=tuple(m for m in whole.unseen_months if m in self.months),
        )

    @property
    def is_short(self) -> bool:
        return self.peaks.years < FEWEST_YEARS - 0.1

    @cached_property
    def posterior(self) -> Posterior:
        peaks, prior, threshold = self.peaks, self.tuning.prior, self.tuning.threshold
        if peaks.years < SHORTEST_YEARS:
            seen = f"{peaks.years:.1f} of the {SHORTEST_YEARS} observed years needed"
            status = f"record too short ({seen})"
            return Posterior(peaks, prior or TailPrior(), threshold, status=status)
        # The thresholds are counts of storms a year. A season has fewer, so it is fitted as if the
        # record were shorter; a very short record, as if it had the least length.
        stretch = max(np.sqrt(len(self.months) / 12), FEWEST_YEARS / peaks.years)
        found = fit_posterior(replace(peaks, exposure=peaks.exposure * stretch), prior, threshold)
        tails = tuple(tail._replace(rate=tail.rate * stretch) for tail in found.tails)
        return replace(found, peaks=peaks, tails=tails)
