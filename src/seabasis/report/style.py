"""The look that all figures share."""

from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FixedLocator, FuncFormatter, NullFormatter

# Okabe and Ito's colours, which readers with colour blindness can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY, YELLOW, BROWN = COLOURS = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#d55e00",
    "#cc79a7",
    "#56b4e9",
    "#b5a800",
    "#7a4b21",
)
INK, GREY = "#1c2733", "#8a949e"
WIDTH_IN = 9.0
_ROOM_FOR_LIMITS = 0.35
"""As a share of the values' range."""

mpl.rcParams.update(
    {
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 10,
        "font.size": 9,
        "grid.color": "#e3e7eb",
        "legend.fontsize": 8,
        "legend.frameon": False,
        "lines.linewidth": 1.5,
        "text.hinting": "no_hinting",  # which halves the time that text takes
        "text.parse_math": False,  # users' names may hold dollar signs
    }
)


class _Panel(Axes):
    """Labelled ticks at fixed places, without an artist made ahead for each."""

    def _fix(self, axis: Any, ticks: Any, labels: Any, look: dict[str, Any]) -> Any:
        if labels is None or "minor" in look or axis.have_units() or len(axis.majorTicks) > 1:
            return axis.set_ticks(ticks, labels, **look)
        places = np.asarray(ticks, float)
        names = dict(zip(places, map(str, labels), strict=True))
        if names:  # which widens the view to hold them
            axis.set_ticks([places.min()], minor=False)
            axis.set_ticks([places.max()], minor=False)
        axis.set_major_locator(FixedLocator(list(places)))
        axis.set_major_formatter(FuncFormatter(lambda place, _: names.get(place, "")))
        for label in (axis.majorTicks[0].label1, axis.majorTicks[0].label2):
            label.update(look)  # later ticks copy the first
        return None

    def set_xticks(self, ticks: Any, labels: Any = None, **look: Any) -> Any:
        return self._fix(self.xaxis, ticks, labels, look)

    def set_yticks(self, ticks: Any, labels: Any = None, **look: Any) -> Any:
        return self._fix(self.yaxis, ticks, labels, look)


def panels(
    columns: int = 1, rows: int = 1, *, height: float = 3.4, polar: bool = False, **shared: Any
) -> tuple[Figure, list[Any]]:
    """A page-wide figure and its axes as a flat list. `height` is in inches for each row.

    Polar axes are compasses: north up, clockwise.
    """
    figure = Figure((WIDTH_IN, height * rows), layout="constrained")
    # Near the final layout, since the number of ticks is chosen from it.
    figure.subplotpars.update(left=0.06, right=0.99, bottom=0.12 / rows, top=1 - 0.06 / rows)
    kind = {"polar": True} if polar else {"axes_class": _Panel}
    grid = figure.subplots(rows, columns, squeeze=False, subplot_kw=kind, **shared)
    axes = list(grid.ravel())
    for compass in axes if polar else ():
        compass.set_theta_zero_location("N")
        compass.set_theta_direction(-1)
        compass.set_xticks(
            np.radians(range(0, 360, 45)), ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
        )
    return figure, axes


def log_axis(axes: Axes, which: str = "x") -> None:
    """A logarithmic axis with plain numbers, since mathematical text is switched off."""
    (axes.set_xscale if which == "x" else axes.set_yscale)("log")
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    axis.set_minor_formatter(NullFormatter())


def return_period_axis(axes: Axes) -> None:
    """Call it after drawing. It also scales the axes to the values, not to their far limits."""
    log_axis(axes)
    axes.set_xlabel("Return period (years)")
    scale_to_values(axes)


def scale_to_values(axes: Axes) -> None:
    """Let bands and bars run off the top or bottom where they reach far beyond lines and points."""
    drawn = [line.get_xydata() for line in axes.lines if line.get_transform() == axes.transData]
    drawn += [each.get_offsets() for each in axes.collections if isinstance(each, PathCollection)]
    values = np.concatenate([np.zeros(0), *(np.asarray(points, float)[:, 1] for points in drawn)])
    if len(values := values[np.isfinite(values)]):
        room = max(_ROOM_FOR_LIMITS * np.ptp(values), 0.15 * np.abs(values).max())
        axes.dataLim.intervaly = np.clip(
            axes.dataLim.intervaly, values.min() - room, values.max() + room
        )
        axes.autoscale_view(scalex=False)


def headline_period(periods: Sequence[float]) -> float:
    """The return period that figures show when they have room for one: the nearest to 100 years."""
    return float(min(periods, key=lambda period: abs(np.log(period / 100))))
