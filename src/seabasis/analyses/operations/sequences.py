"""The time that a sequence of steps takes, waiting on weather included."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seabasis.analyses.operations.censored import Censored, time_columns, why_incomplete
from seabasis.analyses.operations.criteria import Limits, Site
from seabasis.analyses.operations.windows import EACH_MONTH, NO_STRETCH, WHOLE_YEAR
from seabasis.arrays import Bools, Floats
from seabasis.core.resampling import FEW_YEARS, FEWEST_BLOCKS
from seabasis.core.resolution import with_reason
from seabasis.core.stats.excursions import runs_of

_TINY_H = 1e-6


@dataclass(frozen=True, kw_only=True)
class Step(Limits):
    duration_h: float
    interruptible: bool = False
    name: str = ""


def _spells(calm: Bools, step_h: float) -> tuple[Floats, Floats]:
    """The hours at which each workable spell opens and closes."""
    opens, closes = runs_of(calm)
    return opens * step_h, closes * step_h


def _end_unbroken(ready: Floats, opens: Floats, closes: Floats, duration_h: float) -> Floats:
    long_enough = closes - opens >= duration_h - _TINY_H
    spell = np.searchsorted(closes[long_enough], ready + duration_h - _TINY_H)
    return np.maximum(ready, np.append(opens[long_enough], np.inf)[spell]) + duration_h


def _end_with_pauses(ready: Floats, opens: Floats, closes: Floats, duration_h: float) -> Floats:
    if not len(opens):
        return np.full(len(ready), np.inf)
    worked = np.append(0, np.cumsum(closes - opens))  # before each spell
    first = np.minimum(np.searchsorted(closes, ready), len(closes) - 1)
    due = worked[first] + np.clip(ready, opens[first], closes[first]) - opens[first] + duration_h
    last = np.searchsorted(worked[1:], due - _TINY_H)
    return np.append(opens, np.inf)[last] + due - worked[last]


def completion_times(site: Site, steps: Sequence[Step]) -> pd.DataFrame:
    """Hours from being ready to the end of the last step: one row for each start month, and `all`.

    Each step begins as soon as its weather allows, and the work may wait between steps.
    """
    steps = [steps] if isinstance(steps, Step) else steps
    site = site.paced_by(steps)
    grid = site.grid(steps)
    working_h = float(sum(step.duration_h for step in steps))
    ready = end = grid.slots * grid.step_h
    for step in steps:
        spells = _spells(grid.always(site.workable(step)), grid.step_h)
        finish = _end_with_pauses if step.interruptible else _end_unbroken
        end = finish(end, *spells, step.duration_h)
    seen_for = grid.room * grid.step_h
    values, rank = np.unique(np.minimum(end - ready, seen_for).round(4), return_inverse=True)
    times = Censored(values, rank, end - ready <= seen_for + _TINY_H, grid.year)

    rows, lacks = [], site.lacks(steps)
    # Work that may pause needs no unbroken spell.
    unbroken_h = [step.duration_h for step in steps if step.by_variable and not step.interruptible]
    is_limited = any(step.by_variable for step in steps)
    coarse = grid.too_coarse(min(unbroken_h, default=np.inf)) if is_limited else ""
    for month, months in {**WHOLE_YEAR, **EACH_MONTH}.items():
        inside = grid.in_months(months)
        sample = times.take(inside[seen_for[inside] >= working_h - _TINY_H])
        columns = time_columns("completion", sample, len(site.timeline.years), site.resampling)
        status = lacks or with_reason(_status(sample, columns), coarse)
        rows.append({"start_month": month, "working_h": working_h, **columns, "status": status})
    return pd.DataFrame(rows)


def _status(sample: Censored, columns: dict[str, float]) -> str:
    if not len(sample.year):
        return NO_STRETCH
    if np.count_nonzero(np.bincount(sample.year)) < FEWEST_BLOCKS:
        return why_incomplete(columns, "sequences", bounds=False) or FEW_YEARS
    return why_incomplete(columns, "sequences") or "ok"
