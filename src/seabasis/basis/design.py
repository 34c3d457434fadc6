"""The one recommended return value, with an interval that holds its whole statistical error."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Floats, as_numbers
from seabasis.basis.cyclone_passes import Tracks
from seabasis.basis.design_fit import DesignFit, fit_design
from seabasis.basis.terms import Terms
from seabasis.core.ceilings import Limits
from seabasis.core.lists import Listed, Sample
from seabasis.core.posterior import Posterior, fit_posterior
from seabasis.core.sea_states import SHARE_OF_MEANS, RecordValues
from seabasis.core.series import Series
from seabasis.core.stats.years import LEVEL, YEAR_STARTS_IN, Timeline
from seabasis.core.storms import decluster
from seabasis.core.tails import TailPrior
from seabasis.core.variables import leading
from seabasis.errors import InputError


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
    """The level that is exceeded once in the period, on average over the fit's uncertainty."""
    sea_state_h: float | None = None
    """The duration of the sea states that an Hs is for. A list does not tell it."""
    allowance: str = ""
    """The climate allowance that the values hold, such as "+4 %"."""


def cautioned_curve(
    posterior: Posterior, periods_yr: Sequence[float] | Floats, level: float
) -> pd.DataFrame:
    """The posterior's curve as a neutral table, with a caution beside each weak value."""
    table = DesignFit(posterior, posterior.prior, Terms()).table(periods_yr, level)
    return table.drop(columns=["sea_state_h", "allowance"], errors="ignore")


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
    sea_state_h: float | None = None,
    record_values: RecordValues | None = None,
    depth_m: float | None = None,
    ceiling: float | None = None,
    allowance: float | None = None,
    sample: Sample = None,
    cyclone_tracks: str | Path | Sequence[str | Path] | None = None,
    latitude: float | None = None,
    longitude: float | None = None,
) -> Any:
    """The level that storms exceed on average once in the return period, as in `criteria.csv`.

    Args:
        hs: the series of any `variable`, on time, in metres or metres a second. Or a list: one
            value a year, on years or dates, is taken as annual maxima.
        return_period: in years. A list gives a list of `DesignValue`s.
        variable: `hs`, `wind_speed`, `water_level` or `current_speed`; or `air_temperature` or
            `sea_temperature` in °C, with `_low` after it for the low tail.
        level: the confidence level of the interval, from 0 to 1.
        threshold: of the peaks over threshold, in the variable's unit; None pools several.
        threshold_m: the same, for Hs.
        storm_gap_h: the minimum storm separation, in hours; by default the variable's own.
        year_starts_in: the month, 1 to 12, in which a year starts.
        prior: on the tail; by default the variable's own.
        sea_state_h: the duration in hours to which Hs is converted; by default the record's step.
        record_values: `snapshots` or `means`, for a `sea_state_h` shorter than the step.
        depth_m: the water depth in a storm, in metres. Hs stays under 0.6 times it.
        ceiling: in the variable's unit, in place of its own; for water level, above the median.
        allowance: for climate change, as a factor such as 1.04; for water level, in metres.
        sample: what a list holds: `"annual_maxima"`, or `{"kind": "storm_peaks", "years": 106}`.
        cyclone_tracks: HURDAT2 or IBTrACS CSV files, by which cyclones are fitted apart.
        latitude: of the site in degrees north, for the tracks.
        longitude: of the site in degrees east.

    Returns:
        A `DesignValue` in the variable's unit, with `.estimate`, `.lower`, `.upper` and `.status`.
    """
    threshold = threshold_m if threshold is None else threshold
    periods = np.ravel(np.asarray(return_period, object)).tolist()
    own = leading(variable)
    lowest, is_level = own.range[0] - 1e-9, not own.has_true_zero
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
        "sea_state_h is for Hs, from 0.25 to 24 hours": sea_state_h is None
        or (variable == "hs" and _within(sea_state_h, 0.249, 24.001)),
        "record_values must be 'snapshots' or 'means'": record_values in [*SHARE_OF_MEANS],
        "depth_m must be positive": depth_m is None or _within(depth_m, 0, np.inf),
        "ceiling must be positive": ceiling is None or _within(ceiling, 0, np.inf),
        "allowance must be a factor from 0.8 to 1.5, or for water level under 5 m": allowance
        is None
        or _within(allowance, *((-5.001, 5.001) if is_level else (0.799, 1.501))),
        "latitude must be in degrees north": latitude is None or _within(latitude, -90, 90),
        "longitude must be in degrees east": longitude is None or _within(longitude, -181, 361),
    }
    if broken := [rule for rule, holds in rules.items() if not holds]:
        raise InputError("; ".join(broken) + ".")

    added = {} if allowance is None else {"rise" if is_level else "factor": allowance}
    terms = Terms(None, sea_state_h, record_values, **added, limits=Limits(ceiling, depth_m))
    storms = Listed.of(hs, variable, sample) or decluster(
        Series.checked(hs, variable, year_starts_in), storm_gap_h, threshold
    )
    files = [cyclone_tracks] if isinstance(cyclone_tracks, str | Path) else cyclone_tracks or ()
    passes = Tracks([*map(str, files)], latitude, longitude).passes(hs)
    fit = fit_design(storms, prior, terms, passes, threshold)
    warnings = tuple(fit.warnings(periods))
    values = [
        DesignValue(
            *(row.value, row.lower, row.upper, row.status, row.caution, warnings),
            *(row.predictive, fit.sea_state_h, fit.terms.allowance(own)),
        )
        for row in fit.table(periods, level).itertuples()
    ]
    return values if np.ndim(return_period) else values[0]
