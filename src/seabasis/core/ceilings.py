"""Physical ceilings, as part of the prior: every candidate tail levels off under one.

A tail keeps its form up to a knee, which is never below the largest storm, so its likelihood is
unchanged. Above the knee it approaches the ceiling as a hyperbolic tangent. Ruling out the tails
that would exceed the ceiling instead would also lower the values that lie far beneath it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.variables import HS_OVER_DEPTH, Leading

KNEE_SHARE = 2 / 3
"""Of the way up to a ceiling. For Hs that is 20 m, about the highest that has been measured."""
BREAKER_INDEX = 0.78
"""No single wave is higher over the depth. It stands in where a record passes `hs_over_depth`."""
BINDING_SHARE = 0.01
"""A ceiling binds where it lowers a level by more than this share of the knee's height."""


@dataclass(frozen=True)
class Ceiling:
    level: float = np.inf
    knee: float = np.inf
    cause: str = ""
    """What sets it, to follow "the ceiling of 7.8 m"."""
    passed: str = ""
    """A warning, if the record exceeds a ceiling that was asked for."""
    origin: float = 0.0

    def hold(self, levels: ArrayLike) -> Floats:
        """Where the tails that would reach these levels do reach. It keeps their order."""
        levels = np.asarray(levels, float)
        if not np.isfinite(self.level):
            return levels
        room = self.level - self.knee
        over = np.maximum(levels - self.knee, 0)
        return np.minimum(levels, self.knee) + room * np.tanh(over / room)

    def freed(self, levels: ArrayLike) -> Floats:
        """The inverse of `hold`; far above the ceiling for a level that reaches it."""
        levels = np.asarray(levels, float)
        if not np.isfinite(self.level):
            return levels
        room = self.level - self.knee
        share = np.clip((levels - self.knee) / room, 0, 1 - 1e-15)
        return np.minimum(levels, self.knee) + room * np.arctanh(share)

    def binds(self, held: ArrayLike) -> np.ndarray:
        lowered = self.freed(held) - np.asarray(held, float)
        return lowered > BINDING_SHARE * (self.knee - self.origin)


@dataclass(frozen=True)
class Limits:
    """The ceilings that are asked for. See `design.ceiling` in the study."""

    absolute: float | None = None
    """Above the series' origin; by default the variable's own."""
    depth_m: float | None = None
    """Of the water in a storm. It limits Hs."""
    hs_over_depth: float = HS_OVER_DEPTH

    def ceiling(self, variable: Leading, largest: float, origin: float = 0.0) -> Ceiling:
        """The lowest that the record's `largest` value does not contradict."""
        asked = [(origin + self.absolute, "from `design.ceiling`")] if self.absolute else []
        spare = [] if self.absolute and origin + self.absolute > largest else [variable.ceiling]
        offered = [(origin + each, f"for any {variable.symbol}") for each in spare]
        if self.depth_m and variable.name == "hs":
            own, breaking = (
                (ratio * self.depth_m, f"at {ratio:g} times the depth of {self.depth_m:g} m")
                for ratio in (self.hs_over_depth, max(BREAKER_INDEX, self.hs_over_depth))
            )
            asked, offered = [*asked, own], [*offered, breaking]
        level, cause = min(
            (each for each in (*asked, *offered) if each[0] > largest), default=(np.inf, "")
        )
        passed = ""
        if broken := [each for each in asked if each[0] <= largest]:
            unit = variable.unit
            passed = (
                f"The record's {largest:.1f} {unit} exceeds the ceiling of {broken[0][0]:.1f} "
                f"{unit} {broken[0][1]}, so the ceiling used is {level:.1f} {unit}. Check that "
                "storm, `depth_m` and `design.ceiling`."
            )
        knee = max(largest, origin + KNEE_SHARE * (level - origin))
        return Ceiling(float(level), float(knee), cause, passed, origin)
