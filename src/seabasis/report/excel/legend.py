"""What each table and column holds. A section's module declares its own, as TABLES and COLUMNS."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from seabasis.core.variables import LEADING, VARIABLES
from seabasis.report.composing import section_module
from seabasis.report.labels import UNITS

_COMMON = {
    **{name: variable.meaning for name, variable in VARIABLES.items()},
    "location": "the location's name",
    "season": "the season; `all` is the whole year",
    "sector": "the direction sector; `all` is every direction",
    "month": "the calendar month, 1 to 12",
    "year": "the year, named by the calendar year in which it starts",
    "time": "the time, in UTC",
    "start": "the first time",
    "end": "the last time",
    "source": "the record that the row is about",
    "variable": "the quantity that the row is about",
    "unit": "the unit of the row's values",
    "value": "the value, in the row's unit",
    "return_period": "the mean time between exceedances",
    "lower": "the lower limit of the confidence interval",
    "upper": "the upper limit of the confidence interval",
    "predictive": "the level exceeded once in the return period, given the fit's uncertainty",
    "sea_state": "the duration of the sea state",
    "allowance": "the climate allowance that the value holds",
    "interval_method": "how the confidence interval was found",
    "status": "`ok`, or why the row has no value",
    "caution": "why the value is weak, if it is",
    "count": "the number of values",
    "years": "the number of years",
    "observed": "the observed time, without gaps",
    "storms": "the number of storms",
    "storms_per_year": "the number of storms in an observed year",
    "threshold": "the threshold",
    "time_percent": "the share of the time",
    "exceedance": "the share of the time at or above the value",
    "coverage": "the share of the time that is observed",
    "period": "the kind of wave period, or its value",
    "depth": "the water depth",
    "step": "the time step",
    "duration": "the duration",
    "method": "the method",
    "model": "the model",
    "shape": "the distribution's shape parameter",
    "scale": "the distribution's scale parameter",
    "location_m": "the distribution's location parameter",
    "latitude": "degrees north",
    "longitude": "degrees east",
    "wind": "wind speed",
}
_STATISTICS = {
    "lower": "lower limit",
    "upper": "upper limit",
    "mean": "mean",
    "deviation": "standard deviation",
    "max": "maximum",
    "min": "minimum",
    "from": "lower edge of the class",
    "to": "upper edge of the class",
    **{f"p{share:02}": f"{share} % quantile" for share in range(1, 100)},
    **{f"p{share}": f"{share} % quantile" for share in range(1, 10)},
}
_MORE_UNITS = {"m2s": "m²/Hz", "hz": "Hz", "kn": "knots", "m3": "m³", "m2": "m²"}


class Legend(NamedTuple):
    about: str
    columns: Mapping[str, str]

    def of_column(self, column: str) -> tuple[str, str]:
        """Its unit and description; no description for a column that nothing declares."""
        *stem, last = column.split("_")
        unit = (UNITS | _MORE_UNITS).get(last, "") if stem else ""
        bare = "_".join(stem) if unit else column
        known = {**_COMMON, **self.columns}
        names = [column, bare]
        text = next((known[name] for name in names if name in known), "")
        words, statistics = bare.split("_"), list[str]()
        while not text and words and words[-1] in _STATISTICS:
            statistics.insert(0, _STATISTICS[words.pop()])
            base = "_".join(words)
            found = known.get(f"{base}_{last}") or known.get(base) or "the variable" * (not words)
            text = f"{found.rstrip('.')}: {', '.join(statistics)}" if found else ""
        return unit, text[:1].upper() + text[1:].rstrip(".")


def legends(sections: Mapping[str, list[tuple[str, str, str]]]) -> Iterator[tuple[str, Legend]]:
    """From each published table's sources: the section, its own name for it, and the variable."""
    for published, sources in sections.items():
        about, columns = "", dict[str, str]()
        for section, name, variable in reversed(sources):
            module = section_module(section)
            columns |= getattr(module, "COLUMNS", {})
            declared = getattr(module, "TABLES", {})
            if text := declared.get(published) or declared.get(name):
                is_general = published not in declared and variable in LEADING
                about = f"{LEADING[variable].symbol.capitalize()}. {text}" if is_general else text
        yield published, Legend(about, columns)
