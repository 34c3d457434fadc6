"""What the sections on marine operations share."""

import pandas as pd

from seabasis.core.resolution import coarse_reasons
from seabasis.report.drawing import Canvas

NATSKAR = (
    "Natskår, A., Moan, T. and Alvær, P. Ø. (2015). Uncertainty in forecasted environmental "
    "conditions for reliability analyses of marine operations. Ocean Engineering 108, 636–647."
)
SHARED_COLUMNS = {
    "season": "The season of the start; `all` is the whole year",
    "start_month": "The month of the start; `all` is a start date drawn at random",
    "duration_h": "The operation's duration",
    "status": "`ok`, or why the row is incomplete or not to be trusted",
}


def with_bounds(meanings: dict[str, str]) -> dict[str, str]:
    """The columns, each followed by the two of its interval."""
    columns = {}
    for name, meaning in meanings.items():
        unit = name[-2:] if name.endswith(("_h", "_m")) else ""
        columns[name] = meaning
        for side in ("lower", "upper"):
            columns[f"{name.removesuffix(unit)}_{side}{unit}"] = f"The {side} bound of `{name}`"
    return columns


def time_columns(stem: str, meaning: str) -> dict[str, str]:
    percentiles = {f"{stem}_p{p}_h": f"The {meaning} that {p}% do not exceed" for p in (10, 50, 90)}
    return with_bounds({f"{stem}_mean_h": f"The mean {meaning}", **percentiles})


def note_coarse_step(canvas: Canvas, statuses: pd.Series, consequence: str) -> None:
    if reasons := coarse_reasons(statuses):
        canvas.note(f"{reasons} {consequence}")
