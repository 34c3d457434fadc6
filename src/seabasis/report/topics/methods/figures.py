"""Figures of the classical methods."""

import calendar

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seabasis.report.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    RED,
    panels,
    return_period_axis,
)

METHOD_COLOURS = {"idm": PURPLE, "ams": BLUE, "pot": GREEN, "menu": ORANGE, "bolivar": RED}
CYCLE_METHODS = {
    "observed": ("Observed", INK),
    "order_statistic": ("A: order statistic", PURPLE),
    "gumbel_limit": ("B: Gumbel limit", BLUE),
    "random_parameters": ("C: random parameters", ORANGE),
    "simulated": ("D: simulated", RED),
}
_VARIANT_NAMES = {
    "lognormal_independent": "lognormal, independent states",
    "lognormal_daily": "lognormal, one state a day",
    "lognormal_every_state": "lognormal, every state",
    "weibull_independent": "Weibull, independent states",
    "weibull_daily": "Weibull, one state a day",
    "weibull_every_state": "Weibull, every state",
    "sample": "observed maxima",
    "weibull_poisson": "Weibull peaks",
    "gumbel_poisson": "Gumbel peaks",
    "weibull_poisson_8_a_year": "Weibull, 8 storms a year",
    "weibull_poisson_2_a_year": "Weibull, 2 storms a year",
    "plackett": "Plackett",
    "gaussian": "Gaussian",
    "simulated_first": "simulated highest storm",
}


def comparison(details: dict[str, pd.DataFrame], five: pd.DataFrame, period: float) -> Figure:
    figure, (left, right) = panels(2, height=4.4, width_ratios=[1.25, 1])
    curves, chosen = details["curves"], five[["method", "variant"]].drop_duplicates()
    design = details["design_curve"]
    design = design[
        design.return_period_yr.between(
            *np.multiply(curves.return_period_yr.agg(["min", "max"]), [0.9, 1.1])
        )
    ]
    left.fill_between(
        design.return_period_yr, design.lower_m, design.upper_m, color=GREY, alpha=0.25, lw=0
    )
    left.plot(design.return_period_yr, design.hs_m, color=INK, linewidth=2.2, label="Design value")
    for method, line in curves.merge(chosen).groupby("method", sort=False):
        left.plot(
            line.return_period_yr, line.hs_m, color=METHOD_COLOURS[method], label=method.upper()
        )
    return_period_axis(left)
    left.set(ylabel="Hs (m)", title="The five methods")
    left.margins(x=0)
    left.legend(loc="upper left")

    rows = curves[(curves.return_period_yr == period) & curves.variant.isin(_VARIANT_NAMES)]
    rows = rows.dropna(subset="hs_m").merge(chosen.assign(chosen=True), how="left")
    signed = details["design_values"].set_index("return_period_yr").loc[period]
    if np.isfinite(signed.lower_m + signed.upper_m):
        right.axvspan(signed.lower_m, signed.upper_m, color=GREY, alpha=0.25, linewidth=0)
    right.axvline(signed.hs_m, color=INK, linewidth=1.5)
    for place, row in enumerate(rows.itertuples()):
        colour = METHOD_COLOURS[row.method]
        right.plot([row.lower_m, row.upper_m], [place, place], color=colour, linewidth=1)
        right.plot(
            row.hs_m, place, "o", color=colour, mfc=colour if row.chosen is True else "white"
        )
    right.set_yticks(
        range(len(rows)), rows.method.str.upper() + ": " + rows.variant.map(_VARIANT_NAMES), size=8
    )
    right.set(xlabel="Hs (m)", title=f"Variants at {period:,g} years", ylim=(len(rows), -1))
    return figure


def storms(details: dict[str, pd.DataFrame]) -> Figure:
    """POT's joint ranges, and BOLIVAR's three highest storms."""
    figure, (left, right) = panels(2, height=3.2, sharey=True)
    curves, region = details["curves"], details["region"]
    pot = curves[curves.variant == "weibull_poisson"]
    left.plot(pot.return_period_yr, pot.hs_m, color=GREEN)
    for _, outline in region.groupby("nominal_yr") if len(region) else ():
        left.fill(outline.return_period_yr, outline.hs_m, color=GREEN, alpha=0.3, linewidth=0)
    left.set(title="POT: joint range of height and return period", ylabel="Hs (m)")
    for (rank, seen), colour in zip(details["ranks"].items(), (RED, BLUE, ORANGE), strict=True):
        line = curves[curves.variant == f"simulated_{rank}"]
        right.plot(line.return_period_yr, line.hs_m, color=colour, label=str(rank).capitalize())
        _observed(right, np.sort(seen.dropna()), colour, curves.return_period_yr.min())
    right.set_title("BOLIVAR: the three highest storms of a year")
    right.legend(loc="upper left")
    for axes in (left, right):
        return_period_axis(axes)
    return figure


def _observed(axes: Axes, ordered: np.ndarray, colour: str, shortest_yr: float) -> None:
    periods = -1 / np.log((np.arange(len(ordered)) + 0.56) / (len(ordered) + 0.12))
    shown = periods >= shortest_yr
    axes.plot(periods[shown], ordered[shown], ".", color=colour, markersize=5)


def annual_cycle(monthly: pd.DataFrame, year_starts_in: int) -> Figure:
    figure, (axes,) = panels(height=3.0)
    months = (np.arange(12) + year_starts_in - 1) % 12 + 1
    for offset, (method, (label, colour)) in enumerate(CYCLE_METHODS.items()):
        own = monthly[monthly.method == method].set_index("season").loc[months.astype(str)]
        x = np.arange(12) + 0.14 * (offset - 2)
        axes.vlines(x, own.lower_m, own.upper_m, color=colour, linewidth=1.2)
        axes.plot(x, own.mean_m, "o", color=colour, markersize=4, label=label)
    axes.set_xticks(range(12), [calendar.month_abbr[month] for month in months.tolist()])
    axes.set(ylabel="Highest Hs of the month (m)", ylim=(0, None))
    axes.grid(False, axis="x")
    figure.legend(loc="outside upper center", ncols=5)
    return figure
