"""The directional model of a group of locations."""

from seabasis.report.drawing import Canvas
from seabasis.report.references import EWANS_JONATHAN
from seabasis.report.style import headline_period
from seabasis.report.topics.directional import blocks as directional_blocks
from seabasis.report.topics.directional import figures as directional_figures
from seabasis.results import Result

TITLE = "Pooled directional extremes"
METHOD = (
    "Storms are found on the median Hs of the group's locations, and each location's peak in each "
    "storm enters one smooth directional model (Ewans and Jonathan 2008). Its roughness penalty "
    "is the one that best predicts locations that were held out. The bootstrap keeps a storm's "
    "locations together. The values stand for an average location, and are tied to no location's "
    "design value."
)
REFERENCES = [EWANS_JONATHAN]
TABLES = {
    "pooled_values": "Return values of a group's average location, by sector.",
    "site_dependence": "How closely the storm peaks of two locations agree.",
}
_HEADINGS = {
    "site": "Location",
    "other_site": "with",
    "storms": "Shared storms",
    "storms_with_direction": "With direction",
    "direction_difference_deg": "Direction difference (°)",
}


def draw(canvas: Canvas, result: Result) -> None:
    result = canvas.variable.neutral_result(result)
    members = ", ".join(result.facts["members"])
    if status := result.facts["statuses"].get("direction"):
        canvas.text(f"No directional model for {members}: {status}.")
    else:
        _values(canvas, result, members)
    canvas.heading("Dependence between the locations")
    canvas.table(
        result.tables["site_dependence"].rename(columns=_HEADINGS),
        "Rank correlation of the storm peaks, and the median angle between their directions. A "
        "dash means fewer than ten shared storms.",
        digits={"Direction difference (°)": 0},
    )
    if not status:
        directional_blocks.criteria(canvas, result)
        directional_blocks.models(canvas, result)


def _values(canvas: Canvas, result: Result, members: str) -> None:
    values = result.tables["pooled_values"].merge(result.details["cells"], "left", "sector")
    period = headline_period(values.return_period_yr.unique().tolist())
    at_period, level = values[values.return_period_yr == period], f"{result.facts['level']:.0%}"
    whole, sectors = at_period.value.iloc[0], at_period.iloc[1:]
    canvas.text(
        f"Pooled over {members}, the {period:,g}-year Hs from all directions is {whole:.1f} m. "
        "Pooling assumes that the locations share one wave climate. Only time with a direction "
        "counts, so the location with the most of it weighs the most."
    )
    if sectors.value.notna().any():
        canvas.figure(
            "values",
            directional_figures.cell_values(sectors, sectors[:0], whole, canvas.variable),
            f"The pooled {period:,g}-year Hs with its {level} interval.",
        )
    directional_blocks.values_table(canvas, values, "sector", f"Pooled Hs, with {level} intervals.")
