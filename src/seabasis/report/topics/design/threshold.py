"""The choice of threshold, and how much it and the gap between storms matter."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.report.drawing import Canvas
from seabasis.report.labels import span
from seabasis.report.style import BLUE, GREEN, GREY, RED, panels
from seabasis.results import Result

TITLE = "Storm threshold"
METHOD = (
    "A generalised Pareto distribution is fitted by likelihood to the storm peaks above each "
    "threshold, with no prior; bands come from resampling whole years. Where it holds, the mean "
    "excess is a straight line, and the shape and modified scale are level. The automatic "
    "threshold has the least expected quantile discrepancy (Murphy, Tawn and Varty, 2023), which "
    "is the mean gap between the quantiles of resampled peaks and of their fits, among those "
    "that leave 2 to 10 storms a year and at least 30 storms. The stable range is the longest in "
    "which the values agree within 5%."
)
APPENDIX = "Threshold"
REFERENCES = [
    "Murphy, C., Tawn, J. A. and Varty, Z. (2023). Automated threshold selection and associated "
    "inference uncertainty for univariate extremes."
]
TABLES = {
    "threshold_scan": "Check: generalised Pareto fits, without a prior, above each threshold.",
    "storm_gap_sensitivity": "Check: the return value for other gaps between storms.",
}
COLUMNS = {
    "years_without_storm": "the number of years with no peak above the threshold",
    "discrepancy": "the expected quantile discrepancy",
    "mean_excess": "the mean excess over the threshold",
    "modified_scale": "the scale less the shape times the threshold",
    "advised": "whether it leaves 2 to 10 storms a year",
    "stable": "whether it lies in the stable range",
    "automatic": "whether it is the automatic threshold",
    "used": "whether the ensemble uses it",
    "storm_gap": "the minimum storm separation",
}


def draw(canvas: Canvas, result: Result) -> None:
    scan = result.tables["threshold_scan"]
    canvas.text(_choice(scan, result.facts["given"]))
    canvas.table(_criteria(scan), "The threshold in use against the usual criteria.")
    canvas.figure(
        "scan",
        _scan(scan, result.facts["given"]),
        f"The Pareto fit against the threshold, with {result.facts['level']:.0%} bands. These are "
        "single fits, and not design values.",
    )
    by_gap = result.tables["storm_gap_sensitivity"]
    canvas.table(
        by_gap[["storm_gap_h", "storms", "hs_m", "lower_m", "upper_m"]],
        f"The storms above the threshold, and the {by_gap.return_period_yr.iloc[0]:g}-year design "
        "value with all storms fitted together, for other gaps between storms. "
        f"The study uses {result.facts['storm_gap_h']:g} h.",
    )


def _choice(scan: pd.DataFrame, given: bool) -> str:
    used, automatic = scan[scan.used].iloc[0], scan[scan.automatic].iloc[0]
    if given:
        return (
            f"The study sets the threshold at {used.threshold_m:g} m, which {used.storms:,} storms "
            f"exceed, for both the design value and the ensemble. The automatic choice would be "
            f"{automatic.threshold_m:.2f} m."
        )
    return (
        f"The automatic threshold is {used.threshold_m:.2f} m, which {used.storms:,} storms "
        "exceed. The ensemble's fits to storm peaks use it. The design value does not depend on "
        "it, since it pools several thresholds."
    )


def _criteria(scan: pd.DataFrame) -> pd.DataFrame:
    used, stable = scan[scan.used].iloc[0], scan.threshold_m[scan.stable]
    found = f"{span(stable.min(), stable.max(), 2)} m" if len(stable) else "no stable range"
    years = used.years_without_storm
    rows = [
        ("1.5 to 10 storms a year", f"{used.storms_per_year:.1f} a year", used.advised),
        ("Inside the range where the return value is stable", found, used.stable),
        ("A storm in every well-observed year", f"years without: {years}", years == 0),
    ]
    return pd.DataFrame(rows, columns=["criterion", "found", "met"]).astype({"met": bool})


def _scan(scan: pd.DataFrame, given: bool) -> Figure:
    figure, grid = panels(3, 2, height=2.5, sharex=True)
    x = scan.threshold_m
    lines = {
        f"{scan.return_period_yr.iloc[0]:g}-year Hs (m)": ("hs_m", "lower_m", "upper_m"),
        "Storms a year": ("storms_per_year",),
        "Quantile discrepancy (m)": ("discrepancy_m",),
        "Mean excess (m)": ("mean_excess_m", "mean_excess_lower_m", "mean_excess_upper_m"),
        "Shape": ("shape", "shape_lower", "shape_upper"),
        "Modified scale (m)": tuple(f"modified_scale{end}_m" for end in ("", "_lower", "_upper")),
    }
    for axes, (title, (line, *band)) in zip(grid, lines.items(), strict=True):
        axes.plot(x, scan[line], ".-", color=BLUE, markersize=4)
        if band:
            axes.fill_between(x, scan[band[0]], scan[band[1]], color=BLUE, alpha=0.15, lw=0)
        axes.axvline(x[scan.used].item(), color=RED, linewidth=1, label="In use")
        if given:
            axes.axvline(x[scan.automatic].item(), color=RED, lw=1, ls=":", label="Automatic")
        axes.set_title(title)
        axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    if scan.stable.any():
        ends = x[scan.stable].min(), x[scan.stable].max()
        grid[0].axvspan(*ends, ymax=0.03, color=GREEN, lw=0, label="Stable range")
    advised = grid[1].axhspan(1.5, 10, color=GREY, alpha=0.2, lw=0, label="Advised storm rate")
    for axes in grid[3:]:
        axes.set_xlabel("Threshold (m)")
    handles = [*grid[0].get_legend_handles_labels()[0], advised]
    figure.legend(handles=handles, loc="outside upper center", ncols=4)
    return figure
