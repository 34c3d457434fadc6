"""Classical checks: annual extremes combined from months and sectors, and the sector mixture."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.drawing import Canvas
from seabasis.report.references import WMO_REVIEW
from seabasis.report.style import (
    BLUE,
    GREEN,
    INK,
    ORANGE,
    headline_period,
    panels,
    return_period_axis,
)
from seabasis.report.topics.directional.figures import closed, radial_scale
from seabasis.results import Result

TITLE = "Months and sectors combined"
METHOD = (
    "A Gumbel distribution is fitted by likelihood to the maxima of each calendar month, and of "
    "each sector, and their product is solved for the annual value (Carter and Challenor 1981). "
    "Intervals come from resampling whole years. The mixture, after WMO's review of extreme wave "
    "heights, shares the time above each height among the sectors. These are checks on the design "
    "values, not substitutes for them."
)
APPENDIX = "Classical methods"
REFERENCES = [
    "Carter, D. J. T. and Challenor, P. G. (1981). Estimating return values of environmental "
    "parameters. Quarterly Journal of the Royal Meteorological Society 107.",
    WMO_REVIEW,
]
TABLES = {
    "combined_extremes": "Check: return values from the product of monthly or sector maxima.",
    "combined_parts": "Check: the Gumbel fit to each month's and sector's maxima.",
    "direction_given_hs": "Circular statistics of the wave direction in classes of Hs.",
    "sector_mixture": "Check: sector values from shares of the time. They are not criteria.",
}
COLUMNS = {
    "by": "whether the maxima are of years, months or sectors",
    "difference": "the difference from the value of the annual maxima",
    "part": "the month or sector",
    "maxima": "the number of maxima",
    "annual_maxima": "the share of the annual maxima that fall there",
    "mean_direction": "the circular mean direction",
    "resultant_length": "the mean resultant length, 0 to 1",
    "deviation_deg": "the circular standard deviation",
    "concentration": "the von Mises concentration",
    "weight": "the sector's share of the time",
    "mean_hs": "the sector's mean Hs",
    "von_mises_hs": "the same return value with von Mises directions",
}
_NAMES = {"year": "Annual maxima", "month": "Product of months", "sector": "Product of sectors"}
_COLOURS = {"year": INK, "month": ORANGE, "sector": GREEN}


def draw(canvas: Canvas, result: Result) -> None:
    values = result.tables["combined_extremes"]
    period = headline_period(values.return_period_yr.unique().tolist())
    _products(canvas, result, values[values.return_period_yr == period], period)
    if "direction_given_hs" in result.tables:
        _mixture(canvas, result, period)


def _products(canvas: Canvas, result: Result, values: pd.DataFrame, period: float) -> None:
    given = values[values.status == "ok"]
    if len(given):
        differences = given.apply(
            "{0.difference_percent:+z.1f} ({0.difference_lower_percent:+z.1f} to "
            "{0.difference_upper_percent:+z.1f})".format,
            axis=1,
        )
        table = given[["by", "hs_m", "lower_m", "upper_m"]].assign(by=given.by.map(_NAMES))
        table["Over the annual fit (%)"] = differences.mask(given.by == "year")
        canvas.table(
            table.rename(columns={"by": "Gumbel fit"}),
            f"The {period:,g}-year Hs with {result.facts['level']:.0%} intervals. The product of "
            "sectors is compared with an annual fit to the years that have a direction. Gumbel "
            "tails are unbounded, so the products usually run high.",
            digits=1,
        )
        canvas.figure(
            "products",
            _products_figure(result.details["curves"], result.tables["combined_parts"]),
            "Return values of each fit, and where the annual maxima fell.",
        )
    for row in values[values.status != "ok"].itertuples():
        canvas.text(f"{_NAMES[str(row.by)]}: no value, as {_because(str(row.status))}.")


def _because(status: str) -> str:
    return f"there are {status}" if status.startswith("too few") else status


def _products_figure(curves: pd.DataFrame, parts: pd.DataFrame) -> Figure:
    divisions = list(parts[parts.by != "year"].groupby("by", sort=False))
    figure, (levels, *shares) = panels(1 + len(divisions), height=2.9)
    for by, own in curves.groupby("by", sort=False):
        levels.plot(own.return_period_yr, own.hs_m, color=_COLOURS[by], label=_NAMES[by])
    return_period_axis(levels)
    levels.set_ylabel("Hs (m)")
    levels.legend()
    for axes, (by, own) in zip(shares, divisions, strict=True):
        at, every = np.arange(len(own)), len(own) // 17 + 1
        axes.bar(at, own.annual_maxima_percent, color=_COLOURS[by])
        axes.set_xticks(at[::every], own.part[::every], rotation=90 if len(own) > 8 else 0)
        axes.set_ylabel("Share of annual maxima (%)")
        axes.grid(axis="x", visible=False)
    return figure


def _mixture(canvas: Canvas, result: Result, period: float) -> None:
    classes = result.tables["direction_given_hs"]
    canvas.heading("Direction given Hs")
    canvas.figure(
        "von-mises",
        _von_mises_figure(classes, result.details["highest"]),
        "The mean direction in each class of Hs, with one circular deviation on either side, and "
        "the von Mises fit to the highest class. It has one peak, so it misleads where the highest "
        "seas come from several directions.",
    )
    canvas.table(classes, "Circular statistics and the von Mises concentration.", folded=True)
    if (mixture := result.tables.get("sector_mixture")) is None:
        return
    own = mixture[mixture.return_period_yr == period]
    table = {
        "sector": own.sector,
        "Share of time (%)": 100 * own.weight,
        "Observed shares (m)": own.hs_m,
        "Von Mises shares (m)": own.von_mises_hs_m,
    }
    canvas.table(
        pd.DataFrame(table),
        f"The {period:,g}-year Hs of each sector as a part of the mixture, by the share of each "
        "class of Hs that comes from it. Above the record, the shares of the highest class hold.",
        digits=1,
    )


def _mean_directions(compass: Any, classes: pd.DataFrame) -> None:
    for row in classes.dropna().itertuples():
        middle, spread = (row.hs_from_m + row.hs_to_m) / 2, min(row.deviation_deg, 180)
        arc = np.radians(row.mean_direction_deg + np.linspace(-spread, spread, 61))
        compass.plot(arc, np.full(len(arc), middle), "o-", color=BLUE, lw=1, ms=4, markevery=[30])
    compass.set_title("Mean direction by Hs (m)")
    radial_scale(compass, 0, classes.hs_to_m.max())


def _von_mises_figure(classes: pd.DataFrame, highest: pd.DataFrame) -> Figure:
    figure, (means, density) = panels(2, height=3.5, polar=True)
    _mean_directions(means, classes)
    angle, ring = closed(highest)
    density.fill(angle, 100 * ring.observed, color=BLUE, alpha=0.3, lw=0, label="Observed")
    density.plot(angle, 100 * ring.von_mises, color=ORANGE, label="Von Mises")
    density.set_title(f"Above {classes.hs_from_m.iloc[-1]:g} m: per cent of time in each degree")
    radial_scale(density, 0, 105 * ring[["observed", "von_mises"]].max().max())
    density.legend(loc="upper left", bbox_to_anchor=(1.05, 1))
    return figure
