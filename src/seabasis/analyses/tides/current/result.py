"""A location's current criteria, as tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from seabasis.analyses.tides.current.profiles import ENVELOPE, MEASURED, Shapes, standard_profiles
from seabasis.analyses.tides.current.sectors import Flow
from seabasis.analyses.tides.current.speed import Speed
from seabasis.analyses.tides.current.split import split_series, towards
from seabasis.analyses.tides.current.statistics import ellipses, operational_tables
from seabasis.analyses.tides.extremes.values import (
    Extremes,
    as_criteria,
    beside,
    by_cell,
    by_season,
)
from seabasis.analyses.tides.extremes.weather import Weather
from seabasis.analyses.tides.split import Split
from seabasis.basis.terms import LEVELS
from seabasis.core.curves import CURVE_PERIODS_YR
from seabasis.core.series import Series
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.variables import CURRENT_SPEED
from seabasis.results import Result

_PROFILE_COLUMNS = ["return_period_yr", *LEVELS, "status", "caution"]
_LEAST_DIRECTED_SHARE = 0.5


def _parts(speed: Speed, flow: Flow | None) -> Iterator[tuple[Cell, Extremes]]:
    sectors: dict[str, Extremes] = {}
    for cell in speed.brief.cells:
        if cell.edges is None:
            if cell.season != ALL:
                yield cell, speed.extremes.within(cell)
        elif flow:
            if cell.sector not in sectors:
                sectors[cell.sector] = flow.towards((cell.edges[0], cell.edges[1]))
            whole = sectors[cell.sector]
            yield cell, whole if cell.season == ALL else whole.within(cell)


def _criteria(speed: Speed, flow: Flow | None, depth_m: float | None) -> pd.DataFrame:
    brief, own = speed.brief, CURRENT_SPEED
    tables = {own.name: by_cell(speed.extremes, _parts(speed, flow), brief)}
    if flow and flow.split.status == "ok":
        tables["residual_current"] = by_season(flow.residual, brief)
    rows = (
        as_criteria(brief.terms.applied(table, speed.extremes.ceiling), name, own.unit)
        for name, table in tables.items()
    )
    stated = {
        "allowance": brief.terms.allowance(own),
        "depth_m": np.nan if depth_m is None else depth_m,
    }
    return pd.concat(rows, ignore_index=True).assign(**stated)


def _values(speed: Speed) -> pd.DataFrame:
    brief, fit = speed.brief, speed.extremes
    table = brief.terms.applied(fit.table(brief.return_periods_yr, brief.level), fit.ceiling)
    return table[_PROFILE_COLUMNS]


def _tidal_shares(values: pd.DataFrame, flow: Flow | None) -> np.ndarray:
    """The fastest tide, over that plus each period's residual. Without directions, none."""
    if flow is None or flow.split.status != "ok":
        return np.zeros(len(values))
    residual = flow.residual.table(values.return_period_yr, flow.brief.level).value.to_numpy()
    tide = np.abs(flow.tide.values - flow.split.mean).max()
    return np.nan_to_num(tide / (tide + residual))


