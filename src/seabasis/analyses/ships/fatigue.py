"""Miner's sum on a two-slope S-N curve."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seabasis.arrays import Floats


@dataclass(frozen=True)
class SnCurve:
    """N = a / S^m for stress ranges in MPa. The default is DNV's curve D in air."""

    m1: float = 3.0
    log_a1: float = 12.164
    m2: float = 5.0
    log_a2: float = 15.606
    """The second slope holds for the small ranges, below where the two lines cross."""

    @property
    def knee_mpa(self) -> float:
        if self.m1 == self.m2:
            return 0.0
        return float(10 ** ((self.log_a2 - self.log_a1) / (self.m2 - self.m1)))

    def damage_per_cycle(self, scale_mpa: ArrayLike, shape: float) -> Floats:
        """The mean damage of Weibull-distributed ranges. Rayleigh's have shape 2."""
        scale = np.asarray(scale_mpa, float)
        knee = (self.knee_mpa / scale) ** shape
        upper, lower = 1 + self.m1 / shape, 1 + self.m2 / shape
        large = scale**self.m1 * special.gamma(upper) * special.gammaincc(upper, knee)
        small = scale**self.m2 * special.gamma(lower) * special.gammainc(lower, knee)
        return large / 10**self.log_a1 + small / 10**self.log_a2


@dataclass(frozen=True)
class Detail:
    """A welded detail of the midship section."""

    section_modulus_m3: float
    stress_concentration: float = 1.27
    curve: SnCurve = SnCurve()

    def damage_per_cycle(self, scale_mnm: ArrayLike, shape: float) -> Floats:
        """From the Weibull distribution of moment amplitudes; a range is twice the amplitude."""
        per_mnm = 2 * self.stress_concentration / self.section_modulus_m3
        return self.curve.damage_per_cycle(per_mnm * np.asarray(scale_mnm), shape)
