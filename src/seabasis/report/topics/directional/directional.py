"""Design values by season and direction, the risk of using them, and directional criteria."""

import numpy as np
import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.references import EWANS_JONATHAN
from seabasis.report.style import headline_period
from seabasis.report.topics.directional import blocks as directional_blocks
from seabasis.report.topics.directional import figures as directional_figures
from seabasis.results import Result

TITLE = "Seasons and directions"
METHOD = (
    "Storm peaks follow a generalised Pareto distribution whose threshold, shape and scale vary "
    "smoothly with direction, or with the day of the year (Ewans and Jonathan 2008). A storm "
    "counts in every sector and season that it passes through. The change of height that carries "
    "the model's own all-year curve onto the design curve is applied to each season and sector, "
    "so none exceeds the design value and together they account for it. A T-year value is exceeded "
    "in its own season or sector on average once in T years.\n\n"
    "Intervals come from refitting to resampled years, or to resampled storms where there are "
    "fewer than eight years, and are widened by Student's t. Each refit draws its roughness "
    "penalty by its cross-validation likelihood, and centres the penalty on a draw from the prior "
    "that it stands for, which adds the error of smoothing (Wahba 1983). For the predictive value "
    "each refit is tied to the all-year predictive curve, and their rates are averaged."
)
REFERENCES = [
    EWANS_JONATHAN,
    "Wahba, G. (1983). Bayesian confidence intervals for the cross-validated smoothing spline. "
    "Journal of the Royal Statistical Society B 45.",
]
TABLES = {
    "composite_exceedance": "How often some season or sector exceeds its own design value.",
    "directional_criteria": "Criteria by design sector that keep the total risk, in three ways.",
    "directional_maxima": "The distribution of the largest value in the period, by design sector.",
    "smooth_parameters": "Threshold, shape and scale of the storm peaks, by direction and season.",
}
COLUMNS = {
    "by": "whether the parts are seasons, months or sectors",
    "parts": "how many of them have a value",
    "composite_return_period": "the mean time between storms that exceed any part's value",
    "annual_probability": "the chance of that in a year",
    "probability_in_period": "the chance of that in the return period",
    "strategy": "how the risk is shared among the sectors",
    "from_deg": "the sector's first edge, clockwise",
    "to_deg": "the sector's second edge",
    "period_yr": "the years in which the largest value is taken",
    "non_exceedance": "the probability that the largest value stays under it",
    "all_sector_non_exceedance": "the same for all sectors together",
    "cost": "the cost of all sectors, by the study's measure",
    "covariate": "`direction`, or `day_of_year`",
    "angle": "the direction, or the year as 0 to 360",
    "constant_shape": "the shape of the model that ignores the covariate",
    "constant_scale": "its scale",
}
_RECORD_HOLDS = "the record holds"


def draw(canvas: Canvas, result: Result) -> None:
    result = canvas.variable.neutral_result(result)
    values = result.tables["design_values"].merge(
        result.details["cells"], "left", ["season", "sector"]
    )
    is_month = values.season.isin(result.facts.get("months", []))
    parts = {
        "sector": values[values.season == "all"],
        "season": values[(values.sector == "all") & ~is_month],
        "month": values[is_month].rename(columns={"season": "month"}),
    }
    parts = {by: rows for by, rows in parts.items() if rows.value.notna().any()}
    if status := result.facts["statuses"].get("direction"):
        canvas.text(f"No directional values or criteria: {status}.")
    if parts:
        period = headline_period(values[values.status == "ok"].return_period_yr.unique().tolist())
        composite = result.tables["composite_exceedance"]
        composite = composite[(composite.return_period_yr == period) & (composite.parts > 1)]
        _values(canvas, result, parts, period)
        _crossed(canvas, result, values, period)
        _composite_note(canvas, composite, period)
        canvas.appendix()
        _intervals(canvas, result, parts, period)
        _composite(canvas, composite, period)
    elif len(values):
        canvas.text(f"No season or sector has a value: {values.status.iloc[0]}.")
    canvas.appendix()
    directional_blocks.criteria(canvas, result)
    directional_blocks.models(canvas, result)


def _range_sentence(rows: pd.DataFrame, by: str, unit: str) -> str:
    low, high = (rows.loc[index] for index in (rows.value.idxmin(), rows.value.idxmax()))
    ends = " to ".join(f"{row.value:.1f} {unit} ({row[by]})" for row in (low, high))
    return f" By {by} it runs from {ends}."


def _whole(result: Result, period: float) -> float:
    return float(result.details["whole"].set_index("return_period_yr").value[period])


