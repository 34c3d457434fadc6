"""How the tables' column names and values read in the report."""

_UNITS = {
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
    unit = f" ({_UNITS[words.pop()]})" if len(words) > 1 and words[-1] in _UNITS else ""
    text = " ".join(_WORDS.get(word, word) for word in words)
    return text[0].upper() + text[1:] + unit
