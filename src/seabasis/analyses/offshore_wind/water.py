"""The currents and ranges of water level that go with a turbine's sea states."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.offshore_wind.design_levels import design_levels
from seabasis.analyses.offshore_wind.options import RETURN_PERIODS_YR
from seabasis.analyses.tides.current.profiles import Shapes
from seabasis.arrays import Floats
from seabasis.core.series import Series
from seabasis.core.variables import CURRENT_SPEED
from seabasis.errors import AbsentError
from seabasis.results import Result


class Water(NamedTuple):
    """Results of the other analyses, where the record has their variables."""

    current: Result | None = None
    """The design result of the speed."""
    high: Result | None = None
    """The design result of high water."""
    level: Result | None = None
    """The water level's whole result."""


def _extremes(design: Result) -> pd.DataFrame:
    table = design_levels(design)
    return table.assign(condition=table.return_period_yr.map("{:g}-year".format))


def currents(record: xr.Dataset, design: Result, water_depth_m: float | None) -> pd.DataFrame:
    """The mean speed and the extremes, and each at the surface by the 1/7 law of load tools."""
    rows = [_extremes(design)]
    with suppress(AbsentError):  # a list of maxima has no mean
        series = Series.of(record, CURRENT_SPEED.name)
        mean = series.timeline.weights() @ series.values
        normal = {"condition": "normal", "value": mean, "status": "ok", "caution": ""}
        rows.insert(0, pd.DataFrame([normal]))
    table, depth_m = pd.concat(rows, ignore_index=True), design.facts.get("depth_m")
    is_placed = depth_m and water_depth_m and depth_m < water_depth_m
    share = Shapes(water_depth_m).tidal(depth_m or 0.0) if is_placed else 1.0
    table = table.assign(
        depth_m=np.nan if depth_m is None else depth_m, surface_speed_ms=table.value / share
    )
    columns = ["condition", "depth_m", "value", "lower", "upper", "surface_speed_ms"]
    return CURRENT_SPEED.published(table[[*columns, "status", "caution"]])


def _low_water(level: Result) -> Floats:
    if (curves := level.details.get("curves")) is None:
        return np.full(len(RETURN_PERIODS_YR), np.nan)
    rows = curves[(curves.variable == "water_level_low") & (curves.method == "design")]
    low = rows.predictive if level.facts["basis"] == "predictive" else rows.value
    return np.interp(np.log(RETURN_PERIODS_YR), np.log(rows.return_period_yr), low)


def water_levels(high: Result, level: Result) -> pd.DataFrame:
    """The astronomical range, and those between the high and low waters of each period."""
    rows = [_extremes(high).rename(columns={"value": "high_m"}).assign(low_m=_low_water(level))]
    if (tides := level.tables.get("tidal_levels")) is not None and "HAT" in set(tides.level):
        at = tides.set_index("level").level_m
        normal = {"condition": "normal", "high_m": at["HAT"], "low_m": at["LAT"]}
        rows.insert(0, pd.DataFrame([normal | {"status": "ok", "caution": ""}]))
    table = pd.concat(rows, ignore_index=True)
    table = table.assign(
        range_m=table.high_m - table.low_m,
        mean_level_m=level.facts.get("mean_level_m", np.nan),
        datum=level.facts.get("datum", ""),
    )
    return table[
        ["condition", "low_m", "high_m", "range_m", "mean_level_m", "datum", "status", "caution"]
    ]


def add_water(result: Result, record: xr.Dataset, water: Water, depth_m: float | None) -> None:
    if water.high and water.level:
        result.tables["turbine_water_levels"] = water_levels(water.high, water.level)
    if water.current:
        result.tables["turbine_currents"] = table = currents(record, water.current, depth_m)
        if len(missing := table[table.status != "ok"]):
            result.warnings.append(
                f"The turbine's extreme sea states are exported with no current: "
                f"{missing.status.iloc[0]}."
            )
