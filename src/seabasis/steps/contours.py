"""A location's environmental contours and design sea states."""

import pandas as pd
import xarray as xr

from seabasis.contours.options import Options
from seabasis.contours.result import contours_result
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.results import Result
from seabasis.stats.cells import Cell


def contours(
    record: xr.Dataset,
    conditionals: Conditionals,
    design: Result,
    directional: Result | None,
    cells: list[Cell],
    options: Options,
) -> Result:
    values = design.tables["design_values"]
    curve = pd.concat([values, design.details["curve"]], ignore_index=True)
    by_cell = directional.tables.get("design_values") if directional else None
    periods = values.return_period_yr.tolist()
    return contours_result(record, curve, periods, options, cells[1:], by_cell, conditionals)
