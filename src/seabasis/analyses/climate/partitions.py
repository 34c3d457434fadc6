"""Wind sea and swell: whether they add up, how they cross, and how they follow the wind."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from seabasis.analyses.climate.states import SEAS, Group, SeaStates, means, tabulate
from seabasis.arrays import Bools, Floats
from seabasis.core.stats.circular import signed_difference

CROSSING_DEG = 45.0
LEAST_CROSSING_HS_M = 0.5
SUM_TOLERANCE_M, SUM_TOLERANCE = 0.1, 0.05
"""Partitions add up when within the rounding of a hindcast, or this share of the total."""


def _swells(states: SeaStates) -> list[str]:
    return [suffix for sea, suffix in states.partitions.items() if sea != "wind_sea"]


def has_sea_and_swell(states: SeaStates) -> bool:
    return "hs_sea" in states and bool(_swells(states))


def summed_height(states: SeaStates, suffixes: Iterable[str] | None = None) -> Floats:
    """The Hs of partitions whose energies add. One that is missing beside others is absent."""
    suffixes = states.partitions.values() if suffixes is None else suffixes
    squares = np.full(len(states.timeline.time), np.nan)
    for suffix in suffixes:
        own = states[f"hs{suffix}"] ** 2
        squares = np.where(np.isnan(squares), own, squares + np.nan_to_num(own))
    return np.sqrt(squares)


def crossing_angle(states: SeaStates, main: str) -> Floats:
    """The widest angle between a swell and the sea with suffix `main`.

    It is 0 where either is too low to matter, and NaN where a direction that matters is unknown.
    """
    angles = [
        np.where(
            np.minimum(states[f"hs{swell}"], states[f"hs{main}"]) >= LEAST_CROSSING_HS_M - 1e-6,
            np.abs(signed_difference(states[f"direction{swell}"], states[f"direction{main}"])),
            0,
        )
        for swell in _swells(states)
        if f"direction{swell}" in states and f"direction{main}" in states
    ]
    widest = np.max(angles, axis=0) if angles else np.nan
    return np.where(np.isnan(summed_height(states)), np.nan, widest)


def _percent(happens: Bools, basis: Floats) -> Floats:
    return np.where(np.isnan(basis), np.nan, 100.0 * happens)


def _shares_of_height(states: SeaStates) -> Iterator[tuple[str, Floats]]:
    summed = summed_height(states)
    sea = np.where(np.isnan(summed), np.nan, np.nan_to_num(states["hs_sea"]))
    yield "wind_sea_mean_m", sea
    swell = np.where(
        np.isnan(summed), np.nan, np.nan_to_num(summed_height(states, _swells(states)))
    )
    yield "swell_mean_m", swell
    yield "swell_higher_percent", _percent(swell > sea, summed)
    del sea, swell
    hs = states["hs"]
    yield "sum_bias_m", summed - hs
    allowed = np.maximum(SUM_TOLERANCE_M, SUM_TOLERANCE * hs) + 1e-6
    yield "adds_up_percent", _percent(np.abs(summed - hs) <= allowed, summed)


def sea_and_swell(states: SeaStates, groups: Iterable[Group]) -> pd.DataFrame:
    """One row for each group, of a record that has both wind sea and swell."""
    groups = list(groups)
    columns = {name: means(groups, values) for name, values in _shares_of_height(states)}
    for main in ("wind_sea", "total"):
        angle = crossing_angle(states, SEAS[main])
        columns[f"crosses_{main}_percent"] = means(groups, _percent(angle > CROSSING_DEG, angle))
    return tabulate(groups, lambda _: [{}]).assign(**columns)


def _following(states: SeaStates, groups: list[Group], sea: str) -> pd.DataFrame:
    pairs = np.array([states["wind_speed"], states[f"hs{SEAS[sea]}"]])
    correlations = [_correlation(pairs.take(each.index, axis=1), each.weight) for each in groups]
    del pairs
    offset = signed_difference(states[f"direction{SEAS[sea]}"], states["wind_direction"])
    right, along = (means(groups, part(np.radians(offset))) for part in (np.sin, np.cos))
    return tabulate(groups, lambda _: [{"sea": sea}]).assign(
        speed_correlation=correlations,
        offset_deg=np.degrees(np.arctan2(right, along)),
        aligned_percent=means(groups, _percent(np.abs(offset) <= CROSSING_DEG, offset)),
    )


def wind_and_waves(states: SeaStates, groups: Iterable[Group]) -> pd.DataFrame:
    """How the total sea and each partition follow the wind, in size and in direction."""
    groups = list(groups)
    tables = [_following(states, groups, sea) for sea in ("total", *states.partitions)]
    return pd.concat(tables).sort_index(kind="stable", ignore_index=True)


def _correlation(pairs: Floats, weight: Floats) -> float:
    known = ~np.isnan(pairs).any(axis=0)
    if not known.all():
        pairs, weight = pairs.compress(known, axis=1), weight[known]
    if known.sum() < 3 or not np.ptp(pairs, axis=1).all():
        return np.nan
    spread = np.cov(pairs, aweights=weight)
    return float(spread[0, 1] / np.sqrt(spread[0, 0] * spread[1, 1]))
