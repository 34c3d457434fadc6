"""`seabasis.design_value`."""

from dataclasses import replace
from functools import wraps
from inspect import signature
from typing import Any

import numpy as np
import xarray as xr

from seabasis.arrays import as_numbers
from seabasis.basis import design
from seabasis.basis.terms import LEVELS, Terms
from seabasis.core.ceilings import Limits
from seabasis.core.lists import Listed
from seabasis.core.series import Series
from seabasis.core.stats.years import LEVEL
from seabasis.core.variables import CURRENT_SPEED, PLAIN_CRITERIA, WATER_LEVEL
from seabasis.errors import InputError
from seabasis.results import Result


def _on_tide(given: dict[str, Any]) -> Result:
    """The design result that a run would make of these arguments."""
    # Waves and wind never load these.
    from seabasis.analyses.tides.current.speed import Speed, speed_design
    from seabasis.analyses.tides.extremes.values import TidalSettings
    from seabasis.analyses.tides.extremes.weather import ResidualSettings
    from seabasis.analyses.tides.water_level.extremes import Side, level_design
    from seabasis.analyses.tides.water_level.split import split_level

    name, record, month = given["variable"], given["hs"], given["year_starts_in"]
    is_level, allowance = name == WATER_LEVEL.name, given["allowance"]
    threshold = given["threshold_m"] if given["threshold"] is None else given["threshold"]
    added = {} if allowance is None else {"rise" if is_level else "factor": allowance}
    brief = TidalSettings(
        np.ravel(given["return_period"]).tolist(),
        given["level"],
        ResidualSettings(threshold, given["storm_gap_h"], given["prior"]),
        Terms(**added, limits=Limits(given["ceiling"])),
    )
    series = Series.checked(record, name, month)
    if not is_level:
        return speed_design(Speed(series, brief))
    # A whole record may hold the provider's tide.
    if not isinstance(record, xr.Dataset) or not {"tide", "surge"} & set(record):
        record = xr.Dataset({name: ("time", series.values)}, {"time": series.time})
    return level_design(Side(split_level(record, month), brief))


def _of_plain(*arguments: Any, **keywords: Any) -> Any:
    """As a run's criteria.csv gives it."""
    from seabasis.analyses.temperature.extremes import Extremes

    given = signature(design.design_value).bind(*arguments, **keywords).arguments
    own, tail = PLAIN_CRITERIA[given.pop("variable")]
    series, asked = Series.checked(given.pop("hs"), own.name), given.pop("return_period", 100)
    periods, level = as_numbers(asked), given.pop("level", LEVEL)
    prior, month = given.pop("prior", None), given.pop("year_starts_in", None)
    if unused := [key for key, value in given.items() if value is not None]:
        raise InputError(f"{unused[0]} is not for {own.symbol}, whose annual extremes are fitted.")
    if not (periods and all(0 < period < np.inf for period in periods) and 0 < level < 1):
        raise InputError("return_period must be a positive number of years, and level from 0 to 1.")
    fit = Extremes(series, tail, prior, year_starts_in=month)
    values = [
        design.DesignValue(
            *(row.value, row.lower, row.upper, row.status, row.caution),
            *(tuple(fit.warnings()), row.predictive),
        )
        for row in fit.table(periods, level).itertuples()
    ]
    return values if np.ndim(asked) else values[0]


@wraps(design.design_value, assigned=("__doc__", "__annotations__"))
def design_value(*arguments: Any, **keywords: Any) -> Any:
    if str(keywords.get("variable")) in PLAIN_CRITERIA:
        return _of_plain(*arguments, **keywords)
    own = {each.name: each for each in (WATER_LEVEL, CURRENT_SPEED)}.get(
        str(keywords.get("variable"))
    )
    if own and keywords.get("cyclone_tracks"):
        raise InputError(f"cyclone_tracks are for waves and wind, not for {own.symbol}.")
    plain = design.design_value(*arguments, **keywords)  # which also checks the arguments
    bound = signature(design.design_value).bind(*arguments, **keywords)
    bound.apply_defaults()
    given = bound.arguments
    if not own or Listed.of(given["hs"], own.name, given["sample"]):
        return plain
    result = _on_tide(given)
    rows = own.neutral(result.tables["design_values"]).to_dict("records")
    values = [
        replace(
            each,
            estimate=row["value"],
            **{key: row[key] for key in (*LEVELS[1:], "status", "caution")},
            warnings=tuple(result.warnings),
        )
        for each, row in zip(plain if isinstance(plain, list) else [plain], rows, strict=True)
    ]
    return values if isinstance(plain, list) else values[0]
