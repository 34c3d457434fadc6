"""The water that a design wave runs in: its level, its current, and the flow at the seabed."""

from dataclasses import dataclass, field

import numpy as np
from scipy import optimize

from seabasis.analyses.design_waves.design_wave import DesignWave
from seabasis.arrays import Floats
from seabasis.core.waves import kinematics
from seabasis.core.waves.dispersion import wavenumber
from seabasis.core.waves.moments import moment
from seabasis.core.waves.spectra import GRAVITY
from seabasis.errors import InputError


@dataclass(frozen=True)
class Profile:
    """Current speed at ascending depths below the still surface, and constant beyond them."""

    depth_m: Floats
    speed_ms: Floats
    return_period_yr: float

    def at(self, share: Floats, bottom_m: float | None) -> Floats:
        """At shares of the way down to the seabed, so that it stretches with the surface."""
        return np.interp(share * (bottom_m or 1), self.depth_m, self.speed_ms)


@dataclass(frozen=True)
class Water:
    """By return period. Levels are above the mean level, to which the location's depth refers."""

    high_m: dict[float, float] = field(default_factory=dict)
    low_m: dict[float, float] = field(default_factory=dict)
    current: dict[float, Profile] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def intrinsic_period(period_s: float, depth_m: float, profile: Profile, bottom_m: float) -> float:
    """The period that an observer drifting with a following current sees.

    The current counts by the wave's own kinetic energy at each depth (Kirby and Chen, 1989).
    """
    share = np.r_[0, np.geomspace(1e-4, 1, 300)]
    speed, omega = profile.at(share, bottom_m), 2 * np.pi / period_s

    def own_frequency(k: float) -> float:
        return float(np.sqrt(GRAVITY * k * np.tanh(k * depth_m)))

    def mismatch(k: float) -> float:
        weight = np.exp(-2 * k * depth_m * share) + np.exp(-2 * k * depth_m * (2 - share))
        felt = np.trapezoid(weight * speed, share) / np.trapezoid(weight, share)
        return own_frequency(k) + k * felt - omega

    still = float(wavenumber(omega, depth_m))
    return 2 * np.pi / own_frequency(optimize.brentq(mismatch, 1e-3 * still, 1.001 * still))


def with_current(wave: DesignWave, profile: Profile, bottom_m: float) -> dict[str, object] | None:
    """The flow beneath the crest on a following current; None where the wave has no solution."""
    assert wave.depth_m
    if not wave.solutions:
        return None
    period = intrinsic_period(wave.period_s, wave.depth_m, profile, bottom_m)
    try:
        solved = kinematics.regular_wave(wave.solved_height_m, period, wave.depth_m)
    except InputError:
        return None
    share = (solved.crest_m - solved.elevation_m) / (solved.crest_m + wave.depth_m)
    current = profile.at(share, bottom_m)
    return {
        "current_return_period_yr": profile.return_period_yr,
        "height_m": wave.solved_height_m,
        "intrinsic_period_s": period,
        "wavelength_m": solved.length_m,
        "elevation_m": solved.elevation_m,
        "wave_velocity_ms": solved.velocity_ms,
        "current_ms": current,
        "velocity_ms": solved.velocity_ms + current,
    }


def seabed_flow(omega: Floats, density: Floats, depth_m: float) -> tuple[float, float]:
    """The significant amplitude (m/s) and zero-crossing period (s) of the flow at the seabed."""
    transfer = omega / np.sinh(np.minimum(wavenumber(omega, depth_m) * depth_m, 300))
    m0, m2 = (float(moment(omega, density * transfer**2, order)) for order in (0, 2))
    return 2 * np.sqrt(m0), 2 * np.pi * np.sqrt(m0 / m2) if m0 > 1e-12 else np.nan


def seabed_amplitude(height_m: float, period_s: float, depth_m: float) -> float:
    """Of a regular wave's velocity, by linear theory, in m/s."""
    kd = min(float(wavenumber(2 * np.pi / period_s, depth_m)) * depth_m, 300)
    return float(np.pi * height_m / period_s / np.sinh(kd))