def _values(canvas: Canvas, result: Result, parts: dict[str, pd.DataFrame], period: float) -> None:
    own, facts = canvas.variable, result.facts
    at_period = {by: rows[rows.return_period_yr == period] for by, rows in parts.items()}
    ranges = (
        _range_sentence(rows, by, own.unit)
        for by, rows in at_period.items()
        if rows.value.count() > 1
    )
    canvas.text(
        f"The {period:,g}-year {own.symbol} is {_whole(result, period):.1f} {own.unit} over the "
        "whole year and all directions." + "".join(ranges)
    )
    terms = f", for sea states of {facts['sea_state_h']:.3g} h" if facts.get("sea_state_h") else ""
    terms += f", with a climate allowance of {facts['allowance']}" if facts.get("allowance") else ""
    for by, rows in parts.items():
        canvas.table(
            _beside_predictive(rows, by),
            f"Design {own.label} by {by}{terms}, each with its predictive value (pred.)."
            + (f" Sectors are of the direction that {own.bearing}." if by == "sector" else ""),
            digits=dict.fromkeys(_beside_predictive(rows, by).columns, 1),
        )
    if any(rows.caution.str.contains(_RECORD_HOLDS).any() for rows in parts.values()):
        canvas.note(
            "Where the record holds more than a value of 100 years or longer, look at that storm "
            "before relying on the value."
        )


def _beside_predictive(rows: pd.DataFrame, by: str) -> pd.DataFrame:
    table = []
    for name, own in rows.groupby(by, sort=False):
        row = {by: name}
        for cell in own.itertuples():
            row[f"{cell.return_period_yr:,g}-year"] = cell.value
            row[f"{cell.return_period_yr:,g}-year pred."] = cell.predictive
        # The cautions that every cell shares stand beside the all-year values.
        cautions = "; ".join(own.caution).split("; ")
        marked = [text for text in cautions if _RECORD_HOLDS in text or text.endswith(" storms")]
        remarks = [*(text for text in own.status if text != "ok"), *marked]
        table.append(row | {"caution": "; ".join(dict.fromkeys(remarks))})
    shown = pd.DataFrame(table)
    return shown if shown.caution.any() else shown.drop(columns="caution")


def _intervals(
    canvas: Canvas, result: Result, parts: dict[str, pd.DataFrame], period: float
) -> None:
    own, level = canvas.variable, f"{result.facts['level']:.0%}"
    none = next(iter(parts.values()))[:0]
    seasons = parts.get("season", parts.get("month", none)).rename(columns={"month": "season"})
    sectors, seasons = (
        rows[rows.return_period_yr == period] for rows in (parts.get("sector", none), seasons)
    )
    canvas.figure(
        "values",
        directional_figures.cell_values(sectors, seasons, _whole(result, period), own),
        f"The {period:,g}-year {own.symbol} with its {level} interval.",
    )
    for by, rows in parts.items():
        directional_blocks.values_table(
            canvas, rows, by, f"{own.symbol.capitalize()} by {by}, with {level} intervals."
        )


def _crossed(canvas: Canvas, result: Result, values: pd.DataFrame, period: float) -> None:
    own, whole = canvas.variable, _whole(result, period)
    crossed = values[(values.season != "all") & (values.sector != "all")]
    if (crossed := crossed[crossed.return_period_yr == period]).value.notna().any():
        grid = crossed.pivot(index="sector", columns="season", values="value")
        grid = grid.loc[crossed.sector.unique(), crossed.season.unique()].add_suffix(
            f" ({own.unit})"
        )
        canvas.table(
            grid.reset_index(),
            f"The {period:,g}-year {own.symbol} of each sector in each season. A dash means too "
            "few storms.",
            digits=dict.fromkeys(grid.columns, 1),
            heat=(grid / whole).reset_index().assign(sector=float("nan")),
        )


def _composite_note(canvas: Canvas, rows: pd.DataFrame, period: float) -> None:
    if not len(rows):
        return
    first = rows.iloc[0]
    canvas.note(
        f"Designing every {first.by} to its own {period:,g}-year value is not a {period:,g}-year "
        f"design. One of those values is exceeded on average once in "
        f"{first.composite_return_period_yr:,.3g} years."
        + (" The appendix has criteria that keep the total risk." if first.by == "sector" else "")
    )


def _composite(canvas: Canvas, rows: pd.DataFrame, period: float) -> None:
    if not len(rows):
        return
    canvas.heading("Composite exceedance probability")
    table = pd.DataFrame(
        {
            f"Designed to the {period:,g}-year value of": [
                "the whole year, all directions",
                *(f"each {row.by} ({row.parts})" for row in rows.itertuples()),
            ],
            "Passed once in (years)": [period, *rows.composite_return_period_yr],
        }
    )
    rate = 1 / table["Passed once in (years)"]
    for heading, years in (("Chance in a year (%)", 1), (f"in {period:,g} years (%)", period)):
        table[heading] = -100 * np.expm1(-rate * years)
    canvas.table(
        table,
        "The chance that any of the values is exceeded. A storm that exceeds several counts once.",
        digits=1,
    )
