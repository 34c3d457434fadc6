"""The times at which a record has both waves and wind."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seabasis.analyses.climate.states import Group, SeaStates
from seabasis.analyses.offshore_wind.directions import prevailing
from seabasis.analyses.offshore_wind.hub import bin_of
from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.fitted import tp_of_tz, tz_of_tp
from seabasis.core.stats.circular import circular_mean, signed_difference, wrapped
from seabasis.core.waves.moments import jonswap_period_ratios

LEAST_HS_M = 0.01


@dataclass(frozen=True)
class Pairs:
    """Arrays are of all sea states, and groups index them."""

    states: SeaStates
    """Whose wind is that at the hub."""
    bin_ms: float

    @cached_property
    def hs(self) -> Floats:
        return np.maximum(self.states["hs"], LEAST_HS_M)

    @property
    def wind(self) -> Floats:
        return self.states["wind_speed"]

    @cached_property
    def bin(self) -> Ints:
        return bin_of(self.wind, self.bin_ms)

    @cached_property
    def group(self) -> Group:
        return self.states.group(~np.isnan(self.wind))

    @cached_property
    def _stated_tz(self) -> Floats:
        ratios, tz = jonswap_period_ratios(), self.states["tz"]
        for name in ("tm", "te"):
            tz = np.where(np.isnan(tz), self.states[name] * ratios.tz / getattr(ratios, name), tz)
        return tz

    @cached_property
    def tp(self) -> Floats:
        """Where it is missing, that of a JONSWAP spectrum with the state's mean period."""
        stated = self.states["tp"]
        return np.where(np.isnan(stated), tp_of_tz(self.hs, self._stated_tz), stated)

    @cached_property
    def tz(self) -> Floats:
        stated = self._stated_tz
        return np.where(np.isnan(stated), tz_of_tp(self.hs, self.states["tp"]), stated)

    @cached_property
    def with_period(self) -> Group:
        return self.states.group(~np.isnan(self.wind + self.tp))

    @cached_property
    def misalignment(self) -> Floats:
        return signed_difference(self.states["direction"], self.states["wind_direction"])

    def by_bin(self, group: Group) -> Iterator[tuple[int, Group]]:
        bins = self.bin[group.index]
        for each in np.unique(bins):
            labels = {"wind_speed_ms": round(each * self.bin_ms, 6)}
            yield int(each), replace(group.where(bins == each), labels=labels)

    def directions(self, index: Ints, weight: Floats) -> dict[str, float]:
        """The wind's prevailing direction, and the waves' at the mean misalignment from it.

        Two separate directions would not keep the misalignment, which is what loads depend on.
        """
        wind = prevailing(self.states["wind_direction"][index], weight)
        turn = float(signed_difference(circular_mean(self.misalignment[index], weight), 0))
        waves = float(wrapped(wind + turn))
        if np.isnan(waves):
            waves = prevailing(self.states["direction"][index], weight)
        return {"wind_direction_deg": wind, "wave_direction_deg": waves, "misalignment_deg": turn}
