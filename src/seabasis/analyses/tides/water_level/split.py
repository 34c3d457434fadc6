"""A level record as mean level with its trend, tide and surge."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
import xarray as xr

from seabasis.analyses.tides.harmonics import Harmonics, cautions, fit_harmonics, obstacle
from seabasis.analyses.tides.split import Split
from seabasis.analyses.tides.water_level import quality
from seabasis.analyses.tides.water_level.levels import tidal_levels
from seabasis.analyses.tides.water_level.quality import CLOCK, DATUM, SPIKE, STUCK, Finding
from seabasis.analyses.tides.water_level.shifts import datum_shifts
from seabasis.arrays import Floats
from seabasis.core.series import Series, at_times_of
from seabasis.core.stats.years import HOURS_PER_YEAR, YEAR_STARTS_IN, Timeline
from seabasis.core.variables import WATER_LEVEL
from seabasis.errors import InputError

FEWEST_TREND_YEARS = 5
OWN_DATUM = "record"
_FEWEST_BLOCKS, _CLOCK_ROUNDS = 6, 3


@dataclass(frozen=True)
class Choices:
    datum: str = OWN_DATUM
    reference_year: int | None = None
    quality_control: Literal["correct", "report", "off"] = "correct"


@dataclass(frozen=True)
class _Gauge:
    timeline: Timeline
    values: Floats
    provided: Floats
    """The provider's tide; NaN where there is none."""

    def fit(self, values: Floats | None = None) -> Harmonics:
        values = self.values if values is None else values
        known = ~np.isnan(values)
        timeline = self.timeline if known.all() else Timeline(self.timeline.time[known])
        is_long = np.ptp(timeline.hours) >= 0.99 * FEWEST_TREND_YEARS * HOURS_PER_YEAR
        return fit_harmonics(timeline, values[known], trend=bool(is_long))

    def corrected(self, findings: list[Finding], harmonics: Harmonics) -> "_Gauge":
        values, provided = self.values.copy(), self.provided.copy()
        for each in (each for each in findings if each.is_certain):
            if each.kind == CLOCK:
                values[each.stamps] += quality.on_true_clock(self.timeline, harmonics, each)
                provided[each.stamps] = np.nan
            else:
                values[each.stamps] += each.size if each.kind == DATUM else np.nan
        kept = ~np.isnan(values)
        timeline = replace(self.timeline, time=self.timeline.time[kept])
        return _Gauge(timeline, values[kept], provided[kept])


def _row(timeline: Timeline, finding: Finding, corrects: bool) -> dict[str, Any]:
    time = timeline.time[finding.stamps]
    if finding.kind == DATUM:
        time = timeline.time[[finding.stamps.stop]]
    done = {CLOCK: "corrected", DATUM: "earlier levels moved to the later datum"}
    return {
        "finding": finding.kind,
        "start": np.datetime_as_string(time[0], "m"),
        "end": np.datetime_as_string(time[-1], "m"),
        "size": float(finding.size),
        "unit": "h" if finding.kind == CLOCK else "m",
        "action": done.get(finding.kind, "removed") if corrects and finding.is_certain else "kept",
    }


def _findings(kind: str, gauge: _Gauge, harmonics: Harmonics) -> tuple[list[Finding], Harmonics]:
    timeline, tide = gauge.timeline, harmonics.predict(gauge.timeline.time)
    if kind == STUCK:
        return list(quality.stuck(timeline, gauge.values, tide)), harmonics
    if kind != CLOCK:
        test = quality.spikes if kind == SPIKE else datum_shifts
        return list(test(timeline, gauge.values - tide)), harmonics
    # The fit is itself pulled by a wrong clock, so the search is repeated on better ones.
    for _ in range(_CLOCK_ROUNDS):
        found = quality.clock_errors(timeline, gauge.values - tide, tide, harmonics)
        if not found:
            break
        harmonics = gauge.corrected(found, harmonics).fit()
        tide = harmonics.predict(timeline.time)
    return found, harmonics


def _checked(gauge: _Gauge, mode: str) -> tuple[_Gauge, Harmonics, list[dict[str, Any]]]:
    """Each test sees the record as the earlier ones left it."""
    harmonics, rows = gauge.fit(), list[dict[str, Any]]()
    if mode == "off" or obstacle(gauge.timeline):
        return gauge, harmonics, rows
    clean, fitted = gauge, harmonics
    for kind in (STUCK, CLOCK, SPIKE, DATUM):
        found, fitted = _findings(kind, clean, fitted)
        rows += [_row(clean.timeline, each, mode == "correct") for each in found]
        if any(each.is_certain for each in found):
            clean = clean.corrected(found, fitted)
            fitted = clean.fit()
    rows.sort(key=lambda row: row["start"])
    return (clean, fitted, rows) if mode == "correct" else (gauge, harmonics, rows)


def _finding_warnings(rows: list[dict[str, Any]]) -> list[str]:
    warnings = []
    for kind, action in dict.fromkeys((row["finding"], row["action"]) for row in rows):
        own = [row for row in rows if (row["finding"], row["action"]) == (kind, action)]
        worst = max(own, key=lambda row: abs(row["size"]))
        which = f"{len(own)} cases of a {kind}, the largest" if len(own) > 1 else f"a {kind}"
        is_yearly = kind == CLOCK and len({row["start"][:4] for row in own}) > 3
        hint = " Errors in many years suggest local summer time: set `time_zone`." * is_yearly
        warnings.append(
            f"The residual shows {which} of {worst['size']:+.2f} {worst['unit']} from "
            f"{worst['start'][:10]} ({action}). Check water_level_quality.csv against the "
            f"gauge's log.{hint}"
        )
    return warnings


