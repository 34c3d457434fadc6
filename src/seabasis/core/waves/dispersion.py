"""Linear dispersion. `omega` is in rad/s, and a depth of None stands for deep water."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.waves.spectra import GRAVITY


def wavenumber(omega: ArrayLike, depth_m: ArrayLike | None = None) -> Floats:
    """The root k (rad/m) of omega² = g k tanh(k d). The arguments broadcast."""
    deep = np.asarray(omega, float) ** 2 / GRAVITY
    if depth_m is None:
        return deep
    depth = np.asarray(depth_m, float)
    target = np.maximum(deep * depth, 1e-300)
    # The start is within 5 % at every depth, so four Newton steps reach full precision.
    kd = target / np.sqrt(np.tanh(target))
    for _ in range(4):
        tanh = np.tanh(kd)
        kd = kd - (kd * tanh - target) / (tanh + kd * (1 - tanh**2))
    return kd / depth


def wavelength(period_s: ArrayLike, depth_m: ArrayLike | None = None) -> Floats:
    """In metres, from the period."""
    return 2 * np.pi / wavenumber(2 * np.pi / np.asarray(period_s, float), depth_m)


def group_velocity(omega: ArrayLike, depth_m: ArrayLike | None = None) -> Floats:
    """In m/s."""
    k = wavenumber(omega, depth_m)
    half_celerity = np.asarray(omega, float) / k / 2
    if depth_m is None:
        return half_celerity
    twice_kd = np.minimum(2 * k * np.asarray(depth_m, float), 700)
    return half_celerity * (1 + twice_kd / np.sinh(twice_kd))
