"""A location's environmental contours and design sea states."""

from dataclasses import replace

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.contours.options import Options
from seabasis.analyses.contours.result import contours_result
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.stats.cells import Cell
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def contours(
    record: xr.Dataset,
    conditionals: Conditionals,
    design: Result,
    directional: Result | None,
    cells: list[Cell],
    options: Options,
    wind: Result | Failure | None = None,
) -> Result:
    values = design.tables["design_values"]
    curve = pd.concat([values, design.details["curve"]], ignore_index=True)
    by_cell = directional.tables.get("design_values") if directional else None
    periods = values.return_period_yr.tolist()
    facts = design.facts
    options = replace(
        options,
        sea_state_h=options.sea_state_h or facts.get("sea_state_h"),
        basis=facts.get("contour_basis", options.basis),
        ceiling_m=facts.get("ceiling"),
        associated_with="predictive_m" if facts.get("basis") == "predictive" else "hs_m",
    )
    result = contours_result(record, curve, periods, options, cells[1:], by_cell, conditionals)
    result.facts["allowance"] = facts.get("allowance", "")
    if isinstance(wind, Result) and not wind.omitted and not result.omitted:
        joint, table = wind.details["wind"], result.tables["associated_values"]
        for name in ("wind_speed_ms", "wind_speed_lower_ms", "wind_speed_upper_ms"):
            table[name] = np.interp(table.hs_m, joint.hs_m, joint[name])
    return result
