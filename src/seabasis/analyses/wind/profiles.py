"""From one height and averaging time to another.

The constants are second-hand: they were read in other software, not in the standards.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.stats.roots import invert

LONGEST_AVERAGING_S = 3600.0
_HOURLY_SPEEDS_MS = np.linspace(0, 200, 8001)


class Level(NamedTuple):
    height_m: float
    averaging_s: float


def froya(hourly_ms: ArrayLike, at: Level, coefficient: float = 0.15) -> Floats:
    """The speed at a level, from the 1-hour mean at 10 m (Andersen and Løvseth's Frøya profile)."""
    hourly = np.asarray(hourly_ms, float)
    shear = 0.0573 * np.sqrt(1 + coefficient * hourly)
    turbulence = 0.06 * (1 + 0.043 * hourly) * (at.height_m / 10) ** -0.22
    gust = 1 - 0.41 * turbulence * np.log(min(at.averaging_s / LONGEST_AVERAGING_S, 1))
    return hourly * (1 + shear * np.log(at.height_m / 10)) * gust


def dnv_ratio(at: Level) -> float:
    """The speed at a level over the 10-minute mean at 10 m, by DNV's simple profile."""
    averaging_s = min(at.averaging_s, LONGEST_AVERAGING_S)
    return float(1 + 0.137 * np.log(at.height_m / 10) - 0.047 * np.log(averaging_s / 600))


@dataclass(frozen=True)
class Profile:
    name: str = "froya"
    """`froya`, `dnv`, or any other for a power law."""
    exponent: float = 0.11
    froya_coefficient: float = 0.15

    @property
    def title(self) -> str:
        named = {"froya": "the Frøya profile", "dnv": "DNV's logarithmic profile"}
        return named.get(self.name, f"a power law with exponent {self.exponent:g}")

    def convert(self, speed_ms: ArrayLike, given: Level, wanted: Level) -> Floats:
        """A speed in m/s, known at the `given` level, at the `wanted` one."""
        speed = np.asarray(speed_ms, float)
        if self.name == "froya":
            hourly = invert(
                lambda each: froya(each, given, self.froya_coefficient), _HOURLY_SPEEDS_MS, speed
            )
            return froya(hourly, wanted, self.froya_coefficient)
        if self.name == "dnv":
            return speed * dnv_ratio(wanted) / dnv_ratio(given)
        # A power law says nothing of gusts, so those follow DNV's ratios at 10 m.
        gust = dnv_ratio(wanted._replace(height_m=10)) / dnv_ratio(given._replace(height_m=10))
        return speed * gust * (wanted.height_m / given.height_m) ** self.exponent
