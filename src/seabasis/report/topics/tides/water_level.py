"""Tidal levels, surge, and extremes of high and low still water."""

import pandas as pd

from seabasis.core.variables import WATER_LEVEL
from seabasis.report.drawing import Canvas
from seabasis.report.topics.tides import figures
from seabasis.report.topics.tides.blocks import (
    CHECK_COLUMNS,
    by_period,
    draw_list,
    remarks,
    whole_year,
)
from seabasis.results import Result

TITLE = "Tide, surge and still water level"
CHAPTER = "water_level"
METHOD = (
    "The tide is fitted by least squares together with the mean level and, from five years on, a "
    "linear trend. The constituents, astronomical arguments and nodal corrections are UTide's "
    "(Codiga, 2011), without third-degree satellites. A constituent is used if it meets the "
    "Rayleigh criterion, if the record's own times tell it from the others, and if its power is "
    "twice that of the residual near its frequency. A provider's tide or surge takes the place of "
    "the fit at the record's times. The residual is searched for spikes, stuck values, clock "
    "errors and datum shifts. Tidal levels come from 19 years of prediction at steps of 12 "
    "minutes. Springs and neaps are the tides within one cycle of M2 and S2 being in and out of "
    "step; K1 and O1 where the form factor is 1.5 or more.\n\n"
    "A skew surge is the highest level of a tidal cycle less its predicted high water, and is "
    "taken as independent of the tide (Williams et al., 2016). Cycles part at the lows of the "
    "diurnal and semidiurnal tide, so that a double high or low water is one. Skew surges are "
    "declustered into storms, whose peaks get the same posterior as the other design values. "
    "Every storm is then replayed, with its own course, against the 19 years of high waters "
    "within 15 days of its time of year. The five largest a year are scaled to each size and "
    "weighted by the posterior rate of that size. The return level is the one that storms exceed "
    "once in the period. Its interval is that of the posterior, with the errors of the tide and "
    "the mean level added in quadrature. Like the record, the values are for its step, or at "
    "most an hour; the upper limit adds what that step misses of the tide's peaks. "
    "Low water is treated alike, with the sign changed. Each "
    "season has its own posterior, and does not exceed the whole year. Surge is the residual, "
    "fitted without the tide. No level includes wave set-up beyond what the gauge saw, or a rise "
    "after the reference date other than the stated allowance."
)
REFERENCES = [
    "Codiga, D. L. (2011). Unified tidal analysis and prediction using the UTide Matlab "
    "functions. Technical Report 2011-01, Graduate School of Oceanography, University of Rhode "
    "Island.",
    "Williams, J., Horsburgh, K. J., Williams, J. A. and Proctor, R. N. F. (2016). Tide and skew "
    "surge independence: new insights for flood risk. Geophysical Research Letters 43, 6410–6417.",
]
TABLES = {
    "tidal_levels": "Tidal levels from 19 years of prediction, on three datums.",
    "tidal_constituents": "The harmonic constants of the water level.",
    "tidal_summary": "The datum, the mean level with its trend, and the kind of tide.",
    "water_level_statistics": "Statistics of the level, the tide and the surge, by season.",
    "water_level_exceedance": "How often the level, the tide and the surge reach each value.",
    "water_level_checks": "Extreme levels beside a direct fit, with no allowance.",
    "water_level_quality": "Faults found in the residual, and what was done about each.",
    "water_level_maxima_fits": "Likelihood fits to a list of annual maximum levels.",
}
COLUMNS = {
    **CHECK_COLUMNS,
    "level": "the tidal level's abbreviation",
    "level_m": "the level above the datum",
    "above_msl": "the level above mean sea level",
    "above_lat": "the level above lowest astronomical tide",
    "datum": "the zero of the levels; empty where the record does not name its own",
    "meaning": "the tidal level in words",
    "amplitude": "the amplitude, without its nodal factor",
    "amplitude_error": "the amplitude's standard error",
    "speed_deg_h": "the angular speed, in degrees an hour",
    "datum_above_record": "the height of the datum above the record's own zero",
    "reference_date": "the date to whose mean level all levels are brought",
    "mean_level": "mean sea level above the datum",
    "peak_shortfall": "how far the record's step misses high water, on average",
    "trend_mm_yr": "the trend of the mean level, in millimetres a year",
    "trend_error_mm_yr": "its standard error, in millimetres a year",
    "form_factor": "the amplitudes of K1 and O1 over those of M2 and S2",
    "regime": "the kind of tide that the form factor shows",
    "tide_source": "whose tide is taken from the level",
    "residual": "the level without its mean, trend and tide",
    "finding": "the kind of fault",
    "size": "the spike, step or stuck value, or the hours by which the clock is ahead",
    "action": "what was done about it",
}
_NAMES = {
    "water_level": "High still water level",
    "water_level_low": "Low still water level",
    "surge": "Positive surge",
    "surge_low": "Negative surge",
}


