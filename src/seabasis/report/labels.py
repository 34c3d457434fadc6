"""How the tables' column names and values read in the report."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from seabasis.core.stats.cells import ALL, MONTHS
from seabasis.core.variables import PLAIN_CRITERIA

_MONTH = "|".join(MONTHS)
_SEASON = re.compile(rf"\b(?:{_MONTH})-(?:{_MONTH})\b|^(?:{_MONTH})$")
UNITS = {
    "m": "m",
    "s": "s",
    "h": "h",
    "yr": "years",
    "deg": "°",
    "percent": "%",
    "ms": "m/s",
    "mnm": "MN m",
}
_WORDS = {
    "hs": "Hs",
    "tp": "Tp",
    "tz": "Tz",
    "rmse": "RMSE",
    "deviation": "standard deviation",
    "p99": "P99",
}

MODEL_NAMES = {
    "all_states": "All sea states",
    "peaks": "Peaks over threshold",
    "annual_maxima": "Annual maxima",
    "weibull": "Weibull",
    "gamma": "Gamma",
    "gev": "GEV",
    "lognormal": "Lognormal",
    "gumbel": "Gumbel",
    "pareto": "Generalised Pareto",
    "exponential": "Exponential",
    "weibull_excess": "Weibull of the excess",
    "mle": "Likelihood",
    "moments": "Moments",
    "lmoments": "L-moments",
    "lsq": "Least squares",
}


def averaging_time(seconds: float) -> str:
    count, unit = next(
        (seconds / size, unit)
        for unit, size in (("h", 3600), ("min", 60), ("s", 1))
        if seconds % size == 0 or size == 1
    )
    return f"{count:g} {unit}"


def heading(column: str) -> str:
    """`return_period_yr` as "Return period (years)". Anything but a lower-case name is kept."""
    if not (column.isidentifier() and column.islower()):
        return column
    words = column.split("_")
    unit = f" ({UNITS[words.pop()]})" if len(words) > 1 and words[-1] in UNITS else ""
    text = " ".join(_WORDS.get(word, word) for word in words)
    return text[0].upper() + text[1:] + unit


class Criterion(NamedTuple):
    title: str
    short: str
    digits: int


CRITERIA = {
    "hs": Criterion("Significant wave height Hs", "Hs", 1),
    "wind_speed": Criterion("Wind speed", "Wind speed", 1),
    "current_speed": Criterion("Current speed", "Current speed", 2),
    "residual_current": Criterion("Residual current speed", "Residual current", 2),
    "water_level": Criterion("High still water level", "Water level", 2),
    "water_level_low": Criterion("Low still water level", "Low water level", 2),
    "surge": Criterion("Positive surge", "Surge", 2),
    "surge_low": Criterion("Negative surge", "Negative surge", 2),
    **{
        name: Criterion(title := f"{tail.capitalize()} {own.symbol}", title, 1)
        for name, (own, tail) in PLAIN_CRITERIA.items()
    },
    "tp": Criterion("Peak period Tp", "Tp", 1),
    "tz": Criterion("Zero-crossing period Tz", "Tz", 1),
}


def criterion(variable: str) -> Criterion:
    """How a `variable` of criteria.csv or joint_criteria.csv reads."""
    digits = 0 if "direction" in variable else 2
    return CRITERIA.get(variable) or Criterion(heading(variable), heading(variable), digits)


def span(lower: float, upper: float, digits: int) -> str:
    return f"{lower:z.{digits}f} to {upper:z.{digits}f}"


def with_limits(value: float, lower: float, upper: float, digits: int) -> str:
    """As in 13.3 (12.2 to 17.0)."""
    return f"{value:z.{digits}f} ({span(lower, upper, digits)})"


def criterion_text(variable: str, cell: str | None) -> str:
    return f"{float(cell):z.{criterion(variable).digits}f}" if cell else ""


def reference_of(row: Mapping[str, Any]) -> str:
    """The duration, height or datum of a row of criteria.csv, in words."""
    known = {key: value for key, value in row.items() if value == value and value not in ("", None)}
    words = {
        "sea_state_h": lambda hours: f"{averaging_time(round(3600 * float(hours)))} sea state",
        "averaging_s": lambda seconds: f"{averaging_time(float(seconds))} mean",
        "height_m": lambda metres: f"{float(metres):g} m height",
        "depth_m": lambda metres: f"{float(metres):g} m depth",
        "datum": str,
        "allowance": lambda text: str(text).lstrip("'"),
    }
    return ", ".join(say(known[key]) for key, say in words.items() if key in known)


def with_capital_months(text: str) -> str:
    """The tables' `dec-feb` as the report's Dec-Feb."""
    return _SEASON.sub(lambda found: found[0].title(), text)


def cell_name(season: str, sector: str) -> str:
    name = "All year" if season == ALL else with_capital_months(season)
    return name if sector == ALL else f"{name}, sector {sector}"
