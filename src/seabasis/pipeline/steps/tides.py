"""A location's water level and current: the design result that others follow, and the criteria."""

from dataclasses import replace

import xarray as xr

from seabasis.analyses.tides.current.profiles import Shapes, other_depths
from seabasis.analyses.tides.current.result import current_result
from seabasis.analyses.tides.current.speed import Speed, speed_design
from seabasis.analyses.tides.extremes.values import TidalSettings
from seabasis.analyses.tides.split import Split
from seabasis.analyses.tides.water_level.extremes import Side, level_design
from seabasis.analyses.tides.water_level.result import water_level_result
from seabasis.basis.design_result import design_result
from seabasis.core.lists import Listed
from seabasis.core.series import Series
from seabasis.core.variables import CURRENT_SPEED, LEADING, WATER_LEVEL
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.steps.design import design_values
from seabasis.results import Result


def _of_list(record: xr.Dataset, variable: str, brief: TidalSettings) -> dict[str, Result] | None:
    """A list of maxima or peaks has no tide, and is fitted as any other variable's."""
    if not (listed := Listed.of(record, variable)):
        return None
    periods, prior = brief.return_periods_yr, brief.tuning.prior
    design = design_result(
        listed, periods, brief.level, prior, brief.terms, threshold=brief.tuning.threshold
    )
    shown, subject = design_values(design, None, variable), LEADING[variable].subject
    tables = {f"{subject}_{name}": table for name, table in shown.tables.items()}
    criteria, _ = (tables.pop(f"{subject}_{name}") for name in ("criteria", "design_values"))
    if datum := record[variable].attrs.get("datum"):
        criteria = criteria.assign(datum=datum)
    facts = shown.facts | {"is_list": True}
    result = replace(shown, tables={"criteria": criteria, **tables}, facts=facts)
    return {"design": design, "result": result}


Outputs = dict[str, Result]
"""The `design` that other analyses follow, and the `result` that is published."""


def water_level(
    record: xr.Dataset, split: Split | Failure, brief: TidalSettings
) -> Outputs | Failure:
    if listed := _of_list(record, WATER_LEVEL.name, brief):
        return listed
    if isinstance(split, Failure):
        return split
    design = level_design(high := Side(split, brief))
    return {"design": design, "result": water_level_result(high, design)}


def current(
    record: xr.Dataset,
    split: Split | Failure,
    brief: TidalSettings,
    shapes: Shapes,
    year_starts_in: int,
) -> Outputs | Failure:
    """A record of speeds alone has no split."""
    if listed := _of_list(record, CURRENT_SPEED.name, brief):
        return listed
    if isinstance(split, Failure) and not split.is_absence:
        return split
    speed = Speed(Series.of(record, CURRENT_SPEED.name, year_starts_in), brief)
    depth_m = record[CURRENT_SPEED.name].attrs.get("depth_m")
    design = speed_design(speed, None if depth_m is None else float(depth_m))
    own, others = split if isinstance(split, Split) else None, other_depths(record, year_starts_in)
    return {"design": design, "result": current_result(speed, design, own, others, shapes)}
