"""A location's record against other sources."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.style import headline_period
from seabasis.report.topics.climate.roses import Roses, rose_figure
from seabasis.report.topics.validation import figures as validation_figures
from seabasis.report.topics.validation.figures import OWN, short
from seabasis.results import Result

TITLE = "Validation"
METHOD = (
    "The record, as it was read, is paired with each source at the nearest timestamps. "
    "Differences are the own record minus the source. The 90 % band holds nine in ten of them, "
    "and the scatter index is their standard deviation over the source's mean. High seas and "
    "storms are chosen by the mean of the two records, which favours neither."
)
CHAPTER = "data"
TABLES = {
    "validation": "How the record's Hs agrees with each other source.",
    "validation_scores": "Agreement for each variable, in all seas, high seas and storm peaks.",
    "validation_storms": "The largest storms that both records saw.",
    "source_comparison": "The sources side by side, brought to one duration and depth.",
    "source_maxima": "Each source's annual maxima.",
    "source_return_values": "Check: each source's return values.",
}
COLUMNS = {
    "pairs": "the number of paired values",
    "own": "the location's own record",
    "source_m": "the source's Hs",
    "source_mean": "the source's mean",
    "bias": "the mean of own minus source",
    "rmse": "the root-mean-square difference",
    "scatter_index": "the standard deviation of the differences over the source's mean",
    "correlation": "the correlation",
    "band90": "the difference within which nine in ten pairs lie",
    "clock_shift": "the shift of the clocks that fits best",
    "subset": "which pairs count",
    "source_later": "how much later the source's peak came",
    "stage": "as read, averaged or shoaled",
    "energy_mwh_m": "the yearly wave energy, in MWh for each metre of crest",
    "maxima": "the annual maxima",
    "maxima_bias": "the mean of own minus source annual maxima",
    "common_years": "the years that both cover",
}
_VARIABLES = {
    "hs": "Hs (m)",
    "direction": "Wave direction (°)",
    "wind_speed": "Wind speed (m/s)",
    "wind_direction": "Wind direction (°)",
}
_SUBSETS = {"all": "All", "high_seas": "High seas", "storm_peaks": "Storm peaks"}


def draw(canvas: Canvas, result: Result) -> None:
    for row in result.tables["validation"].itertuples():
        canvas.chapter()
        canvas.heading(f"Against {row.source}")
        if row.status == "ok":
            _source(canvas, result, row.Index)
        else:
            canvas.text(f"Not validated: {row.status}.")
    if "source_comparison" in result.tables:
        canvas.appendix()
        _side_by_side(canvas, result)


def _source(canvas: Canvas, result: Result, index: int) -> None:
    row = result.tables["validation"].loc[index]
    facts = result.facts["sources"][row.source]
    frames = {
        name: frame[frame.source == row.source]
        for name, frame in {**result.tables, **result.details}.items()
    }
    clock = "The lag scan finds no shift between the clocks." if row.clock_shift_h == 0 else ""
    if pd.isna(row.clock_shift_h):
        clock = "The pairs are too few, or agree too poorly, to check the clocks."
    canvas.text(
        f"Over {row.pairs:,} pairs from {row.start} to {row.end}, the own Hs is on average "
        f"{abs(row.bias_m):.2f} m {'lower' if row.bias_m < 0 else 'higher'}, and nine in ten pairs "
        f"agree within {row.band90_m:.2f} m. {clock}"
    )
    if facts["highest_paired_m"] < 0.9 * facts["highest_m"]:
        canvas.note(
            f"The pairs reach {facts['highest_paired_m']:.1f} m, and the record "
            f"{facts['highest_m']:.1f} m: this source does not vouch for its highest seas."
        )
    _scores(canvas, frames["validation_scores"], facts["high_from_m"])
    canvas.figure(
        f"{index + 1}-agreement",
        validation_figures.agreement(row.source, frames, row.band90_m),
        f"Hs against {row.source}, at the paired timestamps. Darker cells hold more pairs, and the "
        "dashed lines are the 90 % band. The shading holds 90 % of the differences at each height.",
    )
    canvas.appendix()
    figure = validation_figures.storms(row.source, frames["storms"])
    canvas.figure(f"{index + 1}-storms", figure, "The largest storms that both records saw.")
    blocks = [
        Roses(variable, width, _sides(frames["roses"], variable, row.source))
        for variable, width in facts["rose_widths"].items()
    ]
    if blocks:
        canvas.figure(
            f"{index + 1}-roses", rose_figure(blocks, 4), "Roses of the paired timestamps."
        )
    else:
        canvas.text("Directions are not compared: no pair has one in both records.")


def _sides(roses: pd.DataFrame, variable: str, source: str) -> dict[str, pd.DataFrame]:
    rows = roses[roses.variable == variable]
    return {OWN: rows[rows.own], f"{short(source)} ": rows[~rows.own]}


def _scores(canvas: Canvas, scores: pd.DataFrame, high_from_m: float) -> None:
    table = scores.assign(
        variable=[_VARIABLES.get(name, f"{name.capitalize()} (s)") for name in scores.variable],
        subset=scores.subset.map(_SUBSETS),
    )
    canvas.table(
        table.drop(columns=["source", "unit"]).rename(columns={"band90": "90 % band"}),
        f"Agreement, in each variable's unit. High seas are the top tenth, from {high_from_m:.1f} "
        "m. Directions have circular means, differences and correlations.",
    )


def _stage_titles(table: pd.DataFrame) -> dict[str, str]:
    """The stages that change any source."""
    stages = dict(list(table.groupby("stage")))
    changes = {
        "averaged": f"{stages['averaged'].step_h.max():g} h means",
        "shoaled": f"At {stages['shoaled'].depth_m.min():g} m depth",
    }
    titles, before = {"as_read": "As read"}, stages["as_read"]
    for stage, title in changes.items():
        if list(stages[stage].hs_mean_m) != list(before.hs_mean_m):
            titles[stage] = title
        before = stages[stage]
    return titles


def _side_by_side(canvas: Canvas, result: Result) -> None:
    canvas.heading("Sources side by side")
    table, maxima = result.tables["source_comparison"], result.tables["source_maxima"]
    titles = _stage_titles(table)
    text = [
        "Each source is taken over its whole length, so some difference is that of the years.",
        "They are averaged to one duration." if "averaged" in titles else "They share one step.",
        "They are shoaled to one depth." if "shoaled" in titles else "They need no shoaling.",
    ]
    canvas.text(" ".join(text))
    _stages_table(canvas, table, result.tables["source_return_values"], titles)
    for row in table[table.status != "ok"].itertuples():
        canvas.note(f"{row.source} is not {row.stage}: {row.status}.")
    if len(maxima):
        first, *later = titles
        ends = {first: titles[first]}
        if later:
            ends[later[-1]] = ", ".join(titles[stage] for stage in later).capitalize()
        canvas.figure(
            "annual-maxima",
            validation_figures.annual_maxima(maxima, ends),
            "Annual maxima of the well-covered years, by the year in which each starts.",
        )


def _stages_table(
    canvas: Canvas, table: pd.DataFrame, values: pd.DataFrame, titles: dict[str, str]
) -> None:
    period = headline_period(values.return_period_yr.unique().tolist())
    at_period = values[values.return_period_yr == period]
    wide = at_period.pivot(index=["source", "stage"], columns="method", values="hs_m")
    shown = table[table.stage.isin(titles)].join(wide, ["source", "stage"])
    names = {
        "source": "source",
        "stage": "stage",
        "observed_yr": "Years",
        "step_h": "step_h",
        "hs_max_m": "Highest Hs (m)",
        "design": f"{period:,g}-year Hs (m)",
        "gumbel": "By Gumbel (m)",
        "energy_mwh_m": "Energy (MWh/m a year)",
        "maxima_bias_m": "Gap in maxima (m)",
        "maxima_deviation_m": "Its standard deviation (m)",
    }
    canvas.table(
        shown.assign(stage=shown.stage.map(titles)).reindex(columns=names).rename(columns=names),
        f"Each source's {period:,g}-year Hs by the design method, and by a Gumbel line through its "
        "annual maxima. The gap is the own annual maximum minus the source's, averaged over the "
        "years that both cover. A dash means too little data.",
        digits={"Years": 1, names["energy_mwh_m"]: 1, names["design"]: 1, names["gumbel"]: 1},
    )
