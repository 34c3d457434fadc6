"""The fatigue of a monopile's first mode under waves, up to a constant."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from seabasis.arrays import Floats
from seabasis.core.waves.dispersion import wavenumber
from seabasis.core.waves.spectra import jonswap, jonswap_gamma

_OMEGA = np.geomspace(0.1, 8, 2500)
_LOG_TP = np.linspace(np.log(1), np.log(40), 300)
_LOG_GAMMA = np.linspace(0, np.log(5), 9)


@dataclass(frozen=True)
class Oscillators:
    """One for each natural period: linear, and driven by the inertia force on a slender pile."""

    natural_periods_s: Floats
    sn_slope: float
    damping_ratio: float
    depth_m: float

    @cached_property
    def _log_damage(self) -> Floats:
        """`[natural periods, _LOG_GAMMA, _LOG_TP]` for an Hs of 1 m."""
        ratio = _OMEGA * self.natural_periods_s[:, None] / (2 * np.pi)
        force = np.tanh(wavenumber(_OMEGA, self.depth_m) * self.depth_m)
        gain = force**2 / ((1 - ratio**2) ** 2 + (2 * self.damping_ratio * ratio) ** 2)
        gain *= np.gradient(_OMEGA)
        rows = []
        for gamma in np.exp(_LOG_GAMMA):
            spectra = jonswap(_OMEGA[:, None], 1.0, np.exp(_LOG_TP), gamma)
            m0, m2 = gain @ spectra, (gain * _OMEGA**2) @ spectra
            # Narrow-band cycles: the rate of upcrossings times the deviation to the slope.
            rows.append(np.log(m2 / m0) / 2 + self.sn_slope / 2 * np.log(m0))
        return np.stack(rows, axis=1)

    def damage(self, hs: Floats, tp: Floats, gamma: float | None = None) -> Floats:
        """`[natural periods, states]`: the rate of damage in JONSWAP seas.

        Without `gamma`, each state has the peak enhancement that suits its Hs and Tp.
        """
        gammas = jonswap_gamma(hs, tp) if gamma is None else np.full(len(hs), gamma)
        at = [
            np.interp(np.log(values), nodes, np.arange(len(nodes)))
            for values, nodes in ((gammas, _LOG_GAMMA), (tp, _LOG_TP))
        ]
        unit = [
            ndimage.map_coordinates(each, at, order=1, mode="nearest") for each in self._log_damage
        ]
        return np.exp(unit) * hs**self.sn_slope

    def total(self, hs: Floats, tp: Floats, share: Floats, gamma: float | None = None) -> Floats:
        """The mean of `damage` over many states. Those within 0.5 % of each other are merged."""
        rows, columns = (np.round(np.log(100 * each) * 200).astype(int) for each in (hs, tp))
        key = rows * (columns.max() + 1) + columns
        _, first, cell = np.unique(key, return_index=True, return_inverse=True)
        return self.damage(hs[first], tp[first], gamma) @ np.bincount(cell, share)
