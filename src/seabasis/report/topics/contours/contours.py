"""Environmental contours, the design sea states on them, and how well their models fit."""

from typing import Any

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.labels import with_limits
from seabasis.report.style import headline_period
from seabasis.report.topics.contours import blocks as evidence
from seabasis.report.topics.contours import figures
from seabasis.report.topics.contours.figures import NAMES
from seabasis.results import Result

CHAPTER = "waves"
TITLE = "Contours and design sea states"
METHOD = (
    "A contour joins the sea states of one return period. It comes from a joint model (a "
    "distribution of Hs, and of the period or wind given Hs) by IFORM, ISORM or highest density, "
    "or from storm peaks alone by Direct-IFORM. Unless the study says otherwise, the recommended "
    "contour is IFORM (Winterstein et al. 1993), with the tail of Hs tied to the predictive value "
    "and periods that keep the record's own shape. Its sides take Student's t in place of the "
    "normal score, with the degrees of freedom that leaving out each fifth of the years shows. "
    "Periods stored on a few levels are first spread over their bands. No contour exceeds the "
    "ceiling on Hs, or goes far beyond the longest period on record. The steepness limit is that "
    "of DNV-RP-C205."
)
REFERENCES = [
    "Winterstein, S. R., Ude, T. C., Cornell, C. A., Bjerager, P. and Haver, S. (1993). "
    "Environmental parameters for extreme response: inverse FORM with omission factors. "
    "ICOSSAR-93.",
    "DNV-RP-C205 (2021). Environmental conditions and environmental loads.",
]
TABLES = {
    "contours": "The points of every all-year contour, in order. Use those marked recommended.",
    "design_sea_states": "Sea states along the upper part of each contour.",
    "associated_values": "Periods and wind at each design Hs: the median, and 5 and 95 % points.",
    "cell_contours": "The points of the recommended contour of each season and sector.",
    "wind_contours": "The points of the contours of Hs and wind speed.",
    "contour_bands": "The inner and outer edge of the recommended contour's confidence band.",
    "contour_checks": "Check: each contour's top, and how often the record lies outside it.",
    "joint_models": "Check: the parameters of each part of the joint models.",
    "weibull_location": "Check: how a Weibull contour's top depends on its location parameter.",
}
COLUMNS = {
    "recommended": "whether it is the recommended contour",
    "side": "`short`, `top` or `long`",
    "steepness": "Hs over the deep-water wavelength",
    "edge": "`inner` or `outer`",
    "top_hs": "the contour's largest Hs",
    "period_at_top": "the period there",
    "wind_at_top": "the wind speed there",
    "design_hs": "the design value",
    "predictive_hs": "the predictive value",
    "area": "the contour's area, in m s or m²/s",
    "hours_outside": "the record's hours outside the contour",
    "hours_expected": "those that a correct model would leave",
    "storms_outside": "the storms that those hours form",
    "storms_expected": "those that a correct model would leave",
    "high_storms_outside": "the storms outside at an Hs above the median",
    "parameters": "the fitted parameters",
    "error": "the misfit to the record's quantiles",
    "estimator": "the estimator",
    "fixed": "whether the location is fixed, and not fitted",
    "iform_hs": "the top of the IFORM contour",
    "isorm_hs": "the top of the ISORM contour",
}
_SAME = 0.005


def draw(canvas: Canvas, result: Result) -> None:
    checks = result.tables["contour_checks"].query("status == 'ok'")
    at, own = headline_period(checks.return_period_yr.unique().tolist()), checks[checks.recommended]
    if is_drawn := (own.return_period_yr == at).any():
        _recommended(canvas, result, own, at)
        _along_the_top(canvas, result)
    _associated(canvas, result)
    canvas.appendix()
    if is_drawn:
        evidence.checked(canvas, result.facts["period"].capitalize(), own)
    if result.facts["period"]:
        evidence.compared(canvas, result, checks[checks.return_period_yr == at], at)
    if "cell_contours" in result.tables:
        evidence.cells(canvas, result, at)
    if "wind_contours" in result.tables:
        evidence.wind(canvas, result, at)
    evidence.fit(canvas, result, at)


