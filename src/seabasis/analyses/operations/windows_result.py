"""A location's weather windows and sequences, as tables."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.operations.criteria import Limits, Site, weather_windows
from seabasis.analyses.operations.grid import TimeSlots
from seabasis.analyses.operations.sequences import Step, completion_times
from seabasis.analyses.operations.windows import EACH_MONTH, WHOLE_YEAR
from seabasis.core.resolution import SEA_STATE_H, TOO_COARSE, coarse_reasons
from seabasis.core.stats.cells import Seasons
from seabasis.core.stats.years import DAYS_IN_MONTH, HOURS_PER_YEAR
from seabasis.results import Result

_EVEN_COVERAGE = 0.6
_ENOUGH_YEARS = 5
_MONTH_PREFIX = "\0"  # a season may have a month's name


def windows_result(
    site: Site,
    hs_limits_m: Sequence[float],
    durations_h: Sequence[float],
    seasons: Seasons,
    others: Limits,
    sequences: Mapping[str, Sequence[Step]],
) -> Result:
    months = {_MONTH_PREFIX + name: month for name, month in EACH_MONTH.items()}
    table = weather_windows(
        site, hs_limits_m, durations_h, seasons={**WHOLE_YEAR, **seasons, **months}, others=others
    )
    paced = site.paced_by([others])
    grid = paced.grid([others])
    table.insert(3, "other_limits", others.describe() or "none")
    is_month = table.season.isin(months)
    monthly = table[is_month].rename(columns={"season": "month"})
    result = Result(
        {
            "weather_windows": table[~is_month],
            "weather_windows_monthly": monthly.assign(month=monthly.month.str[1:]),
        },
        facts={"step_h": grid.step_h, "level": site.resampling.level, "datum": _datum(site)},
        warnings=_warnings(paced, grid, others, sequences),
    )
    if sequences:
        timed = {name: completion_times(site, steps) for name, steps in sequences.items()}
        result.tables["sequence_times"] = pd.concat(timed, names=["sequence"]).reset_index(level=0)
        result.details["steps"] = pd.DataFrame(
            {
                "sequence": name,
                "step": step.name or f"step {number}",
                "duration_h": step.duration_h,
                "limits": step.describe() or "none",
                "interruptible": step.interruptible,
            }
            for name, steps in sequences.items()
            for number, step in enumerate(steps, 1)
        )
    result.warnings += _step_warnings(result, grid)
    return result


def _datum(site: Site) -> str:
    stated = site.record["water_level"].attrs if "water_level" in site.record else {}
    return str(stated.get("datum", "the record's datum"))


def _step_warnings(result: Result, grid: TimeSlots) -> list[str]:
    windows, warnings = result.tables["weather_windows"], []
    if reasons := coarse_reasons(windows.status):
        durations = windows[windows.status.str.contains(TOO_COARSE)].duration_h.unique()
        warnings.append(
            f"{reasons} for weather windows of {', '.join(f'{hours:g}' for hours in durations)} h. "
            "It misses what passes between samples, so do not plan with them."
        )
    elif (step_h := max(grid.sampled_h.values())) > 1.1 * SEA_STATE_H:
        warnings.append(
            f"The record's step of {step_h:.3g} h misses brief rises, so weather windows open "
            "somewhat less often than shown, and waits are longer."
        )
    if "sequence_times" in result.tables:
        for name, times in result.tables["sequence_times"].groupby("sequence", sort=False):
            if reasons := coarse_reasons(times.status):
                warnings.append(f"{reasons} for the completion times of the sequence '{name}'.")
    return warnings


def _warnings(
    site: Site,
    grid: TimeSlots,
    others: Limits,
    sequences: Mapping[str, Sequence[Step]],
) -> list[str]:
    warnings = [
        f"The sequence '{name}' has no completion times: {lacks}."
        for name, steps in sequences.items()
        if (lacks := site.paced_by(steps).lacks(steps))
    ]
    if lacks := site.lacks([others]):
        return [
            f"There are no weather windows for the limit {others.describe()}: {lacks}.",
            *warnings,
        ]
    years = len(grid.slots) * grid.step_h / HOURS_PER_YEAR
    observed = np.bincount(grid.month, minlength=13)[1:] / DAYS_IN_MONTH
    if years < _ENOUGH_YEARS - 0.01:
        warnings.append(
            f"The weather windows rest on {years:.2g} years of data, which may be far from typical."
        )
    if years >= 0.5 and observed.min() < _EVEN_COVERAGE * observed.max():
        warnings.append(
            "The record covers the months unevenly, so all-year weather windows lean towards the "
            "well-covered ones. Plan by month."
        )
    return warnings
