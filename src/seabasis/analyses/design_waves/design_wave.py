"""The regular wave that stands for a return period."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Self

import numpy as np

from seabasis.core.waves import kinematics
from seabasis.core.waves.kinematics import RegularWave, breaking_height
from seabasis.errors import InputError

PERIOD_OVER_TP = 0.9
"""The highest waves have about 1.16 times the zero-crossing period of a JONSWAP sea."""
_SOLVABLE_SHARES = (0.9, 0.85)
"""Of the breaking height: the stream function often has no solution closer to it."""


@dataclass(frozen=True)
class DesignWave:
    height_m: float
    period_s: float
    depth_m: float | None
    is_breaking: bool
    theory: str
    solved_height_m: float
    """The height of `solutions`, which is lower for a wave too near breaking to be solved."""
    solutions: dict[str, RegularWave]
    """By the applicable theory and by the others that can be set beside it."""

    @classmethod
    def of(cls, unbroken_height_m: float, period_s: float, depth_m: float | None) -> Self:
        limit = float(breaking_height(period_s, depth_m))
        height = min(unbroken_height_m, limit)
        theory = kinematics.applicable_theory(height, period_s, depth_m)
        wave = height, period_s, depth_m, unbroken_height_m > limit, theory
        for tried in (
            height,
            *(share * limit for share in _SOLVABLE_SHARES if share * limit < height),
        ):
            if tried < 0.98 * limit and (found := _solutions(tried, period_s, depth_m, theory)):
                return cls(*wave, tried, found)
        return cls(*wave, np.nan, {})

    @property
    def shortest_period_s(self) -> float:
        """At which a wave of this height does not break."""
        periods = np.linspace(0.01, 1, 400) * self.period_s
        return float(np.interp(self.height_m, breaking_height(periods, self.depth_m), periods))

    @property
    def status(self) -> str:
        notes = ["limited by breaking"] if self.is_breaking else []
        if not self.solutions:
            notes.append("no kinematics: the wave theory has no solution")
        elif self.solved_height_m < self.height_m:
            notes.append(f"kinematics are for {self.solved_height_m:.1f} m, the highest solved")
        return "; ".join(notes) or "ok"


def _solutions(
    height: float, period: float, depth: float | None, theory: str
) -> dict[str, RegularWave]:
    """Nothing if the applicable theory fails."""
    try:
        found = {theory: kinematics.regular_wave(height, period, depth, theory)}
    except InputError:
        return {}
    others = ["linear_stretched", "linear_extrapolated", "stream_function"]
    if kinematics.ursell_number(height, period, depth) < kinematics.STOKES_URSELL_LIMIT:
        others.append("stokes_5")
    for other in others:
        with suppress(InputError):
            found[other] = found.get(other) or kinematics.regular_wave(height, period, depth, other)
    return found
