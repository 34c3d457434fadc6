"""The return values of responses, beside the largest response on the contour."""

from seabasis.report.drawing import Canvas
from seabasis.report.style import headline_period
from seabasis.report.topics.joint import figures
from seabasis.results import Result

TITLE = "Responses"
CHAPTER = "joint"
METHOD = (
    "A response is evaluated in every sea state of the joint model's simulated storms, which use "
    "only the variables that it reads, over their common period. Its return value is the level "
    "that one storm exceeds in the period, on average. A simulated period keeps 0.9 of the "
    "recorded state's normal score in the model of period given Hs, and draws the rest. Where the "
    "value comes from storms that occur more than twice a year, it is drawn towards a fit of peaks "
    "over threshold to the response's own recorded series: by half if the response reads a period, "
    "and wholly if it reads a direction or peaks at low values. The interval comes from 100 "
    "resamples of whole years, each with its own dependence and design curves. A ship's response "
    "is its most probable extreme in three hours, without the scatter of that extreme, so that "
    "it compares like for like with the contour. On the contour and in the stacked state, "
    "whatever else the response reads is as in its design state, and a period that is not given "
    "is the median for the Hs."
)
TABLES = {
    "responses": "Return values of responses, beside the contour's and the stacked value.",
    "response_states": "The sea state that typically causes each return value, with its range.",
}
COLUMNS = {
    "response": "the response's name",
    "direct": "from peaks over threshold of the response's own recorded series",
    "contour": "the variables of the contour",
    "on_contour": "the largest response on the contour of this return period",
    "stacked": "the response with every variable at its own return value",
    "contour_ratio": "the largest response on the contour over the return value",
    "stacked_ratio": "the stacked response over the return value",
    "lower": "the lower confidence limit; for a sea state, the 5 % point over storms",
    "upper": "the upper confidence limit; for a sea state, the 95 % point over storms",
}
_SHOWN = [
    "response",
    "unit",
    "return_period_yr",
    "value",
    "lower",
    "upper",
    "contour_ratio",
    "stacked_ratio",
]


def _figures(value: float) -> str:
    """Four significant digits, since a response may be of any size."""
    return f"{float(f'{value:.4g}'):,.12g}"


def draw(canvas: Canvas, result: Result) -> None:
    table = result.tables["responses"]
    known = table[table.status == "ok"]
    for status in table.status[table.status != "ok"].unique():
        canvas.note(f"Some values are missing: {status.rstrip('.')}.")
    if known.empty:
        return
    at = headline_period(known.return_period_yr.unique().tolist())
    shown = known.assign(
        **{name: known[name].map(_figures) for name in ("value", "lower", "upper")}
    )
    canvas.text(" ".join(result.facts["stated"]))
    canvas.table(
        shown[shown.return_period_yr == at][_SHOWN],
        f"Return values with their {result.facts['level']:.0%} intervals. The ratios are to the "
        "return value: under 1, the contour or the stacked state is not safe for that response.",
    )
    canvas.appendix()
    canvas.figure("curves", figures.responses(known), "Return values beside the short cuts.")
    canvas.table(shown[_SHOWN], "The same at every return period.")
    if "response_states" in result.tables:
        states = result.tables["response_states"]
        canvas.table(
            states[states.return_period_yr == at].drop(columns="return_period_yr"),
            f"The sea state that typically causes each {at:,g}-year response, with the range of "
            "90 % of such storms.",
        )
