"""The classical methods beside the design value, and the annual cycle of extremes."""

import pandas as pd

from seabasis.report.drawing import Canvas
from seabasis.report.labels import span
from seabasis.report.references import WMO_REVIEW
from seabasis.report.style import headline_period
from seabasis.report.topics.methods import figures as method_figures
from seabasis.results import Result

TITLE = "Independent methods"
METHOD = (
    "Five methods from the WMO's review of extreme wave heights, each giving the Hs exceeded on "
    "average once in the return period. IDM extrapolates the distribution of all sea states. AMS "
    "fits a Gumbel distribution to annual maxima. POT fits storm peaks and their number a year. "
    "MENU finds the level with one expected up-crossing in the period. BOLIVAR ranks the storms of "
    "some 10,000 synthetic years. They check the design value, and do not replace it."
)
APPENDIX = "Classical methods"
REFERENCES = [WMO_REVIEW]
TABLES = {
    "method_comparison": "Check: five classical estimates beside the design value.",
    "method_variants": "Check: the variants of the classical methods.",
    "seasonal_maxima": "The mean and range of each season's highest Hs.",
}
COLUMNS = {
    "variant": "the method's variant",
    "design_hs": "the design value",
    "ratio_to_design": "the ratio to the design value",
    "basis": "the fitted numbers",
    "beyond_record": "whether the return period exceeds four lengths of the record",
    "annual_maxima": "the share of the annual maxima that fall in the season",
}


def draw(canvas: Canvas, result: Result) -> None:
    five = result.tables["method_comparison"]
    period = headline_period(five.return_period_yr.unique().tolist())
    level = f"{100 * result.facts['level']:g} %"
    _verdict(canvas, five[five.return_period_yr == period], result.details["design_values"], period)
    canvas.figure(
        "comparison",
        method_figures.comparison(result.details, five, period),
        f"The methods beside the design value and its {level} interval (shaded). Filled marks are "
        f"the variants drawn on the left. Bars are {level} intervals, which take each method's "
        "assumptions as true.",
    )
    _side_by_side(canvas, result, five)
    canvas.figure(
        "storms",
        method_figures.storms(result.details),
        f"Left: each patch holds {level} of the refits to resampled years; the uncertain number of "
        "storms moves the return period, and the uncertain fit the height. Right: lines are from "
        "synthetic years, and points from the record.",
    )
    canvas.heading("Annual cycle of extremes")
    canvas.figure(
        "annual-cycle",
        method_figures.annual_cycle(result.details["monthly"], result.facts["year_starts_in"]),
        f"The highest Hs of each month: its mean, and the range that holds it in {level} of years.",
    )
    _seasons(canvas, result.tables["seasonal_maxima"], level)


def _verdict(canvas: Canvas, rows: pd.DataFrame, design: pd.DataFrame, period: float) -> None:
    rows, signed = rows.dropna(subset="hs_m"), design.set_index("return_period_yr").loc[period]
    if rows.empty:
        return
    found = span(rows.hs_m.min(), rows.hs_m.max(), 1)
    text = f"The methods put the {period:,g}-year Hs at {found} m."
    if pd.notna(signed.lower_m + signed.upper_m):
        limits = span(signed.lower_m, signed.upper_m, 1)
        text += f" The design value is {signed.hs_m:.1f} m ({limits} m)."
        sides = {"Above": rows.hs_m > signed.upper_m, "Below": rows.hs_m < signed.lower_m}
        outside = [
            f" {side} its interval: {', '.join(rows.method[beyond].str.upper())}."
            for side, beyond in sides.items()
            if beyond.any()
        ]
        text += "".join(outside) or " All lie within its interval."
    canvas.text(
        f"{text} AMS, POT and BOLIVAR rest on the storms, and are the stronger checks. IDM and "
        "MENU rest on all sea states, and in these forms tend to run low."
    )


def _side_by_side(canvas: Canvas, result: Result, five: pd.DataFrame) -> None:
    every = result.tables["method_variants"]
    lesser = every[every.variant.isin(["simulated_second", "simulated_third"])]
    design = result.details["design_values"].assign(method="Design value", basis="")
    rows = pd.concat(
        [
            design,
            five.assign(method=five.method.str.upper()),
            lesser.assign(
                method="BOLIVAR, " + lesser.variant.str.removeprefix("simulated_") + " storm",
                basis="",
            ),
        ]
    )
    table = rows.pivot(index="method", columns="return_period_yr", values="hs_m").loc[
        rows.method.unique()
    ]
    table.columns = [f"{period:,g}-year (m)" for period in table]
    faults = rows[rows.hs_m.isna()].groupby("method").status.first()
    basis = rows.groupby("method").basis.first()
    table["basis"] = (basis + "; " + faults).str.strip("; ").fillna(basis)
    canvas.table(
        table.reset_index(),
        "Hs by each method. The WMO holds extrapolation to be justified up to about four lengths "
        f"of the record, here {result.facts['justified_yr']:.0f} years.",
        digits=dict.fromkeys(table.columns, 1),
    )


def _seasons(canvas: Canvas, maxima: pd.DataFrame, level: str) -> None:
    text = [
        f"{row.mean_m:.1f} ({row.lower_m:.1f}–{row.upper_m:.1f})" if row.status == "ok" else None
        for row in maxima.itertuples()
    ]
    table = maxima.assign(text=text).pivot(index="season", columns="method", values="text")
    names = {method: label for method, (label, _) in method_figures.CYCLE_METHODS.items()}
    table = table.loc[maxima.season.unique(), list(names)].rename(columns=names)
    observed = maxima[maxima.method == "observed"].set_index("season")
    canvas.table(
        table.join(observed.annual_maxima_percent).reset_index(),
        f"The highest Hs of each season in metres: mean and {level} range. The last column is the "
        "share of the observed annual maxima that fall in it. A, B and C assume lognormal heights.",
        digits={"annual_maxima_percent": 0},
    )
