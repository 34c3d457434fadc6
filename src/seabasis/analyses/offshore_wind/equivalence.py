"""The last few per cent: fatigue cases nudged until they do the damage of the whole record."""

from dataclasses import replace

import numpy as np
from scipy import optimize

from seabasis.analyses.offshore_wind.oscillator import Oscillators
from seabasis.arrays import Floats

_NATURAL_PERIODS_S = np.geomspace(2.8, 8.6, 24)
_PEAK_ENHANCEMENTS = (None, 1.0, 3.3)
"""By Hs and Tp, Pierson-Moskowitz, and the mean JONSWAP: users choose among these."""
_STIFFNESS = (1.0, 0.7)
"""What a relative change of one case's Hs, and of its Tp, costs beside an error in damage."""
_LARGEST_CHANGE = 0.05
_STEP = 0.004


def equivalent(
    cases: tuple[Floats, Floats, Floats],
    states: tuple[Floats, Floats, Floats],
    oscillators: Oscillators,
    natural_period_s: float,
) -> tuple[Floats, Floats]:
    """The cases' Hs and Tp. Both `cases` and `states` are Hs, Tp and probability."""
    family = replace(oscillators, natural_periods_s=np.append(_NATURAL_PERIODS_S, natural_period_s))
    wanted = np.concatenate([family.total(*states, gamma) for gamma in _PEAK_ENHANCEMENTS])
    start, probability = np.array(cases[:2]), cases[2]
    stiffness = np.repeat(_STIFFNESS, len(probability))

    def shares(change: Floats) -> Floats:
        hs, tp = start * np.exp(change.reshape(2, -1))
        damage = np.vstack([family.damage(hs, tp, gamma) for gamma in _PEAK_ENHANCEMENTS])
        return damage * probability / wanted[:, None]

    def cost(change: Floats) -> tuple[float, Floats]:
        error = shares(change).sum(axis=1) - 1
        # A case's damage depends on its own Hs and Tp alone, so all are stepped at once.
        steps = np.repeat(_STEP * np.eye(2), len(probability), axis=1)
        slopes = np.hstack([shares(change + step) - shares(change - step) for step in steps])
        held = stiffness**2 * change
        return error @ error + held @ change, error @ slopes / _STEP + 2 * held

    bounds = [(-_LARGEST_CHANGE, _LARGEST_CHANGE)] * start.size
    found = optimize.minimize(
        cost, np.zeros(start.size), jac=True, bounds=bounds, options={"maxiter": 25}
    )
    hs, tp = start * np.exp(found.x.reshape(2, -1))
    return hs, tp
