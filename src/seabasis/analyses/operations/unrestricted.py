"""The design Hs of an operation too long for a forecast, by the month in which it starts."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd

from seabasis.analyses.operations.censored import Censored, summarise
from seabasis.analyses.operations.criteria import Site
from seabasis.analyses.operations.grid import TimeSlots, compact
from seabasis.analyses.operations.windows import EACH_MONTH, WHOLE_YEAR
from seabasis.arrays import Floats, Ints, as_numbers
from seabasis.core.curves import WIDENED_PERCENTILE
from seabasis.core.resampling import FEWEST_BLOCKS, Resampling
from seabasis.core.resolution import with_reason
from seabasis.core.stats.years import BRIDGED_GAP_H, DAYS_IN_MONTH, HOURS_PER_YEAR
from seabasis.core.storms import Storms, storms_of

TOO_SHORT = "the record holds too few such operations"
_STARTS = {**WHOLE_YEAR, **EACH_MONTH}
_UNKNOWN = np.full(3, np.nan)
_LEAST_COVERAGE = 0.8
_LEAST_MONTHS_SEEN = 3.5
_FEWEST_PEAKS, _PEAKS_PER_EXCEEDANCE = 10, 6
_SHORTER_OPERATIONS_H = (168.0, 336.0, 720.0, 1440.0, 2160.0, 4320.0)


def _row(
    month: str, duration_h: float, rule: str, hs: Floats, grid: TimeSlots
) -> dict[str, object]:
    return {
        "start_month": month,
        "duration_h": float(duration_h),
        "rule": rule,
        **dict(zip(("hs_m", "lower_m", "upper_m"), hs, strict=True)),
        "status": with_reason(
            TOO_SHORT if np.isnan(hs).any() else "ok", grid.too_coarse(duration_h)
        ),
        "interval_method": WIDENED_PERCENTILE,
    }


def _highest_of_last(ranks: Ints, samples: int) -> Ints:
    """A running maximum, by doubling its span. That of pandas takes five times the memory."""
    highest, span = ranks.copy(), 1
    while span < samples:
        shift = min(span, samples - span)
        highest[shift:] = np.maximum(highest[shift:], highest[:-shift])
        span += shift
    return highest


def by_exceedance(
    site: Site, durations_h: Sequence[float], exceedance: float = 0.1
) -> pd.DataFrame:
    """The Hs exceeded during this share of the operations that the record could have held."""
    grid = TimeSlots(site.timeline, bridged_gap_h=BRIDGED_GAP_H)
    values = np.unique(site.values("hs"))
    in_slot = grid.largest(np.searchsorted(values, site.values("hs")) * 1.0)
    ranks = compact(np.nan_to_num(in_slot, copy=False, nan=-1).astype(int))
    del in_slot
    seen = compact(np.append(0, np.cumsum(grid.known)))
    inside = {month: grid.in_months(months) for month, months in _STARTS.items()}
    rows = []
    for duration in as_numbers(durations_h, "durations"):
        samples = grid.samples(duration)
        end = np.minimum(grid.slots + samples, grid.size)
        highest = _highest_of_last(ranks, samples)[end - 1]
        coverage = (seen[end] - seen[grid.slots]) / samples
        counts = (coverage >= _LEAST_COVERAGE) & (grid.slots + samples <= grid.size)
        maxima = Censored(values, highest, np.ones(len(end), bool), grid.year)
        for month, index in inside.items():
            starts = index[counts[index]]
            years = np.count_nonzero(np.bincount(grid.year[starts]))
            independent = min(len(starts) / samples + years, len(grid.slots) / samples)
            hs = _UNKNOWN
            if years >= FEWEST_BLOCKS and independent * exceedance >= 1:
                # Part of an operation stays under a level more often than the whole does.
                share = (1 - exceedance) ** coverage[starts].mean()
                total = len(site.timeline.years)
                hs = summarise(maxima.take(starts), [share], total, site.resampling)[1]
            rows.append(_row(month, duration, "exceedance", hs, grid))
    return pd.DataFrame(rows).assign(exceedance=exceedance)


def iso_return_period_yr(duration_h: float) -> float:
    """Ten times the duration, and at least a year (ISO 19901-6, as Natskår et al. 2015 give it)."""
    return max(10 * duration_h / HOURS_PER_YEAR, 1.0)


def month_shares(start_months: Sequence[int], duration_h: float) -> Floats:
    """The share of their time that operations starting in these months spend in each month."""
    month_of_day = np.repeat(np.arange(12), DAYS_IN_MONTH.astype(int))
    first = np.flatnonzero(np.isin(month_of_day + 1, start_months))
    days = first[:, None] + np.arange(max(round(duration_h / 24), 1))
    return np.bincount(month_of_day[days % len(month_of_day)].ravel(), minlength=12) / days.size


class _MonthlyPeaks:
    """Storm peaks, highest first, to be weighted into the climate of any mix of months."""

    def __init__(self, storms: Storms, resampling: Resampling) -> None:
        timeline, tops = storms.series.timeline, storms.ranked
        self._hs, self._month, self._year = (
            storms.peaks.values,
            timeline.month[tops] - 1,
            timeline.year[tops],
        )
        self._coverage, self._resampling = timeline.coverage(), resampling

    @np.errstate(invalid="ignore", divide="ignore")
    def level(self, shares: Floats, return_period_yr: float) -> Floats:
        """The level, with bounds, exceeded once in so many years spent wholly in this climate."""
        months_seen = self._coverage.sum(axis=0)
        if (months_seen[shares > 0] < _LEAST_MONTHS_SEEN).any():
            return _UNKNOWN
        years_seen = self._coverage * DAYS_IN_MONTH / DAYS_IN_MONTH.sum()
        weight_of = np.where(shares > 0, shares / years_seen.sum(axis=0), 0)
        weight = weight_of[self._month]  # each storm's part in the rate a year
        expected = 1 / (shares @ weight_of) / return_period_yr
        rate = (_FEWEST_PEAKS / expected + _PEAKS_PER_EXCEEDANCE) / return_period_yr
        count = int(np.searchsorted(np.cumsum(weight), rate)) + 1
        if count >= len(weight):
            return _UNKNOWN
        threshold = self._hs[count - 1 : count + 1].mean()
        excess = weight[:count] * (self._hs[:count] - threshold)
        sums = [
            np.bincount(self._year[:count], each, len(years_seen))
            for each in (weight[:count], excess)
        ]
        exposure = years_seen @ weight_of
        storms, excess, time = self._resampling.totals(np.column_stack([*sums, exposure])).T
        levels = threshold + excess / storms * np.log(storms / time * return_period_yr)
        bounds = self._resampling.bounds(levels[1:], int(np.count_nonzero(exposure)))
        return np.array([levels[0], *bounds])


def by_return_period(
    site: Site,
    durations_h: Sequence[float],
    storm_gap_h: float | None = None,
    storms: Storms | None = None,
) -> pd.DataFrame:
    """The ISO 19901-6 rule, from an exponential tail on the storms of the months passed through."""
    storms = storms or storms_of(site.record, "hs", site.year_starts_in, storm_gap_h)
    grid, peaks = TimeSlots(site.timeline), _MonthlyPeaks(storms, site.resampling)

    @cache
    def level(month: str, duration_h: float) -> Floats:
        shares = month_shares(_STARTS[month], duration_h)
        return peaks.level(shares, iso_return_period_yr(duration_h))

    rows = []
    for duration in as_numbers(durations_h, "durations"):
        # Running on into a calmer month must not lower the design Hs.
        spans = [hours for hours in _SHORTER_OPERATIONS_H if hours < duration]
        spans.append(max(duration, _SHORTER_OPERATIONS_H[0]))
        for month in _STARTS:
            hs = np.max([level(month, hours) for hours in spans], axis=0)
            period = iso_return_period_yr(duration)
            rows.append(_row(month, duration, "iso", hs, grid) | {"return_period_yr": period})
    return pd.DataFrame(rows)