def _provided_tide(record: xr.Dataset) -> Floats:
    level = record[WATER_LEVEL.name].to_numpy().astype(float)
    if "tide" in record and record["tide"].notnull().any():
        return record["tide"].to_numpy().astype(float)
    return level - record["surge"].to_numpy() if "surge" in record else level * np.nan


def _with_provider(gauge: _Gauge, own: Harmonics) -> tuple[Harmonics, Floats, str, list[str]]:
    """The harmonics, the tide at the record's times, whose it is, and any warning."""
    time, hours, known = gauge.timeline.time, gauge.timeline.hours, ~np.isnan(gauge.provided)
    tide = own.predict(time)
    if known.mean() < 0.5:
        return own, tide, "harmonic analysis", []
    theirs = gauge.fit(gauge.provided)
    given = np.where(known, gauge.provided - theirs.line(hours), theirs.predict(time))
    left, own_left = (np.std(gauge.values - each - own.line(hours)) for each in (given, tide))
    warnings = []
    if left > 1.5 * own_left + 0.02:
        warnings.append(
            f"The provider's tide leaves a residual of {left:.2f} m, and a harmonic analysis "
            f"{own_left:.2f} m. Check the unit and time zone of the tide or surge column."
        )
    line: dict[str, Any] = {
        "mean": own.mean,
        "trend_per_yr": own.trend_per_yr,
        "origin_h": own.origin_h,
    }
    return replace(theirs, **line), given, "provider", warnings


def _line_errors(
    hours: Floats, residual: Floats, at_h: float, has_trend: bool
) -> tuple[float, float]:
    """Standard errors of the mean level at a time and of the trend, from the scatter of years."""
    count = max(round(np.ptp(hours) / HOURS_PER_YEAR), _FEWEST_BLOCKS)
    block = ((hours - hours[0]) / (np.ptp(hours) + 1) * count).astype(int)
    size = np.bincount(block)
    means = np.bincount(block, residual)[size > 0] / size[size > 0]
    if len(means) < 3:
        return float(residual.std()), np.nan
    means -= means.mean()
    memory = np.clip(means[1:] @ means[:-1] / (means @ means + 1e-12), 0, 0.8)
    error = np.sqrt(np.average(means**2, weights=size[size > 0]) / (len(means) - 2))
    error *= np.sqrt((1 + memory) / (1 - memory))
    if not has_trend:
        return float(error), np.nan
    lever = (at_h - hours.mean()) / hours.std()
    return float(error * np.hypot(1, lever)), float(error / hours.std() * HOURS_PER_YEAR)


def split_level(
    record: xr.Dataset, year_starts_in: int = YEAR_STARTS_IN, choices: Choices | None = None
) -> Split:
    """The checked record, on the chosen datum and at the mean level of the reference date.

    That date is the record's end, unless `choices.reference_year` is set.
    """
    choices, series = choices or Choices(), Series.of(record, WATER_LEVEL.name, year_starts_in)
    own = record[[name for name in (WATER_LEVEL.name, "tide", "surge") if name in record]]
    provided = _provided_tide(at_times_of(own, WATER_LEVEL.name))
    gauge = _Gauge(series.timeline, series.values, provided)
    gauge, harmonics, findings = _checked(gauge, choices.quality_control)
    harmonics, tide, source, warnings = _with_provider(gauge, harmonics)

    timeline, hours = gauge.timeline, gauge.timeline.hours
    residual, trend = gauge.values - tide - harmonics.line(hours), float(harmonics.trend_per_yr[0])
    at_h = hours[-1]
    if choices.reference_year is not None:
        at_h = (choices.reference_year + 0.5 - 1970) * HOURS_PER_YEAR
        if not trend:
            warnings.append(
                f"A trend needs {FEWEST_TREND_YEARS} years, so `reference_year` has no effect."
            )
    mean, status = float(harmonics.line(at_h)), obstacle(timeline) or "ok"
    datum, zero = str(record[WATER_LEVEL.name].attrs.get("datum", "")), 0.0
    if choices.datum != OWN_DATUM:
        levels = tidal_levels(harmonics, timeline.time[-1])
        if choices.datum not in levels:
            raise InputError(
                f"`water_level.datum` is {choices.datum}, which this record does not give. "
                f"Choose from: {', '.join([OWN_DATUM, *levels])}."
            )
        zero = mean + levels[choices.datum]
    mean_error, trend_error = _line_errors(hours, residual, at_h, bool(trend))
    facts = {
        "datum": datum if choices.datum == OWN_DATUM else choices.datum,
        "record_datum": datum,
        "datum_above_record_m": zero,
        "reference_date": str(np.datetime64(int(at_h // 24), "D")) if trend else "",
        "mean_error_m": mean_error,
        "trend_m_yr": trend or np.nan,
        "trend_error_m_yr": trend_error,
        "tide_source": source,
        "findings": findings,
    }
    warnings = WATER_LEVEL.about([*cautions(timeline), *_finding_warnings(findings), *warnings])
    return Split(
        timeline.time,
        tide,
        residual,
        mean - zero,
        harmonics,
        year_starts_in,
        status,
        facts,
        warnings,
    )
