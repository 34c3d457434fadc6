"""The parts that a location's and a group's directional sections share."""

import numpy as np
import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.topics.directional import figures as directional_figures
from seabasis.report.topics.directional.figures import COVARIATE_NAMES, STRATEGY_NAMES
from seabasis.results import Result


def values_table(canvas: Canvas, values: pd.DataFrame, by: str, caption: str) -> None:
    """A row for each season or sector, and a column for each return period."""
    # A cell's first caution is its own; those of longer periods repeat the design values'.
    firsts = values[values.status == "ok"].groupby(by, sort=False).caution.first()
    cautions = {name: [text for text in own.split("; ") if text] for name, own in firsts.items()}
    any_cell = next(iter(cautions.values()), [])
    shared = [text for text in any_cell if all(text in own for own in cautions.values())]
    rows, highest = [], f"Highest seen ({canvas.variable.unit})"
    for name, own in values.groupby(by, sort=False):
        row = {by: name}
        for cell in own.itertuples():
            text = f"{cell.value:.1f} ({cell.lower:.1f}–{cell.upper:.1f})"
            row[f"{cell.return_period_yr:,g}-year ({canvas.variable.unit})"] = (
                text if cell.status == "ok" else "–"
            )
        row[highest] = own.highest_value.iloc[0] or np.nan
        remarks = [*own.status.unique(), *cautions.get(name, [])]
        row["Remark"] = "; ".join(text for text in remarks if text not in ("ok", *shared))
        rows.append(row)
    table = pd.DataFrame(rows)
    canvas.table(
        table if table.Remark.any() else table.drop(columns="Remark"),
        caption + (f" Caution: {'; '.join(shared)}." if shared else ""),
        digits={highest: 1},
    )


def criteria(canvas: Canvas, result: Result) -> None:
    table = result.tables["directional_criteria"]
    if not len(table):
        return
    period, chance = table.period_yr.iloc[0], result.facts["non_exceedance"]
    own = table[table.model == "directional"]
    origin = (
        "in degrees, and chosen so that the extremes vary least within each"
        if result.facts["automatic_sectors"]
        else "those given in the study"
    )
    canvas.heading("Criteria by design sector")
    canvas.text(
        f"The largest {canvas.variable.symbol} in {period:,g} years stays under "
        f"{own.value.dropna().iloc[0]:.1f} {canvas.variable.unit} with probability {chance:.0%}; "
        f"that is the {-period / np.log(chance):,.0f}-year value. Each set of criteria below "
        f"carries the same total risk as designing every sector to it. The sectors are {origin}. "
        "These are not the values of the tables above, and may exceed the omnidirectional one."
    )
    canvas.table(
        _criteria_table(own, canvas.variable.unit),
        "Criteria of the directional model, each with the probability that its sector stays "
        f"under it for {period:,g} years. The risk-cost set is the cheapest by the study's cost.",
    )
    if len(constant := table[table.model == "constant"]):
        caption = "The same from the constant model, whose shape and scale ignore direction."
        canvas.table(_criteria_table(constant, canvas.variable.unit), caption, folded=True)
    canvas.figure(
        "criteria",
        directional_figures.criteria(table, result.details["narrow_sectors"], canvas.variable),
        "The three sets of criteria. The shading is the median of the largest "
        f"{canvas.variable.symbol} in {period:,g} years in each 10° sector.",
    )
    canvas.figure(
        "maxima",
        directional_figures.maxima(result.tables["directional_maxima"], canvas.variable),
        f"Distribution of the largest {canvas.variable.symbol} in {period:,g} years, by design "
        "sector.",
    )


def _criteria_table(table: pd.DataFrame, unit: str) -> pd.DataFrame:
    columns = {}
    for strategy, own in table.groupby("strategy", sort=False):
        columns["Sector"] = [*own.sector, "All sectors together", "Cost"]
        columns[STRATEGY_NAMES[str(strategy)]] = [
            *(
                f"{row.value:.1f} {unit} ({row.non_exceedance:.2f})"
                if row.status == "ok"
                else row.status
                for row in own.itertuples()
            ),
            f"{own.all_sector_non_exceedance.iloc[0]:.2f}",
            f"{own.cost.iloc[0]:.2f}",
        ]
    return pd.DataFrame(columns)


def models(canvas: Canvas, result: Result) -> None:
    fits, level = result.details["fits"], result.facts["level"]
    canvas.heading("The smooth model")
    canvas.figure(
        "parameters",
        directional_figures.parameters(
            result.tables["smooth_parameters"], result.details["peaks"], canvas.variable.unit
        ),
        f"Threshold, and Pareto scale and shape of the storm peaks, with {level:.0%} bands. A "
        "negative shape means a bounded tail. Where there are no peaks the curves carry no weight.",
    )
    scores, dissipation = result.details["scores"], result.details.get("dissipation")
    captions = {
        "How well each roughness penalty predicts peaks that were held out; the dot is the one "
        "chosen.": len(scores),
        "Dissipation: the median height of a storm at or beyond an angle from its peak's "
        "direction.": dissipation is not None,
    }
    if caption := " ".join(text for text, shown in captions.items() if shown):
        canvas.figure(
            "checks", directional_figures.checks(scores, dissipation, canvas.variable.unit), caption
        )
    canvas.table(
        fits.assign(
            covariate=fits.covariate.map(COVARIATE_NAMES), penalty=fits.penalty.map("{:.3g}".format)
        ),
        "The fits. The threshold is the quantile of that many neighbours, and no lower than the "
        "floor. Years and peaks are summed over sites.",
        digits={"years": 1},
        folded=True,
    )
