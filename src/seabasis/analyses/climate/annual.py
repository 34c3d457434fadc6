"""Yearly statistics of a series, corrected for the months that a year misses."""

import numpy as np
import pandas as pd

from seabasis.arrays import Floats
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import Storms

PERCENTILES = {"p90": 0.9, "p99": 0.99}
_LEVELS = 400


def annual_series(storms: Storms, min_coverage: float) -> pd.DataFrame:
    """The mean, upper percentiles and maximum of each covered year, as observed and adjusted.

    A mean or percentile is scaled by what the missing months do to it in the whole record. A
    maximum is raised by what a Gumbel variable loses with the year's missing share of storms.
    """
    timeline, values = storms.series.timeline, storms.series.values
    coverage, seen = timeline.coverage(), storms.exposure()
    used = np.flatnonzero(np.minimum(seen, coverage.mean(axis=1)) >= min_coverage - 1e-9)
    starts = np.searchsorted(timeline.year, range(len(timeline.years) + 1))
    years = [slice(starts[year], starts[year + 1]) for year in used]
    # A finer step finds higher maxima, which is no change in the sea.
    step_h = max((np.median(timeline.local_step_h[year]) for year in years), default=1.0)
    on_step = np.diff(np.floor(timeline.hours / step_h + 1e-6), prepend=-np.inf) > 0
    observed = np.array(
        [
            _statistics(
                values[year], timeline.duration_h[year], (values[year] * on_step[year]).max()
            )
            for year in years
        ]
    ).reshape(-1, len(PERCENTILES) + 2)

    adjusted = observed.copy()
    if len(used) > 1:
        expected = _expected(timeline, values, np.vstack([np.ones(12), coverage[used]]))
        with np.errstate(invalid="ignore", divide="ignore"):
            adjusted[:, :-1] *= np.nan_to_num(expected[0] / expected[1:], nan=1.0, posinf=1.0)
        gumbel_scale = observed[:, -1].std(ddof=1) * np.sqrt(6) / np.pi
        adjusted[:, -1] -= gumbel_scale * np.log(seen[used])
    names = ["mean", *PERCENTILES, "maximum"]
    return pd.DataFrame(
        {
            "statistic": np.repeat(names, len(used)),
            "year": np.tile(timeline.years[used], len(names)),
            "coverage_percent": np.tile(100 * coverage[used].mean(axis=1), len(names)),
            "value": observed.T.ravel(),
            "adjusted_value": adjusted.T.ravel().round(6),
        }
    )


def _statistics(values: Floats, hours: Floats, maximum: float) -> list[float]:
    upper = weighted_quantiles(values, list(PERCENTILES.values()), weights=hours)
    return [float(np.average(values, weights=hours)), *upper, maximum]


def _expected(timeline: Timeline, values: Floats, coverage: Floats) -> Floats:
    """The whole record's mean and percentiles, seen through each row of monthly coverage."""
    levels = np.linspace(0, max(values.max(), 1e-3), _LEVELS)
    cell = (timeline.month - 1) * _LEVELS + np.rint(values / levels[1]).astype(int)
    months = np.bincount(cell, timeline.duration_h, 12 * _LEVELS).reshape(12, _LEVELS)
    filled = months.any(axis=0)
    months = months[:, filled] / np.maximum(months.sum(axis=1, keepdims=True), 1e-9)
    levels, shares = levels[filled], list(PERCENTILES.values())
    return np.array(
        [
            [np.average(levels, weights=mix), *weighted_quantiles(levels, shares, weights=mix)]
            for mix in coverage @ months
        ]
    )
