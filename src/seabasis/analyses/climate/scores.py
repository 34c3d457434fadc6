"""How well paired values agree. Every difference is the record's own value minus the source's."""

import numpy as np
import pandas as pd

from seabasis.analyses.climate.pairing import correlation
from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.series import Series
from seabasis.core.stats.circular import circular_correlation, circular_mean, signed_difference
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import decluster
from seabasis.core.variables import STORM_GAP_H

HIGH_SHARE = 0.1
STORMS_A_YEAR = 5
_FEWEST_STORMS = 6
_SCORES = ("own_mean", "source_mean", "bias", "rmse", "scatter_index", "correlation", "band90")


def _complete(own: Floats, other: Floats) -> tuple[Floats, Floats]:
    known = ~np.isnan(own + other)
    return own[known], other[known]


def _errors(gaps: Floats) -> dict[str, float]:
    band = np.quantile(np.abs(gaps), 0.9)
    return {"rmse": float(np.sqrt(np.mean(gaps**2))), "band90": float(band)}


def scores(own: Floats, other: Floats) -> dict[str, float]:
    """Bias, RMSE, correlation, the band that holds 90 % of the differences, and the scatter index.

    The scatter index is the deviation of the differences over the source's mean.
    """
    own, other = _complete(own, other)
    found = {"pairs": len(own), **dict.fromkeys(_SCORES, np.nan)}
    if len(own):
        found |= _errors(own - other) | {
            "own_mean": own.mean(),
            "source_mean": other.mean(),
            "bias": np.mean(own - other),
            "scatter_index": np.std(own - other) / other.mean() if other.mean() else np.nan,
            "correlation": correlation(own, other),
        }
    return found


def circular_scores(own: Floats, other: Floats) -> dict[str, float]:
    """The same for directions, whose differences go the short way round."""
    own, other = _complete(own, other)
    found = {"pairs": len(own), **dict.fromkeys(_SCORES, np.nan)}
    if len(own):
        turns = signed_difference(own, other)
        found |= _errors(turns) | {
            "own_mean": circular_mean(own),
            "source_mean": circular_mean(other),
            "bias": float(signed_difference(circular_mean(turns), 0)),
            "correlation": circular_correlation(own, other),
        }
    return found


def high_seas(own_hs: Floats, other_hs: Floats) -> Bools:
    """The highest tenth by the mean of the two. Choosing by one alone would make it look higher."""
    both = own_hs + other_hs
    return both >= np.quantile(both, 1 - HIGH_SHARE)


def matched_peaks(
    paired: Timeline, own_hs: Floats, other_hs: Floats, storm_gap_h: float = STORM_GAP_H
) -> pd.DataFrame:
    """Each record's highest paired value in the largest storms of their mean, largest first."""
    both, hours = own_hs + other_hs, paired.hours
    count = max(round(STORMS_A_YEAR * paired.observed_years), _FEWEST_STORMS)
    tops = decluster(Series.on(paired, both), storm_gap_h).ranked[:count]
    first = np.searchsorted(hours, hours[tops] - storm_gap_h / 2)
    end = np.searchsorted(hours, hours[tops] + storm_gap_h / 2, side="right")

    def peaks(values: Floats) -> Ints:
        return np.array([a + values[a:b].argmax() for a, b in zip(first, end, strict=True)])

    own, other = peaks(own_hs), peaks(other_hs)
    return pd.DataFrame(
        {
            "time": paired.time[own],
            "own_m": own_hs[own],
            "source_m": other_hs[other],
            "source_later_h": hours[other] - hours[own],
        }
    )
