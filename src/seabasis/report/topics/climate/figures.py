"""Figures of the wave climate."""

from collections.abc import Mapping

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.report.style import BLUE, COLOURS, GREY, INK, ORANGE, RED, panels
from seabasis.report.topics.climate.blocks import MONTHS

SEA_NAMES = {
    "total": "Total sea",
    "wind_sea": "Wind sea",
    "swell": "Swell",
    "swell2": "Second swell",
}
_DENSITY = ListedColormap(mpl.colormaps["YlGnBu"](np.linspace(0.2, 1, 24)))
_FEWEST_FOR_A_MEAN = 5


def _boxes(x: pd.Series, y: pd.Series, dx: pd.Series, dy: pd.Series) -> list[np.ndarray]:
    corners = [(x, y), (x + dx, y), (x + dx, y + dy), (x, y + dy)]
    return list(np.array(corners).transpose(2, 0, 1))


def density(axes: Axes, cells: pd.DataFrame, *, diagonal: bool = False) -> None:
    """A cloud of points as cells, darker by the logarithm of their count."""
    boxes = PolyCollection(
        _boxes(cells.x, cells.y, cells.dx, cells.dy),
        array=cells["count"],
        cmap=_DENSITY,
        norm=LogNorm(1, max(cells["count"].max(), 2)),
        lw=0,
        antialiased=False,
    )
    axes.add_collection(boxes, autolim=False)
    right, top = (cells.x + cells.dx).max(), (cells.y + cells.dy).max()
    if diagonal:
        right = top = max(right, top)
        axes.axline((0, 0), slope=1, color=INK, lw=0.8)
    axes.set(xlim=(0, right * 1.02), ylim=(0, top * 1.02))
    axes.locator_params(nbins=5)


def months_and_periods(monthly: pd.DataFrame, given_hs: pd.DataFrame | None) -> Figure:
    figure, axes = panels(1 if given_hs is None else 2)
    monthly = monthly.set_index("month").reindex(range(1, 13))
    for column, label, colour in (
        ("hs_max_m", "Maximum", GREY),
        ("hs_p99_m", "99th percentile", RED),
        ("hs_p90_m", "90th percentile", ORANGE),
        ("hs_mean_m", "Mean", BLUE),
    ):
        axes[0].plot(monthly.index, monthly[column], "o-", ms=3, color=colour, label=label)
    axes[0].set_xticks(range(1, 13), MONTHS[1:], size=8)
    axes[0].set(
        ylabel="Hs (m)", ylim=(0, 1.22 * monthly.hs_max_m.max() + 0.01), title="Hs by month"
    )
    axes[0].legend(ncols=2, loc="upper center")
    if given_hs is not None:
        _period_given_hs(axes[1], given_hs)
    return figure


def _period_given_hs(axes: Axes, table: pd.DataFrame) -> None:
    period = table.period.iloc[0].capitalize()
    enough = table[table["count"] >= min(_FEWEST_FOR_A_MEAN, table["count"].max())]
    sectors = enough[enough.sector != "all"]
    commonest = sectors.groupby("sector")["count"].sum().nlargest(len(COLOURS)).index
    shown = sectors[sectors.sector.isin(commonest)].groupby("sector", sort=False)
    lines = {
        str(sector): axes.plot(rows.hs_mean_m, rows.period_mean_s, ".-", ms=3, lw=1.1)[0]
        for sector, rows in shown
    }
    whole = enough[enough.sector == "all"]
    (lines["All"],) = axes.plot(whole.hs_mean_m, whole.period_mean_s, ".-", color=INK, lw=2)
    axes.set(xlabel="Hs (m)", ylabel=f"Mean {period} (s)", xlim=0, title=f"{period} given Hs")
    if len(lines) > 1:
        axes.legend(lines.values(), lines, title="From", loc="center left", bbox_to_anchor=(1, 0.5))


def energy(scatter: pd.DataFrame, monthly: pd.DataFrame) -> Figure:
    figure, (states, months) = panels(2, width_ratios=[1.35, 1])
    cells = scatter.dropna(subset=["period_from_s", "energy_mwh_m"])
    width, height = cells.period_to_s - cells.period_from_s, cells.hs_to_m - cells.hs_from_m
    boxes = PolyCollection(
        _boxes(cells.period_from_s, cells.hs_from_m, width, height),
        array=cells.energy_mwh_m,
        cmap=_DENSITY,
        edgecolors="white",
        lw=0.3,
    )
    states.add_collection(boxes)
    states.autoscale_view()
    period = scatter.period.iloc[0].capitalize()
    states.set(xlabel=f"{period} (s)", ylabel="Hs (m)", ylim=0, title="Yearly energy by sea state")
    states.xaxis.set_major_locator(MaxNLocator(integer=True))
    figure.colorbar(boxes, label="Energy (MWh/m a year)")
    months.bar(monthly.month, monthly.power_kw_m, color=BLUE)
    months.set_xticks(range(1, 13), [name[0] for name in MONTHS[1:]])
    months.set(ylabel="Mean power (kW/m)", title="Power by month")
    return figure


def partitions(scatters: Mapping[str, pd.DataFrame], summed: pd.DataFrame | None) -> Figure:
    """Each partition's scatter on the same axes, and their sum against the total."""
    figure, axes = panels(len(scatters) + (summed is not None), height=3.0)
    for panel, (sea, rows) in zip(axes, scatters.items(), strict=False):
        x, y = rows.period_from_s, rows.hs_from_m
        density(panel, rows.assign(x=x, y=y, dx=rows.period_to_s - x, dy=rows.hs_to_m - y))
        panel.set(
            title=SEA_NAMES[sea],
            xlabel=f"{rows.period.iloc[0].capitalize()} (s)",
            ylabel="Hs (m)",
            xlim=(0, max(other.period_to_s.max() for other in scatters.values())),
            ylim=(0, max(other.hs_to_m.max() for other in scatters.values())),
        )
    if summed is not None:
        density(axes[-1], summed, diagonal=True)
        axes[-1].set(title="Sum check", xlabel="Total Hs (m)", ylabel="Hs of the partitions (m)")
    return figure


def wind(clouds: Mapping[str, pd.DataFrame]) -> Figure:
    """`speed_<sea>` and `direction_<sea>`: a row for each kind, or one row for the total alone."""
    seas = [sea for sea in SEA_NAMES if {f"speed_{sea}", f"direction_{sea}"} & set(clouds)]
    kinds = [kind for kind in ("speed", "direction") if any(kind in name for name in clouds)]
    shape = (len(seas), len(kinds)) if len(seas) > 1 else (len(kinds), 1)
    figure, axes = panels(*shape, height=2.5 if len(seas) > 1 else 3.2)
    for panel, (kind, sea) in zip(axes, [(k, s) for k in kinds for s in seas], strict=True):
        if f"{kind}_{sea}" not in clouds:
            panel.set_axis_off()
            continue
        density(panel, clouds[f"{kind}_{sea}"], diagonal=kind == "direction")
        if kind == "speed":
            panel.set(xlabel="Wind speed (m/s)", ylabel=f"{SEA_NAMES[sea]} Hs (m)")
        else:
            panel.set(
                xlabel="Wind from", ylabel=f"{SEA_NAMES[sea]} from", xlim=(0, 360), ylim=(0, 360)
            )
            for axis in (panel.xaxis, panel.yaxis):
                axis.set_ticks(range(0, 361, 90), list("NESWN"))
    return figure
