"""The evidence for the dependence: its fit, its residuals, and simulated storms."""

import numpy as np
import pandas as pd

from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.recorded import matched
from seabasis.analyses.joint.sea import Sea
from seabasis.core.stats.cells import ALL
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import interval
from seabasis.core.tails import even_points
from seabasis.core.variables import LEADING

SHOWN_YEARS = 1000
_RATES = np.geomspace(10, 0.01, 16)
_FEWEST_COUNTED = 8
_LARGEST, _CLEARLY_MORE = 3, 1.25


def fit_row(sea: Sea, leading: str, other: str) -> dict[str, float]:
    fit, pair = sea.dependence(leading, other), sea.pair(leading, other)
    row = {"storms": len(pair.x), "storms_apart": fit.apart.storms, "observed_years": pair.years}
    for name, values in (("a", fit.a), ("b", fit.b)):
        lower, upper = interval(values[1:], sea.resampling.level)
        row |= {name: values[0], f"{name}_lower": float(lower), f"{name}_upper": float(upper)}
    return row


def contradictions(sea: Sea, leading: str, other: str, criteria: pd.DataFrame) -> list[str]:
    """A warning if the largest recorded storms brought clearly more than a rarer one is given."""
    first, second, driver = LEADING[leading], LEADING[other], sea.driver(leading)
    if driver.split or sea.driver(other).split:  # their recorded values hold a tide
        return []
    peaks, at = driver.storms.series.values, sea.pair(leading, other).peak
    at = at[np.argsort(peaks[at])[-_LARGEST:]]
    seen = matched(sea, other, driver.timeline.hours[at])
    rows = criteria[(criteria.leading == leading) & (criteria.sector == ALL)]
    values = rows.set_index(["variable", "return_period_yr"]).value
    for period, value in values[leading].items():
        given = values.get((other, period), np.nan)
        if value > peaks[at].max() and seen.min() > given < np.median(seen) / _CLEARLY_MORE:
            return [
                f"The {second.symbol} of {given:.1f} {second.unit} that goes with the "
                f"{period:,g}-year {first.symbol} is probably too low: the {_LARGEST} largest "
                f"recorded storms had {seen.min():.1f} to {seen.max():.1f} {second.unit} at their "
                "peaks. Use the upper end of its range."
            ]
    return []


def residuals(sea: Sea, leading: str, other: str) -> pd.DataFrame:
    pair = sea.pair(leading, other)
    peaks = sea.driver(leading).storms.series.values[pair.peak]
    return pd.DataFrame(
        {"peak": peaks, "residual": sea.dependence(leading, other).residuals(pair.x, pair.y)}
    )


def tail_dependence(sea: Sea, leading: str, other: str) -> pd.DataFrame:
    """Of the peaks above each return level, the share at which the other is above its own."""
    first, second, fit = sea.driver(leading), sea.driver(other), sea.dependence(leading, other)
    every, fitted = (
        sea.pair(leading, other, most=len(first.storms.ranked)),
        sea.pair(leading, other),
    )
    x, y = (each.margin.score_at(1 / _RATES) for each in (first, second))
    above = every.x[:, None] > x
    counts = sea.counts[:, sea.column(first.timeline, every.peak)]
    with np.errstate(invalid="ignore"):
        shares = counts @ (above & (every.y[:, None] > y)) / (counts @ above)
    shares[:, above.sum(axis=0) < _FEWEST_COUNTED] = np.nan
    peaks = x[:, None, None] - np.log((np.arange(40) + 0.5) / 40)[:, None]
    passes = fit.moved(fitted.x, fitted.y, peaks) > y[:, None, None]
    modelled = (passes * fit.apart.weights(fitted.x, peaks)).sum(axis=2).mean(axis=1)
    lower, upper = interval(shares[1:], sea.resampling.level)
    columns = {"recorded": shares[0], "lower": lower, "upper": upper}
    modelled[x < fitted.x.min()] = np.nan
    return pd.DataFrame({"return_period_yr": 1 / _RATES, **columns, "modelled": modelled})


def storms(model: Model, leading: str, other: str) -> pd.DataFrame:
    """Both variables at the leading one's peak: in recorded storms, and in `SHOWN_YEARS` more."""
    simulation = model.shared([leading, other])
    recorded, drawn = simulation.recorded, simulation.drawn
    kept = (drawn.leader >= 0) & (even_points(len(drawn.rate), 2)[1] < SHOWN_YEARS * drawn.rate)
    frames = []
    for source, states, label, shown in (
        ("recorded", recorded.states(), recorded.storms.label, slice(None)),
        ("simulated", simulation.states(), simulation.storm, kept),
    ):
        at = largest_by_label(states[leading], label)[shown]
        frames.append(
            pd.DataFrame(
                {"source": source, "peak": states[leading][at], "value": states[other][at]}
            )
        )
    return pd.concat(frames, ignore_index=True)
