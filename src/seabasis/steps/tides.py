"""A location's water level and current: the design result that others follow, and the criteria."""

from dataclasses import replace

import xarray as xr

from seabasis.core.lists import Listed
from seabasis.core.series import Series
from seabasis.core.variables import CURRENT_SPEED, LEADING, WATER_LEVEL
from seabasis.current.profiles import Shapes, other_depths
from seabasis.current.result import current_result
from seabasis.current.speed import Speed, speed_design
from seabasis.extremes.design_result import design_result
from seabasis.extremes.on_tide.values import Brief
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job
from seabasis.results import Result
from seabasis.steps.design import design_values
from seabasis.tides.split import Split
from seabasis.water_level.extremes import Side, level_design
from seabasis.water_level.result import water_level_result


def from_list(record: xr.Dataset, variable: str, brief: Brief) -> tuple[Result, Result] | None:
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
    return design, replace(shown, tables={"criteria": criteria, **tables}, facts=facts)


def level_results(split: Split, brief: Brief) -> tuple[Result, Result]:
    high = Side(split, brief)
    design = level_design(high)
    return design, water_level_result(high, design)


def speed_of(record: xr.Dataset, brief: Brief, year_starts_in: int) -> tuple[Speed, Result]:
    speed = Speed(Series.of(record, CURRENT_SPEED.name, year_starts_in), brief)
    depth_m = record[CURRENT_SPEED.name].attrs.get("depth_m")
    return speed, speed_design(speed, None if depth_m is None else float(depth_m))


def current_results(
    record: xr.Dataset, split: Split | None, brief: Brief, shapes: Shapes, year_starts_in: int
) -> tuple[Result, Result]:
    speed, design = speed_of(record, brief, year_starts_in)
    others = other_depths(record, year_starts_in)
    return design, current_result(speed, design, split, others, shapes)


def _saved(results: tuple[Result, Result], job: Job) -> Result:
    results[0].save(job.path("design"))
    return results[1]


def water_level(
    record: xr.Dataset, split: Split | Failure, brief: Brief, job: Job
) -> Result | Failure:
    if listed := from_list(record, WATER_LEVEL.name, brief):
        return _saved(listed, job)
    return split if isinstance(split, Failure) else _saved(level_results(split, brief), job)


def current(
    record: xr.Dataset,
    split: Split | Failure,
    brief: Brief,
    shapes: Shapes,
    year_starts_in: int,
    job: Job,
) -> Result | Failure:
    """A record of speeds alone has no split."""
    if listed := from_list(record, CURRENT_SPEED.name, brief):
        return _saved(listed, job)
    if isinstance(split, Failure) and not split.is_absence:
        return split
    own = split if isinstance(split, Split) else None
    return _saved(current_results(record, own, brief, shapes, year_starts_in), job)
