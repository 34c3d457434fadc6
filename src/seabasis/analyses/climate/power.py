"""Wave power and yearly energy, after Ćorak et al. (2022), equations 1 and 2."""

import numpy as np
from numpy.typing import ArrayLike

from seabasis.analyses.climate.states import Group, SeaStates
from seabasis.arrays import Floats
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.spectra import GRAVITY

SEAWATER_KG_M3 = 1025.0
TE_OVER_TP = 0.9


def wave_power(hs: ArrayLike, te: ArrayLike) -> Floats:
    """The deep-water power, in kW for each metre of crest, from Hs and the energy period."""
    factor = SEAWATER_KG_M3 * GRAVITY**2 / (64 * np.pi) / 1000
    return factor * np.asarray(hs, float) ** 2 * np.asarray(te, float)


def period_as(states: SeaStates, wanted: str) -> Floats:
    """`tp` or `te` of each state: the record's own, else from another period by JONSWAP ratios."""
    over_tp = {**jonswap_period_ratios(3.3)._asdict(), "te": TE_OVER_TP}
    period = states[wanted]
    for name in ("tp", "te", "tm", "tz"):
        if name in states:
            converted = states[name] * over_tp[wanted] / over_tp[name]
            period = np.where(np.isnan(period), converted, period)
    return period


def state_power(states: SeaStates) -> Floats:
    return wave_power(states["hs"], period_as(states, "te"))


def yearly_energy(group: Group, power: Floats) -> float:
    """MWh for each metre of crest in a mean year; NaN if the record misses part of the year."""
    if not group.whole_year:
        return np.nan
    return group.mean(power) * float(group.weight.sum()) * HOURS_PER_YEAR / 1000
