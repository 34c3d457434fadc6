"""A location's contours as tables."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, get_args

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.contours import diagnostics
from seabasis.analyses.contours.bands import band
from seabasis.analyses.contours.cells import cell_contours
from seabasis.analyses.contours.checks import Outside
from seabasis.analyses.contours.contour import Contour
from seabasis.analyses.contours.findings import findings
from seabasis.analyses.contours.limits import shortest_period
from seabasis.analyses.contours.options import (
    WIND,
    MarginalName,
    Method,
    Options,
    PeriodModelName,
    Recipe,
)
from seabasis.analyses.contours.sea_states import upper_points
from seabasis.analyses.contours.site import SiteContours
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.series import at_times_of
from seabasis.core.stats.cells import Cell
from seabasis.errors import InputError
from seabasis.results import Result

_KEYS = ["model", "method", "recommended"]
_FEWEST_REPLICATES = 10

Labels = Mapping[str, Any]


def recipes(site: SiteContours, variable: str) -> list[Recipe]:
    """The recommended one first, then the customary models with one choice changed at a time."""
    options, methods = site.options, get_args(Method)
    found = [options.usual(variable, options.method)]
    if variable not in (site.period, WIND):
        return found
    found += [options.usual(variable, method) for method in methods]
    usual = "weibull" if variable == WIND else "lognormal_exponential"
    found += [Recipe.of("weibull_moments", usual, method) for method in methods]
    if variable != WIND:
        found += [Recipe(name, usual, "iform") for name in get_args(MarginalName)]
        found += [Recipe("weibull_moments", name, "iform") for name in get_args(PeriodModelName)]
    return list(dict.fromkeys(found))


def contours_result(
    record: xr.Dataset,
    curve: pd.DataFrame,
    periods_yr: Sequence[float],
    options: Options | None = None,
    cells: Sequence[Cell] = (),
    cell_design_values: pd.DataFrame | None = None,
    conditionals: Conditionals | None = None,
) -> Result:
    """`curve` is the all-year design curve; `cell_design_values` has the rows of the `cells`."""
    record = at_times_of(record)
    try:
        site = SiteContours.of(record, curve, options, conditionals)
        drawn, checks = _all_year(site, periods_yr)
        if not drawn:
            raise InputError(checks.status.iloc[0])
    except InputError as failure:
        return Result(_empty_tables(), omitted=f"No contours: {failure}.")
    result = Result(_empty_tables(), facts=_facts(site))
    result.tables["contour_checks"] = checks
    _add_contours(result, drawn)
    _add_associated(result, site, periods_yr)
    _add_diagnostics(result, site, periods_yr)
    recommended = checks[checks.recommended & (checks.status == "ok")]
    if site.period and len(recommended):
        _add_bands(result, site, site.period, recommended.return_period_yr.tolist())
        if cells and cell_design_values is not None:
            direction = record.direction.to_numpy() if "direction" in record else None
            found = cell_contours(site, direction, cells, cell_design_values, periods_yr)
            result.tables["cell_contours"] = _cell_table(found, site.period)
    result.warnings = findings(site, checks)
    return result


def _empty_tables() -> dict[str, pd.DataFrame]:
    """Scripts find the columns of `contours` even where no location has one."""
    return {
        "contours": pd.DataFrame(columns=[*_KEYS, "period", "return_period_yr", "hs_m", "period_s"])
    }


def _facts(site: SiteContours) -> dict[str, Any]:
    options = site.options
    return {
        "period": site.period,
        "variables": list(site.variables),
        "recipe": options.recommended._asdict(),
        "sea_state_h": site.sea_state_h,
        "independence_factor": options.independence_factor,
        "margin": options.margin,
        "tied_to": options.tied_to,
        "associated_with": options.associated_with,
        "steepness_applied": options.apply_steepness_limit,
        "level": options.level,
    }


def _all_year(
    site: SiteContours, periods_yr: Sequence[float]
) -> tuple[list[tuple[Labels, Contour]], pd.DataFrame]:
    drawn: list[tuple[Labels, Contour]] = []
    rows = []
    for variable in sorted(site.variables, key=lambda name: name != site.period):
        outside = Outside(site, variable)
        # The second period's model has its own name, so that model and method pick one ring.
        suffix = "" if variable in (site.period, WIND) else f"_{variable}"
        for recipe in recipes(site, variable):
            for at in periods_yr:
                labels = {
                    "model": recipe.model + suffix,
                    "method": recipe.method,
                    "recommended": variable == site.period and recipe == site.options.recommended,
                    "variable": variable,
                    "return_period_yr": at,
                }
                row = dict.fromkeys(["top_hs_m", "period_at_top_s", "wind_at_top_ms"], np.nan)
                row["design_hs_m"] = site.design(at)
                row["predictive_hs_m"] = site.design(at, "predictive_m")
                try:
                    contour = site.contour(at, variable, recipe)
                except InputError as failure:
                    rows.append({**labels, **row, "status": str(failure)})
                    continue
                drawn.append((labels, contour))
                row["top_hs_m"], row["area"] = contour.top, contour.area
                row["wind_at_top_ms" if variable == WIND else "period_at_top_s"] = contour.at_top
                row |= outside.check(contour, recipe.method, at)
                rows.append({**labels, **row, "status": "ok"})
    checks = pd.DataFrame(rows)
    return drawn, checks[[*checks.columns.drop("status"), "status"]]


def _rings(
    drawn: Iterable[tuple[Labels, Contour | None]], column: str = "period_s"
) -> pd.DataFrame:
    """One closed ring for each contour; one row without a point where there is none."""
    labels, contours = zip(*drawn, strict=True)
    rings = [contour.ring() if contour else ([np.nan], [np.nan]) for contour in contours]
    table = pd.DataFrame(list(labels))
    table = table.loc[table.index.repeat([len(hs) for hs, _ in rings])].reset_index(drop=True)
    hs, other = (np.concatenate(parts) for parts in zip(*rings, strict=True))
    return table.assign(hs_m=hs, **{column: other})


def _add_contours(result: Result, drawn: list[tuple[Labels, Contour]]) -> None:
    as_period = {"variable": "period"}
    if waves := [item for item in drawn if item[0]["variable"] != WIND]:
        result.tables["contours"] = _rings(waves).rename(columns=as_period)
        points = [upper_points(contour) for _, contour in waves]
        labels = pd.DataFrame([labels for labels, _ in waves]).rename(columns=as_period)
        labels = labels.loc[labels.index.repeat([len(part) for part in points])]
        result.tables["design_sea_states"] = pd.concat(
            [labels.reset_index(drop=True), pd.concat(points, ignore_index=True)], axis=1
        )
    if wind := [item for item in drawn if item[0]["variable"] == WIND]:
        table = _rings(wind, "wind_speed_ms")
        result.tables["wind_contours"] = table.drop(columns=["recommended", "variable"])


def _add_associated(result: Result, site: SiteContours, periods_yr: Sequence[float]) -> None:
    heights = np.array([site.design(at, site.options.associated_with) for at in periods_yr])
    known = np.isfinite(heights)
    table = site.conditionals.associated(heights[known]).set_axis(np.flatnonzero(known))
    table = table.reindex(range(len(heights)))
    table.insert(0, "return_period_yr", periods_yr)
    table["status"] = np.where(known, "ok", "no design value at this return period")
    result.tables["associated_values"] = table
    grid = np.geomspace(0.02, 2, 200) * site.curve.hs_m.max()
    result.details["associated"] = site.conditionals.associated(grid)
    for period in ("tp", "tz"):
        result.details["associated"][f"shortest_{period}_s"] = shortest_period(grid, period)


def _add_diagnostics(result: Result, site: SiteContours, periods_yr: Sequence[float]) -> None:
    models, result.details["marginals"] = diagnostics.marginal_fits(site)
    top = max(site.hs.max(), np.nan_to_num(site.design(100)))
    fits = [diagnostics.conditional_fits(site, variable, top) for variable in site.variables]
    result.tables["joint_models"] = pd.concat(
        [models, *(fit[0] for fit in fits)], ignore_index=True
    )
    result.details["conditionals"] = pd.concat([fit[1] for fit in fits])
    result.tables["weibull_location"] = diagnostics.location_sensitivity(site, list(periods_yr))


def _add_bands(result: Result, site: SiteContours, period: str, periods_yr: list[float]) -> None:
    replicates = list(site.replicates(period, periods_yr))
    result.facts["replicates"] = len(replicates)
    if len(replicates) < _FEWEST_REPLICATES:
        return
    edges: list[tuple[Labels, Contour | None]] = []
    for at, contours in zip(periods_yr, zip(*replicates, strict=True), strict=True):
        for name, edge in zip(("inner", "outer"), band(contours, site.options.level), strict=True):
            edges.append(({"period": period, "return_period_yr": at, "edge": name}, edge))
    result.tables["contour_bands"] = _rings(edges)


def _cell_table(found: Iterable[tuple[Cell, float, Contour | str]], period: str) -> pd.DataFrame:
    drawn = []
    for cell, at, contour in found:
        labels = {"season": cell.season, "sector": cell.sector, "period": period}
        status = contour if isinstance(contour, str) else "ok"
        ring = None if isinstance(contour, str) else contour
        drawn.append(({**labels, "return_period_yr": at, "status": status}, ring))
    table = _rings(drawn)
    return table[[*table.columns.drop("status"), "status"]]
