"""Whether a wave height of exactly zero is a calm, or stands for a missing value."""

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.core.stats.excursions import runs_of

SLIGHT_M = 0.3
"""A sea falls to zero from below this. Buoys report zero under about 0.25 m."""
ROUGH_M = 0.6
"""Even where zeros are calms, one with more than this on both sides is not."""
ICE_DAYS = 10


def _sides(hs: Floats, starts: Ints, ends: Ints) -> Floats:
    """The heights before and after each run; at an end of the record, the other one."""
    before = hs[np.where(starts > 0, starts - 1, ends % len(hs))]
    return np.array([before, np.where(ends < len(hs), hs[ends % len(hs)], before)])


def _falls_to_zero(sides: Floats, waves: Floats) -> bool:
    """A fill interrupts any sea, and a calm only the lowest."""
    usual = np.median(sides)
    reaches_zero = np.mean(waves <= np.clip(waves.min(), 0.05, 0.1) * 1.001) > 0.02
    return bool(usual <= SLIGHT_M and (reaches_zero or np.mean(waves < usual) < 0.25))


def _ice_seasons(time: Times, starts: Ints, ends: Ints) -> Bools:
    """Long runs that return in the same season of most years. A model's ice sets in abruptly."""
    days = (time - time[0]) / np.timedelta64(1, "D")
    lengths = days[ends - 1] - days[starts]
    long = lengths >= ICE_DAYS
    if long.sum() < 2:
        return np.zeros(len(starts), bool)
    turns = (days[starts] + lengths / 2) / 365.25
    season = np.average(np.exp(2j * np.pi * turns[long]), weights=lengths[long])
    offset = turns - np.angle(season) / (2 * np.pi)
    winters = len(np.unique(offset[long].round()))
    recurs = abs(season) > 0.8 and winters >= max(2, 0.5 * days[-1] / 365.25)
    return recurs & (np.abs(offset - offset.round()) < 0.3)


def calms(time: Times, hs: Floats) -> tuple[Bools, Bools]:
    """The zeros to which the sea falls, and those under seasonal ice. Others are fills.

    `time` ascends, and `hs` (m) has no missing value.
    """
    found = np.zeros((2, len(hs)), bool)
    is_zero = hs == 0
    if is_zero.any() and not is_zero.all():
        starts, ends = runs_of(is_zero)
        sides = _sides(hs, starts, ends)
        if _falls_to_zero(sides, hs[~is_zero]):
            is_calm = sides.min(axis=0) <= ROUGH_M
        else:
            is_calm = (sides.max(axis=0) <= SLIGHT_M) & (
                np.quantile(hs[~is_zero], 0.02) <= SLIGHT_M
            )
        is_ice = _ice_seasons(time, starts, ends) & ~is_calm
        found[:, is_zero] = np.repeat([is_calm, is_ice], ends - starts, axis=1)
    return found[0], found[1]


def without_false_zeros(time: Times, hs: Floats) -> Floats:
    """`hs` (m) with NaN for the zeros that are fills."""
    is_calm, is_ice = calms(time, hs)
    return np.where((hs == 0) & ~is_calm & ~is_ice, np.nan, hs)