def _recommended(canvas: Canvas, result: Result, own: pd.DataFrame, at: float) -> None:
    facts, row = result.facts, own[own.return_period_yr == at].iloc[0]
    period = facts["period"].capitalize()
    canvas.text(
        f"The recommended {at:,g}-year contour reaches Hs = {row.top_hs_m:.2f} m at {period} = "
        f"{row.period_at_top_s:.1f} s. {_agreement(facts, own, at)}"
        + (
            f" Hs includes a climate allowance of {each}."
            if (each := facts.get("allowance"))
            else ""
        )
    )
    rings = evidence.by_period(result.tables["contours"].query("recommended"))
    bands = result.tables.get("contour_bands", pd.DataFrame(columns=["return_period_yr"]))
    band = f" The shading is the {facts['level']:.0%} band of the {at:,g}-year contour, from "
    band += f"{facts.get('replicates')} resamplings of whole years"
    band += " and the design interval." if facts["recipe"]["marginal"] == "pareto_tail" else "."
    figure = figures.recommended(
        canvas.record,
        facts["period"],
        rings,
        rings[f"{at:,g}-year"],
        bands[bands.return_period_yr == at],
        result.tables["associated_values"],
        result.details["associated"],
    )
    figure.set_figheight(3.8)
    canvas.figure(
        "recommended",
        figure,
        f"The recommended contours ({NAMES[row.method]}) over the record, for sea states of "
        f"{facts['sea_state_h']:g} h and an independence factor of "
        f"{facts['independence_factor']:g}.{band if len(bands) else ''} The steepness limit is "
        f"{'applied' if facts['steepness_applied'] else 'drawn but not applied'}.",
    )


def _agreement(facts: dict[str, Any], own: pd.DataFrame, at: float) -> str:
    """How the top stands to the design value and why: at `at`, or else where they differ most."""
    own = own.set_index("return_period_yr")
    is_predictive = facts.get("tied_to") == "predictive_m"
    name, tie = (
        ("predictive", own.predictive_hs_m) if is_predictive else ("design", own.design_hs_m)
    )
    excesses = own.top_hs_m / tie - 1
    if abs(excesses[at]) >= _SAME:
        said, shown = "That is", at
    elif excesses.abs().max() >= _SAME:
        shown = excesses.abs().idxmax()
        said = f"Its top is the {name} value. The top of the {shown:,g}-year contour is"
    else:
        best = f" The design value is {own.design_hs_m[at]:.2f} m." if is_predictive else ""
        return f"Its top is the {name} value.{best}"
    excess, recipe = excesses[shown], facts["recipe"]
    side = "above" if excess > 0 else "below"
    said += f" {abs(excess):.0%} {side} the {name} value of {tie[shown]:.2f} m"
    if (recipe["marginal"], recipe["method"]) != ("pareto_tail", "iform"):
        return f"{said}, because the study chooses a model or method that is not tied to it."
    if excess < 0:
        return f"{said}, because the limits on steepness and period cut the contour."
    return (
        f"{said}, and within its interval. The customary Weibull fit to all sea states gives a "
        "higher Hs here than the storms do, and the contour follows it for up to "
        f"{facts['margin'] or 0:.0%} so as to hold in later years. Where one Hs is needed, use the "
        "design value."
    )


def _along_the_top(canvas: Canvas, result: Result) -> None:
    period, columns = result.facts["period"].capitalize(), {}
    for name, points in evidence.by_period(
        result.tables["design_sea_states"].query("recommended")
    ).items():
        heights = points.groupby("hs_m").period_s.agg(["min", "max"])[::-1]
        columns[f"{name} Hs (m)"] = pd.Series(heights.index)
        columns[f"{name} {period} (s)"] = pd.Series(
            f"{low:.1f}" + f" to {high:.1f}" * (high > low) for _, low, high in heights.itertuples()
        )
    canvas.table(
        pd.DataFrame(columns),
        f"Hs and {period} along the upper part of each recommended contour, from the top down to "
        "60 % of it. Check a structure at both ends of each range: its largest response need not "
        "be at the top.",
    )


def _associated(canvas: Canvas, result: Result) -> None:
    values = result.tables["associated_values"].query("status == 'ok'")
    table, variables = values[["return_period_yr", "hs_m"]].copy(), result.facts["variables"]
    for name, unit in (("tp", "s"), ("tz", "s"), ("wind_speed", "ms")):
        parts = values[[f"{name}{part}_{unit}" for part in ("", "_lower", "_upper")]].dropna()
        if len(parts):
            cells = [with_limits(value, low, high, 1) for value, low, high in parts.to_numpy()]
            table[figures.AXIS_LABELS[name]] = cells
    kind = "predictive" if result.facts.get("associated_with") == "predictive_m" else "design"
    missing = [name.capitalize() for name in ("tp", "tz") if name not in variables]
    derived = (
        f" {missing[0]} is not in the record: it follows from a JONSWAP spectrum."
        if len(missing) == 1
        else ""
    )
    wind = (
        " Wind has the record's own height and averaging time." if "wind_speed" in variables else ""
    )
    canvas.table(
        table,
        f"What goes with each {kind} value: the median, and the 5 to 95 % range.{derived}{wind}",
    )
