"""Setting an archive of forecasts against the record.

An archive is a frame of `issued`, `lead_h`, `hs` and perhaps a period, sorted by the first two.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from seabasis.analyses.operations.criteria import Site
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.years import BRIDGED_GAP_H, Timeline

LEAST_HS_M = 0.05
"""A ratio to a lower height means nothing."""
FEWEST_FORECASTS = 20
_COARSEST_LEAD_STEP_H = 24.0
_TRIMMED_H = 6.0
_TINY_H = 1e-3


class Maxima(NamedTuple):
    """The highest Hs within one operation period from each issue time."""

    issued_h: Floats
    month: Ints
    forecast: Floats
    actual: Floats


def _hours(archive: pd.DataFrame) -> Floats:
    return Timeline(archive.issued.to_numpy()).hours


def valid_hours(archive: pd.DataFrame) -> Floats:
    """Hours since 1970."""
    return _hours(archive) + archive.lead_h.to_numpy()


def record_at(site: Site, name: str, hours: Floats) -> Floats:
    """A variable at any time: interpolated between neighbouring stamps, but not across a gap."""
    stamps, values = site.timeline.hours, site.values(name)
    before = np.maximum(np.searchsorted(stamps, hours + _TINY_H) - 1, 0)
    after = np.minimum(before + 1, len(stamps) - 1)
    spacing, since = stamps[after] - stamps[before], hours - stamps[before]
    longest = np.minimum(1.5 * site.timeline.local_step_h[before], BRIDGED_GAP_H)
    between = (since > 0) & (since < spacing) & (spacing <= longest)
    share = since / np.where(between, spacing, np.nan)
    interpolated = values[before] + share * (values[after] - values[before])
    return np.where(np.abs(since) <= _TINY_H, values[before], interpolated)


def period_names(site: Site, archive: pd.DataFrame) -> tuple[str, str] | None:
    """The archive's period and the record's of the same kind. A bare `period` is Tp if possible."""
    pairs = [(name, name) for name in ("tp", "tz", "tm")] + [("period", "tp"), ("period", "tz")]
    return next((pair for pair in pairs if pair[0] in archive and pair[1] in site.record), None)


def _errors(lead: Floats, forecast: Floats, actual: Floats, name: str, unit: str) -> pd.DataFrame:
    pairs = pd.DataFrame({"lead_h": lead, "forecast": forecast, "actual": actual}).dropna()
    pairs["difference"] = pairs.actual - pairs.forecast
    pairs["ratio"] = pairs.actual / pairs.forecast.where(pairs.forecast >= LEAST_HS_M)
    by_lead = pairs.groupby("lead_h")
    mean, variance = by_lead.mean(), by_lead.var()
    covariance = (variance.forecast + variance.actual - variance.difference) / 2
    columns = {
        "pairs": by_lead.size(),
        f"bias{unit}": mean.difference,
        f"deviation{unit}": np.sqrt(variance.difference),
        "ratio_mean": mean.ratio,
        "ratio_deviation": np.sqrt(variance.ratio),
        "correlation": (covariance / np.sqrt(variance.forecast * variance.actual)).clip(-1, 1),
    }
    return pd.DataFrame(columns).add_prefix(f"{name}_")


def lead_errors(site: Site, archive: pd.DataFrame) -> pd.DataFrame:
    """Record minus forecast, and record over forecast, for each lead time to the nearest hour."""
    valid, hour = valid_hours(archive), np.floor(archive.lead_h.to_numpy() + 0.5)
    table = _errors(hour, archive.hs.to_numpy(), record_at(site, "hs", valid), "hs", "_m")
    if names := period_names(site, archive):
        actual = record_at(site, names[1], valid)
        periods = _errors(hour, archive[names[0]].to_numpy(), actual, "period", "_s")
        table = table.assign(period=names[1]).join(periods)
    status = np.where(table.hs_pairs >= FEWEST_FORECASTS, "ok", "few forecasts")
    return table.assign(status=status).reset_index()


def period_maxima(site: Site, archive: pd.DataFrame, duration_h: float) -> Maxima:
    """For the forecasts that span the period, where the record has no gap that a storm fits in."""
    issued, lead = _hours(archive), archive.lead_h.to_numpy()
    is_first = np.diff(issued, prepend=-np.inf) > 0
    first = np.flatnonzero(is_first)
    inside = lead <= duration_h + _TINY_H
    step = np.where(is_first, lead, np.diff(lead, prepend=0))
    forecast = np.maximum.reduceat(np.where(inside, archive.hs, -np.inf), first)
    last_inside = np.maximum.reduceat(np.where(inside, lead, 0), first)
    usable = (
        (np.maximum.reduceat(lead, first) >= duration_h - min(3, duration_h / 8))
        & (np.maximum.reduceat(step * inside, first) <= _COARSEST_LEAD_STEP_H)
        & (duration_h - last_inside < _COARSEST_LEAD_STEP_H)
        & (forecast >= LEAST_HS_M)
    )
    # The few hours before the first lead and after the last are not held against the forecast.
    begin = issued[first] + np.where(lead[first] <= _TRIMMED_H, lead[first], 0)
    end = issued[first] + np.where(duration_h - last_inside < _TRIMMED_H, last_inside, duration_h)
    actual = np.full(len(first), np.nan)
    actual[usable] = _highest_between(site, begin[usable], end[usable])
    kept = actual >= LEAST_HS_M
    month = archive.issued.iloc[first[kept]].dt.month.to_numpy()
    return Maxima(issued[first[kept]], month, forecast[kept], actual[kept])


def _highest_between(site: Site, begin: Floats, end: Floats) -> Floats:
    """NaN where the record does not cover the span."""
    if not len(begin):
        return begin
    stamps = site.timeline.hours
    gaps_before = np.cumsum(np.diff(stamps, prepend=stamps[0]) > BRIDGED_GAP_H + _TINY_H)
    outer_first = np.searchsorted(stamps, begin + _TINY_H) - 1
    outer_last = np.searchsorted(stamps, end - _TINY_H)
    covered = (outer_first >= 0) & (outer_last < len(stamps))
    covered &= gaps_before.take(outer_first, mode="clip") == gaps_before.take(
        outer_last, mode="clip"
    )

    hs = site.values("hs")
    at_ends = np.maximum(np.interp(begin, stamps, hs), np.interp(end, stamps, hs))
    spans = np.column_stack([outer_first + 1, outer_last]).ravel()
    within = np.maximum.reduceat(np.append(hs, 0), spans)[::2]
    highest = np.maximum(at_ends, np.where(outer_last > outer_first + 1, within, 0))
    return np.where(covered, highest, np.nan)
