"""A posterior held as rates of exceedance, which is the form in which populations add up."""

from dataclasses import dataclass, field

import numpy as np

from seabasis.arrays import Floats
from seabasis.core.ceilings import Ceiling
from seabasis.core.curves import ReturnCurve
from seabasis.core.peaks import Peaks
from seabasis.core.posterior import curve_of, interval_shares, with_margin

_LEVELS, _REACH = 300, 30


def level_grid(peaks: Peaks, lowest: float) -> Floats:
    """Close among the storms, and ever wider far above them."""
    return lowest + (peaks.values[0] - lowest) * np.expm1(np.linspace(0, np.log(_REACH), _LEVELS))


@dataclass(frozen=True)
class RateCurves:
    """Same interface as `Posterior`."""

    peaks: Peaks
    levels: Floats = field(default_factory=lambda: np.zeros(0))
    free_rates: Floats = field(default_factory=lambda: np.zeros((0, 0)))
    """`[draws, levels]`: storms a year over each level, as if there were no ceiling."""
    ceiling: Ceiling = field(default_factory=Ceiling)
    status: str = "ok"

    def _level_at(self, rates: Floats, periods_yr: Floats) -> Floats:
        return np.interp(np.log(periods_yr), -np.log(rates.clip(1e-300, 1e300)), self.levels)

    def limits(self, periods_yr: Floats, level: float) -> Floats:
        if self.status != "ok":
            return np.full((3, len(periods_yr)), np.nan)
        # Every draw's rate falls with the level, so its quantiles are those of the return level.
        rates = np.quantile(self.free_rates, interval_shares(level), axis=0)
        found = np.array([self._level_at(row, periods_yr) for row in rates])
        return self.ceiling.hold(with_margin(found, self.peaks.origin))

    def predictive(self, periods_yr: Floats) -> Floats:
        if self.status != "ok":
            return periods_yr * np.nan
        return self.ceiling.hold(self._level_at(self.free_rates.mean(axis=0), periods_yr))

    def curve(self, periods_yr: Floats, level: float) -> ReturnCurve:
        return curve_of(self, periods_yr, level)
