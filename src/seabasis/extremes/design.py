"""The one recommended return value, with an interval that holds its whole statistical error."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Floats, as_numbers
from seabasis.core.posterior import Posterior, fit_posterior
from seabasis.core.series import Series
from seabasis.core.storms import decluster
from seabasis.core.tails import TailPrior
from seabasis.core.variables import leading
from seabasis.errors import InputError
from seabasis.extremes.design_checks import caution, design_warnings
from seabasis.stats.years import LEVEL, YEAR_STARTS_IN, Timeline


@dataclass(frozen=True)
class DesignValue:
    """A return value in the variable's unit. When `status` is not "ok" it says why, and is NaN."""

    estimate: float
    lower: float
    upper: float
    status: str = "ok"
    caution: str = ""
    """Why the record is weak for this return period, in a few words."""
    warnings: tuple[str, ...] = ()
    """What one must know before signing, as in the report."""
    predictive: float = np.nan
    """The level that is passed once in the period, on average over the fit's uncertainty."""


def cautioned_curve(
    posterior: Posterior, periods_yr: Sequence[float] | Floats, level: float
) -> pd.DataFrame:
    """The posterior's curve as a neutral table, with a caution beside each weak value."""
    curve = posterior.curve(np.asarray(periods_yr, float), level)
    table = curve.table()
    cautions = [
        caution(posterior, row.return_period_yr) if row.status == "ok" else ""
        for row in table.itertuples()
    ]
    table.insert(table.columns.get_loc("status") + 1, "caution", cautions)
    return table


def design_curve(
    timeline: Timeline,
    hs: Floats,
    return_periods_yr: Sequence[float],
    *,
    storm_gap_h: float | None = None,
    level: float = LEVEL,
    threshold_m: float | None = None,
    prior: TailPrior | None = None,
    variable: str = "hs",
) -> pd.DataFrame:
    """A row for each period, with the columns of `design_values.csv`; see `design_value`."""
    own = leading(variable)
    storms = decluster(Series.on(timeline, hs, variable=own), storm_gap_h, threshold_m)
    posterior = fit_posterior(storms.peaks, prior, threshold_m)
    return own.published(cautioned_curve(posterior, as_numbers(return_periods_yr), level))


def _within(value: object, low: float, high: float) -> bool:
    return isinstance(value, Real) and low < float(value) < high


def design_value(
    hs: pd.Series | xr.DataArray,
    return_period: float | Sequence[float] = 100,
    *,
    variable: str = "hs",
    level: float = LEVEL,
    threshold: float | None = None,
    threshold_m: float | None = None,
    storm_gap_h: float | None = None,
    year_starts_in: int = YEAR_STARTS_IN,
    prior: TailPrior | None = None,
) -> Any:
    """The level that storms pass on average once in the return period, as in `criteria.csv`.

    Args:
        hs: the series of any `variable`, on time, in metres or metres a second.
        return_period: in years. A list gives a list of `DesignValue`s.
        variable: `hs` or `wind_speed`.
        level: the confidence level of the interval, from 0 to 1.
        threshold: of the peaks over threshold, in the variable's unit; None pools several.
        threshold_m: the same, for Hs.
        storm_gap_h: hours that part two storms in declustering; by default the variable's own.
        year_starts_in: the month, 1 to 12, in which a year starts.
        prior: on the tail; by default the variable's own.
    """
    threshold = threshold_m if threshold is None else threshold
    periods = np.ravel(np.asarray(return_period, object)).tolist()
    lowest = leading(variable).range[0] - 1e-9
    rules = {
        "return_period must be a positive number of years": periods
        and all(_within(period, 0, np.inf) for period in periods),
        "level must lie between 0 and 1": _within(level, 0, 1),
        f"threshold_m or threshold must be a value in {leading(variable).unit}, or None": threshold
        is None
        or _within(threshold, lowest, np.inf),
        "storm_gap_h must be positive": storm_gap_h is None or _within(storm_gap_h, 0, np.inf),
        "year_starts_in must be a month from 1 to 12": year_starts_in in range(1, 13),
        "prior must be a seabasis.TailPrior": isinstance(prior, TailPrior | None),
    }
    if broken := [rule for rule, holds in rules.items() if not holds]:
        raise InputError("; ".join(broken) + ".")

    storms = decluster(Series.checked(hs, variable, year_starts_in), storm_gap_h, threshold)
    posterior = fit_posterior(storms.peaks, prior, threshold)
    warnings = tuple(design_warnings(posterior, periods))
    values = [
        DesignValue(
            row.value, row.lower, row.upper, row.status, row.caution, warnings, row.predictive
        )
        for row in cautioned_curve(posterior, periods, level).itertuples()
    ]
    return values if np.ndim(return_period) else values[0]
