"""A series as storms above a threshold and calms between them."""

import numpy as np
import pandas as pd

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import is_bridged

SHORTEST_CALM_H = 6.0
"""A briefer dip does not end a storm, or sampling noise would cut each storm into many."""
_MOST_WEIGHT = 10.0


def runs_of(holds: Bools) -> tuple[Ints, Ints]:
    """Where each run of true values starts, and the index after its end."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False))
    return edges[::2], edges[1::2]


def excursions(
    hours: Floats,
    values: Floats,
    threshold: float,
    step_h: Floats | float,
    shortest_calm_h: float = SHORTEST_CALM_H,
) -> pd.DataFrame:
    """One row for each storm or calm, in order, between crossings found by interpolation.

    `extreme` is a storm's peak or a calm's lowest value, at index `stamp`, after the share
    `asymmetry` of the duration. `fullness` is the mean departure from the threshold over the
    largest. A spell that meets a gap is not `whole`, and has `weight` 0. Long spells meet gaps more
    often, so each whole one is weighted by the inverse of its chance of being seen whole.
    """
    excess = values - threshold
    resumes = ~is_bridged(np.diff(hours, prepend=-np.inf), step_h)
    above = excess > 0
    first, start, end, whole = _spells(hours, excess, above, resumes)
    above = np.repeat(
        above[first] | (whole & (end - start < shortest_calm_h)), np.diff(first, append=len(hours))
    )
    first, start, end, whole = _spells(hours, excess, above, resumes)

    label = np.repeat(np.arange(len(first)), np.diff(first, append=len(hours)))
    stamp = largest_by_label(np.where(above, excess, -excess), label)
    duration = end - start
    area = np.diff(running_area(hours, excess, np.stack([start, end])), axis=0)[0]
    with np.errstate(divide="ignore", invalid="ignore"):
        asymmetry, fullness = (hours[stamp] - start) / duration, area / (duration * excess[stamp])
    return pd.DataFrame(
        {
            "storm": above[first],
            "start_h": start,
            "duration_h": duration,
            "stamp": stamp,
            "extreme": values[stamp],
            "asymmetry": np.nan_to_num(asymmetry, nan=0.5),
            "fullness": np.nan_to_num(fullness, nan=0.5),
            "whole": whole,
            "weight": whole / _chance_of_whole(hours, resumes, duration),
        }
    )


def _spells(
    hours: Floats, excess: Floats, above: Bools, resumes: Bools
) -> tuple[Ints, Floats, Floats, Bools]:
    """Each run's first stamp, start and end, and whether both of its crossings were seen."""
    first = np.flatnonzero(resumes | (above != np.roll(above, 1)))
    crossed = ~resumes[first]
    start, at = hours[first], first[crossed]
    start[crossed] -= (hours[at] - hours[at - 1]) * excess[at] / (excess[at] - excess[at - 1])
    ends_crossed = np.r_[crossed[1:], False]
    end = np.where(ends_crossed, np.roll(start, -1), hours[np.r_[first[1:], len(hours)] - 1])
    return first, start, end, crossed & ends_crossed


def running_area(hours: Floats, values: Floats, until_h: Floats) -> Floats:
    """The integral of the series, joined by straight lines, up to each of the given times."""
    area = np.r_[0, np.cumsum(np.diff(hours) * (values[1:] + values[:-1]) / 2)]
    before = np.maximum(np.searchsorted(hours, until_h, "right") - 1, 0)
    mean = (values[before] + np.interp(until_h, hours, values)) / 2
    return area[before] + (until_h - hours[before]) * mean


def _chance_of_whole(hours: Floats, resumes: Bools, duration_h: Floats) -> Floats:
    """The share of the observed time from which a spell this long ends before the next gap."""
    first = np.flatnonzero(resumes)
    stretches = np.sort(hours[np.r_[first[1:], len(hours)] - 1] - hours[first])
    longer = np.searchsorted(stretches, duration_h)
    sums = np.r_[np.cumsum(stretches[::-1])[::-1], 0]
    room = sums[longer] - (len(stretches) - longer) * duration_h
    return np.maximum(room / max(sums[0], 1e-9), 1 / _MOST_WEIGHT)
