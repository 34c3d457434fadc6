"""The evidence behind the recommended contour, and the contours that are only checks."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.topics.contours import figures
from seabasis.report.topics.contours.figures import NAMES
from seabasis.results import Result


def checked(canvas: Canvas, period: str, own: pd.DataFrame) -> None:
    canvas.table(
        _check_table(own, period, ["return_period_yr", "design_hs_m"]),
        "The top of each recommended contour, and the record outside it against what a correct "
        "model would leave there. An IFORM return period holds for each point of the contour "
        "alone, so the sea leaves the contour somewhere about ten times as often.",
        digits=_check_digits(period),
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


def by_period(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {f"{at:,g}-year": ring for at, ring in table.groupby("return_period_yr")}


def _model_name(model: str) -> str:
    return "; ".join(NAMES[part] for part in model.split("+"))


def compared(canvas: Canvas, result: Result, checks: pd.DataFrame, at: float) -> None:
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


def cells(canvas: Canvas, result: Result, at: float) -> None:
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


def wind(canvas: Canvas, result: Result, at: float) -> None:
    canvas.heading("Hs and wind")
    table = result.tables["wind_contours"]
    model, method = table.iloc[0][["model", "method"]]
    methods = table[table.model.isin([model, "projections"]) & (table.return_period_yr == at)]
    groups = {
        NAMES[method]: by_period(table[(table.model == model) & (table.method == method)]),
        f"Methods at {at:,g} years": {
            NAMES[str(name)]: ring for name, ring in methods.groupby("method", sort=False)
        },
    }
    canvas.figure(
        "wind",
        figures.side_by_side(groups, "wind_speed", canvas.record),
        "Contours of Hs and wind speed, with a Weibull distribution of wind given Hs. The wind "
        "that goes with a design Hs is that of the joint criteria, not the top of this contour.",
    )


def fit(canvas: Canvas, result: Result, at: float) -> None:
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
