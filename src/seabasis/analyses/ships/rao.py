"""A response amplitude operator given as a table."""

from dataclasses import dataclass

import numpy as np

from seabasis.arrays import Floats
from seabasis.errors import InputError

_WIDEST_GAP_DEG = 90.0
_LARGE_AT_AN_END = 0.3
_WAVE_BAND_S = (4.5, 18.0)


@dataclass(frozen=True)
class Rao:
    """Amplitude for each metre of wave amplitude, at one speed, against wave frequency."""

    omega: Floats
    """Ascending, in rad/s."""
    headings_deg: Floats
    """Ascending, from 0 to under 360; 180 is head seas. Empty when the table names none."""
    amplitude: Floats
    """`[headings, omega]`."""
    name: str = "the RAO"
    head_seas_deg: float = 180.0
    """The heading that meant head seas in the file."""

    def __call__(self, omega: Floats, heading_deg: Floats, speed_kn: float = 0.0) -> Floats:
        """`[headings, omega]`, linear in squared amplitude.

        Longer waves than the table's take its first value, and shorter ones give no response.
        """
        power = np.array([np.interp(omega, self.omega, row**2, right=0) for row in self.amplitude])
        if not len(self.headings_deg):
            return np.sqrt(power).repeat(len(heading_deg), axis=0)
        self._check_covers(heading_deg)
        shares = [
            np.interp(heading_deg, self.headings_deg, at, period=360) for at in np.eye(len(power))
        ]
        return np.sqrt(np.transpose(shares) @ power)

    def _check_covers(self, heading_deg: Floats) -> None:
        ring = np.concatenate([self.headings_deg + turn for turn in (-360, 0, 360)])
        wanted = heading_deg % 360
        after = np.searchsorted(ring, wanted)
        off_table = np.minimum(ring[after] - wanted, wanted - ring[after - 1]) > 0.1
        uncovered = off_table & (ring[after] - ring[after - 1] > _WIDEST_GAP_DEG + 0.1)
        if uncovered.any():
            raise InputError(
                f"{self.name}: the table does not cover the heading {wanted[uncovered][0]:g}°. "
                "Add headings to it, or keep the ship's `headings_deg` and `spreading` within "
                f"its own ({', '.join(f'{heading:g}' for heading in self.headings_deg)})."
            )

    @property
    def caution(self) -> str:
        """Says so when the table ends among common wave periods while the response is large."""
        longest, shortest = 2 * np.pi / self.omega[[0, -1]]
        largest = self.amplitude.max(axis=0)
        large = largest > _LARGE_AT_AN_END * largest.max()
        if (large[-1] and shortest > _WAVE_BAND_S[0]) or (large[0] and longest < _WAVE_BAND_S[1]):
            return (
                f"{self.name} covers periods from {shortest:.1f} to {longest:.1f} s only, and is "
                "still large where it ends. The response may be underestimated."
            )
        return ""
