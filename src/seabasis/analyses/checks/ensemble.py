"""The ensemble of return values: every approach, distribution, estimator and sampling rate."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import pandas as pd
import xarray as xr

from seabasis.analyses.checks.levels import level_rows
from seabasis.analyses.checks.models import CellFits, bootstrap_cell, fit_cell
from seabasis.analyses.checks.sampled import SamplingMethod, sample_storms
from seabasis.analyses.checks.samples import take_samples
from seabasis.analyses.checks.spread import mark_shortlist
from seabasis.analyses.checks.threshold import ensemble_threshold
from seabasis.arrays import as_numbers
from seabasis.core.series import Series
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.stats.years import LEAST_COVERAGE, LEVEL, YEAR_STARTS_IN
from seabasis.core.storms import decluster
from seabasis.errors import InputError


class FittedCell(NamedTuple):
    season: str
    sector: str
    sampling_h: float
    point: CellFits
    replicates: CellFits


def return_value_table(
    fitted: Iterable[FittedCell],
    return_periods_yr: Sequence[float],
    level: float,
    shortlist: Mapping[str, Sequence[str]],
) -> pd.DataFrame:
    rows = [
        {"season": cell.season, "sector": cell.sector, "sampling_h": cell.sampling_h, **row}
        for cell in fitted
        for approach, point in cell.point.items()
        for row in level_rows(approach, point, cell.replicates[approach], return_periods_yr, level)
    ]
    return mark_shortlist(pd.DataFrame(rows), shortlist)


def return_values(
    hs: pd.Series | xr.DataArray,
    return_periods_yr: Sequence[float] | float = (1, 10, 100, 10000),
    *,
    variable: str = "hs",
    sampling_h: Sequence[float] | float = (1, 3, 6),
    sampling_method: SamplingMethod = "pick",
    threshold_m: float | None = None,
    storm_gap_h: float | None = None,
    floor_m: float | None = None,
    year_starts_in: int = YEAR_STARTS_IN,
    min_year_coverage: float = LEAST_COVERAGE,
    replicates: int = 1000,
    level: float = LEVEL,
    seed: int = 1,
) -> pd.DataFrame:
    """All-year return values of every model with their intervals, as in `return_values.csv`.

    Args:
        hs: the series of any `variable`, on time, in metres or metres a second.
        return_periods_yr: in years.
        variable: `hs` or `wind_speed`.
        sampling_h: the steps, in hours, to which the series is thinned.
        sampling_method: `pick` one value of each step, or `average` them.
        threshold_m: of the peaks over threshold, in the variable's unit; None chooses one.
        storm_gap_h: the minimum storm separation, in hours; by default the variable's own.
        floor_m: the fits to all states use values above it; None is the median.
        year_starts_in: the month, 1 to 12, in which a year starts.
        min_year_coverage: the share of its storm season that a year needs to have a maximum.
        replicates: how often the years are resampled.
        level: the confidence level of the intervals, from 0 to 1.
        seed: of the resampling.

    Returns:
        A row for each sampling rate, model and return period, in the variable's unit.
    """
    periods, steps = as_numbers(return_periods_yr), as_numbers(sampling_h, "sampling_h")
    rules = {
        "return_periods_yr must be positive": min(periods, default=0) > 0,
        "sampling_h must be positive": min(steps, default=0) > 0,
        "sampling_method must be 'pick' or 'average'": sampling_method in ("pick", "average"),
        "storm_gap_h must be positive": storm_gap_h is None or storm_gap_h > 0,
        "year_starts_in must be a month from 1 to 12": year_starts_in in range(1, 13),
        "replicates must be at least 1": replicates >= 1,
        "level must lie between 0 and 1": 0 < level < 1,
    }
    if broken := [rule for rule, holds in rules.items() if not holds]:
        raise InputError("; ".join(broken) + ".")

    storms = decluster(Series.checked(hs, variable, year_starts_in), storm_gap_h, threshold_m)
    threshold, fitted = ensemble_threshold(storms), []
    for step in steps:
        sampled = sample_storms(storms, step, sampling_method, threshold)
        samples = take_samples(
            sampled,
            Cell(),
            lower_threshold=False,
            floor=floor_m,
            min_year_coverage=min_year_coverage,
        )
        point = fit_cell(samples)
        fitted.append(FittedCell(ALL, ALL, step, point, bootstrap_cell(point, replicates, seed)))
    return storms.series.variable.published(return_value_table(fitted, periods, level, {}))
