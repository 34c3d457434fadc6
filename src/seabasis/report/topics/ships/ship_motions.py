"""Responses from the user's RAOs, and the weather windows that their limits leave."""

import pandas as pd

from seabasis.core.resolution import coarse_reasons
from seabasis.report.drawing import Canvas
from seabasis.report.topics.ships import blocks as ship_text
from seabasis.report.topics.ships import figures as ship_figures
from seabasis.report.topics.ships.figures import METHOD_NAMES, ResponseMap
from seabasis.report.topics.ships.ships import within
from seabasis.results import Result

TITLE = "Ship motions"
METHOD = (
    "Each RAO is combined with a wave spectrum for the sea state's Hs and period. The design sea "
    "state and contour methods give the most probable largest amplitude in three hours, at the "
    "worst of the ship's headings. The all-sea-states method gives the amplitude exceeded once in "
    "the return period, over all its headings. A sea state is workable when the limit holds at "
    "every one of the ship's headings. The response is taken as linear, which overstates large "
    "roll."
)
CHAPTER = "ships"
REFERENCES: list[str] = []
TABLES = {
    "ship_motions": "The largest amplitude of each RAO's response, by three methods.",
    "motion_limits": "The highest workable Hs at each Tp, for each limit on a response.",
    "motion_windows": "The weather windows that the limits on responses leave.",
    "contour_response": "The largest response along each contour, and the sea state that gives it.",
}
COLUMNS = {
    "ship": "The ship's name in the study",
    "response": "The response's name in the study; all for every limit at once",
    "amplitude": "The response's single amplitude, in its unit",
    "heading_deg": "The heading relative to the waves; 180 is head seas",
    "recommended": "Whether this is the recommended contour",
    "limit": "The largest workable response, in its unit",
    "limit_on": "What is limited: the significant amplitude, the RMS or the 3-hour extreme",
}
_MOST_CHAPTER_ROWS = 8
_LIMITED = {"significant": "significant amplitude", "rms": "RMS", "maximum": "3-hour extreme"}


def _named(rows: pd.DataFrame) -> pd.Series:
    return rows.response + rows.unit.map(lambda unit: f" ({unit})" if unit else "").astype(str)


def draw(canvas: Canvas, result: Result) -> None:
    tables, values = result.tables, result.tables["ship_motions"]
    shown = within(values, ["ship", "response"], _MOST_CHAPTER_ROWS)
    sailing = result.facts["conditions"].items()
    canvas.text(
        " ".join(f"The conditions for {ship} are {conditions}." for ship, conditions in sailing)
        + f" Head seas are 180° here, and were read as {result.facts['head_seas']}."
    )
    windows = governing = tables.get("motion_windows")
    if windows is not None:
        has_all = windows.ship.isin(windows.ship[windows.response == "all"])
        governing = windows[~has_all | (windows.response == "all")]
        _windows(canvas, governing, tables["motion_limits"])
    _amplitudes(canvas, shown)
    ship_text.missing_values(canvas, values)

    canvas.appendix()
    if len(shown) < len(values):
        _amplitudes(canvas, values)
    _lines(canvas, result)
    if windows is not None and governing is not None:
        if len(governing) < len(windows):
            _windows(canvas, windows.drop(governing.index), tables["motion_limits"])
        canvas.figure(
            "limits",
            ship_figures.limiting_heights(tables["motion_limits"]),
            "The Hs at which each limit is reached. Work is possible below all of a ship's curves.",
        )


def _amplitudes(canvas: Canvas, values: pd.DataFrame) -> None:
    if values.amplitude.notna().any():
        cells = values.amplitude.map(lambda value: "–" if pd.isna(value) else f"{value:,.2f}")
        rows = values.assign(response=_named(values))
        table = ship_text.side_by_side(
            rows, cells, ["ship", "response", "return_period_yr"], "method"
        )
        canvas.table(table.rename(columns=METHOD_NAMES), "The largest amplitude of each response.")


def _lines(canvas: Canvas, result: Result) -> None:
    along = result.tables["contour_response"]
    governing = along[along.recommended.astype(bool)]
    maps = {
        f"{ship}, {_named(lines.head(1)).item()}": ResponseMap(
            lines, governing[(governing.ship == ship) & (governing.response == response)]
        )
        for (ship, response), lines in result.details["lines"].groupby(
            ["ship", "response"], sort=False
        )
    }
    if maps:
        canvas.figure(
            "response-lines",
            ship_figures.response_lines(result.details["contours"], maps),
            "Lines of equal most probable 3-hour amplitude over the recommended contours."
            + ship_figures.first_few(len(maps)),
        )


def _windows(canvas: Canvas, windows: pd.DataFrame, limits: pd.DataFrame) -> None:
    cells = windows.probability.map(lambda value: "–" if pd.isna(value) else f"{value:.0%}")
    rows = windows.assign(season=windows.season.replace("all", "All year"))
    table = ship_text.side_by_side(rows, cells, ["ship", "response", "duration_h"], "season")
    listed = "; ".join(
        f"{row.ship}, {row.response}: {_LIMITED[row.limit_on]} {row.limit:g} {row.unit}".strip()
        for row in limits.drop_duplicates(["ship", "response"]).itertuples()
    )
    canvas.table(
        table.replace({"response": {"all": "all limits"}}),
        "Weather windows: the probability that a start time opens a window within the limits "
        f"({listed}).",
    )
    if reasons := coarse_reasons(windows.status):
        canvas.note(f"{reasons} for these windows, which open less often than shown.")
    ship_text.missing_values(canvas, windows[windows.probability.isna()])
