"""What follows from a ship's main dimensions: bending moment, rule values and natural periods."""

import math
from dataclasses import dataclass

import numpy as np

from seabasis.arrays import Floats
from seabasis.core.waves.spectra import GRAVITY

WATER_DENSITY = 1025.0
KNOT_MS = 1852 / 3600
RULE_LENGTHS_M = (90.0, 500.0)
_LEAST_BLOCK_COEFFICIENT = 0.6  # of the closed form and of the rule alike
_LEAST_SLENDERNESS = 5.0


@dataclass(frozen=True)
class Hull:
    length_m: float
    breadth_m: float
    draught_m: float
    block_coefficient: float
    waterplane_coefficient: float | None = None
    """By default (1 + 2 Cb) / 3."""
    added_mass_ratio: float = 1.0
    """Added mass in heave over displacement."""
    metacentric_height_m: float | None = None

    def bending_moment(self, omega: Floats, heading_deg: Floats, speed_kn: float) -> Floats:
        """`[headings, omega]`: midship moment in MN m for each metre of wave amplitude.

        The closed form of Jensen and Mansour (2002): a uniformly loaded box in deep water,
        corrected for speed and block coefficient.
        """
        along = np.abs(np.cos(np.radians(heading_deg))).round(12)[:, None]
        k = omega**2 / GRAVITY
        phase = np.maximum(k * along * self.length_m, 1e-3)
        box = (1 - np.cos(phase / 2) - phase / 4 * np.sin(phase / 2)) / phase**2
        pressure = np.exp(-k * along * self.draught_m) * (1 - k * self.draught_m)
        speed = 1 + 3 * (speed_kn * KNOT_MS) ** 2 / (GRAVITY * self.length_m)
        taper = 2.5 * (1 - self._block)
        fullness = (1 - taper) ** 2 + 0.6 * taper * (2 - taper)
        scale = WATER_DENSITY * GRAVITY * self.breadth_m * self.length_m**2 / 1e6
        return scale * np.abs(box * pressure) * speed * fullness * np.cbrt(along)

    @property
    def _block(self) -> float:
        return max(self.block_coefficient, _LEAST_BLOCK_COEFFICIENT)

    @property
    def _rule_scale(self) -> float:
        """C L² B of IACS UR S11; NaN for a length that the rule does not cover."""
        length = self.length_m
        if not RULE_LENGTHS_M[0] <= length <= RULE_LENGTHS_M[1]:
            return math.nan
        off_plateau = max((300 - length) / 100, (length - 350) / 150, 0)
        return (10.75 - off_plateau**1.5) * length**2 * self.breadth_m

    @property
    def outside_rule(self) -> str:
        """The proportions for which UR S11 asks for special consideration, if the hull has any."""
        slenderness, found = self.length_m / self.breadth_m, []
        if round(slenderness, 9) <= _LEAST_SLENDERNESS:
            found.append(f"L/B is {slenderness:.2f}, not over {_LEAST_SLENDERNESS:g}")
        if self.block_coefficient < _LEAST_BLOCK_COEFFICIENT:
            found.append(f"Cb is {self.block_coefficient:g}, under {_LEAST_BLOCK_COEFFICIENT:g}")
        return ", and ".join(found)

    @property
    def rule_hogging_mnm(self) -> float:
        return 0.19e-3 * self._rule_scale * self._block

    @property
    def rule_sagging_mnm(self) -> float:
        return -0.11e-3 * self._rule_scale * (self._block + 0.7)

    @property
    def rule_moment_mnm(self) -> float:
        """The linear rule moment: the mean size of the hogging and sagging wave moments."""
        return (self.rule_hogging_mnm - self.rule_sagging_mnm) / 2

    @property
    def rule_section_modulus_m3(self) -> float:
        """The least midship section modulus that the rules allow in ordinary steel."""
        return 1e-6 * self._rule_scale * (self._block + 0.7)

    @property
    def heave_period_s(self) -> float:
        """2π √(mass with added mass / waterplane stiffness)."""
        waterplane = self.waterplane_coefficient or (1 + 2 * self.block_coefficient) / 3
        mass = (1 + self.added_mass_ratio) * self.block_coefficient * self.draught_m
        return 2 * math.pi * math.sqrt(mass / (GRAVITY * waterplane))

    @property
    def roll_period_s(self) -> float:
        """2π B / √(12 g GM), for mass spread evenly over the breadth; NaN without GM."""
        if self.metacentric_height_m is None:
            return math.nan
        return 2 * math.pi * self.breadth_m / math.sqrt(12 * GRAVITY * self.metacentric_height_m)


PRESETS = {
    "panamax": Hull(174.4, 31.4, 11.3, 0.8),
    "aframax": Hull(229.7, 41.9, 13.1, 0.8),
    "suezmax": Hull(260.8, 45.8, 15.9, 0.8),
    "vlcc": Hull(318.6, 58.4, 21.1, 0.8),
    "barge": Hull(113.0, 36.6, 4.5, 0.902),  # displaces 17,210 t
}
"""Four average oil tankers and a heavy-cargo barge."""
