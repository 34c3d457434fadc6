"""The seasonal and directional results of a location or a group."""

from pathlib import Path

from seabasis.arrays import load_arrays
from seabasis.core.curves import criteria_rows
from seabasis.core.variables import LEADING
from seabasis.extremes.directional.bootstrap import Replicates
from seabasis.extremes.directional.criteria_tables import Brief
from seabasis.extremes.directional.models import Models
from seabasis.extremes.directional.result import group_result, location_result
from seabasis.results import Result
from seabasis.stats.cells import Cell


def _joined(models: Models, paths: list[Path]) -> dict[str, Replicates]:
    chunks = [load_arrays(path) for path in paths]
    return {
        name: Replicates.joined([Replicates(**chunk[name]) for chunk in chunks])
        for name in models.fitted
    }


def with_criteria(
    models: Models,
    replicates: dict[str, Replicates],
    design: Result,
    variable: str,
    cells: list[Cell],
    brief: Brief,
    level: float,
) -> Result:
    own, whole = LEADING[variable], (design.tables["design_values"], design.details["curve"])
    result = location_result(
        models,
        replicates,
        cells,
        *whole,
        brief=brief,
        level=level,
        variable=own,
        design_facts=design.facts,
    )
    result.tables["criteria"] = criteria_rows(
        result.tables["design_values"], own, design.facts["reference"]
    )
    return result


def location(
    models: Models,
    replicates: list[Path],
    design: Result,
    variable: str,
    cells: list[Cell],
    brief: Brief,
    level: float,
) -> Result:
    return with_criteria(models, _joined(models, replicates), design, variable, cells, brief, level)


def group(
    models: Models,
    replicates: list[Path],
    members: list[str],
    return_periods_yr: list[float],
    brief: Brief,
    level: float,
) -> Result:
    return group_result(
        models, _joined(models, replicates), members, return_periods_yr, brief=brief, level=level
    )
