"""Observed time and whole-year resampling."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times

HOURS_PER_YEAR = 8766.0
DAYS_IN_MONTH = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
YEAR_STARTS_IN = 7
LEVEL = 0.9
"""The usual confidence level."""
LEAST_COVERAGE = 0.7
"""The share of its storm season that a year must cover to have a maximum."""
LEAST_MONTH_H = 240.0
"""A record stands for a whole year when it holds this much of every calendar month."""
BRIDGED_GAP_H = 6.0
"""A storm cannot hide in a gap this short, so it counts as observed."""


@dataclass(frozen=True)
class Timeline:
    """A record's ascending time stamps, divided into years that start in a given month."""

    time: Times
    year_starts_in: int = YEAR_STARTS_IN
    in_record: Bools | None = None
    """Which of a record's timestamps these are, where a caller may index by the record's."""

    @cached_property
    def hours(self) -> Floats:
        """Hours since 1970."""
        return self.time.astype("datetime64[s]").astype(np.int64) / 3600.0

    @cached_property
    def _months_since_1970(self) -> Ints:
        return self.time.astype("datetime64[M]").astype(np.int64).astype(np.int32)

    @cached_property
    def month(self) -> Ints:
        """Calendar month, 1 to 12."""
        return (self._months_since_1970 % 12 + 1).astype(int)

    @property
    def _starting_year(self) -> Ints:
        return (self._months_since_1970 - (self.year_starts_in - 1)) // 12 + 1970

    @cached_property
    def years(self) -> Ints:
        """The calendar year in which each year with data starts."""
        return np.unique(self._starting_year).astype(int)

    @cached_property
    def year(self) -> Ints:
        """Each stamp's index into `years`, which is its column in `year_counts`."""
        return np.searchsorted(self.years, self._starting_year)

    @cached_property
    def local_step_h(self) -> Floats:
        """The usual step around each stamp, since the step can change over the years."""
        steps = np.diff(self.hours)
        if not len(steps):
            return np.ones(len(self.time))
        block = min(len(steps), 24)
        whole = len(steps) // block
        usual = np.median(steps[: whole * block].reshape(whole, block), axis=1)
        return usual[np.minimum(np.arange(len(self.time)) // block, whole - 1)]

    @cached_property
    def step_h(self) -> float:
        """The step that holds for most of the observed time."""
        steps, index = np.unique(self.local_step_h.round(3), return_inverse=True)
        return float(steps[np.bincount(index, self.local_step_h).argmax()])

    @cached_property
    def duration_h(self) -> Floats:
        """The observed time that each timestamp stands for."""
        steps = np.diff(self.hours, append=np.inf)
        return np.where(is_bridged(steps, self.local_step_h), steps, self.local_step_h)

    def month_hours(self, known: Bools | None = None) -> Floats:
        """The observed hours of each calendar month, over all years."""
        hours = self.duration_h if known is None else self.duration_h * known
        return np.bincount(self.month - 1, hours, 12).astype(float)

    def has_every_month(self, known: Bools | None = None) -> bool:
        return bool(self.month_hours(known).min() >= LEAST_MONTH_H)

    def weights(self, known: Bools | None = None) -> Floats:
        """Each timestamp's share of an average year, so that gaps do not tilt the seasons.

        Without every month, it is the share of the observed time. One that is not `known` has none.
        """
        hours = self.duration_h if known is None else self.duration_h * known
        if self.has_every_month(known):
            hours = hours * (DAYS_IN_MONTH / self.month_hours(known))[self.month - 1]
        return hours / (hours.sum() or 1)

    def monthly_maxima(self, values: Floats, least_coverage: float = 0.0) -> Floats:
        """`[years, 12]`, January first; NaN for a month with no value or too little coverage."""
        cell, maxima = self.year * 12 + self.month - 1, np.full(len(self.years) * 12, np.nan)
        starts = np.flatnonzero(np.diff(cell, prepend=-1))
        maxima[cell[starts]] = np.fmax.reduceat(values, starts)
        covered = not least_coverage or self.coverage().ravel() >= least_coverage - 1e-9
        return np.where(covered, maxima, np.nan).reshape(-1, 12)

    def nearest(self, hours: Floats, least_reach_h: float = 0.0) -> Ints:
        """The timestamp within half a step of each time, or within `least_reach_h`; else -1."""
        if not len(self.time):
            return np.full(len(hours), -1)
        index = np.searchsorted((self.hours[1:] + self.hours[:-1]) / 2, hours)
        reach = np.maximum(self.local_step_h[index] / 2, least_reach_h)
        return np.where(np.abs(self.hours[index] - hours) <= reach + 1e-3, index, -1)

    @property
    def observed_years(self) -> float:
        return float(self.duration_h.sum() / HOURS_PER_YEAR)

    def coverage(self, known: Bools | None = None) -> Floats:
        """`[years, 12]`: the observed share of each calendar month, January first.

        `known` limits it to the stamps that have some variable, such as a direction.
        """
        duration = self.duration_h if known is None else self.duration_h * known
        cell = self.year * 12 + self.month - 1
        observed = np.bincount(cell, duration, len(self.years) * 12).reshape(-1, 12)
        months = np.arange(12) + 12 * (np.arange(1, 13) < self.year_starts_in)
        first = ((self.years[:, None] - 1970) * 12 + months).astype("datetime64[M]")
        length = (first + 1).astype("datetime64[h]") - first.astype("datetime64[h]")
        return np.minimum(observed / length.astype(float), 1.0)


def is_bridged(spacing_h: Floats, step_h: Floats | float, gap_h: float = BRIDGED_GAP_H) -> Bools:
    """Whether the time between two timestamps counts as observed. This is the only gap rule."""
    return spacing_h <= np.maximum(gap_h, 1.5 * np.asarray(step_h)) + 1e-6


def exposure(coverage: Floats, event_month: Ints, months: Ints | None = None) -> Floats:
    """The share of each year's events that the record was there to see.

    Months count by how often events fall in them, so a year that misses its storm season counts
    for little. Events divided by the summed exposure is the rate a year. `months` limits the year
    to a season.
    """
    inside = np.ones(12, bool) if months is None else np.isin(np.arange(1, 13), months)
    observed = coverage.sum(axis=0)
    events = np.bincount(event_month - 1, minlength=12) * inside
    # One month's worth of the mean rate steadies months that were hardly observed.
    mean_rate = max(events.sum(), 1) / max(observed[inside].sum(), 1e-9)
    rate = inside * (events + mean_rate) / (observed + 1)
    return coverage @ (rate / rate.sum())


def year_counts(years: int, replicates: int, seed: int) -> Floats:
    """`[replicates, years]`: how often each year is drawn in each bootstrap replicate.

    It depends on its arguments alone, so every analysis of a location resamples the same years.
    """
    draws = np.random.default_rng(seed).multinomial(years, np.full(years, 1 / years), replicates)
    return draws.astype(float)


def interval(replicates: Floats, level: float) -> tuple[Floats, Floats]:
    """The central interval along the first axis, leaving out failed (NaN) replicates."""
    ordered = np.sort(replicates.reshape(len(replicates), -1), axis=0)
    last = np.maximum((~np.isnan(ordered)).sum(axis=0) - 1, 0)
    rank = np.array([[1 - level], [1 + level]]) / 2 * last
    columns = np.arange(len(last))
    below, above = (ordered[end(rank).astype(int), columns] for end in (np.floor, np.ceil))
    with np.errstate(invalid="ignore"):
        ends = np.where(below == above, below, below + (above - below) * (rank % 1))
    return ends[0].reshape(replicates.shape[1:]), ends[1].reshape(replicates.shape[1:])
