"""Tidal levels, from a nodal cycle of prediction."""

import numpy as np
import pandas as pd

from seabasis.analyses.tides.astronomy import constituents
from seabasis.analyses.tides.basis import Basis
from seabasis.analyses.tides.cycles import (
    M2_PERIOD_H,
    Peaks,
    low_water_cuts,
    nodal_times,
    predicted_peaks,
)
from seabasis.analyses.tides.harmonics import Harmonics
from seabasis.arrays import Floats
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import Timeline

NAMES = {
    "HAT": "highest astronomical tide",
    "MHWS": "mean high water springs",
    "MHHW": "mean higher high water",
    "MHW": "mean high water",
    "MHWN": "mean high water neaps",
    "MSL": "mean sea level",
    "MLWN": "mean low water neaps",
    "MLW": "mean low water",
    "MLLW": "mean lower low water",
    "MLWS": "mean low water springs",
    "LAT": "lowest astronomical tide",
}
_REGIMES = {0.25: "semidiurnal", 1.5: "mixed, mainly semidiurnal", 3.0: "mixed, mainly diurnal"}
_SPRING_REACH = 2 * np.pi * M2_PERIOD_H / 354.37
"""One tidal cycle on either side, as a phase of the cycle of springs and neaps."""


def regime(form_factor: float) -> str:
    if np.isnan(form_factor):
        return "no tide"
    return next((name for limit, name in _REGIMES.items() if form_factor < limit), "diurnal")


def _spring_phase(harmonics: Harmonics, peaks: Peaks) -> Floats:
    """Zero at springs, when the two constituents that make them are in step."""
    pair = ("K1", "O1") if harmonics.form_factor >= 1.5 else ("M2", "S2")
    if not all(map(harmonics.amplitude, pair)):
        return np.zeros(0)
    basis = Basis.at(peaks.time, np.array([constituents().name.index(name) for name in pair]))
    own = [harmonics.coefficients[0, harmonics.names.index(name)] for name in pair]
    first, second = (
        basis.combine(one) + 1j * basis.combine(-1j * one) for one in np.eye(2, 4) * np.c_[own]
    )
    return np.abs(np.angle(first / second))


def _highs(harmonics: Harmonics, peaks: Peaks) -> dict[str, float]:
    day = (Timeline(peaks.time).hours // (2 * M2_PERIOD_H)).astype(int)
    found = {
        "HAT": peaks.height.max(),
        "MHHW": peaks.height[largest_by_label(peaks.height, day)].mean(),
        "MHW": peaks.height.mean(),
    }
    if len(phase := _spring_phase(harmonics, peaks)):
        found["MHWS"] = peaks.height[phase < _SPRING_REACH].mean()
        found["MHWN"] = peaks.height[phase > np.pi - _SPRING_REACH].mean()
    return found


def tidal_levels(harmonics: Harmonics, last: np.datetime64) -> dict[str, float]:
    """Above mean sea level, over the nodal cycle that ends in the year of `last`."""
    found, time = {"MSL": 0.0}, nodal_times(last)
    if harmonics.names:
        tide = harmonics.predict(time)
        for sign in (1, -1):
            peaks = predicted_peaks(time, sign * tide, low_water_cuts(harmonics, sign))
            for name, height in _highs(harmonics, peaks).items():
                found[name if sign > 0 else name.replace("H", "L")] = sign * float(height)
        found.setdefault("MHWS", found["MHW"])
        found.setdefault("MLWS", found["MLW"])
    return {name: found[name] for name in NAMES if name in found}


def level_table(levels: dict[str, float], mean: float, datum: str) -> pd.DataFrame:
    above = np.array(list(levels.values()))
    return pd.DataFrame(
        {
            "level": list(levels),
            "level_m": mean + above,
            "above_msl_m": above,
            "above_lat_m": above - levels.get("LAT", np.nan),
            "datum": datum,
            "meaning": [NAMES[name] for name in levels],
        }
    )


def constituent_table(harmonics: Harmonics) -> pd.DataFrame:
    (own,) = harmonics.coefficients
    table = pd.DataFrame(
        {
            "constituent": pd.array(harmonics.names, "str"),
            "amplitude_m": np.abs(own),
            "phase_deg": -np.angle(own, deg=True) % 360,
            "speed_deg_h": harmonics.speed_deg_h,
            "amplitude_error_m": harmonics.error,
            "inferred": harmonics.inferred,
        }
    )
    return table.sort_values("amplitude_m", ascending=False, ignore_index=True)
