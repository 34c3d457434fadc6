"""A linear response in one sea state. Headings are in degrees, and 180 is head seas."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabasis.analyses.ships.hull import KNOT_MS
from seabasis.arrays import Floats
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.spectra import GRAVITY, jonswap

HEAD_SEAS_DEG = 180.0
SEA_STATE_H = 3.0
OMEGA = np.geomspace(0.08, 8.0, 900)
"""The wave frequencies that are integrated over, in rad/s."""
_TABLED_TP_S = np.geomspace(1.0, 45.0, 320)
_ALL_HEADINGS_DEG = np.arange(0.0, 360.0, 15.0)

Transfer = Callable[[Floats, Floats, float], Floats]
"""From wave frequencies, headings and a speed in knots to `[headings, omega]` amplitudes."""


@cache
def _over_tp(kind: str, peak_enhancement: float) -> float:
    return float(getattr(jonswap_period_ratios(peak_enhancement), kind))


@dataclass(frozen=True)
class Conditions:
    """How the ship is sailed, and the shape of the seas it meets."""

    speed_kn: float = 5.0
    headings_deg: Mapping[float, float] | None = None
    """Headings with their weights. By default all are equally likely."""
    heavy_hs_m: float = np.inf
    heavy_speed_kn: float = 5.0
    """The most that the ship makes above `heavy_hs_m`."""
    peak_enhancement: float = 1.0
    """JONSWAP's gamma; 1 is the Pierson-Moskowitz spectrum."""
    spreading: float | None = None
    """The exponent n of cos^n spreading; None for long-crested seas."""

    @cached_property
    def headings(self) -> Floats:
        return np.array(list(self.headings_deg), float) if self.headings_deg else _ALL_HEADINGS_DEG

    @cached_property
    def heading_shares(self) -> Floats:
        given = self.headings_deg
        weights = np.array(list(given.values()), float) if given else np.ones(len(self.headings))
        return weights / weights.sum()

    @property
    def description(self) -> str:
        speed = f"{self.speed_kn:g} knots"
        if np.isfinite(self.heavy_hs_m) and self.heavy_speed_kn < self.speed_kn:
            speed += f" ({self.heavy_speed_kn:g} above Hs {self.heavy_hs_m:g} m)"
        listed = " or ".join(f"{heading:g}°" for heading in self.headings)
        headings = f"waves at {listed}" if self.headings_deg else "all headings equally likely"
        gamma = self.peak_enhancement
        spectrum = "Pierson-Moskowitz" if gamma == 1 else f"JONSWAP (γ = {gamma:g})"
        crests = f"cos^{self.spreading:g} spreading" if self.spreading else "long crests"
        return f"{speed}, {headings}, {spectrum} spectrum with {crests}"

    def tp(self, period: ArrayLike, kind: str) -> Floats:
        """The peak period of this spectrum from its `tp`, `tz`, `tm` or `te`."""
        return np.asarray(period, float) / _over_tp(kind, self.peak_enhancement)

    def speed_in(self, hs: ArrayLike) -> Floats:
        slow = min(self.speed_kn, self.heavy_speed_kn)
        return np.where(np.asarray(hs) > self.heavy_hs_m, slow, self.speed_kn)


class Statistics(NamedTuple):
    deviation: Floats
    crossing_rate_hz: Floats

    def most_probable_extreme(self, duration_h: float = SEA_STATE_H) -> Floats:
        """The most probable largest amplitude of Rayleigh-distributed peaks."""
        cycles = np.maximum(self.crossing_rate_hz * duration_h * 3600, 1)
        return self.deviation * np.sqrt(2 * np.log(cycles))


@dataclass(frozen=True)
class Response:
    """One response of one ship. Results have the conditions' headings along their last axis."""

    transfer: Transfer
    conditions: Conditions = Conditions()
    _tables: dict[float, Statistics] = field(default_factory=dict, init=False, repr=False)

    def _gains(self, speed_kn: float) -> tuple[Floats, Floats]:
        """`[omega, headings]`: squared amplitude, alone and times squared encounter frequency."""
        offsets, weights = np.zeros(1), np.ones(1)
        if (exponent := self.conditions.spreading) is not None:
            offsets = np.arange(-85.0, 90.0, 5.0)
            weights = np.cos(np.radians(offsets)) ** exponent
        wanted = (self.conditions.headings[:, None] + offsets) % 360
        directions, index = np.unique(wanted, return_inverse=True)
        mixing = np.zeros((len(directions), len(wanted)))
        mixing[index.reshape(wanted.shape), np.arange(len(wanted))[:, None]] = weights
        mixing /= weights.sum()
        power = self.transfer(OMEGA, directions, speed_kn) ** 2
        advance = speed_kn * KNOT_MS * np.cos(np.radians(directions))[:, None]
        encounter = OMEGA - OMEGA**2 * advance / GRAVITY
        return power.T @ mixing, (power * encounter**2).T @ mixing

    def spectrum(self, hs: float, tp: float) -> Floats:
        """`[OMEGA, headings]`: the response spectrum against wave frequency."""
        gain, _ = self._gains(float(self.conditions.speed_in(hs)))
        return jonswap(OMEGA, hs, tp, self.conditions.peak_enhancement)[:, None] * gain

    def _table(self, speed_kn: float) -> Statistics:
        """For a metre of Hs at each tabled period: a linear response needs no other height."""
        if speed_kn not in self._tables:
            sea = jonswap(OMEGA, 1.0, _TABLED_TP_S[:, None], self.conditions.peak_enhancement)
            m0, m2 = ((sea * np.gradient(OMEGA)) @ gain for gain in self._gains(speed_kn))
            rate = np.sqrt(np.divide(m2, m0, out=np.zeros_like(m0), where=m0 > 0)) / (2 * np.pi)
            self._tables[speed_kn] = Statistics(np.sqrt(m0), rate)
        return self._tables[speed_kn]

    def statistics(self, hs: ArrayLike, tp: ArrayLike) -> Statistics:
        """Deviation and rate of cycles in the sea states, which broadcast. NaN gives NaN."""
        heights, periods = np.broadcast_arrays(np.asarray(hs, float), np.asarray(tp, float))
        known = np.isfinite(heights + periods)
        place = np.interp(periods, _TABLED_TP_S, np.arange(len(_TABLED_TP_S)))
        speeds = self.conditions.speed_in(heights)
        found = np.full((2, *heights.shape, len(self.conditions.headings)), np.nan)
        for speed in np.unique(speeds[known]):
            at = known & (speeds == speed)
            below = np.minimum(place[at].astype(int), len(_TABLED_TP_S) - 2)
            part = (place[at] - below)[:, None]
            for target, table in zip(found, self._table(float(speed)), strict=True):
                target[at] = table[below] * (1 - part) + table[below + 1] * part
        return Statistics(found[0] * heights[..., None], found[1])

    def extreme(self, hs: ArrayLike, tp: ArrayLike) -> Floats:
        """The most probable 3-hour extreme at the worst of the headings."""
        return self.statistics(hs, tp).most_probable_extreme().max(axis=-1)
