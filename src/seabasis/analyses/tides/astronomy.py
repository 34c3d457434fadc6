"""UTide's constituents, astronomical arguments and nodal corrections, on blocks of time."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seabasis.arrays import Floats, Ints, Times

Phasors = NDArray[np.complexfloating[Any, Any]]

BLOCK_H = 96.0
"""Nodal corrections are constant over a block. They change by under 0.1 % in half of one."""
_DAYS_BEFORE_1970 = 719163
_BLOCKS_A_PAGE = 512
_MAIN = ("M2", "K1", "S2", "O1", "N2", "M4", "K2", "P1", "MS4", "M6", "Q1")
_UNUSABLE = ("Z0", "M7")
"""Z0 is the mean. UTide's argument of M7 changes sign each time that of M2 wraps."""


class Constituents(NamedTuple):
    """In order of priority, where a record cannot tell two apart."""

    name: list[str]
    speed: Floats
    """In radians an hour."""
    resolved_after_h: Floats
    """The record length that Foreman's Rayleigh criterion asks; infinite outside his usual set."""
    row: Ints


@cache
def constituents() -> Constituents:
    from utide import ut_constants  # takes most of a second

    table = ut_constants.const
    names = [str(name) for name in table.name]
    with np.errstate(divide="ignore"):
        needed = 1 / table.df
    rest = [row for row in np.argsort(needed, kind="stable") if names[row] not in _MAIN + _UNUSABLE]
    rows = np.array([*map(names.index, _MAIN), *rest])
    return Constituents([names[r] for r in rows], 2 * np.pi * table.freq[rows], needed[rows], rows)


@cache
def _page(number: int) -> Phasors:
    from utide.harmonics import FUV

    hours = (number * _BLOCKS_A_PAGE + np.arange(_BLOCKS_A_PAGE) + 0.5) * BLOCK_H
    days = hours / 24 + _DAYS_BEFORE_1970
    # The third-degree satellites are odd in latitude and cancel here, so none need be known.
    both = [FUV(days, days[0], constituents().row, latitude, [0] * 4) for latitude in (30, -30)]
    return np.mean([f * np.exp(2j * np.pi * (u + v)) for f, u, v in both], axis=0)


def equilibrium(blocks: Ints) -> Phasors:
    """`[blocks, constituents]`: f exp(i (V + u)) in the middle of ascending blocks since 1970."""
    page, place = np.divmod(blocks, _BLOCKS_A_PAGE)
    return np.vstack([_page(int(number))[place[page == number]] for number in np.unique(page)])


def nodal_factors(time: Times, names: list[str], combine: Callable[[Floats], Floats]) -> Floats:
    """At each time, what `combine` makes of the `[blocks, names]` nodal factors on amplitudes."""
    block = time.astype("datetime64[h]").astype(np.int64) // int(BLOCK_H)
    columns = [constituents().name.index(name) for name in names]
    factors = np.abs(equilibrium(np.arange(block.min(), block.max() + 1))[:, columns])
    return combine(factors)[block - block.min()]
