"""Bending moments and fatigue of the study's ships at a location."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.style import headline_period
from seabasis.report.topics.ships import blocks as ship_text
from seabasis.report.topics.ships import figures as ship_figures
from seabasis.report.topics.ships.figures import METHOD_NAMES, ResponseMap
from seabasis.results import Result

TITLE = "Ship loads"
METHOD = (
    "The midship bending moment follows from the closed form of Jensen and Mansour (2002), or from "
    "the ship's own RAO. The design sea state method takes the most probable extreme in three "
    "hours of the design Hs at its median period. The contour method takes the largest such "
    "extreme along the recommended contour. Both use head seas unless headings are given. The "
    "all-sea-states method counts every cycle over the scatter table, whose top follows the design "
    "curve, and gives the moment exceeded once in the return period. The rule moment is the mean "
    "of the hogging and sagging wave moments of IACS UR S11."
)
CHAPTER = "ships"
REFERENCES = [
    "IACS (2021). Unified Requirement S11: Longitudinal strength standard.",
    "Jensen, J. J. and Mansour, A. E. (2002). Estimation of ship long-term wave-induced bending "
    "moment using closed-form expressions. Transactions of the RINA 144, 41-55.",
]
TABLES = {
    "ship_response": "Each ship's midship bending moment by three methods, for each return period.",
    "ship_lifetime": "The most probable largest moment of each ship's life, and a Weibull fit.",
    "ship_fatigue": "The fatigue damage of a midship detail from wave bending.",
    "ship_particulars": "Each ship's dimensions, rule moments and natural periods.",
    "ship_sources": "Lifetime moment and fatigue damage by each of a location's data sources.",
    "contour_response": "The largest response along each contour, and the sea state that gives it.",
}
COLUMNS = {
    "ship": "The ship's name in the study",
    "response": "The response's name",
    "amplitude": "The response's single amplitude, in its unit",
    "recommended": "Whether this is the recommended contour",
    "moment_mnm": "The midship wave bending moment",
    "rule_ratio": "The moment over the rule moment",
    "heading_deg": "The heading relative to the waves; 180 is head seas",
    "life_yr": "The ship's years at sea",
    "weibull_shape": "The shape of the Weibull fit to all moment amplitudes",
    "weibull_scale_mnm": "The scale of that fit",
    "weibull_moment_mnm": "The largest moment of the ship's life by that fit",
    "cycles": "The number of load cycles in the ship's life",
    "section_modulus_m3": "The midship section modulus",
    "stress_concentration": "The detail's stress concentration factor",
    "damage": "Miner's sum over the ship's life; 1 uses up the detail",
    "fatigue_life_yr": "The time in which the damage reaches 1",
    "weibull_damage": "The damage by the closed form on the Weibull fit",
    "length_m": "The ship's length",
    "breadth_m": "The ship's breadth",
    "draught_m": "The ship's draught",
    "block_coefficient": "Displaced volume over length, breadth and draught",
    "rule_hogging_mnm": "The hogging wave moment of IACS UR S11",
    "rule_sagging_mnm": "The sagging wave moment of IACS UR S11",
    "rule_moment_mnm": "The mean size of the hogging and sagging rule moments",
    "heave_period_s": "The natural period of heave",
    "roll_period_s": "The natural period of roll",
    "speed_kn": "The ship's speed",
    "transfer_function": "The closed form, or the file of the ship's own RAO",
    "observed_yr": "The source's observed years",
    "moment_ratio": "The moment over that from the location's own record",
    "damage_ratio": "The fatigue damage over that from the reference",
    "shared_yr": "The years that both records cover",
    "shared_moment_ratio": "The moment ratio over the times that both records cover",
    "shared_damage_ratio": "The damage ratio over the times that both records cover",
}
_MOST_CHAPTER_ROWS = 12


def draw(canvas: Canvas, result: Result) -> None:
    tables = result.tables
    values, lifetime, fatigue = (
        tables[f"ship_{name}"] for name in ("response", "lifetime", "fatigue")
    )
    shown = within(values, ["ship"], _MOST_CHAPTER_ROWS)
    _criteria(canvas, lifetime, fatigue, result.facts["conditions"])
    _methods(canvas, shown)
    cautions = [ship_text.CONCEPT_DESIGN] * result.facts["closed_form"] + result.facts["no_rule"]
    if cautions:
        canvas.note(" ".join(cautions))
    ship_text.missing_values(canvas, values, lifetime, fatigue)

    canvas.appendix()
    if len(shown) < len(values):
        _methods(canvas, values)
    if values.moment_mnm.notna().any():
        canvas.figure(
            "long-term",
            ship_figures.long_term(values, result.details["distribution"]),
            "The three methods side by side, and the long-term distribution of moment amplitudes."
            + ship_figures.first_few(values.ship.nunique()),
        )
        _sea_states(canvas, result)
    _lifetime(canvas, lifetime, fatigue)
    if "ship_sources" in tables:
        _sources(canvas, tables["ship_sources"])
    _particulars(canvas, tables["ship_particulars"])


def within(values: pd.DataFrame, keys: list[str], most_rows: int) -> pd.DataFrame:
    """All return periods, unless a row for each with each of `keys` would fill the chapter."""
    if len(values.drop_duplicates([*keys, "return_period_yr"])) <= most_rows:
        return values
    return values[values.return_period_yr == headline_period(values.return_period_yr.tolist())]


def _criteria(
    canvas: Canvas, lifetime: pd.DataFrame, fatigue: pd.DataFrame, conditions: dict[str, str]
) -> None:
    table = lifetime[["ship", "life_yr", "moment_mnm", "rule_ratio"]].merge(
        fatigue[["ship", "damage", "fatigue_life_yr"]]
    )
    table.insert(1, "conditions", table.ship.map(conditions))
    canvas.table(
        table.dropna(axis="columns", how="all"),
        "The most probable largest midship bending moment of each ship's life, its ratio to the "
        "rule moment, and fatigue from wave bending alone. A damage of 1 uses up the detail.",
        digits={"moment_mnm": 0, "rule_ratio": 2, "damage": 3, "fatigue_life_yr": 0},
    )


def _methods(canvas: Canvas, values: pd.DataFrame) -> None:
    if values.moment_mnm.isna().all():
        return
    table = ship_text.side_by_side(
        values, ship_text.with_ratio(values), ["ship", "return_period_yr"], "method"
    )
    canvas.table(
        table.rename(columns=METHOD_NAMES),
        "Midship bending moment in MN m, with its ratio to the rule moment. The first two methods "
        "take one sea state at one heading. The third counts every sea state and heading by how "
        "often it occurs.",
    )


def _sea_states(canvas: Canvas, result: Result) -> None:
    values, along = result.tables["ship_response"], result.tables["contour_response"]
    found = values.dropna(subset="hs_m")
    if found.empty:
        return
    canvas.heading("Governing sea states")
    period = headline_period(found.return_period_yr.tolist())
    rows = found[found.return_period_yr == period]
    canvas.table(
        rows[["ship", "method", "hs_m", "tp_s", "heading_deg", "moment_mnm"]].replace(
            {"method": METHOD_NAMES}
        ),
        f"The sea states behind the {period:,g}-year moments. A heading of 180° is head seas.",
        digits={"hs_m": 1, "tp_s": 1, "moment_mnm": 0},
    )
    governing, rule = along[along.recommended.astype(bool)], result.tables["ship_particulars"]
    maps = {}
    for ship, lines in result.details["lines"].groupby("ship", sort=False):
        moment = rule.rule_moment_mnm[rule.ship == ship].item()
        unit, scale = ("MN m", 1) if pd.isna(moment) else ("share of the rule moment", moment)
        scaled = lines.assign(amplitude=lines.amplitude / scale)
        maps[f"{ship} ({unit})"] = ResponseMap(scaled, governing[governing.ship == ship])
    if maps:
        canvas.figure(
            "response-lines",
            ship_figures.response_lines(result.details["contours"], maps),
            "Lines of equal most probable 3-hour moment over the recommended contours. The "
            "governing sea state need not be the highest." + ship_figures.first_few(len(maps)),
        )
    spectra = result.details["spectra"]
    if len(spectra := spectra[spectra.return_period_yr == period]):
        canvas.figure(
            "spectra",
            ship_figures.spectra(spectra, list(values.ship.unique())),
            f"The bending moment in the {period:,g}-year design sea state.",
        )


def _lifetime(canvas: Canvas, lifetime: pd.DataFrame, fatigue: pd.DataFrame) -> None:
    if (lifetime.status == "ok").any() or (fatigue.status == "ok").any():
        canvas.heading("Lifetime and fatigue")
    if len(rows := lifetime[lifetime.status == "ok"]):
        table = rows[["ship", "life_yr", "moment_mnm", "weibull_shape", "weibull_scale_mnm"]]
        canvas.table(
            table.assign(
                **{
                    "Moment by the fit (MN m)": rows.weibull_moment_mnm.round(),
                    "Million cycles": (rows.cycles / 1e6).round(),
                }
            ),
            "The most probable largest moment of the ship's life, and the Weibull fit to all its "
            "moment amplitudes.",
            digits={"moment_mnm": 0, "weibull_scale_mnm": 1},
        )
    ship_text.fatigue_table(canvas, fatigue)


def _sources(canvas: Canvas, sources: pd.DataFrame) -> None:
    canvas.heading("Effect of the data source")
    ratios = [
        "moment_ratio",
        "damage_ratio",
        "shared_yr",
        "shared_moment_ratio",
        "shared_damage_ratio",
    ]
    canvas.table(
        sources[["ship", "source", "observed_yr", "moment_mnm", "damage", *ratios]],
        "Lifetime moment and fatigue damage over each source's scatter table as observed, with "
        "their ratios to the location's own record. The shared ratios use only the times that both "
        "cover, so they show the source's effect without that of different years.",
        digits={"observed_yr": 1, "shared_yr": 1, "moment_mnm": 0, "damage": 3},
    )
    ship_text.missing_values(canvas, sources)


def _particulars(canvas: Canvas, ships: pd.DataFrame) -> None:
    canvas.heading("Ships")
    shown = ships.drop(columns=["rule_hogging_mnm", "rule_sagging_mnm", "speed_kn", "caution"])
    canvas.table(
        shown,
        "Main dimensions and natural periods. A roll period needs the metacentric height.",
        digits={"rule_moment_mnm": 0} | dict.fromkeys(shown.filter(regex="_[ms]$"), 1),
    )
