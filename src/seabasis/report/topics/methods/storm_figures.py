"""Figures of storms and calms, and of the simulators beside the record."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.style import BLUE, COLOURS, GREY, INK, ORANGE, RED, log_axis, panels

SERIES = {
    "record": ("Record", INK),
    "autoregressive": ("Autoregressive", ORANGE),
    "seasonal": ("Seasonal", BLUE),
    "pulses": ("Storms and calms", RED),
}
_CHECKS = {
    "marginal": ("Distribution", "Hs (m)", "Share of time above"),
    "correlation": ("Autocorrelation", "Lag (h)", "Correlation"),
    "durations": ("Storm durations", "Duration (h)", "Share of storms longer"),
    "maxima": ("Annual maxima", "Gumbel variate, −ln(−ln F)", "Hs (m)"),
}


def shape_name(shape: str) -> str:
    return shape.replace("_", " ").capitalize()


def storms_and_calms(
    details: dict[str, pd.DataFrame], means: pd.DataFrame, threshold: float
) -> Figure:
    figure, (storms, calms, scatter, shapes) = panels(2, 2, height=2.8)
    for axes, column, noun in ((storms, "duration_h", "storms"), (calms, "calm_h", "calms")):
        for (level, own), colour in zip(
            details["lengths"].groupby("threshold_m"), COLOURS, strict=False
        ):
            if column in own:
                axes.plot(own[column], own.exceedance, color=colour, label=f"{level:g} m")
                exponential = -means.at[level, column] * np.log(own.exceedance)
                axes.plot(exponential, own.exceedance, ":", color=colour, linewidth=1)
        log_axis(axes, "y")
        axes.set(title=f"Length of {noun}", xlabel="Duration (h)", ylabel=f"Share of {noun} longer")
    storms.legend(title="Threshold", title_fontsize=8, loc="upper right")

    points, profiles = (
        frame[frame.threshold_m == threshold] for frame in (details["points"], details["profiles"])
    )
    scatter.plot(points.duration_h, points.peak_m, ".", color=GREY, markersize=3)
    scatter.set(title=f"Storms above {threshold:g} m", xlabel="Duration (h)", ylabel="Peak Hs (m)")
    for shape, line in profiles[profiles["shape"] != "brief"].groupby("shape"):
        shapes.plot(line.time, line.excess, label=shape_name(str(shape)))
    shapes.set(
        title="Mean shapes", xlabel="Share of the duration", ylabel="Share of the highest excess"
    )
    shapes.set(xlim=(0, 1), ylim=(0, 1.05))
    if shapes.lines:
        shapes.legend(loc="lower center", ncols=2, columnspacing=0.8, handlelength=1.2)
    return figure


def simulator_checks(curves: pd.DataFrame) -> Figure:
    figure, grid = panels(2, 2, height=2.7)
    for axes, (check, (title, across, up)) in zip(grid, _CHECKS.items(), strict=True):
        for series, line in curves[curves.check == check].groupby("series", sort=False):
            label, colour = SERIES[str(series)]
            style = (
                {"marker": "o", "linestyle": "", "ms": 3.5, "zorder": 3}
                if series == "record"
                else {}
            )
            axes.plot(line.x, line.y, color=colour, label=label, **style)
        axes.set(title=title, xlabel=across, ylabel=up)
        if up.startswith("Share") and curves.x[curves.check == check].notna().any():
            log_axis(axes, "y")
    figure.legend(*grid[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure
