"""Annual extremes combined from months and from sectors, beside the plain annual fit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from seabasis.arrays import Floats, as_numbers
from seabasis.basis.directional.models import NO_DIRECTION
from seabasis.core.curves import PERCENTILE
from seabasis.core.maxima import (
    FEWEST_MAXIMA,
    fit_gumbels,
    gumbel_curve,
    product_level,
)
from seabasis.core.resampling import Resampling
from seabasis.core.series import Series
from seabasis.core.stats.cells import MONTHS, Sectors, in_sector
from seabasis.core.stats.compass import divides_compass
from seabasis.core.stats.years import LEAST_COVERAGE, LEVEL, Timeline, interval
from seabasis.core.storms import Storms, decluster
from seabasis.results import Result

MONTH_NAMES = [name.title() for name in MONTHS]
_CURVE_PERIODS_YR = np.geomspace(1, 10_000, 25)
_NUMBERS = (
    *("hs_m", "lower_m", "upper_m"),
    *("difference_percent", "difference_lower_percent", "difference_upper_percent"),
)


class _Division(NamedTuple):
    """The year, its months or its sectors."""

    by: str
    names: Sequence[str]
    maxima: Floats
    """`[years, parts]`, NaN where a part has none."""
    annual: Floats
    """The annual maxima of the same data, to compare with."""
    seen: Floats
    annual_seen: Floats
    """The observed share of each of `maxima`, and of each year's storms."""
    status: str = ""


def _divisions(storms: Storms, sectors: Sectors, min_coverage: float) -> list[_Division]:
    series, annual = storms.series, storms.annual_maxima(min_coverage)
    monthly = series.timeline.monthly_maxima(series.values, min_coverage)
    seen = storms.exposure()[:, None]
    found = [
        _Division("year", ["year"], annual[:, None], annual, seen, seen),
        _Division("month", MONTH_NAMES, monthly, annual, series.timeline.coverage(), seen),
    ]
    if sectors:
        known = np.isfinite(series.direction)
        status = "" if known.any() else NO_DIRECTION
        if not divides_compass(sectors):
            status = "the sectors overlap or leave gaps"
        parts = [known, *(in_sector(series.direction, edges) for edges in sectors.values())]
        same_years, *maxima = (storms.annual_maxima(min_coverage, part, known) for part in parts)
        seen = storms.exposure(known)[:, None]
        found.append(
            _Division("sector", list(sectors), np.array(maxima).T, same_years, seen, seen, status)
        )
    return found


def _parameters(division: _Division, counts: Floats) -> Floats | str:
    """`[counts, parts, 2]`, of which the first row is the estimate; or why there is none."""
    if division.status:
        return division.status
    if (years := np.isfinite(division.annual).sum()) < FEWEST_MAXIMA:
        what = " with a direction" if division.by == "sector" else ""
        return f"too few covered years{what} ({years} of the {FEWEST_MAXIMA} needed)"
    parameters = fit_gumbels(division.maxima, counts, division.seen)
    unfitted = np.isnan(parameters[0, :, 0])
    if division.by == "sector":
        # A sector that waves seldom enter is left out, unless they were high there.
        harmless = ~(division.maxima >= np.nanmin(division.annual)).any(axis=0)
        parameters = np.where(np.isnan(parameters), parameters[0], parameters)
        # One that is empty in some years contributes in the others only.
        entered = counts @ np.isfinite(division.maxima)
        with np.errstate(divide="ignore", invalid="ignore"):
            share = entered / (counts @ np.isfinite(division.annual))[:, None]
            parameters[..., 0] += parameters[..., 1] * np.log(share)
        parameters[:, unfitted] = -np.inf, 1.0
        unfitted &= ~harmless
    if unfitted.any():
        return f"too few different maxima in {division.names[int(unfitted.argmax())]}"
    return parameters


def _numbers(
    division: _Division, parameters: Floats, counts: Floats, periods: Floats, level: float
) -> dict[str, Floats]:
    levels = product_level(parameters, 1 / periods)
    plain = product_level(
        fit_gumbels(division.annual[:, None], counts, division.annual_seen), 1 / periods
    )
    columns = []
    for values in (levels, 100 * (levels / plain - 1)):
        lower, upper = interval(values[1:], level)
        columns += [values[0], np.minimum(lower, values[0]), np.maximum(upper, values[0])]
    return dict(zip(_NUMBERS, columns, strict=True))


def _parts(division: _Division, parameters: Floats, holders: Floats) -> pd.DataFrame:
    """`holders[years, parts]` are the parts' maxima, whatever their coverage."""
    fitted = np.where(np.isfinite(parameters[:, :1]), parameters, np.nan)
    holds = holders == division.annual[:, None]
    held = (holds / np.maximum(holds.sum(axis=1, keepdims=True), 1)).sum(axis=0)
    columns = {
        "by": division.by,
        "part": division.names,
        "maxima": np.isfinite(division.maxima).sum(axis=0),
        "location_m": fitted[:, 0],
        "scale_m": fitted[:, 1],
        "annual_maxima_percent": 100 * held / held.sum(),
    }
    return pd.DataFrame(columns)


def combined_extremes(
    timeline: Timeline,
    hs: Floats,
    direction: Floats,
    sectors: Sectors,
    return_periods_yr: Sequence[float],
    *,
    min_year_coverage: float = LEAST_COVERAGE,
    replicates: int = 1000,
    level: float = LEVEL,
    seed: int = 1,
) -> Result:
    """The tables `combined_extremes` and `combined_parts`. A missing direction is NaN."""
    storms, resampling = (
        decluster(Series.on(timeline, hs, direction)),
        Resampling(replicates, level, seed),
    )
    return combined_result(
        storms, sectors, as_numbers(return_periods_yr), resampling, min_year_coverage
    )


def combined_result(
    storms: Storms,
    sectors: Sectors,
    return_periods_yr: Sequence[float],
    resampling: Resampling,
    min_year_coverage: float,
) -> Result:
    timeline, level = storms.series.timeline, resampling.level
    periods, counts = np.asarray(return_periods_yr, float), resampling.years(len(timeline.years))
    values, parts, curves = [], [], []
    for division in _divisions(storms, sectors, min_year_coverage):
        rows = pd.DataFrame({"by": division.by, "return_period_yr": periods})
        if isinstance(parameters := _parameters(division, counts), str):
            values.append(rows.assign(**dict.fromkeys(_NUMBERS, np.nan), status=parameters))
            continue
        numbers = _numbers(division, parameters, counts, periods, level)
        method = PERCENTILE
        if division.by == "year":
            plain = gumbel_curve(division.annual, storms.peaks.exposure, periods, resampling)
            numbers |= {"lower_m": plain.lower, "upper_m": plain.upper}
            method = plain.interval_method
        values.append(rows.assign(**numbers, status="ok", interval_method=method))
        holders = (
            timeline.monthly_maxima(storms.series.values)
            if division.by == "month"
            else division.maxima
        )
        parts.append(_parts(division, parameters[0], holders))
        curve = product_level(parameters[0], 1 / _CURVE_PERIODS_YR)
        curves.append(
            pd.DataFrame({"by": division.by, "return_period_yr": _CURVE_PERIODS_YR, "hs_m": curve})
        )
    result = Result({"combined_extremes": pd.concat(values, ignore_index=True)})
    result.facts["level"] = level
    if parts:
        result.tables["combined_parts"] = pd.concat(parts, ignore_index=True)
        result.details["curves"] = pd.concat(curves)
    return result
