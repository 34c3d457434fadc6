"""Figures of a record against other sources."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seabasis.core.stats.distributions import gumbel_variate
from seabasis.report.style import BLUE, COLOURS, GREY, INK, ORANGE, RED, panels
from seabasis.report.topics.climate.figures import density

OWN = "Own record"
_EXCEEDANCES = np.array([0.5, 0.1, 0.01, 0.001, 0.0001, 0.00001])


def short(name: str, most: int = 24) -> str:
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def against_diagonal(axes: Axes, top: float) -> None:
    axes.axline((0, 0), slope=1, color=INK, lw=0.8)
    axes.set(xlim=(0, 1.05 * top + 0.01), ylim=(0, 1.05 * top + 0.01))
    axes.locator_params(nbins=5)


def agreement(name: str, frames: Mapping[str, pd.DataFrame], band_m: float) -> Figure:
    """Pairs, quantiles, probability paper, storm peaks and, where there is one, the lag scan."""
    figure, (pairs, ranked, peaks, paper, lags, by_height) = panels(3, 2, height=2.8)
    source, quantiles, storms = short(name), frames["quantiles"], frames["validation_storms"]
    density(pairs, frames["density"], diagonal=True)
    for offset in (-band_m, band_m):
        pairs.axline((0, offset), slope=1, color=RED, lw=0.8, ls="--")
    ranked.plot(quantiles.other, quantiles.own, ".", ms=4)
    peaks.plot(storms.source_m, storms.own_m, "o", ms=3.5, alpha=0.7)
    for axes, title in ((pairs, "Pairs"), (ranked, "Quantiles (Q–Q)"), (peaks, "Storm peaks")):
        against_diagonal(axes, max(quantiles.own.max(), quantiles.other.max()))
        axes.set(title=title, xlabel=f"Hs of {source} (m)", ylabel="Own Hs (m)")

    lines = [
        paper.plot(quantiles[column], quantiles.gumbel, ".", ms=4, color=colour)[0]
        for column, colour in (("own", BLUE), ("other", ORANGE))
    ]
    marked = _EXCEEDANCES[gumbel_variate(_EXCEEDANCES) <= quantiles.gumbel.max() + 0.5]
    paper.set_yticks(gumbel_variate(marked), [f"{100 * share:g}" for share in marked])
    paper.set(title="Gumbel paper", xlabel="Hs (m)", ylabel="Exceeded (% of pairs)", xlim=0)
    paper.legend(lines, [OWN, source], loc="upper left")

    lags.plot(frames["lags"].lag_h, frames["lags"].correlation, ".-", ms=3, lw=1)
    lags.axvline(0, color=GREY, lw=0.8)
    lags.set_xticks(range(-24, 25, 12))
    lags.set(title="Lag scan", xlabel=f"Lag of {source} (h)", ylabel="Correlation of Hs")
    lags.set_visible(not frames["lags"].empty)

    gaps = frames["gaps"]
    by_height.axhline(0, color=INK, lw=0.8)
    by_height.fill_between(gaps.hs_m, gaps.lower_m, gaps.upper_m, color=BLUE, alpha=0.2, lw=0)
    by_height.plot(gaps.hs_m, gaps.bias_m, ".-", color=BLUE)
    by_height.set(title="Difference by height", xlabel="Mean Hs of the two (m)", xlim=0)
    by_height.set_ylabel("Own minus source (m)")
    return figure


def storms(name: str, series: pd.DataFrame) -> Figure:
    peaks = list(series.groupby("peak", sort=False))
    columns = min(len(peaks), 3)
    rows = -(-len(peaks) // columns)
    figure, axes = panels(columns, rows, height=2.1, sharex=True, sharey=True)
    for index, (panel, (peak, storm)) in enumerate(zip(axes, peaks, strict=False)):
        lines = [
            panel.plot(side.hours, side.hs_m, ".-", ms=2, lw=1.1, color=colour)[0]
            for side, colour in ((storm[storm.own], BLUE), (storm[~storm.own], ORANGE))
        ]
        panel.set_title(f"{peak:%d %b %Y %H:%M} UTC", fontsize=9)
        if index % columns == 0:
            panel.set_ylabel("Hs (m)")
        if index >= len(axes) - columns:
            panel.set_xlabel("Hours from the own peak")
    for panel in axes[len(peaks) :]:
        panel.set_visible(False)
    axes[0].set(ylim=0, xticks=range(-48, 49, 24))
    figure.legend(lines, [OWN, short(name)], ncols=2, loc="outside upper center")
    return figure


def annual_maxima(maxima: pd.DataFrame, titles: Mapping[str, str]) -> Figure:
    """A panel for each stage in `titles`, with a line for each source."""
    figure, axes = panels(len(titles), height=3.0, sharey=True)
    lines = {}
    for panel, (stage, title) in zip(axes, titles.items(), strict=True):
        for index, (name, rows) in enumerate(maxima.groupby("source", sort=False)):
            values = rows[rows.stage == stage].set_index("year").hs_m
            values = values.reindex(range(rows.year.min(), rows.year.max() + 1))
            style = {
                "color": COLOURS[index % len(COLOURS)],
                "marker": "os^"[index // len(COLOURS) % 3],
            }
            (lines[name],) = panel.plot(values.index, values, ms=3.5, lw=1, **style)
        panel.set(title=title, xlabel="Year")
        panel.xaxis.set_major_locator(
            MaxNLocator(7, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1)
        )
    axes[0].set_ylabel("Annual maximum Hs (m)")
    names = [short(str(name)) for name in lines]
    figure.legend(list(lines.values()), names, ncols=4, loc="outside upper center")
    return figure
