"""A regular wave: its limits, the theory that holds for it, and the flow beneath its crest."""

from dataclasses import dataclass

import numpy as np
import raschii
from numpy.typing import ArrayLike

from seabasis.arrays import Floats
from seabasis.core.waves.dispersion import wavelength
from seabasis.core.waves.spectra import GRAVITY
from seabasis.errors import InputError

STOKES_URSELL_LIMIT = 26.0
THEORIES = ("linear_stretched", "linear_extrapolated", "stokes_2", "stokes_5", "stream_function")
_LONG_WAVE_URSELL = 200.0
_POINTS = 41


def breaking_height(period_s: ArrayLike, depth_m: float | None = None) -> Floats:
    """0.78 of the depth in shallow water, and a seventh of the wave's own length in deep."""
    scale = GRAVITY * np.asarray(period_s, float) ** 2
    return 0.02711 * scale * np.tanh(28.77 * (depth_m or np.inf) / scale)


def peak_period_envelope(hs: ArrayLike) -> tuple[Floats, Floats]:
    """The shortest and longest Tp of severe seas in Buckley's buoy records."""
    return 3.62 * np.sqrt(hs), 7.16 * np.sqrt(hs)


def ursell_number(height_m: float, period_s: float, depth_m: float | None) -> float:
    return float(height_m * wavelength(period_s, depth_m) ** 2 / (depth_m or np.inf) ** 3)


def applicable_theory(height_m: float, period_s: float, depth_m: float | None = None) -> str:
    """The simplest theory that holds, by the share of the breaking height and the Ursell number."""
    share = height_m / breaking_height(period_s, depth_m)
    ursell = ursell_number(height_m, period_s, depth_m)
    if share < 0.04 and ursell < 1:
        return "linear_stretched"
    if share < 0.25 and ursell < 10:
        return "stokes_2"
    return "stokes_5" if share < 0.8 and ursell < STOKES_URSELL_LIMIT else "stream_function"


@dataclass(frozen=True)
class RegularWave:
    length_m: float
    crest_m: float
    """Above still water, as are `surface` and `elevation_m`."""
    surface: Floats
    """At even steps from the crest to the trough."""
    elevation_m: Floats
    """From the seabed, or a wavelength down if that is higher, up to the crest."""
    velocity_ms: Floats
    """Horizontal, beneath the crest, with no mean current."""


def regular_wave(
    height_m: float, period_s: float, depth_m: float | None = None, theory: str | None = None
) -> RegularWave:
    """By one of `THEORIES`; by default the applicable one. With no solution, an `InputError`."""
    theory = theory or applicable_theory(height_m, period_s, depth_m)
    if theory not in THEORIES:
        raise InputError(f"Unknown wave theory '{theory}'. Choose from: {', '.join(THEORIES)}.")
    if not 0 < height_m <= breaking_height(period_s, depth_m):
        raise InputError("the height must lie between zero and the breaking height")
    # A wavelength down, the flow is 0.2 % of that at the surface; deeper beds overflow the series.
    depth = min(depth_m or np.inf, float(wavelength(period_s)))
    if theory.startswith("linear"):
        return _linear(height_m, period_s, depth, stretched=theory == "linear_stretched")
    wave = _solve(height_m, period_s, depth, theory)
    along = np.linspace(0, wave.length / 2, _POINTS)
    surface = wave.surface_elevation(along, include_depth=False)
    elevation = _elevations(depth, surface[0])
    velocity = wave.velocity(np.zeros(_POINTS), elevation + depth, all_points_wet=True)[:, 0]
    # A second crest, or water that outruns the wave, marks a solution that is not physical.
    if np.diff(surface).max() > 0.01 * height_m or velocity.max() >= wave.c:
        raise InputError("the theory has no physical solution for this wave")
    return RegularWave(wave.length, float(surface[0]), surface, elevation, velocity)


def _elevations(depth: float, crest: float) -> Floats:
    """Closer together near the crest, where the velocity changes fastest."""
    return crest - (crest + depth) * np.linspace(1, 0, _POINTS) ** 2


def _linear(height: float, period: float, depth: float, *, stretched: bool) -> RegularWave:
    length, crest = float(wavelength(period, depth)), height / 2
    k, elevation = 2 * np.pi / length, _elevations(depth, crest)
    amplitude = crest * 2 * np.pi / period / np.sinh(k * depth)
    if stretched:  # Wheeler: the profile up to still water is drawn out to reach the crest
        velocity = amplitude * np.cosh(k * (elevation + depth) * depth / (depth + crest))
    else:  # the profile's tangent at still water is continued
        velocity = amplitude * np.cosh(k * (np.minimum(elevation, 0) + depth))
        velocity += amplitude * k * np.sinh(k * depth) * np.maximum(elevation, 0)
    surface = crest * np.cos(np.linspace(0, np.pi, _POINTS))
    return RegularWave(length, crest, surface, elevation, velocity)


def _solve(height: float, period: float, depth: float, theory: str) -> raschii.WaveModel:
    """The wave of this period, by secant steps on its length.

    raschii's own search starts below the linear length, where a steep wave has no solution.
    """

    # Long waves in shallow water need more terms, and damped steps to find them.
    is_long = ursell_number(height, period, depth) > _LONG_WAVE_URSELL
    terms, relax = (22, 0.7) if is_long else (16, 1.0)

    def wave_of(length: float) -> raschii.WaveModel:
        if theory == "stream_function":
            return raschii.FentonWave(height, depth, length, N=terms, relax=relax, maxiter=40)
        return raschii.StokesWave(height, depth, length, N=int(theory[-1]))

    share = float(height / breaking_height(period, depth))
    try:
        with np.errstate(all="ignore"):
            wave = wave_of(float(wavelength(period, depth)) * (1 + 0.2 * share**2))
            slope = 1.5 * wave.length / period
            for _ in range(12):
                if abs(wave.period - period) < 1e-5 * period:
                    return wave
                last, wave = wave, wave_of(wave.length + slope * (period - wave.period))
                slope = (wave.length - last.length) / (wave.period - last.period)
    except (raschii.RaschiiError, np.linalg.LinAlgError, ArithmeticError, ValueError):
        pass
    raise InputError("the theory has no solution for this wave")
