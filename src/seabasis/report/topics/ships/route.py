"""A route: its extremes, the correlation of its sea states, and what that does to the moment."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from seabasis.report.drawing import Canvas
from seabasis.report.labels import span
from seabasis.report.style import BLUE, GREY, INK, RED, log_axis, panels
from seabasis.report.topics.ships import blocks as ship_text
from seabasis.results import Result

TITLE = "Route"
METHOD = (
    "A ship that spends a share of its time at a location meets that share of its storms. Extremes "
    "follow from the locations' design curves, and from Gumbel fits to their annual and monthly "
    "maxima. The 3-hour sea states of one voyage are treated as a series system with equal "
    "correlation (Mikulić et al., 2021), which gives an equivalent scatter table for each "
    "correlation. The correlation is estimated by sailing through the records from every start "
    "time, and matching the distribution of each voyage's highest Hs."
)
CHAPTER = "ships"
REFERENCES = [
    "Mikulić, A., Katalinić, M., Ćorak, M. and Parunov, J. (2021). The effect of spatial "
    "correlation of sea states on extreme wave loads of ships. Ships and Offshore Structures 16."
]
TABLES = {
    "route_extremes": "Return values of Hs and of the bending moment along a route.",
    "route_correlation": "The equivalent correlation of a voyage's sea states.",
    "route_correlation_matrix": "The correlation of Hs between the route's legs.",
    "route_distribution": "The distribution of a voyage's highest Hs.",
    "route_scatter": "The equivalent scatter table for each correlation.",
    "route_response": "The lifetime bending moment for each correlation.",
    "route_fatigue": "Fatigue damage along a route.",
}
COLUMNS = {
    "route": "the route's name",
    "ship": "the ship's name",
    "by": "what the extremes are found from",
    "basis": "where the correlation comes from",
    "voyages": "the number of voyages sailed through the records",
    "correlation": "the correlation between sea states",
    "from_leg": "one leg's number",
    "to_leg": "the other's",
    "from_location": "one leg's location",
    "to_location": "the other's",
    "simultaneous": "the correlation at one time",
    "as_sailed": "the correlation at the times of passing",
    "voyage_exceedance": "the probability that a voyage meets a higher Hs",
    "initial_exceedance": "the probability that one sea state is higher",
    "probability": "the class's probability",
    "moment": "the vertical wave bending moment amidships",
    "rule_ratio": "its ratio to the rule's moment",
    "ratio_to_uncorrelated": "its ratio to that with independent sea states",
    "life": "the design life",
    "weibull_shape": "the shape of the long-term Weibull distribution",
    "weibull_scale": "its scale",
    "weibull_moment": "the lifetime moment by that distribution",
    "weibull_damage": "the damage by that distribution",
    "cycles": "the number of load cycles",
    "section_modulus": "the hull's section modulus",
    "stress_concentration": "the stress concentration factor",
    "damage": "the Miner sum",
    "fatigue_life": "the time to a Miner sum of 1",
}
_BY = {
    "design": "Design curves",
    "year": "Annual maxima",
    "month": "Monthly maxima",
    "sea_states": "Independent sea states",
}
_BASES = {"given": "", "all": "all voyages", "highest": "the roughest voyages"}
_COLOURS = {"all": BLUE, "highest": RED}
_MOST_LEGS_IN_MATRIX = 12


def draw(canvas: Canvas, result: Result) -> None:
    tables, legs = result.tables, result.details["legs"]
    _answer(canvas, tables["route_response"], result.facts["ship"])
    if result.facts.get("closed_form"):
        canvas.note(ship_text.CONCEPT_DESIGN)
    shown = legs.dropna(axis="columns", how="all").rename(columns={"speed_kn": "Speed (knots)"})
    canvas.table(shown, f"One voyage, of {legs.time_h.sum():g} hours.", digits=1)
    _extremes(canvas, tables["route_extremes"], result.facts["level"])
    _correlation(canvas, result)
    if "route_correlation_matrix" in tables:
        _matrix(canvas, tables["route_correlation_matrix"], list(legs.leg))
    if "route_fatigue" in tables:
        canvas.heading("Fatigue")
        ship_text.fatigue_table(canvas, tables["route_fatigue"])
        ship_text.missing_values(canvas, tables["route_fatigue"])


def _answer(canvas: Canvas, response: pd.DataFrame, ship: str) -> None:
    first = response.iloc[0]
    if first.status != "ok":
        return
    ratio = "" if pd.isna(first.rule_ratio) else f", {first.rule_ratio:.2f} of the rule moment"
    text = (
        f"With independent sea states, the most probable largest bending moment of {ship} in "
        f"{first.life_yr:g} years on this route is {first.moment_mnm:,.0f} MN m{ratio}."
    )
    if len(estimated := response[response.basis != "given"]):
        safest = estimated.loc[estimated.correlation.idxmin()]
        text += (
            f" At the correlation of {safest.correlation:.2f}, estimated from "
            f"{_BASES[safest.basis]}, it is {safest.moment_mnm:,.0f} MN m."
        )
    canvas.text(text)


def _extremes(canvas: Canvas, extremes: pd.DataFrame, level: float) -> None:
    canvas.heading("Extremes along the route")
    if len(rows := extremes.dropna(subset="hs_m")):
        table = rows.assign(by=rows.by.map(_BY)).drop(columns=["ship", "status"], errors="ignore")
        table = table.sort_values("return_period_yr", kind="stable").rename(columns={"by": "from"})
        caption = "Return values of Hs for a ship whose time is shared between the legs"
        caption += f", with {level:.0%} intervals." if rows.lower_m.notna().any() else "."
        if rows.moment_mnm.notna().any():
            caption += " The moment is the most probable extreme in three hours of that sea state."
        canvas.table(
            table.dropna(axis="columns", how="all"),
            caption,
            digits=dict.fromkeys(("hs_m", "lower_m", "upper_m", "tp_s"), 1) | {"moment_mnm": 0},
        )
    ship_text.missing_values(canvas, extremes)


def _correlation(canvas: Canvas, result: Result) -> None:
    canvas.heading("Correlation of sea states")
    response = result.tables["route_response"].sort_values("correlation")
    if (estimates := result.tables.get("route_correlation")) is not None:
        for row in estimates.itertuples():
            found = f"{row.correlation:.2f}" if row.status == "ok" else f"unknown: {row.status}"
            bounds = f" ({span(row.lower, row.upper, 2)})" if pd.notna(row.lower) else ""
            which = (
                f"all {row.voyages:,} voyages" if row.basis == "all" else "the roughest 5 % of them"
            )
            canvas.text(f"The equivalent correlation from {which} is {found}{bounds}.")
    has_moment = response.moment_mnm.notna().any()
    figure, axes = panels(2 if response.hs_m.notna().any() else 1)
    _voyage_maxima(axes[0], result)
    for lifetime in axes[1:]:
        _against_correlation(lifetime, response, "moment_mnm" if has_moment else "hs_m")
    canvas.figure(
        "correlation",
        figure,
        "The more the sea states of a voyage are correlated, the lower the highest of them."
        + (" The coloured marks are the estimates." if (response.basis != "given").any() else ""),
    )
    if response.hs_m.notna().any():
        columns = ["hs_m", "moment_mnm", "rule_ratio", "ratio_to_uncorrelated", "weibull_shape"]
        table = response[["correlation", *columns]].assign(
            estimated_from=response.basis.map(_BASES)
        )
        canvas.table(
            table.replace("", None).dropna(axis="columns", how="all"),
            f"The most probable largest values in {response.life_yr.iloc[0]:g} years at sea.",
            digits={"correlation": 2, "hs_m": 1, "moment_mnm": 0},
        )
    ship_text.missing_values(canvas, response[response.hs_m.isna()])


def _voyage_maxima(axes: Axes, result: Result) -> None:
    curves, lowest = result.tables["route_distribution"], 1e-4
    for (basis, value), curve in curves.groupby(["basis", "correlation"], sort=False):
        line = curve.hs_m, curve.voyage_exceedance
        if basis != "given":
            axes.plot(*line, color=_COLOURS[basis], label=f"ρ = {value:.2f}, {_BASES[basis]}")
        elif value in (0, 1):
            axes.plot(*line, "--" if value else ":", color=GREY, label=f"ρ = {value:g}")
        elif "voyages" not in result.details:
            axes.plot(*line, linewidth=1, label=f"ρ = {value:g}")
    if len(points := result.details.get("voyages", pd.DataFrame())):
        axes.plot(
            points.hs_m, points.exceedance, "o", ms=2.5, c=INK, label="Voyages in the records"
        )
    log_axis(axes, "y")
    reach = curves.hs_m[curves.voyage_exceedance > lowest].max()
    axes.set(xlim=(0, 1.05 * reach), ylim=(lowest, 1.3))
    axes.set(xlabel="Highest Hs of a voyage (m)", ylabel="Probability of being exceeded")
    axes.legend(loc="lower left")


def _against_correlation(axes: Axes, response: pd.DataFrame, column: str) -> None:
    axes.plot(response.correlation, response[column], "o-", color=INK, ms=3)
    for basis, colour in _COLOURS.items():
        estimate = response[response.basis == basis]
        axes.plot(estimate.correlation, estimate[column], "o", color=colour, ms=7)
    quantity = "Hs (m)" if column == "hs_m" else "bending moment (MN m)"
    axes.set(xlabel="Correlation ρ", ylabel=f"{response.life_yr.iloc[0]:g}-year {quantity}")
    axes.set_ylim(0, 1.1 * response[column].max())


def _matrix(canvas: Canvas, pairs: pd.DataFrame, names: list[str]) -> None:
    at_once, sailed = (
        pairs[kind].to_numpy().reshape(len(names), -1) for kind in ("simultaneous", "as_sailed")
    )
    matrix = np.triu(at_once) + np.tril(sailed, -1)
    caption = (
        "Pearson's correlation of Hs between the legs: above the diagonal at the same time, below "
        "it at the times when the ship passes. It is not the equivalent correlation."
    )
    if len(names) > _MOST_LEGS_IN_MATRIX:
        figure, (axes,) = panels(height=4.5)
        edges = np.arange(len(names) + 1) + 0.5
        figure.colorbar(axes.pcolormesh(edges, edges, matrix, vmin=0, vmax=1, cmap="Blues"))
        axes.set(xlabel="Leg", ylabel="Leg", ylim=edges[[-1, 0]])
        canvas.figure("matrix", figure, caption)
    elif len(names) > 1:
        labels = [f"{number}. {name}" for number, name in enumerate(names, 1)]
        table = pd.DataFrame(matrix, pd.Index(labels, name="leg"), labels).reset_index()
        heat = np.column_stack([np.zeros(len(names)), np.clip(matrix, 0, 1) / 2])
        canvas.table(table, caption, digits=dict.fromkeys(labels, 2), heat=heat)
