"""The periods that a sea state can have."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.analyses.contours.contour import Contour
from seabasis.arrays import Floats
from seabasis.core.waves.spectra import GRAVITY

LONGEST_PERIOD_S = 27.0
_BEYOND_RECORD, _BEYOND_TOP = 1.2, 1.4
# DNV-RP-C205: the limiting steepness falls linearly between two periods.
_STEEPNESS = {"tp": ((8, 15), (1 / 15, 1 / 25)), "tz": ((6, 12), (1 / 10, 1 / 15))}


def steepness(hs: ArrayLike, period_s: ArrayLike) -> Floats:
    """Hs over the deep-water wavelength of the period."""
    return 2 * np.pi * np.asarray(hs, float) / (GRAVITY * np.asarray(period_s, float) ** 2)


def shortest_period(hs: ArrayLike, period: str) -> Floats:
    """The `tp` or `tz` at which a sea state reaches the limiting steepness."""
    periods = np.linspace(0, 40, 801)
    highest = np.interp(periods, *_STEEPNESS[period]) * GRAVITY * periods**2 / (2 * np.pi)
    return np.asarray(np.interp(np.asarray(hs, float), highest, periods))


def limited(contour: Contour, period: str, longest_seen_s: float, *, steep: bool) -> Contour:
    """Without periods that no sea has and, if `steep`, without seas beyond the steepness limit."""
    reach = max(_BEYOND_RECORD * longest_seen_s, _BEYOND_TOP * contour.at_top)
    shortest = shortest_period(contour.hs, period) if steep else 0.0
    return contour.within(shortest, min(reach, LONGEST_PERIOD_S))