def _profiles(
    speed: Speed,
    flow: Flow | None,
    depth_m: float | None,
    others: Mapping[float, Series],
    shapes: Shapes,
) -> tuple[pd.DataFrame | None, list[str]]:
    values, frames, warnings = _values(speed), [], []
    if others:
        automatic = replace(speed.brief, tuning=speed.brief.automatic)
        found = {depth: _values(Speed(series, automatic)) for depth, series in others.items()}
        found |= {} if depth_m is None else {depth_m: values}
        frames += [found[at].assign(profile=MEASURED, depth_m=at) for at in sorted(found)]
    if shapes.water_depth_m and (depth_m or 0) >= shapes.water_depth_m:
        warnings.append(
            f"The record is from a depth of {depth_m:g} m, and the water is "
            f"{shapes.water_depth_m:g} m deep, so there is no standard profile. Check `depth_m`."
        )
    elif shapes.water_depth_m:
        frames.append(standard_profiles(values, shapes, depth_m or 0, _tidal_shares(values, flow)))
        if depth_m is None and not others:
            warnings.append(
                "The record does not state its depth, and the profiles take it as the surface. If "
                "it is deeper, they are too low. Set `current: {depth_m: ...}` under the location."
            )
        elif not others and not shapes.sees_wind(depth_m or 0):
            warnings.append(
                f"A record from a depth of {depth_m:g} m does not show the wind-driven current, so "
                "the profiles are too low near the surface. Add that current to them."
            )
    if not frames:
        return None, warnings
    table = pd.concat(frames, ignore_index=True)
    table["recommended"] = table.profile == (
        MEASURED if table.profile.eq(MEASURED).any() else ENVELOPE
    )
    table["above_bed_m"] = (shapes.water_depth_m or np.nan) - table.depth_m
    labels = ["profile", "recommended", "depth_m", "above_bed_m"]
    return CURRENT_SPEED.published(table[[*labels, *_PROFILE_COLUMNS]]), warnings


def _by_depth(levels: Mapping[float, tuple[Series, Split | None]]) -> dict[str, pd.DataFrame]:
    rows, axes = [], []
    for depth_m, (series, split) in sorted(levels.items()):
        row = {
            "depth_m": depth_m,
            "observed_yr": series.timeline.observed_years,
            "mean_ms": series.timeline.weights() @ series.values,
            "max_ms": series.values.max(),
        }
        if split and split.status == "ok":
            row |= {
                "mean_flow_ms": abs(split.mean),
                "mean_flow_towards_deg": float(towards(np.array(split.mean))),
                "tidal_max_ms": np.abs(split.tide).max(),
                "residual_max_ms": np.abs(split.mean + split.residual).max(),
                "tidal_variance_percent": 100
                * (1 - split.residual.var() / (split.total.var() or 1)),
            }
            axes.append(ellipses(split.harmonics).assign(depth_m=depth_m))
        rows.append(row)
    tables = {"current_summary": pd.DataFrame(rows)}
    if axes:
        table = pd.concat(axes, ignore_index=True)
        tables["tidal_ellipses"] = table[["depth_m", *table.columns[:-1]]]
    return tables


def _split_if_any(series: Series) -> Split | None:
    return split_series(series) if np.isfinite(series.direction).any() else None


def current_result(
    speed: Speed,
    design: Result,
    split: Split | None,
    others: Mapping[float, Series],
    shapes: Shapes,
) -> Result:
    """`design` is `speed_design` of the same speed. `others` are the series at further depths."""
    series, brief = speed.series, speed.brief
    depth_m, warnings = design.facts["depth_m"], []
    is_directed = split is not None and len(split.time) >= _LEAST_DIRECTED_SHARE * len(series.time)
    flow = Flow(split, brief) if split and is_directed else None
    if split and not is_directed:
        warnings.append("Most speeds have no direction, so there are no values by sector.")
    tables, widths = operational_tables(series, split, brief.cells)
    levels = {at: (each, _split_if_any(each)) for at, each in others.items()}
    levels[np.nan if depth_m is None else depth_m] = series, split
    result = Result(
        {"criteria": _criteria(speed, flow, depth_m), **tables, **_by_depth(levels)},
        {"storms": design.details["storms"]},
        design.facts | {"rose_widths": widths, **vars(shapes)},
    )
    if not design.omitted:
        profiles, more = _profiles(speed, flow, depth_m, others, shapes)
        if profiles is not None:
            result.tables["current_profiles"] = profiles
        methods = {"skew speed on the tide": speed.extremes}
        methods |= {"direct fit": Extremes(Weather(series, brief.automatic))}
        methods |= {"residual vector on the tide": flow.towards(None)} if flow else {}
        checks, apart = beside(methods, brief)
        result.tables["current_checks"] = CURRENT_SPEED.published(checks)
        result.details["curve"] = speed.extremes.table(CURVE_PERIODS_YR, brief.level)
        warnings += [*more, *apart]
    result.warnings = design.warnings + CURRENT_SPEED.about(warnings)
    return result
