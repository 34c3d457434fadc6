"""A record in figures: what `inspect` prints, and the report's account of the data."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Floats
from seabasis.core.lists import kind_of
from seabasis.core.series import Series, at_times_of, main_variable
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.core.variables import COMPONENTS, LEADING, VARIABLES
from seabasis.records.audit import Audit
from seabasis.results import Result

TABLES = ("sources", "source_columns", "dropped_values", "largest_values", "coverage")
_COVERAGE = ["year", "month", "coverage_percent"]
LOW_COVERAGE = 0.7
_MOST_WARNINGS = 8
_PLOTTED_SPANS = 1500
_COLUMNS = {
    "source_columns": ["variable", "column", "units", "conversion"],
    "dropped_values": ["variable", "reason", "count"],
    "largest_values": [
        "time",
        "hs_m",
        "before_2_m",
        "before_1_m",
        "after_1_m",
        "after_2_m",
        "verdict",
    ],
}


def _mean_direction(record: xr.Dataset) -> float | None:
    if "direction" not in record or "hs" not in record:
        return None
    energy = record.hs.to_numpy() ** 2 * np.exp(1j * np.radians(record.direction.to_numpy()))
    return round(float(np.degrees(np.angle(np.nansum(energy)))), 1) % 360


def _of_series(series: Series) -> dict[str, Any]:
    return {
        "valid": len(series.time),
        "step_h": series.timeline.step_h,
        "observed_years": round(series.timeline.observed_years, 3),
        "mean": round(float(series.values.mean()), 4),
        "max": round(float(series.values.max()), 4),
        "min": round(float(series.values.min()), 4),
        "start": f"{series.time[0].astype('M8[s]')}Z",
        "end": f"{series.time[-1].astype('M8[s]')}Z",
        **series.reference,
    }


def _of_list(values: xr.DataArray) -> dict[str, Any]:
    time = values.dropna("time").time.to_numpy().astype("M8[s]")
    is_dated = values.attrs.get("dates") != "none"
    return {
        "valid": len(time),
        "step_h": None,
        "observed_years": values.attrs.get("sample_years", len(time)),
        **{key: round(float(getattr(values, key)()), 4) for key in ("mean", "max", "min")},
        "start": f"{time[0]}Z" if is_dated else None,
        "end": f"{time[-1]}Z" if is_dated else None,
    }


def survey(record: xr.Dataset) -> tuple[dict[str, Any], pd.DataFrame]:
    """A record's facts, and its coverage by calendar year and month as the analyses count it.

    Both are of its main variable. `series` gives a few facts of each leading variable.
    """
    kind, series = kind_of(record), {}
    for name in [name for name in LEADING if name in record] or [main_variable(record)]:
        series[name] = _of_list(record[name]) if kind else _of_series(Series.of(record, name))
        stated = record[name].attrs
        series[name] |= {key: stated[key] for key in ("datum", "depth_m") if key in stated}
    main = series[main_variable(record)]
    extent = {key: main[key] for key in ("valid", "start", "end", "step_h", "observed_years")}
    extent |= {"coverage_percent": None, "longest_gap_h": None}
    if kind:
        return _describe(record, extent, series), pd.DataFrame(columns=_COVERAGE, dtype=float)
    record = at_times_of(record, main_variable(record))
    timeline = Timeline(record.time.to_numpy(), year_starts_in=1)
    facts = _describe(record, extent | _observed(timeline), series)
    facts["warnings"] = facts["warnings"] + _coverage_warnings(facts)
    return facts, coverage_rows(timeline.years, timeline.coverage())


def _observed(timeline: Timeline) -> dict[str, float]:
    duration_h, steps_h = timeline.duration_h, np.diff(timeline.time) / np.timedelta64(1, "h")
    observed_h = float(duration_h.sum())
    return {
        "observed_years": round(observed_h / HOURS_PER_YEAR, 3),
        "coverage_percent": round(100 * observed_h / (steps_h.sum() + duration_h[-1]), 1),
        "longest_gap_h": round(float((steps_h - duration_h[:-1]).max(initial=0)), 2),
    }


def _describe(record: xr.Dataset, extent: dict[str, Any], series: dict[str, Any]) -> dict[str, Any]:
    audit = Audit.of(record.attrs)
    place = {key: record.attrs.get(key) for key in ("latitude", "longitude", "depth_m")}
    order = ["time", *VARIABLES, *COMPONENTS, "flag"]
    return {
        **extent,
        "sample_kind": kind_of(record),
        "hs_max": series.get("hs", {}).get("max"),
        "hs_mean": series.get("hs", {}).get("mean"),
        "series": series,
        "direction_mean": _mean_direction(record),
        "variables": list(map(str, record.data_vars)),
        **{key: None if value is None else float(value) for key, value in place.items()},
        "synthetic": "synthetic" in str(record.attrs.get("title", "")).lower(),
        "files": audit.files,
        "columns": sorted(
            audit.columns,
            key=lambda column: order.index(re.sub(r"_[\d.]+m$", "", column["variable"])),
        ),
        "present_percent": {
            str(name): round(100 * float(values.notnull().mean()), 1)
            for name, values in record.data_vars.items()
        },
        "assumptions": audit.assumptions,
        "dropped": [
            {"variable": variable, "reason": reason, "count": count}
            for variable in sorted(audit.dropped, key=lambda name: name != "hs")
            for reason, count in audit.dropped[variable].items()
        ],
        "largest": audit.largest,
        "unused_columns": audit.unused,
        "warnings": audit.warnings,
    }


def _coverage_warnings(facts: dict[str, Any]) -> list[str]:
    warnings = []
    if facts["coverage_percent"] < 100 * LOW_COVERAGE:
        warnings.append(
            f"The record covers only {facts['coverage_percent']:.0f} % of its span, and its "
            f"longest gap is {facts['longest_gap_h'] / 24:,.0f} days. Instruments often fail in "
            "storms, so extremes may be missing."
        )
    if facts["step_h"] > 6:
        warnings.append(
            f"The step of {facts['step_h']:g} h misses storm peaks, so extremes will be too low."
        )
    return warnings


def coverage_rows(years: np.ndarray, shares: Floats) -> pd.DataFrame:
    """`shares[years, 12]` as a tidy table in which years without data are zero."""
    every = np.arange(years[0], years[-1] + 1)
    percent = np.zeros((len(every), 12))
    percent[years - years[0]] = (100 * shares).round(1)
    months = np.tile(np.arange(1, 13), len(every))
    return pd.DataFrame(
        {"year": every.repeat(12), "month": months, "coverage_percent": percent.ravel()}
    )


def envelope(record: xr.Dataset, facts: Mapping[str, Any]) -> pd.DataFrame:
    """Each leading variable's range in equal spans of time: a long series that plots quickly."""
    parts = {
        name: _envelope(record[name].dropna("time"), own["step_h"])
        for name, own in facts["series"].items()
    }
    return pd.concat(parts, names=["variable"]).reset_index(0).reset_index(drop=True)


