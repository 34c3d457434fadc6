"""Figures of water level and current."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.style import BLUE, GREY, INK, ORANGE, panels, return_period_axis


def _curve(axes: Any, curve: pd.DataFrame, peaks: pd.DataFrame, longest_yr: float) -> None:
    curve = curve[curve.return_period_yr <= 1.05 * longest_yr].dropna(subset="value")
    periods = curve.return_period_yr
    axes.plot(periods, curve.value, color=BLUE, label="Design value")
    axes.fill_between(
        periods, curve.lower, curve.upper, color=BLUE, alpha=0.15, lw=0, label="Interval"
    )
    axes.plot(peaks.return_period_yr, peaks.value, ".", color=INK, ms=4, label="Record")
    return_period_axis(axes)


def level_curves(
    curves: pd.DataFrame, peaks: pd.DataFrame, tidal: dict[str, float], longest_yr: float
) -> Figure:
    figure, both = panels(2, height=3.0)
    sides = ("water_level", "High water", "HAT"), ("water_level_low", "Low water", "LAT")
    for axes, (name, title, limit) in zip(both, sides, strict=True):
        own = curves[(curves.variable == name) & (curves.return_period_yr <= 1.05 * longest_yr)]
        _curve(axes, own[own.method == "design"], peaks[peaks.variable == name], longest_yr)
        if limit in tidal:
            direct = own[own.method == "direct"]
            axes.plot(direct.return_period_yr, direct.value, "--", color=ORANGE, label="Direct fit")
            axes.axhline(tidal[limit], color=GREY, lw=1, ls=":", label=limit)
        axes.set(title=title, ylabel="Still water level (m)")
        axes.legend(loc="upper left" if limit == "HAT" else "lower left")
    return figure


def level_evidence(means: pd.DataFrame, surges: pd.DataFrame | None) -> Figure:
    figure, axes = panels(1 + (surges is not None), height=3.0)
    axes[0].plot(means.year, means.mean_m, "o", ms=3, color=INK, label="Yearly mean")
    axes[0].plot(means.year, means.fitted_m, color=BLUE, label="Fitted")
    axes[0].set(xlabel="Year", ylabel="Mean level (m)")
    axes[0].locator_params(axis="x", integer=True)
    axes[0].legend()
    if surges is not None:
        axes[1].plot(surges.tide_m, surges.skew_surge_m, ".", color=INK)
        axes[1].set(xlabel="Predicted high water above the mean (m)", ylabel="Skew surge (m)")
    return figure


def current_extremes(
    curve: pd.DataFrame, peaks: pd.DataFrame, profiles: pd.DataFrame | None, longest_yr: float
) -> Figure:
    figure, axes = panels(1 + (profiles is not None), height=2.9)
    _curve(axes[0], curve, peaks, longest_yr)
    axes[0].set(ylabel="Current speed (m/s)")
    axes[0].legend(loc="upper left")
    if profiles is not None:
        for period, rows in profiles.groupby("return_period_yr"):
            axes[1].plot(rows.current_speed_ms, rows.depth_m, "o-", ms=3, label=f"{period:,g}-year")
        axes[1].set(xlabel="Current speed (m/s)", ylabel="Depth (m)", xlim=0)
        axes[1].invert_yaxis()
        axes[1].legend()
    return figure


def ellipses(rows: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(height=3.2)
    angle = np.linspace(0, 2 * np.pi, 73)
    for row in rows.itertuples():
        path = row.major_ms * np.cos(angle) + 1j * row.minor_ms * np.sin(angle)
        path = path * np.exp(1j * np.radians(row.inclination_deg))
        axes.plot(path.real, path.imag, label=row.constituent)
    axes.set(xlabel="Eastward (m/s)", ylabel="Northward (m/s)")
    axes.set_aspect("equal", adjustable="datalim")
    axes.legend()
    return figure
