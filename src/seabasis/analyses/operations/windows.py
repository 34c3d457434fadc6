"""Weather windows for any criterion: how often they open, how long they last, and the wait."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.operations.censored import Censored, time_columns, why_incomplete
from seabasis.analyses.operations.grid import BRIDGED_GAP_H, TimeSlots, steps_until
from seabasis.arrays import Bools, Floats, Ints, as_numbers
from seabasis.core.resampling import (
    FEW_YEARS,
    Resampling,
    block_counts,
    block_sums,
    with_bounds,
)
from seabasis.core.resolution import with_reason
from seabasis.core.stats.cells import ALL, MONTHS, Seasons
from seabasis.core.stats.years import DAYS_IN_MONTH, Timeline
from seabasis.errors import InputError

WHOLE_YEAR: Seasons = {ALL: tuple(range(1, 13))}
EACH_MONTH: Seasons = {name: (month,) for month, name in enumerate(MONTHS, 1)}
NO_STRETCH = "no unbroken stretch of the record is this long"


class Windows:
    """The windows of one criterion. Start times are positions in the grid's known slots."""

    def __init__(
        self, grid: TimeSlots, workable: Bools, resampling: Resampling, *, lengths: bool = True
    ) -> None:
        self._grid, self._resampling, self._with_lengths = grid, resampling, lengths
        self._years = len(grid.timeline.years)
        calm = grid.always(workable)
        self._calm_ahead = steps_until(~calm)
        self._calm = calm[grid.slots]
        self._follows_known = np.append(False, grid.known[:-1])[grid.slots]
        self._follows_rough = self._follows_known & ~np.append(False, calm[:-1])[grid.slots]

    def rows(self, duration_h: float, seasons: Sequence[Ints]) -> list[dict[str, Any]]:
        """The statistics for each set of start times, as `TimeSlots.in_months` gives them."""
        grid = self._grid
        samples = grid.samples(duration_h)
        # A start counts only if all its slots are known, whatever the weather in those that are:
        # a rough hour would settle the matter, but to count it would favour failures.
        later_starts = grid.room - samples
        wait = steps_until(self._calm_ahead >= samples)[grid.slots]
        rank = np.minimum(wait, later_starts)
        hours = np.arange(rank.max(initial=0) + 1) * grid.step_h
        waits = Censored(hours, rank, wait <= later_starts, grid.year)
        rows = [self._row(inside, inside[later_starts[inside] >= 0], waits) for inside in seasons]
        coarse = grid.too_coarse(duration_h)
        return [row | {"status": with_reason(row["status"], coarse)} for row in rows]

    def _row(self, inside: Ints, starts: Ints, waits: Censored) -> dict[str, Any]:
        grid, years, waits = self._grid, self._years, waits.take(starts)
        opens = waits.ended & (waits.rank == 0)
        is_first = opens & self._follows_rough[starts]
        year = grid.year[inside]
        above = [
            block_sums(waits.year, years, opens, is_first),
            block_sums(year, years, self._calm[inside]),
        ]
        below = [
            block_counts(waits.year, years),
            block_sums(waits.year, years, self._follows_known[starts]),
            block_counts(year, years),
        ]
        probability, rate, share = self._resampling.ratios(
            np.column_stack(above), np.column_stack(below), int(np.count_nonzero(below[0]))
        )
        observed = np.zeros(13, bool)
        observed[grid.month[inside]] = True
        slots_a_year = DAYS_IN_MONTH @ observed[1:] * 24 / grid.step_h
        length = self._length_columns(starts[is_first]) if self._with_lengths else {}
        wait = time_columns("wait", waits, years, self._resampling)
        return {
            **with_bounds("probability", probability),
            **with_bounds("workable_share", share),
            **with_bounds("windows_per_year", rate * slots_a_year),
            **length,
            **wait,
            "starts": len(starts),
            "status": _status(probability, wait, length, bool(is_first.any())),
        }

    def _length_columns(self, begins: Ints) -> dict[str, float]:
        spell = self._calm_ahead[self._grid.slots[begins]]
        closed = spell < self._grid.room[begins]
        # A spell that meets a gap may have closed just then, so it is only longer than one less.
        values, rank = np.unique(spell - ~closed, return_inverse=True)
        lengths = Censored(values * self._grid.step_h, rank, closed, self._grid.year[begins])
        return time_columns("length", lengths, self._years, self._resampling, ["p50"])


def _status(
    probability: Floats, wait: dict[str, float], length: dict[str, float], any_begins: bool
) -> str:
    if np.isnan(probability[0]):
        return NO_STRETCH
    few_years = bool(np.isnan(probability[1]))
    reasons = [
        FEW_YEARS if few_years else "",
        why_incomplete(wait, "waits", bounds=not few_years),
        "no window begins"
        if length and not any_begins
        else why_incomplete(length, "windows", bounds=not few_years),
    ]
    return "; ".join(filter(None, reasons)) or "ok"


def window_statistics(
    timeline: Timeline,
    workable: Bools,
    durations_h: Sequence[float],
    *,
    known: Bools | None = None,
    seasons: Seasons = WHOLE_YEAR,
    resampling: Resampling | None = None,
    bridged_gap_h: float = BRIDGED_GAP_H,
) -> pd.DataFrame:
    """One row for each duration and each of `seasons`, for stamps marked `workable`.

    A window of D hours is ceil(D / step) workable samples in a row, and belongs to the season in
    which it starts. Gaps, and stamps that are not `known`, are unknown time.
    """
    if (own := timeline.in_record) is not None and workable.shape == own.shape:
        workable, known = workable[own], None if known is None else known[own]
    durations_h = as_numbers(durations_h, "durations")
    for name, marks in (("workable", workable), ("known", known)):
        if marks is not None and (marks.dtype != bool or marks.shape != timeline.time.shape):
            raise InputError(f"`{name}` must hold one true or false for each time stamp.")
    grid = TimeSlots(timeline, known, bridged_gap_h)
    windows = Windows(grid, workable, resampling or Resampling())
    inside = [grid.in_months(months) for months in seasons.values()]
    return pd.DataFrame(
        {"season": season, "duration_h": float(duration), **row}
        for duration in durations_h
        for season, row in zip(seasons, windows.rows(duration, inside), strict=True)
    )