def _envelope(values: xr.DataArray, step_h: float | None) -> pd.DataFrame:
    seconds, hs = values.time.to_numpy().astype("M8[s]").astype(np.int64), values.to_numpy()
    if step_h is None:
        return pd.DataFrame({"time": seconds.astype("M8[s]"), "low": hs, "high": hs})
    width = int(max((seconds[-1] - seconds[0]) / _PLOTTED_SPANS, 3600 * step_h, 1))
    span = (seconds - seconds[0] + width // 2) // width
    starts = np.flatnonzero(np.diff(span, prepend=-1))
    low, high = np.full((2, span[-1] + 1), np.nan)
    low[span[starts]], high[span[starts]] = (
        f.reduceat(hs, starts) for f in (np.minimum, np.maximum)
    )
    time = (seconds[0] + width * np.arange(len(low))).astype("M8[s]")
    return pd.DataFrame({"time": time, "low": low, "high": high})


def source_result(facts: dict[str, Any], coverage: pd.DataFrame, series: pd.DataFrame) -> Result:
    kept = (
        "start",
        "end",
        "valid",
        "step_h",
        "observed_years",
        "coverage_percent",
        "longest_gap_h",
    )
    overview = {key: facts[key] for key in kept}
    overview |= {"hs_max_m": facts["hs_max"], "hs_mean_m": facts["hs_mean"]}
    overview |= {f"{key}_deg": facts[key] for key in ("latitude", "longitude")}
    rows = {"source_columns": "columns", "dropped_values": "dropped", "largest_values": "largest"}
    tables = {name: pd.DataFrame(facts[key], columns=_COLUMNS[name]) for name, key in rows.items()}
    tables["largest_values"] = tables["largest_values"].astype(
        dict.fromkeys(_COLUMNS["largest_values"][1:-1], float)
    )
    tables |= {"sources": pd.DataFrame([{**overview, "status": "ok"}]), "coverage": coverage}
    shown = {
        key: facts[key]
        for key in (
            "files",
            "assumptions",
            "warnings",
            "synthetic",
            "present_percent",
            "series",
            "sample_kind",
            "unused_columns",
        )
    }
    return Result(tables, {"series": series}, shown, facts["warnings"])


def data_result(sources: Mapping[str, Result | str]) -> Result:
    """Every source of a location, its own first. A source that failed is its message."""
    read = {name: part for name, part in sources.items() if isinstance(part, Result)}
    failed = {name: part for name, part in sources.items() if isinstance(part, str)}

    def joined(frames: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
        filled = {name: frame for name, frame in frames.items() if len(frame)} or frames
        return pd.concat(filled, names=["source"]).reset_index(0).reset_index(drop=True)

    frames = {table: {name: part.tables[table] for name, part in read.items()} for table in TABLES}
    frames["sources"] |= {name: pd.DataFrame({"status": [text]}) for name, text in failed.items()}
    tables = {table: joined(parts) for table, parts in frames.items() if parts}
    tables["sources"] = tables["sources"].astype({"valid": "Int64"} if read else {})
    details = (
        {"series": joined({name: part.details["series"] for name, part in read.items()})}
        if read
        else {}
    )
    own = next(iter(sources))
    warnings = read[own].warnings if own in read else []
    if len(warnings) > _MOST_WARNINGS:
        warnings = [*warnings[:_MOST_WARNINGS], "The section on the data lists more warnings."]
    return Result(tables, details, {name: part.facts for name, part in read.items()}, warnings)
