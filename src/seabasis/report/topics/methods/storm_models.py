"""Storms and calms, and how well the simulators reproduce the record."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.references import WMO_REVIEW
from seabasis.report.topics.methods import storm_figures
from seabasis.results import Result

TITLE = "Storms, calms and simulation"
METHOD = (
    "Here a storm is any spell above a threshold, and a calm the spell until the next; a dip of "
    "under 6 h does not end a storm. Spells that meet a gap are left out, and the rest weighted to "
    "make up for them. Asymmetry is the share of a storm that passes before its peak. Three "
    "stochastic models are fitted to the record: a stationary autoregression, a seasonal one with "
    "rough and mild years, and a sequence of storms and calms."
)
APPENDIX = "Simulators and spectra"
REFERENCES = [WMO_REVIEW]
TABLES = {
    "storms_calms": "Statistics of the spells above and below each threshold.",
    "storm_correlations": "Correlations between a storm's peak, duration and following calm.",
    "storm_peaks_by_duration": "Gumbel fits to storm peaks, in classes of duration.",
    "storm_shapes": "How often storms have each shape.",
    "storm_transitions": "How often one shape of storm follows another.",
    "simulator_checks": "Check: synthetic series of each simulator beside the record.",
}
COLUMNS = {
    "statistic": "the statistic that the row gives",
    "peak": "the storm's highest Hs",
    "asymmetry": "the share of a storm that passes before its peak",
    "calm_lowest": "the lowest Hs of the following calm",
    "calm": "the length of the following calm",
    "first": "one quantity",
    "second": "the other",
    "correlation": "their correlation",
    "shape": "the class of the storm's course",
    "next_shape": "that of the next storm",
    "share": "the share of the storms",
    "probability": "the probability of the transition",
    "mean_peak": "the mean peak Hs",
    "mean_duration": "the mean duration",
    "series": "the record, or the simulator",
    "correlation_1_day": "the autocorrelation after a day",
    "correlation_3_days": "the autocorrelation after three days",
    "storm_duration": "the mean duration of storms",
    "annual_maximum": "the annual maximum Hs",
}
_CHECK_NAMES = {
    "mean_m": "Mean Hs (m)",
    "p99_m": "99 % Hs (m)",
    "correlation_1_day": "Correlation, 1 day",
    "storms_per_year": "Storms a year",
    "storm_duration_h": "Mean storm (h)",
    "annual_maximum_mean_m": "Mean annual maximum (m)",
    "annual_maximum_deviation_m": "Its deviation (m)",
}


def draw(canvas: Canvas, result: Result) -> None:
    if "lengths" in result.details:
        threshold = result.details["lengths"].threshold_m.max()
        _storms(canvas, result, threshold)
        _shapes(canvas, result, threshold)
    else:
        canvas.text("Too few whole storms exceed the thresholds to describe them.")
    canvas.heading("The simulators against the record")
    if "simulator_checks" in result.tables:
        _checks(canvas, result)
    for reason in dict.fromkeys(result.facts["refusals"].values()):
        names = [name for name, own in result.facts["refusals"].items() if own == reason]
        canvas.text(f"Not fitted ({', '.join(names)}): {reason}.")


def _storms(canvas: Canvas, result: Result, threshold: float) -> None:
    table = result.tables["storms_calms"]
    means = table[(table.statistic == "mean") & table.duration_h.notna()]
    if coarse := result.facts.get("too_coarse"):
        canvas.note(coarse)
    all_year = means[means.season == "all"].set_index("threshold_m")
    top, pairs = all_year.loc[threshold], result.tables["storm_correlations"]
    pairs = pairs[(pairs.season == "all") & (pairs.threshold_m == threshold)]
    linked = pairs.set_index(["first", "second"]).correlation["peak_m", "duration_h"]
    canvas.text(
        f"The record holds {top.storms:,} storms above {threshold:g} m that meet no gap. They last "
        f"{top.duration_h:.0f} h on average and peak at {top.peak_m:.1f} m."
        + (f" The correlation of peak and duration is {linked:.2f}." if pd.notna(linked) else "")
    )
    shown = means[(means.season == "all") | (means.threshold_m == threshold)]
    columns = ["storms_per_year", "peak_m", "duration_h", "asymmetry", "calm_lowest_m", "calm_h"]
    canvas.table(
        shown[["threshold_m", "season", *columns]],
        "Mean storm and the calm that follows it, by threshold, and by season for the highest.",
        digits={"storms_per_year": 1, "duration_h": 0, "calm_h": 0},
    )
    canvas.figure(
        "storms",
        storm_figures.storms_and_calms(result.details, all_year, threshold),
        "Above: the dotted lines are exponential distributions of the same mean. Below: storms "
        f"over {threshold:g} m, and the mean course of each class of those that are not brief.",
    )


def _shapes(canvas: Canvas, result: Result, threshold: float) -> None:
    shapes, pairs = result.tables["storm_shapes"], result.tables.get("storm_transitions")
    shapes = shapes[(shapes.season == "all") & (shapes.threshold_m == threshold)].set_index("shape")
    table = shapes[["share_percent", "mean_peak_m", "mean_duration_h"]]
    if pairs is not None:
        pairs = pairs[pairs.threshold_m == threshold]
        matrix = pairs.pivot(index="shape", columns="next_shape", values="probability")
        matrix = matrix.reindex(columns=shapes.index)
        table = table.join(matrix.rename(columns=lambda name: f"Then {name.replace('_', ' ')}"))
    canvas.table(
        table.rename(index=storm_figures.shape_name).reset_index(),
        f"Classes of storms above {threshold:g} m, and the chance of each class coming next.",
        digits={"share_percent": 0, "mean_duration_h": 0},
    )


def _checks(canvas: Canvas, result: Result) -> None:
    checks = result.tables["simulator_checks"]
    names = checks.series.map(lambda series: storm_figures.SERIES[series][0])
    synthetic = f"{result.facts['checked_years']} synthetic years from each model"
    canvas.table(
        checks.assign(series=names)[["series", *_CHECK_NAMES]].rename(columns=_CHECK_NAMES),
        f"The record beside {synthetic}. Storms are above {checks.threshold_m.iloc[0]:.2f} m.",
        digits={"Storms a year": 1, "Mean storm (h)": 1},
    )
    canvas.figure(
        "simulators",
        storm_figures.simulator_checks(result.details["checks"]),
        f"The record (points) and {synthetic} (lines). Trust a model only where it matches.",
    )
