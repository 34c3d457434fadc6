"""Three sets of sector criteria at one all-sector probability (Ewans and Jonathan 2008, 4.2).

A sector's risk is the expected number of storms over its criterion in the design period, so its
non-exceedance probability is exp(-risk), and a fixed all-sector probability is a fixed total risk.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.basis.directional.curves import PERIODS_YR, levels_at

_SHARES = 1000


@dataclass(frozen=True)
class Cost:
    """What it costs to design a sector to a height: nothing up to `above_m`, then a power."""

    above_m: float = 0.0
    power: float = 2.0
    of: Literal["excess", "height"] = "excess"

    def __call__(self, hs: ArrayLike) -> Floats:
        hs = np.asarray(hs, float)
        base = np.maximum(hs - self.above_m, 0) if self.of == "excess" else hs
        return np.where(hs > self.above_m, base**self.power / 100, 0.0)


class Criteria(NamedTuple):
    hs: Floats
    risk: Floats


def _risks(curves: Floats, hs: Floats, period_yr: float) -> Floats:
    logs = [
        np.interp(height, curve, np.log(PERIODS_YR), right=np.inf)
        for curve, height in zip(curves, hs, strict=True)
    ]
    return period_yr * np.exp(-np.array(logs))


def _at_risks(curves: Floats, risks: Floats, period_yr: float) -> Criteria:
    periods = period_yr / np.maximum(risks, 1e-300)
    return Criteria(np.array([*map(levels_at, curves, periods)]), risks)


def _cheapest_shares(costs: Floats) -> Floats:
    """Share out the risk, given each sector's cost for 1 to `_SHARES` parts of it.

    Dynamic programming finds the optimum also where the cost jumps.
    """
    parts = np.arange(_SHARES + 1)
    left = np.maximum(parts[:, None] - parts[1:], -1)  # -1 points at an impossible total
    best, choices = np.where(parts == 0, 0.0, np.inf), []
    for own in costs:
        totals = np.append(best, np.inf)[left] + own
        best = totals.min(axis=1)
        choices.append(totals.argmin(axis=1) + 1)
    taken: list[int] = []
    for choice in reversed(choices):
        taken.append(choice[_SHARES - sum(taken)])
    return np.array(taken[::-1]) / _SHARES


def _raised_while_free(design: Criteria, curves: Floats, period_yr: float, cost: Cost) -> Criteria:
    """Raise sectors as far as costs nothing, and hand the risk that this saves to the others."""
    free, total = design.hs <= cost.above_m, design.risk.sum()
    if free.all() or not free.any():
        return design
    risks = np.where(free, _risks(curves, np.full(len(free), cost.above_m), period_yr), design.risk)
    risks[~free] *= (total - risks[free].sum()) / risks[~free].sum()
    return Criteria(np.where(free, cost.above_m, _at_risks(curves, risks, period_yr).hs), risks)


def three_criteria(
    curves: Floats, omnidirectional_m: float, period_yr: float, cost: Cost
) -> dict[str, Criteria]:
    """The criteria of each strategy, from the sectors' curves `[sectors, PERIODS_YR]`."""
    same = np.full(len(curves), omnidirectional_m)
    omnidirectional = Criteria(same, _risks(curves, same, period_yr))
    total = max(omnidirectional.risk.sum(), period_yr / PERIODS_YR[-1])
    equal = _at_risks(curves, np.full(len(curves), total / len(curves)), period_yr)
    grid = period_yr * _SHARES / (total * np.arange(1, _SHARES + 1))
    searched = _at_risks(curves, total * _cheapest_shares(cost(levels_at(curves, grid))), period_yr)
    candidates = omnidirectional, _raised_while_free(searched, curves, period_yr, cost), equal
    return {
        "omnidirectional": omnidirectional,
        "equal_non_exceedance": equal,
        "risk_cost": min(candidates, key=lambda design: float(cost(design.hs).sum())),
    }
