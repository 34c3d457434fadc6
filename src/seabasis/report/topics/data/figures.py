"""Figures of a record through time, and of its coverage."""

import calendar
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.core.variables import WITH_OWN_TIMES
from seabasis.report.style import BLUE, INK, ORANGE, RED, panels


def series_figure(series: pd.DataFrame, largest: pd.DataFrame, facts: dict[str, Any]) -> Figure:
    """A panel for each leading variable, on the same times."""
    count = len(facts["series"])
    figure, _ = panels(rows=count, height=(2.4, 1.7, 1.3, 1.15)[count - 1])
    for axes, (name, stated) in zip(figure.axes, facts["series"].items(), strict=True):
        own, variable = series[series.variable == name], WITH_OWN_TIMES[name]
        axes.set_ylabel(variable.label.replace(" (", "\n(") if count > 2 else variable.label)
        if axes is not figure.axes[0]:
            axes.sharex(figure.axes[0])
        if not stated["start"]:
            axes.plot(np.arange(len(own)) + 1, own.high, "o", color=BLUE, ms=3)
            axes.set_xlabel("Place in the list")
            continue
        if facts["sample_kind"]:
            axes.plot(own.time, own.high, "o", color=BLUE, ms=3)
        else:
            axes.fill_between(own.time, own.low, own.high, color=BLUE, linewidth=0.6)
            if variable.has_true_zero:
                axes.set_ylim(0, 1.25 * own.high.max() or 1)
            if name == "hs" and len(largest):
                _mark_largest(axes, largest)
        axes.margins(x=0.01)
        axes.xaxis.set_major_formatter(ConciseDateFormatter(locator := AutoDateLocator()))
        axes.xaxis.set_major_locator(locator)
        axes.tick_params(labelbottom=axes is figure.axes[-1])
    return figure


def _mark_largest(axes: Axes, largest: pd.DataFrame) -> None:
    for verdict, label, marker, colour in (
        ("kept", "Largest storms", "o", INK),
        ("suspect", "Suspect, kept", "D", ORANGE),
        ("dropped", "Dropped (at the top edge if higher)", "x", RED),
    ):
        peaks = largest[largest.verdict.astype(str).str.startswith(verdict)]
        if len(peaks):
            time = peaks.time.str[:-1].to_numpy().astype("M8[s]")
            heights = peaks.hs_m.clip(upper=axes.get_ylim()[1])
            axes.plot(time, heights, marker, color=colour, ms=4, label=label, clip_on=False)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0.2)


def coverage_figure(coverage: pd.DataFrame) -> Figure:
    figure, _ = panels(rows=1, height=2.5)
    axes = figure.axes[0]
    years = np.arange(coverage.year.min(), coverage.year.max() + 2) - 0.5
    shares = coverage.coverage_percent.to_numpy().reshape(-1, 12).T
    mesh = axes.pcolormesh(years, np.arange(13), shares, cmap="Blues", vmin=0, vmax=100)
    mesh.set(edgecolor="#e3e7eb", linewidth=0.4 if len(years) < 100 else 0)
    axes.set_yticks(np.arange(12) + 0.5, calendar.month_abbr[1:])
    axes.xaxis.set_major_locator(MaxNLocator(14, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axes.ticklabel_format(axis="x", useOffset=False)
    axes.invert_yaxis()
    axes.grid(False)
    figure.colorbar(mesh, label="Coverage (%)", pad=0.01)
    return figure
