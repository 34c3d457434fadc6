"""Figures of the site conditions for wind turbines."""

import numpy as np
import pandas as pd
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from seabasis.report.style import BLUE, GREEN, GREY, INK, ORANGE, RED, panels

SEA_NAMES = {
    "total": "Total sea",
    "wind_sea": "Wind sea",
    "swell": "Swell",
    "swell2": "Second swell",
}
_WIND = "Wind at hub height (m/s)"


def sea_states(states: pd.DataFrame) -> Figure:
    figure, (heights, periods) = panels(2, height=2.7)
    for kind, colour in (("normal", BLUE), ("severe", RED)):
        if len(rows := states[states.sea_state == kind].dropna(subset="hs_m")):
            heights.plot(rows.wind_speed_ms, rows.hs_m, color=colour, label=kind.capitalize())
            periods.plot(rows.wind_speed_ms, rows.tp_s, color=colour)
            band = rows.wind_speed_ms, rows.tp_lower_s, rows.tp_upper_s
            periods.fill_between(*band, color=colour, alpha=0.15, linewidth=0)
    rows = states[states.sea_state == "normal"]
    seen = rows.wind_speed_ms, rows.highest_recorded_hs_m
    heights.plot(*seen, "x", color=GREY, ms=4, label="Highest recorded")
    if len(rows := states[states.sea_state == "extreme"].dropna(subset="hs_m")):
        heights.plot(rows.wind_speed_ms, rows.hs_m, "o", color=INK, ms=4, label="1 and 50 years")
        periods.plot(rows.wind_speed_ms, rows.tp_s, "o", color=INK, ms=4)
    heights.set(xlabel=_WIND, ylabel="Hs (m)", xlim=0, ylim=0)
    periods.set(xlabel=_WIND, ylabel="Tp (s)", xlim=0, ylim=0)
    heights.legend()
    return figure


def hub_wind(shares: pd.DataFrame, fit: pd.Series, turbulence: pd.DataFrame | None) -> Figure:
    figure, axes = panels(1 + (turbulence is not None), height=2.7)
    width = shares.wind_to_ms - shares.wind_from_ms
    bars = shares.wind_from_ms, shares.time_percent / width, width
    axes[0].bar(*bars, align="edge", color=BLUE, alpha=0.5, edgecolor="white", label="Record")
    x, shape = np.linspace(0.01, shares.wind_to_ms.max(), 200) / fit.scale_ms, fit["shape"]
    density = (
        (100 - fit.calm_percent) * shape / fit.scale_ms * x ** (shape - 1) * np.exp(-(x**shape))
    )
    axes[0].plot(x * fit.scale_ms, density, color=INK, label="Weibull")
    axes[0].set_ylabel("Time (% per m/s)")
    if turbulence is not None:
        speed = turbulence.wind_speed_ms
        axes[1].plot(speed, turbulence.intensity_mean, "o-", ms=3, label="Mean")
        axes[1].plot(speed, turbulence.intensity_representative, "o-", ms=3, label="Representative")
        axes[1].set(ylabel="Turbulence intensity", ylim=0)
    for each in axes:
        each.set(xlabel=_WIND, xlim=0)
        each.legend()
    return figure


def misalignment(cells: pd.DataFrame) -> Figure:
    figure, axes = panels(cells.sea.nunique(), height=2.9, sharey=True)
    turns = np.arange(-180.0, 180, 30)
    for each, (sea, rows) in zip(axes, cells.groupby("sea", sort=False), strict=True):
        table = rows.pivot_table("probability", "misalignment_deg", "wind_speed_ms", "sum")
        table = table.reindex([*turns, -180.0]).fillna(0)
        shares = 100 * table / table.iloc[:-1].sum()
        mesh = each.pcolormesh(table.columns, [*turns, 180], shares, cmap="Blues", vmin=0, vmax=100)
        each.set(title=SEA_NAMES[str(sea)], xlabel=_WIND, yticks=range(-180, 181, 90))
        each.grid(False)
    axes[0].set(ylabel="Wave less wind direction (°)", ylim=(-180, 180))
    figure.colorbar(mesh, ax=axes, label="Share of the wind bin (%)")
    return figure


def fatigue(cases: pd.DataFrame, check: pd.DataFrame) -> Figure:
    figure, (where, ratios) = panels(2, height=2.9)
    sizes = 4 + 1200 * cases.damage_share
    dots = where.scatter(cases.tp_s, cases.hs_m, sizes, cases.wind_speed_ms, alpha=0.8, linewidth=0)
    figure.colorbar(dots, ax=where, label=_WIND)
    where.set(xlabel="Tp (s)", ylabel="Hs (m)", xlim=0, ylim=0)
    ratios.axhspan(0.95, 1.05, color=GREEN, alpha=0.15, linewidth=0)
    period = check.natural_period_s
    ratios.plot(period, check.damage_ratio, "o-", ms=3, color=BLUE, label=f"{len(cases)} cases")
    ratios.plot(period, check.one_per_bin_ratio, "--", color=ORANGE, label="One for each wind bin")
    ratios.set(xlabel="Natural period (s)", ylabel="Damage over that of every sea state")
    ratios.legend()
    return figure


def wave_counts(cells: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(height=3.0)
    table = cells.pivot_table("waves_per_year", "height_from_m", "period_from_s")
    step = float((cells.height_to_m - cells.height_from_m).min())
    scale = LogNorm(0.01, max(cells.waves_per_year.max(), 1))
    shown = table.where(table >= 0.01).dropna(how="all")
    mesh = axes.pcolormesh(shown.columns + 0.5, shown.index + step / 2, shown, norm=scale)
    plain = FuncFormatter(lambda value, _: f"{value:,.10g}")
    figure.colorbar(mesh, label="Waves a year", format=plain)
    axes.set(xlabel="Wave period (s)", ylabel="Wave height (m)")
    return figure