def draw(canvas: Canvas, result: Result) -> None:
    if result.facts.get("is_list"):
        return draw_list(canvas, result, WATER_LEVEL)
    facts, tables = result.facts, result.tables
    datum = facts["datum"] or "the record's own zero, which it does not name"
    date = f", at the mean level of {facts['reference_date']}" if facts["reference_date"] else ""
    canvas.text(f"Levels are in metres above {datum}{date}.")
    levels = tables["tidal_levels"]
    names = {
        "level_m": "Above datum (m)",
        "above_msl_m": "Above MSL (m)",
        "above_lat_m": "Above LAT (m)",
    }
    shown = levels.assign(meaning=levels.meaning.str.capitalize()).rename(columns=names)
    canvas.table(shown[["level", "meaning", *names.values()]], "Tidal levels.")
    _extremes(canvas, result)
    _seasons(canvas, result)
    canvas.appendix()
    _evidence(canvas, result)


def _extremes(canvas: Canvas, result: Result) -> None:
    facts, criteria = result.facts, result.tables["criteria"]
    rows = whole_year(criteria)
    if rows.value.notna().any():
        allowance = f" High levels include an allowance of {facts['allowance']}." * bool(
            facts["allowance"]
        )
        canvas.table(
            by_period(rows, rows.variable.map(_NAMES), "Metres"),
            f"Extreme still water level and surge, all year, with {facts['level']:.0%} intervals. "
            f"Level and surge of one return period do not come together.{allowance}",
        )
    remarks(canvas, rows[rows.variable == "water_level"])
    if rows.value.notna().any():
        levels = result.tables["tidal_levels"].set_index("level").level_m.to_dict()
        longest = max(rows.return_period_yr.max(), 100)
        canvas.figure(
            "curves",
            figures.level_curves(
                result.details["curves"], result.details["peaks"], levels, longest
            ),
            "Still water level against return period, with no allowance. The direct fit to the "
            "recorded levels is a check.",
        )


def _seasons(canvas: Canvas, result: Result) -> None:
    seasons = result.tables["criteria"].query("season != 'all'")
    if seasons.value.notna().any():
        labels = seasons.variable.map(_NAMES) + ", " + seasons.season
        canvas.table(by_period(seasons, labels, "Metres"), "Extreme level and surge by season.")


def _evidence(canvas: Canvas, result: Result) -> None:
    facts, tables = result.facts, result.tables
    if (checks := tables.get("water_level_checks")) is not None:
        checks = WATER_LEVEL.neutral(checks)
        canvas.table(
            by_period(checks, checks.variable.map(_NAMES) + ", " + checks.method, "Metres"),
            "The design method beside a direct fit to the recorded levels, with no allowance.",
        )
    summary = tables["tidal_summary"].iloc[0]
    trend = f"{summary.trend_mm_yr:.1f} ± {summary.trend_error_mm_yr:.1f}"
    about = {
        "Observed years": f"{summary.observed_yr:.1f}",
        "Tide from": facts["tide_source"],
        "Kind of tide": summary.regime,
        "Form factor": f"{summary.form_factor:.2f}" if pd.notna(summary.form_factor) else "–",
        "Trend and its standard error (mm a year)": trend
        if facts["reference_date"]
        else "not fitted",
        "Standard deviation of the residual (m)": f"{summary.residual_deviation_m:.3f}",
        "High water missed by the step (m)": f"{summary.peak_shortfall_m:.3f}",
        "Datum above the record's zero (m)": f"{summary.datum_above_record_m:.3f}",
    }
    canvas.table(pd.DataFrame(about.items(), columns=["quantity", "value"]), "The tidal analysis.")
    if len(constituents := tables["tidal_constituents"]):
        canvas.table(
            constituents.head(12)[["constituent", "amplitude_m", "phase_deg", "inferred"]],
            "The largest constituents. Phases are Greenwich lags for UTC.",
            digits={"amplitude_m": 3, "phase_deg": 1},
        )
    statistics = tables["water_level_statistics"].query("season == 'all'").drop(columns="season")
    canvas.table(statistics, "Statistics of the level and its parts, all year.")
    if len(means := result.details["mean_levels"]) > 1:
        canvas.figure(
            "evidence",
            figures.level_evidence(means, result.details.get("surges")),
            "Yearly mean level; and the largest skew surges against the tide that they met, of "
            "which they are taken to be independent.",
        )
    if len(found := tables["water_level_quality"]):
        canvas.table(found, "Faults found in the residual.", digits={"size": 2})
