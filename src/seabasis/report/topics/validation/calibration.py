"""What calibrating a location's record changed."""

from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.style import BLUE, GREY, INK, panels
from seabasis.report.topics.validation.figures import against_diagonal, short
from seabasis.results import Result

TITLE = "Calibration"
METHOD = (
    "The record's Hs is corrected so that, at the timestamps that it shares with the source, it "
    "has the source's mean and standard deviation (linear) or the source's distribution (by "
    "quantiles). The same correction is applied to the whole record. Periods and directions are "
    "unchanged."
)
CHAPTER = "data"
TABLES = {"calibration": "The design Hs before and after the record was calibrated."}
COLUMNS = {
    "as_read": "the design Hs of the record as read",
    "calibrated": "that of the calibrated record",
    "change": "the change by calibration",
}
_RECORDS = {"as_read": "As read", "calibrated": "Calibrated"}


def draw(canvas: Canvas, result: Result) -> None:
    table, agreement = result.tables["calibration"], result.details["agreement"]
    source = table.source.iloc[0]
    canvas.table(
        table[["return_period_yr", "as_read_m", "calibrated_m", "change_percent"]],
        "The design Hs before and after calibration.",
        digits={"change_percent": 1},
    )
    names = {
        "record": "record",
        "pairs": "pairs",
        "bias": "bias_m",
        "high_bias": "bias_in_high_seas_m",
        "rmse": "rmse_m",
        "band90": "90 % band (m)",
    }
    canvas.table(
        agreement.assign(record=agreement.record.map(_RECORDS))[list(names)].rename(columns=names),
        f"Agreement with {source} over the {result.facts['paired_years']:.1f} years of pairs. The "
        "correction was fitted to these pairs, so this is no independent check.",
    )
    caption = f"Quantiles of the paired Hs against those of {source}, before and after."
    canvas.figure("quantiles", _quantiles(result, short(source)), caption)


def _quantiles(result: Result, source: str) -> Figure:
    figure, (ranked, gaps) = panels(2)
    quantiles = result.details["quantiles"]
    for (column, label), colour in zip(_RECORDS.items(), (GREY, BLUE), strict=True):
        ranked.plot(quantiles.source, quantiles[column], ".", ms=4, color=colour, label=label)
        gaps.plot(quantiles.source, quantiles[column] - quantiles.source, ".", ms=4, color=colour)
    against_diagonal(ranked, quantiles[["source", *_RECORDS]].to_numpy().max())
    ranked.set(xlabel=f"Hs of {source} (m)", ylabel="Own Hs (m)")
    ranked.legend()
    gaps.axhline(0, color=INK, lw=0.8)
    gaps.set(xlabel=f"Hs of {source} (m)", ylabel="Own minus source (m)", xlim=0)
    return figure
