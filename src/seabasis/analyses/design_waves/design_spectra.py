"""The spectra of a design sea state."""

import numpy as np
import pandas as pd

from seabasis.arrays import Floats
from seabasis.core.waves import spectra
from seabasis.core.waves.moments import moment, periods, significant_height

_TABULATED = np.arange(20, 161) / 40
"""Multiples of the peak frequency."""
_INTEGRATED = np.geomspace(0.2, 1000, 6000)


def _densities(omega: Floats, hs: float, tp: float) -> dict[str, Floats]:
    return {
        "jonswap": spectra.jonswap(omega, hs, tp, spectra.jonswap_gamma(hs, tp)),
        "pierson_moskowitz": spectra.pierson_moskowitz(omega, hs, tp),
        "torsethaugen": spectra.torsethaugen(omega, hs, tp),
        "ochi_hubble": spectra.ochi_hubble(omega, hs),
    }


def _scaled(omega: Floats, hs: float, tp: float) -> dict[str, Floats]:
    """To exactly the design Hs, which the published normalising factors miss by up to 2 %."""
    wide = 2 * np.pi * _INTEGRATED / tp
    whole = _densities(wide, hs, tp)
    return {
        name: density * (hs / significant_height(wide, whole[name])) ** 2
        for name, density in _densities(omega, hs, tp).items()
    }


def recommended_spectrum(hs: float, tp: float) -> str:
    """JONSWAP, unless the period is too long for a wind sea: then a sea with swell."""
    return "jonswap" if tp / hs**0.5 < spectra.JONSWAP_RANGE[1] else "torsethaugen"


def design_density(hs: float, tp: float) -> tuple[Floats, Floats]:
    """Frequencies in rad/s that cover the design spectrum, and its density."""
    omega = 2 * np.pi * _INTEGRATED / tp
    return omega, _scaled(omega, hs, tp)[recommended_spectrum(hs, tp)]


def design_spectra(hs: float, tp: float) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each spectrum's density against frequency in Hz, and its moments and periods."""
    chosen, frequency = recommended_spectrum(hs, tp), _TABULATED / tp
    curves = [
        pd.DataFrame(
            {
                "spectrum": name,
                "recommended": name == chosen,
                "frequency_hz": frequency,
                "density_m2s": 2 * np.pi * density,
            }
        )
        for name, density in _scaled(2 * np.pi * frequency, hs, tp).items()
    ]
    omega, rows = 2 * np.pi * _INTEGRATED / tp, []
    for name, density in _scaled(omega, hs, tp).items():
        own, is_jonswap = periods(omega, density), name == "jonswap"
        m0, m1, m2 = (float(moment(omega, density, n)) / (2 * np.pi) ** n for n in range(3))
        is_valid = not is_jonswap or spectra.jonswap_is_valid(hs, tp)
        rows.append(
            {
                "spectrum": name,
                "recommended": name == chosen,
                "hs_m": float(significant_height(omega, density)),
                "tp_s": float(own.tp) if name == "ochi_hubble" else tp,
                "tz_s": float(own.tz),
                "tm_s": float(own.tm),
                "te_s": float(own.te),
                "gamma": float(spectra.jonswap_gamma(hs, tp)) if is_jonswap else np.nan,
                "m0_m2": m0,
                "m1_m2hz": m1,
                "m2_m2hz2": m2,
                "status": "ok" if is_valid else "outside the JONSWAP range",
            }
        )
    return pd.concat(curves), pd.DataFrame(rows)
