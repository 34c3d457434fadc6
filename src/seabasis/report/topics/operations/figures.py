"""Figures of weather windows, forecast errors and the design of marine operations."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seabasis.report.style import BLUE, COLOURS, GREY, INK, ORANGE, panels

_STANDARDS = {
    "dnv_6m": ("DNV, design Hs 6 m and over", "^"),
    "dnv_4m": ("DNV, 4 m", "s"),
    "dnv_2m": ("DNV, 2 m", "v"),
    "noble_denton": ("Noble Denton", "x"),
}


def spread_out(values: Sequence[Any], most: int) -> list[Any]:
    """At most so many of the distinct values, the first and last among them."""
    distinct = list(dict.fromkeys(values))
    places = np.linspace(0, len(distinct) - 1, min(most, len(distinct)))
    return [distinct[round(place)] for place in places]


def _line(axes: Any, x: Any, bands: pd.DataFrame, colour: str, label: str | None = None) -> None:
    """`bands` holds the value and its two bounds."""
    value, lower, upper = bands.to_numpy(float).T
    axes.fill_between(x, lower, upper, color=colour, alpha=0.15, linewidth=0)
    axes.plot(x, value, color=colour, label=label, marker="o", markersize=3)


def _bands(table: pd.DataFrame, name: str, unit: str = "") -> pd.DataFrame:
    return table[[f"{name}{part}{unit}" for part in ("", "_lower", "_upper")]]


def _month_axis(axes: Any, months: pd.Series, label: str) -> None:
    axes.set_xticks(range(len(months)), months.str.capitalize())
    axes.set(xlim=(-0.4, 11.4), ylabel=label, xlabel="Start month")
    axes.set_ylim(bottom=0)


def _legend_above(figure: Figure, axes: Any, columns: int = 6) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=columns)


def windows_by_month(monthly: pd.DataFrame) -> Figure:
    """A row of panels for each duration, and a line for each Hs limit."""
    durations = spread_out(monthly.duration_h, 3)
    figure, axes = panels(2, len(durations), height=2.6)
    for duration, chance, wait in zip(durations, axes[::2], axes[1::2], strict=True):
        for limit, colour in zip(spread_out(monthly.hs_limit_m, 5), COLOURS, strict=False):
            rows = monthly[(monthly.duration_h == duration) & (monthly.hs_limit_m == limit)]
            _line(chance, range(12), 100 * _bands(rows, "probability"), colour, f"Hs ≤ {limit:g} m")
            _line(wait, range(12), _bands(rows, "wait_mean", "_h") / 24, colour)
        _month_axis(chance, rows.month, "Probability (%)")
        _month_axis(wait, rows.month, "Mean wait (days)")
        chance.set(ylim=(0, 102), title=f"A start opens a {duration:g} h window")
        wait.set_title(f"Wait for a {duration:g} h window")
    for upper in axes[:-2]:
        upper.set_xlabel("")
    _legend_above(figure, axes[0])
    return figure


def completion_by_month(times: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(height=3)
    for label, colour in zip(("p90", "p50", "p10"), COLOURS, strict=False):
        _line(
            axes, range(12), _bands(times, f"completion_{label}", "_h") / 24, colour, label.upper()
        )
    axes.axhline(times.working_h.iloc[0] / 24, color=INK, linestyle=":", label="Working time")
    _month_axis(axes, times.start_month, "Time to completion (days)")
    _legend_above(figure, axes)
    return figure


def _duration_axis(axes: Any, longest: float, label: str = "Operation period (h)") -> None:
    axes.set_xticks(np.arange(0, longest + 1, 24 * np.ceil(max(longest, 1) / 192)))
    axes.set(xlabel=label, xlim=(0, None))


def alpha_by_duration(curve: pd.DataFrame, exceedance: pd.DataFrame, label: str) -> Figure:
    """`exceedance` holds the probabilities of exceeding one design Hs, for each duration."""
    figure, (axes, risk) = panels(2)
    _line(axes, curve.duration_h, _bands(curve, "alpha"), BLUE, label)
    tabulated = curve.dropna(subset="noble_denton").drop_duplicates("noble_denton", keep="last")
    for column, (name, marker) in _STANDARDS.items():
        axes.plot(tabulated.duration_h, tabulated[column], marker, color=INK, ms=4, label=name)
    _duration_axis(axes, curve.duration_h.max())
    axes.set(ylabel="Alpha factor", ylim=(min(0.45, axes.get_ylim()[0]), None))
    axes.legend(loc="lower right")
    for duration in spread_out(exceedance.duration_h, 5):
        rows = exceedance[exceedance.duration_h == duration]
        risk.plot(rows.forecast_hs_m, 100 * rows.probability, label=f"{duration:g} h")
    design = exceedance.design_hs_m.iloc[0]
    risk.axhline(100 * curve.exceedance.iloc[0], color=GREY, linestyle="--", label="Accepted")
    risk.set(xlabel="Highest forecast Hs (m)", ylabel=f"Probability of exceeding {design:g} m (%)")
    risk.set_ylim(bottom=0)
    risk.legend()
    return figure


def errors_by_lead(errors: pd.DataFrame) -> Figure:
    figure, (difference, ratio, correlation) = panels(3, height=2.9)
    lead = errors.lead_h
    difference.plot(lead, errors.hs_bias_m, color=BLUE, label="Mean")
    difference.plot(lead, errors.hs_deviation_m, "--", color=BLUE, label="Deviation")
    difference.set_ylabel("Hs, record minus forecast (m)")
    for name, label, colour in (("hs", "Hs", BLUE), ("period", "Period", ORANGE)):
        if f"{name}_pairs" in errors:
            mean, deviation = errors[f"{name}_ratio_mean"], errors[f"{name}_ratio_deviation"]
            bands = pd.concat([mean, mean - deviation, mean + deviation], axis=1)
            _line(ratio, lead, bands, colour, label)
            correlation.plot(lead, errors[f"{name}_correlation"], color=colour, label=label)
    ratio.set_ylabel("Record over forecast")
    correlation.set(ylabel="Correlation", ylim=(None, 1))
    for axes in (difference, ratio, correlation):
        _duration_axis(axes, lead.max(), "Lead time (h)")
        axes.legend()
    return figure


def maximum_errors(moments: pd.DataFrame, quantiles: pd.DataFrame, factors: pd.DataFrame) -> Figure:
    figure, (mean, deviation, paper) = panels(3, height=3.1)
    groups = moments.dropna(subset="ratio_mean").groupby("forecast_group", sort=False)
    for (group, rows), colour in zip(groups, (INK, *COLOURS), strict=False):
        label = "All forecasts" if group == "all" else str(group).capitalize()
        for axes, name in ((mean, "ratio_mean"), (deviation, "ratio_deviation")):
            _line(axes, rows.duration_h, _bands(rows, name), colour, label)
    for axes, label in ((mean, "Mean of the ratio"), (deviation, "Deviation of the ratio")):
        _duration_axis(axes, moments.duration_h.max())
        axes.set_ylabel(label)
    figure.legend(*mean.get_legend_handles_labels(), loc="outside upper left", ncols=6)
    shown = spread_out(quantiles.duration_h, 2)
    for duration, colour in zip(shown, COLOURS[-1:3:-3], strict=False):
        points = quantiles[quantiles.duration_h == duration]
        model = factors[factors.duration_h == duration].iloc[0]
        paper.plot(points.score, points.ratio, ".", ms=3, color=colour, label=f"{duration:g} h")
        fitted = np.exp(model.mu_ln + model.sigma_ln * points.score)
        paper.plot(points.score, fitted, color=colour, linewidth=1)
    paper.set(xlabel="Standard normal score", ylabel="Ratio")
    paper.legend()
    return figure


def design_by_month(monthly: pd.DataFrame, titles: dict[str, str]) -> Figure:
    figure, axes = panels(2, sharey=True)
    for panel, (rule, title) in zip(axes, titles.items(), strict=True):
        for duration, colour in zip(spread_out(monthly.duration_h, 3), COLOURS, strict=False):
            rows = monthly[(monthly.rule == rule) & (monthly.duration_h == duration)]
            bands = rows[["hs_m", "lower_m", "upper_m"]]
            _line(panel, range(12), bands, colour, f"{duration / 24:.3g} days")
        panel.set_title(title)
    for panel in axes:
        _month_axis(panel, rows.start_month, "Design Hs (m)" if panel is axes[0] else "")
    _legend_above(figure, axes[0])
    return figure
