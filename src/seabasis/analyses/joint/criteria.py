"""The tables of associated values, and of the customary combinations beside them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.joint.associated import Associated, at_peak, at_tidal_peak
from seabasis.analyses.joint.margins import LONGEST_PERIOD_YR
from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.response import caution, period_status
from seabasis.analyses.joint.sea import Driver, TooShortError
from seabasis.arrays import Ints
from seabasis.basis.terms import on_basis
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.variables import VARIABLES
from seabasis.results import Result

COLUMNS = [
    *("leading", "sector", "return_period_yr", "variable", *Associated._fields),
    *("stacked", "unit", "status", "caution"),
]
Row = dict[str, Any]


def design_level(model: Model, name: str, period_yr: float) -> float:
    """NaN where the variable has no design value."""
    try:
        return model.sea.driver(name).level_at(period_yr)
    except TooShortError:
        return np.nan


def _companions(model: Model, leading: str, own: Row, peaks: Ints | None) -> Iterator[Row]:
    """`own` is the leading variable's row of its design values."""
    sea, at = model.sea, own["return_period_yr"]
    status = own["status"] if own["status"] != "ok" else period_status(at)
    if leading == "hs" and sea.conditionals and sea.periods and own["status"] == "ok":
        periods = sea.conditionals.associated(np.array([own["value"]])).iloc[0]
        for name in ("tp", "tz"):
            ends = (periods[f"{name}{end}_s"] for end in ("", "_lower", "_upper"))
            yield {"variable": name, **Associated(*ends)._asdict(), "status": "ok"}
    for other in (name for name in sea.names if name != leading):
        try:
            if status != "ok":
                raise TooShortError(status)
            if sea.driver(leading).split:
                found = at_tidal_peak(model, leading, other, at)
            else:
                found = at_peak(model, leading, other, own["value"], peaks)
        except TooShortError as reason:
            yield {"variable": other, "status": str(reason)}
            continue
        weak = caution(sea.pair(leading, other).years, at)
        for name, each in found.items():
            stacked = design_level(model, name, at) if name == other else np.nan
            yield {
                "variable": name,
                **each._asdict(),
                "stacked": stacked,
                "status": "ok",
                "caution": weak,
            }


def _rows(
    model: Model, leading: str, values: pd.DataFrame, peaks: Ints | None = None
) -> Iterator[Row]:
    for given in values.to_dict("records"):
        own = {str(key): value for key, value in given.items()}
        labels = {
            "leading": leading,
            "sector": own["sector"],
            "return_period_yr": own["return_period_yr"],
        }
        kept = {key: own[key] for key in ("value", "lower", "upper", "status", "caution")}
        yield {
            **labels,
            "variable": leading,
            **kept,
            "stacked": own["value"],
        }
        yield from ({**labels, **row} for row in _companions(model, leading, own, peaks))


def _sector_peaks(driver: Driver, cell: Cell) -> Ints:
    """Each storm's largest value within the sector, largest first."""
    series = driver.storms.series
    inside = np.flatnonzero(cell.holds(series.timeline.month, series.direction))
    peaks = inside[largest_by_label(series.values[inside], driver.storms.label[inside])]
    return peaks[np.argsort(-series.values[peaks], kind="stable")]


def criteria_table(
    model: Model, directional: Mapping[str, Result], sectors: Sequence[Cell]
) -> pd.DataFrame:
    """`directional` holds the design values by sector of those variables that are to lead by
    sector.
    """
    rows: list[Row] = []
    for leading in model.sea.names:
        try:
            driver = model.sea.driver(leading)
        except TooShortError:
            continue  # its reason stands in the rows that others lead
        values = driver.variable.neutral(on_basis(driver.design).tables["design_values"])
        rows += _rows(model, leading, values[(values.season == ALL) & (values.sector == ALL)])
        if leading not in directional or "design_values" not in directional[leading].tables:
            continue
        values = on_basis(directional[leading], driver.design.facts.get("basis")).tables[
            "design_values"
        ]
        values = driver.variable.neutral(values[values.season == ALL])
        for cell in sectors:
            own = values[values.sector == cell.sector]
            rows += _rows(model, leading, own, _sector_peaks(driver, cell))
    table = pd.DataFrame(rows, columns=COLUMNS)
    units = [VARIABLES[name].unit for name in table.variable]
    return table.assign(unit=units, caution=table.caution.fillna(""))


def _together_yr(model: Model, values: Mapping[str, float]) -> float:
    """The return period of a storm in which all exceed their values at one moment."""
    simulation = model.shared(values)
    passes = np.all([simulation.column(name) >= level for name, level in values.items()], axis=0)
    return 1 / max(float(simulation.drawn.rate @ simulation.maxima(passes * 1.0)), 1e-300)


def combinations_table(
    model: Model, criteria: pd.DataFrame, combinations: Mapping[str, Mapping[str, float]]
) -> pd.DataFrame:
    """Each combination gives the variables a return period. The first with the longest leads.

    One is left out where the record lacks that variable.
    """
    known = criteria[(criteria.sector == ALL) & (criteria.status == "ok")]
    associated = known.set_index(["leading", "return_period_yr", "variable"]).value
    rows, seen = [], []
    for label, given in combinations.items():
        leading = max(given, key=given.__getitem__)
        values = {n: design_level(model, n, given[n]) for n in model.sea.names if n in given}
        values = {name: level for name, level in values.items() if np.isfinite(level)}
        periods = {name: given[name] for name in values}
        if len(values) < 2 or leading not in values or (leading, periods) in seen:
            continue
        seen.append((leading, periods))
        together, status = np.nan, "ok"
        try:
            together = _together_yr(model, values)
        except TooShortError as reason:
            status = str(reason)
        is_rare = together > LONGEST_PERIOD_YR
        for name, level in values.items():
            beside = associated.get((leading, periods[leading], name), np.nan)
            rows.append(
                {
                    **{"combination": label, "leading": leading, "variable": name},
                    **{"return_period_yr": periods[name], "value": level, "associated": beside},
                    **{"surplus": level - beside, "unit": VARIABLES[name].unit},
                    "together_yr": np.nan if is_rare else together,
                    "status": f"rarer than {LONGEST_PERIOD_YR:,.0f} years" if is_rare else status,
                }
            )
    return pd.DataFrame(rows)
