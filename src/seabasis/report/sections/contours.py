"""Environmental contours, the design sea states on them, and how well their models fit."""

from typing import Any

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.figures import contours as figures
from seabasis.report.figures.contours import NAMES
from seabasis.report.style import headline_period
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
    "Periods stored on a few levels are first spread over their bands. No contour passes the "
    "ceiling on Hs, or goes far beyond the longest period on record. The steepness limit is that "
    "of DNV-RP-C205."
)
REFERENCES = [
    "Winterstein, S. R., Ude, T. C., Cornell, C. A., Bjerager, P. and Haver, S. (1993). "
    "Environmental parameters for extreme response: inverse FORM with omission factors. "
    "ICOSSAR-93.",
    "DNV. Recommended practice DNV-RP-C205: Environmental conditions and environmental loads.",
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
        _checked(canvas, result.facts["period"].capitalize(), own)
    if result.facts["period"]:
        _compared(canvas, result, checks[checks.return_period_yr == at], at)
    if "cell_contours" in result.tables:
        _cells(canvas, result, at)
    if "wind_contours" in result.tables:
        _wind(canvas, result, at)
    _fit(canvas, result, at)


def _by_period(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {f"{at:,g}-year": ring for at, ring in table.groupby("return_period_yr")}


def _model_name(model: str) -> str:
    return "; ".join(NAMES[part] for part in model.split("+"))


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
    rings = _by_period(result.tables["contours"].query("recommended"))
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


def _checked(canvas: Canvas, period: str, own: pd.DataFrame) -> None:
    canvas.table(
        _check_table(own, period, ["return_period_yr", "design_hs_m"]),
        "The top of each recommended contour, and the record outside it against what a correct "
        "model would leave there. An IFORM return period holds for each point of the contour "
        "alone, so the sea leaves the contour somewhere about ten times as often.",
        digits=_check_digits(period),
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
        return f"Its top is the {name} value."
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


def _check_table(rows: pd.DataFrame, period: str, first: list[str]) -> pd.DataFrame:
    names = {"top_hs_m": "Top Hs (m)", "period_at_top_s": f"{period} at top (s)"}
    counts = ["hours_outside", "hours_expected", "storms_outside", "storms_expected"]
    return rows[[*first, *names, *counts]].rename(columns=names)


def _check_digits(period: str) -> dict[str, int]:
    return {
        f"{period} at top (s)": 1,
        "hours_outside": 0,
        "hours_expected": 1,
        "storms_expected": 1,
    }


def _along_the_top(canvas: Canvas, result: Result) -> None:
    period, columns = result.facts["period"].capitalize(), {}
    for name, points in _by_period(result.tables["design_sea_states"].query("recommended")).items():
        heights = points.groupby("hs_m").period_s.agg(["min", "max"])[::-1]
        columns[name] = pd.Series(
            f"{hs:.2f} m; {low:.1f}" + (f" to {high:.1f} s" if high > low else " s")
            for hs, low, high in heights.itertuples()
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
            cells = ["{:.1f} ({:.1f} to {:.1f})".format(*row) for row in parts.to_numpy()]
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


def _compared(canvas: Canvas, result: Result, checks: pd.DataFrame, at: float) -> None:
    period = result.facts["period"]
    checks = checks[checks.variable == period]
    if checks.empty:
        return
    canvas.heading("Other models and methods")
    table = result.tables["contours"].query("period == @period and return_period_yr == @at")
    rings = dict(iter(table.groupby(["model", "method"], sort=False)))
    first = next(model for model, _ in [*rings, ("", "")] if model != "projections")
    groups = {
        "Methods": {
            NAMES[method]: ring
            for (model, method), ring in rings.items()
            if model in (first, "projections")
        },
        "Models of Hs, with a lognormal period": {
            NAMES[model.split("+")[0]]: ring
            for (model, method), ring in rings.items()
            if method == "iform" and model.endswith("+lognormal_exponential")
        },
    }
    canvas.figure(
        "compared",
        figures.side_by_side(groups, period, canvas.record),
        f"{at:,g}-year contours. ISORM and highest density bound the chance of leaving the contour "
        "anywhere, so they are larger than IFORM.",
    )
    named = checks.assign(model=checks.model.map(_model_name), method=checks.method.map(NAMES))
    canvas.table(
        _check_table(named, period.capitalize(), ["model", "method"]),
        f"Every {at:,g}-year contour, by its model of Hs and of the period. A Weibull leaves out "
        "all seas calmer than its location, which can be many hours.",
        digits=_check_digits(period.capitalize()),
        folded=True,
    )


def _cells(canvas: Canvas, result: Result, at: float) -> None:
    table = result.tables["cell_contours"].query("return_period_yr == @at")
    groups, left_out = {}, []
    for title, own, other in (("Seasons", "season", "sector"), ("Sectors", "sector", "season")):
        rows = table[table[other] == "all"]
        if rings := dict(iter(rows[rows.status == "ok"].groupby(own, sort=False))):
            groups[title] = rings
        failed = rows[rows.status != "ok"].groupby("status")[own].agg(", ".join)
        left_out += [f" None for {names}: {status}." for status, names in failed.items()]
    if groups:
        canvas.heading("By season and sector")
        canvas.figure(
            "cells",
            figures.side_by_side(groups, result.facts["period"]),
            f"{at:,g}-year contours, each tied to its season's or sector's own value as the "
            f"all-year contour is.{''.join(left_out)}",
        )


def _wind(canvas: Canvas, result: Result, at: float) -> None:
    canvas.heading("Hs and wind")
    table = result.tables["wind_contours"]
    model, method = table.iloc[0][["model", "method"]]
    methods = table[table.model.isin([model, "projections"]) & (table.return_period_yr == at)]
    groups = {
        NAMES[method]: _by_period(table[(table.model == model) & (table.method == method)]),
        f"Methods at {at:,g} years": {
            NAMES[str(name)]: ring for name, ring in methods.groupby("method", sort=False)
        },
    }
    canvas.figure(
        "wind",
        figures.side_by_side(groups, "wind_speed", canvas.record),
        "Contours of Hs and wind speed, with a Weibull distribution of wind given Hs.",
    )


def _fit(canvas: Canvas, result: Result, at: float) -> None:
    canvas.heading("Fit of the joint models")
    design = result.tables["associated_values"].set_index("return_period_yr").hs_m[at]
    locations = result.tables["weibull_location"].query("return_period_yr == @at")
    canvas.figure(
        "marginal-fit",
        figures.marginal_fit(result.details["marginals"], locations, design),
        "Left: each model of Hs against the record. The tied tail counts a storm once however long "
        f"it lasts, so it can lie below the record's hours. Right: the top of the "
        f"{at:,g}-year IFORM contour with the Weibull location fixed; stars have it fitted.",
    )
    canvas.figure(
        "conditional-fit",
        figures.conditional_fit(result.details["conditionals"]),
        "The 1, 50 and 99 % points given Hs: each model against the record's classes of Hs. The "
        "parameters are in joint_models.csv.",
    )
