"""Figures of the ensemble."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from scipy.special import gamma

from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.report.labels import MODEL_NAMES
from seabasis.report.style import COLOURS, GREY, INK, panels, return_period_axis, scale_to_values

_COLOUR = dict(zip(DISTRIBUTIONS, COLOURS, strict=True))
_MARKER = {"mle": "o", "moments": "s", "lmoments": "^", "lsq": "D"}
_MODEL = ["approach", "distribution", "estimator"]


def _legend(figure: Figure, distributions: pd.Series) -> None:
    shown = [name for name in DISTRIBUTIONS if name in set(distributions)]
    lines = [Line2D([], [], color=_COLOUR[name], label=MODEL_NAMES[name]) for name in shown]
    figure.legend(
        handles=lines, loc="outside upper center", ncols=len(lines) if len(lines) < 7 else 4
    )


def spread(models: pd.DataFrame, overall: pd.DataFrame, label: str) -> Figure:
    figure, (axes,) = panels()
    axes.axhspan(
        overall.band70_lower_value.item(), overall.band70_upper_value.item(), color=GREY, alpha=0.2
    )
    axes.axhline(overall.mean_value.item(), color=INK, linewidth=1)
    labels = []
    for place, (_, group) in enumerate(models.groupby(_MODEL[:2], sort=False)):
        approach, distribution = group.iloc[0][_MODEL[:2]]
        labels.append(f"{MODEL_NAMES[approach]}\n{MODEL_NAMES[distribution]}")
        group = group.assign(order=group.estimator.map(list(_MARKER).index))
        group = group.sort_values(["order", "sampling_h"])
        x = place + np.linspace(-0.38, 0.38, len(group) + 2)[1:-1]
        axes.vlines(x, group.lower, group.upper, color=_COLOUR[distribution], linewidth=0.8)
        for estimator, marker in _MARKER.items():
            own = (group.estimator == estimator).to_numpy()
            axes.plot(x[own], group.value[own], marker, color=_COLOUR[distribution], markersize=4)
    scale_to_values(axes)
    axes.set_xticks(range(len(labels)), labels)
    axes.set_ylabel(label)
    axes.grid(False, axis="x")
    marks = [
        Line2D([], [], color=INK, marker=marker, linestyle="", label=MODEL_NAMES[name])
        for name, marker in _MARKER.items()
    ]
    figure.legend(handles=marks, loc="outside upper center", ncols=4)
    return figure


def probability_paper(
    points: pd.DataFrame, lines: pd.DataFrame, best: pd.DataFrame, label: str
) -> Figure:
    samples = points.groupby("approach", sort=False)
    figure, row = panels(len(samples), height=3.6)
    lines = lines.merge(best[[*_MODEL, "shortlisted"]])
    for axes, (approach, sample) in zip(row, samples, strict=True):
        for name, line in lines[lines.approach == approach].groupby("distribution"):
            style = {} if line.shortlisted.any() else {"linestyle": "--", "linewidth": 0.8}
            axes.plot(line.value, line.variate, color=_COLOUR[str(name)], **style)
        axes.plot(sample.value, sample.variate, ".", color=INK, markersize=3.5)
        low, high = sample.value.min(), sample.value.max()
        limits = low - 0.1 * (high - low), high + 0.3 * (high - low)
        axes.set(title=MODEL_NAMES[str(approach)], xlabel=label, xlim=limits)
    row[0].set_ylabel("Gumbel variate, −ln(−ln F)")
    _legend(figure, lines.distribution)
    return figure


def return_levels(
    points: pd.DataFrame, curves: pd.DataFrame, best: pd.DataFrame, label: str
) -> Figure:
    samples = points.groupby("approach", sort=False)
    figure, row = panels(len(samples), height=3.6, sharey=True)
    shortest = curves.return_period_yr.min()
    curves = curves.merge(best.loc[best.shortlisted, _MODEL])
    for axes, (approach, sample) in zip(row, samples, strict=True):
        for name, curve in curves[curves.approach == approach].groupby("distribution"):
            colour, periods = _COLOUR[str(name)], curve.return_period_yr
            axes.fill_between(periods, curve.lower, curve.upper, color=colour, alpha=0.18, lw=0)
            axes.plot(periods, curve.value, color=colour)
        sample = sample[sample.return_period_yr >= shortest]
        axes.plot(sample.return_period_yr, sample.value, ".", color=INK, markersize=3.5)
        axes.set_title(MODEL_NAMES[str(approach)])
        return_period_axis(axes)
    row[0].set_ylabel(label)
    _legend(figure, curves.distribution)
    return figure


def _power_of_exponential(powers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Squared skewness and kurtosis of the Weibull (positive powers) and the GEV (negative)."""
    g1, g2, g3, g4 = (gamma(1 + order * powers) for order in (1, 2, 3, 4))
    variance = g2 - g1**2
    third, fourth = g3 - 3 * g1 * g2 + 2 * g1**3, g4 - 4 * g1 * g3 + 6 * g1**2 * g2 - 3 * g1**4
    return third**2 / variance**3, fourth / variance**2


def cullen_frey(moments: pd.DataFrame) -> Figure:
    figure, (axes,) = panels()
    squared, e = np.array([0, 60]), np.exp(np.linspace(0.001, 1, 80))
    families = {
        "weibull": _power_of_exponential(np.linspace(0.28, 2.2, 80)),
        "gamma": (squared, 3 + 1.5 * squared),
        "gev": _power_of_exponential(np.linspace(-0.22, 0.27, 80)),
        "lognormal": ((e + 2) ** 2 * (e - 1), e**4 + 2 * e**3 + 3 * e**2 - 3),
    }
    for name, line in families.items():
        axes.plot(*line, color=_COLOUR[name], linewidth=1, label=MODEL_NAMES[name])
    axes.plot(1.1395**2, 5.4, "x", color=INK, label="Gumbel")
    axes.plot(4, 9, "+", color=INK, label="Exponential")
    for colour, (approach, cloud) in zip(
        COLOURS[4:], moments.groupby("approach", sort=False), strict=False
    ):
        x, y = cloud.skewness**2, cloud["kurtosis"]
        axes.plot(
            x[cloud.resampled], y[cloud.resampled], ".", color=colour, alpha=0.3, markersize=3
        )
        own = ~cloud.resampled
        axes.plot(
            x[own], y[own], "o", color=colour, mec=INK, zorder=3, label=MODEL_NAMES[str(approach)]
        )
    widest = max(5, 1.2 * (moments.skewness**2).quantile(0.98))
    deepest = max(11, 1.2 * moments["kurtosis"].quantile(0.98))
    axes.set(xlabel="Skewness squared", ylabel="Kurtosis", xlim=(0, widest), ylim=(deepest, 1))
    figure.legend(loc="outside right center")
    return figure
