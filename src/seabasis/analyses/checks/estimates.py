"""Every other estimate of a return value of Hs, in one table beside the design value."""

from collections.abc import Iterator, Mapping

import pandas as pd

from seabasis.core.stats.cells import ALL
from seabasis.results import Result

COLUMNS = ["source", "estimate", "return_period_yr", "hs_m", "lower_m", "upper_m"]
_APPROACHES = {
    "all_states": "all sea states",
    "peaks": "storm peaks",
    "annual_maxima": "annual maxima",
}


def _whole(table: pd.DataFrame) -> pd.DataFrame:
    return table[(table.season == ALL) & (table.sector == ALL)]


def _estimates(tables: Mapping[str, pd.DataFrame]) -> Iterator[pd.DataFrame]:
    design = _whole(tables["design_values"])
    yield design.assign(source="design", estimate="Design value")
    predictive = design[["return_period_yr"]].assign(hs_m=design.predictive_m)
    yield predictive.assign(source="design", estimate="Predictive value")
    if len(scan := tables.get("threshold_scan", pd.DataFrame())):
        yield scan[scan.used].assign(source="threshold", estimate="Generalised Pareto, no prior")
    if len(spread := tables.get("ensemble_summary", pd.DataFrame())):
        rows = _whole(spread).rename(
            columns={"mean_m": "hs_m", "band70_lower_m": "lower_m", "band70_upper_m": "upper_m"}
        )
        yield rows.assign(source="ensemble", estimate="Ensemble: " + rows.approach.map(_APPROACHES))
    if len(rows := tables.get("method_comparison", pd.DataFrame())):
        yield rows.assign(source="methods", estimate="Classical: " + rows.method.str.upper())
    if len(rows := tables.get("combined_extremes", pd.DataFrame())):
        yield rows.assign(source="combined", estimate="Gumbel maxima by " + rows.by)
    if len(checks := tables.get("contour_checks", pd.DataFrame())):
        rows = checks[checks.recommended].drop_duplicates("return_period_yr")
        yield rows.assign(
            source="contours", estimate="Top of the recommended contour", hs_m=rows.top_hs_m
        )


def estimates(design: Result, others: list[Result]) -> Result:
    tables = {name: table for result in (*others, design) for name, table in result.tables.items()}
    table = pd.concat([each.reindex(columns=COLUMNS) for each in _estimates(tables)])
    table = table[table.return_period_yr.isin(tables["design_values"].return_period_yr)]
    result = Result({"estimates": table.dropna(subset="hs_m").reset_index(drop=True)})
    if design.omitted:
        result.omitted = "There is no design value to set the other estimates beside."
    result.facts["level"] = design.facts.get("level")
    return result
