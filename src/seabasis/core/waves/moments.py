"""Spectral moments, and the height and periods that follow from them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.waves.spectra import jonswap

RELATIVE_FREQUENCIES = np.geomspace(0.3, 100, 1500)
"""Multiples of the peak frequency over which moments up to the second converge to 0.01 %."""


class Periods(NamedTuple):
    tp: Floats
    tz: Floats
    """Zero-crossing period, Tm02."""
    tm: Floats
    """Mean period, Tm01."""
    te: Floats
    """Energy period, Tm-10."""


def moment(omega: ArrayLike, density: ArrayLike, order: float) -> Floats:
    """The integral of omega**order times the density, along the last axis."""
    omega = np.asarray(omega, float)
    return np.asarray(np.trapezoid(omega**order * np.asarray(density, float), omega, axis=-1))


def significant_height(omega: ArrayLike, density: ArrayLike) -> Floats:
    return 4 * np.sqrt(moment(omega, density, 0))


def periods(omega: ArrayLike, density: ArrayLike) -> Periods:
    """The periods (s) of spectra in angular frequency that lie along the last axis."""
    omega, density = np.broadcast_arrays(np.asarray(omega, float), np.asarray(density, float))
    before, m0, m1, m2 = (moment(omega, density, order) for order in (-1, 0, 1, 2))
    peak = np.take_along_axis(omega, density.argmax(axis=-1)[..., None], axis=-1)[..., 0]
    turn = 2 * np.pi
    return Periods(turn / peak, turn * np.sqrt(m0 / m2), turn * m0 / m1, turn * before / m0)


def crest_period(omega: ArrayLike, density: ArrayLike) -> Floats:
    """Tm24. It depends on the highest frequency given, since the fourth moment diverges."""
    return 2 * np.pi * np.sqrt(moment(omega, density, 2) / moment(omega, density, 4))


def jonswap_period_ratios(gamma: ArrayLike = 3.3) -> Periods:
    """Each period of a JONSWAP spectrum over its Tp: `jonswap_period_ratios(3.3).tz` is 0.777."""
    distinct, index = np.unique(gamma, return_inverse=True)
    omega = 2 * np.pi * RELATIVE_FREQUENCIES
    _, *ratios = periods(omega, jonswap(omega, 1.0, 1.0, distinct[:, None]))
    shape = np.shape(gamma)
    return Periods(np.ones(shape), *(ratio[index].reshape(shape) for ratio in ratios))
