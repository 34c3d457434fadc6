"""The quantile function method (BOLIVAR): the first, second and third highest storm of a year."""

import numpy as np

from seabasis.analyses.checks.classical.estimate import Estimate
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.marginal import fit_marginal
from seabasis.errors import InputError

RANKS = ("first", "second", "third")
_FEWEST_YEARS = 1000
_TAIL_SHARE = 0.05


def highest_storms(year: Ints, hours: Floats, peaks: Floats, gap_h: float) -> Floats:
    """`[years, 3]`, NaN where a year has fewer storms. A peak with a higher one within `gap_h` is
    part of that storm."""
    kept = np.ones(len(peaks), bool)
    for apart in range(1, len(peaks)):
        early = np.flatnonzero(hours[apart:] - hours[:-apart] <= gap_h)
        if not len(early):
            break
        kept[np.where(peaks[early] < peaks[early + apart], early, early + apart)] = False
    left, ranked = np.where(kept, peaks, -np.inf), np.full((len(RANKS), year[-1] + 1), -np.inf)
    for highest in ranked:
        np.maximum.at(highest, year, left)
        tops = np.flatnonzero(left == highest[year])
        left[tops[np.diff(year[tops], prepend=-1) > 0]] = -np.inf
    return np.where(np.isfinite(ranked), ranked, np.nan).T


def bolivar(simulated: Floats, periods_yr: Floats) -> Estimate:
    """From one rank's height in each simulated year: the level exceeded in a year with chance
    1 - exp(-1 / T). A tail fitted to the top years steadies the long periods."""
    if len(simulated) < _FEWEST_YEARS:
        raise InputError(f"fewer than {_FEWEST_YEARS:,} years of simulated storms")
    marginal = fit_marginal(np.nan_to_num(simulated), _TAIL_SHARE)
    hs = marginal.level(-np.expm1(-1 / periods_yr))
    return Estimate(np.where(hs > 0, hs, np.nan), f"{len(simulated):,} simulated years")
