"""From the compass to the frames of load tools.

Records hold where wind and waves come from, clockwise from north. Load tools take where they go
to, anticlockwise from an x axis.
"""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats, Ints
from seabasis.core.stats.circular import circular_mean, signed_difference, wrapped

SECTOR_DEG = 30
SECTOR_COUNT = 360 // SECTOR_DEG
SECTORS = {
    str(centre): (centre - SECTOR_DEG / 2, centre + SECTOR_DEG / 2)
    for centre in range(0, 360, SECTOR_DEG)
}


def sector_of(direction_deg: Floats) -> Ints:
    """From 0, which is centred on north. Directions must be known."""
    return (wrapped(direction_deg + SECTOR_DEG / 2) // SECTOR_DEG).astype(int)


def prevailing(direction_deg: Floats, weight: Floats) -> float:
    """The mean within the busiest quarter of the compass. The mean of all may lie between two."""
    known = ~np.isnan(direction_deg)
    if not known.any():
        return np.nan
    by_sector = np.bincount(sector_of(direction_deg[known]), weight[known], SECTOR_COUNT)
    busiest = (np.roll(by_sector, 1) + 2 * by_sector + np.roll(by_sector, -1)).argmax()
    near = np.abs(signed_difference(direction_deg, busiest * SECTOR_DEG)) <= 1.5 * SECTOR_DEG
    return circular_mean(direction_deg[near], weight[near])


def turbine_heading(misalignment_deg: ArrayLike) -> Floats:
    """The waves' heading where x points downwind and z up, in (-180, 180] as OpenFAST demands.

    Misalignment is the wave direction less the wind's. Where it is unknown, they are aligned.
    """
    # Rounded first, or -179.97 would be written as -180.0.
    return 0.0 - signed_difference(
        np.nan_to_num(np.asarray(misalignment_deg, float).round(1)), 0
    ).round(1)


def east_heading(from_deg: ArrayLike) -> Floats:
    """The heading where x points east and y north, in [0, 360)."""
    return wrapped(270 - np.asarray(from_deg, float))
