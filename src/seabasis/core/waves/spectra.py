"""Parametric wave spectra, as variance density (m² s/rad) against angular frequency (rad/s)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Bools, Floats

GRAVITY = 9.81
JONSWAP_RANGE = (3.6, 5.0)
"""Of Tp over the root of Hs, in s and m."""


def pierson_moskowitz(omega: ArrayLike, hs: ArrayLike, tp: ArrayLike) -> Floats:
    """The arguments broadcast against each other."""
    peak = 2 * np.pi / np.asarray(tp, float)
    ratio = peak / np.maximum(omega, 1e-6)
    return 5 / 16 * np.asarray(hs, float) ** 2 / peak * ratio**5 * np.exp(-1.25 * ratio**4)


def jonswap(omega: ArrayLike, hs: ArrayLike, tp: ArrayLike, gamma: ArrayLike = 3.3) -> Floats:
    """With the normalising factor 1 - 0.287 ln(gamma) of DNV-RP-C205."""
    relative = np.asarray(omega, float) * np.asarray(tp, float) / (2 * np.pi)
    enhancement = _enhancement(relative, gamma)
    return (1 - 0.287 * np.log(gamma)) * pierson_moskowitz(omega, hs, tp) * enhancement


def _enhancement(relative_frequency: Floats, gamma: ArrayLike) -> Floats:
    width = np.where(relative_frequency <= 1, 0.07, 0.09)
    return np.asarray(gamma, float) ** np.exp(-0.5 * ((relative_frequency - 1) / width) ** 2)


def jonswap_gamma(hs: ArrayLike, tp: ArrayLike) -> Floats:
    """The peak enhancement of DNV-RP-C205: 5 in the steepest seas, 1 in a fully developed one."""
    return np.clip(np.exp(5.75 - 1.15 * np.asarray(tp, float) / np.sqrt(hs)), 1, 5)


def jonswap_is_valid(hs: ArrayLike, tp: ArrayLike) -> Bools:
    scaled = np.asarray(tp, float) / np.sqrt(hs)
    return (scaled > JONSWAP_RANGE[0]) & (scaled < JONSWAP_RANGE[1])


def torsethaugen(omega: ArrayLike, hs: float, tp: float) -> Floats:
    """Wind sea and swell, in the simplified form of Torsethaugen and Haver (2004)."""
    developed_tp = 6.6 * hs ** (1 / 3)

    def enhancement(height: float, period: float) -> float:
        return 35 * (2 * np.pi * height / (GRAVITY * period**2)) ** (6 / 7)

    if tp <= developed_tp:
        youth = min((developed_tp - tp) / (developed_tp - 2 * hs**0.5), 1)
        share = 0.7 + 0.3 * np.exp(-((youth / 0.5) ** 2))
        second_hs = hs * np.sqrt(1 - share**2)
        gamma, second_tp = enhancement(share * hs, tp), developed_tp + 2
    else:
        age = min((tp - developed_tp) / max(25 - developed_tp, 1e-9), 1)
        share = 0.6 + 0.4 * np.exp(-((age / 0.3) ** 2))
        second_hs = hs * np.sqrt(1 - share**2)
        gamma = enhancement(hs, developed_tp) * (1 + 6 * age)
        second_tp = 6.6 * max(second_hs, 1e-9) ** (1 / 3)
    first = _torsethaugen_peak(omega, share * hs, tp, max(gamma, 1))
    return first + _torsethaugen_peak(omega, second_hs, second_tp, 1)


def _torsethaugen_peak(omega: ArrayLike, hs: float, tp: float, gamma: float) -> Floats:
    relative = np.maximum(omega, 1e-6) * tp / (2 * np.pi)
    shape = 3.26 * relative**-4 * np.exp(-(relative**-4)) * _enhancement(relative, gamma)
    return hs**2 * tp / (32 * np.pi) * (1 + 1.1 * np.log(gamma) ** 1.19) / gamma * shape


def ochi_hubble_peak(omega: ArrayLike, hs: float, tp: float, peakedness: float) -> Floats:
    """One of the two three-parameter parts. A peakedness of 1 gives Pierson-Moskowitz."""
    inverse = (peakedness + 0.25) * (np.maximum(omega, 1e-6) * tp / (2 * np.pi)) ** -4
    shape = np.exp(peakedness * np.log(inverse) - inverse - math.lgamma(peakedness))
    return hs**2 / 4 * shape / np.maximum(omega, 1e-6)


def ochi_hubble(omega: ArrayLike, hs: float) -> Floats:
    """The most probable of Ochi and Hubble's (1976) family, whose periods follow from Hs."""
    swell_tp, sea_tp = 2 * np.pi * np.exp(0.046 * hs) / 0.7, 2 * np.pi * np.exp(0.039 * hs) / 1.15
    swell = ochi_hubble_peak(omega, 0.84 * hs, swell_tp, 3.0)
    return swell + ochi_hubble_peak(omega, 0.54 * hs, sea_tp, 1.54 * np.exp(-0.062 * hs))
