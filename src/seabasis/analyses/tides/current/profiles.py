"""Design current over depth: measured, or in the standard shapes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.arrays import Floats
from seabasis.basis.terms import LEVELS
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import CURRENT_SPEED, at_level, level_of

MEASURED, ENVELOPE = "measured", "envelope"
_DEPTH_SHARES = np.r_[np.arange(10) / 10, 0.95]
_LEAST_WIND_SHARE = 0.5
"""A meter that sees less of the wind-driven current says nothing of it."""


@dataclass(frozen=True)
class Shapes:
    water_depth_m: float | None = None
    exponent: float = 1 / 7
    wind_depth_m: float = 50.0

    def tidal(self, depth_m: Floats | float) -> Floats:
        """As a share of the speed at the surface."""
        return (1 - np.asarray(depth_m) / (self.water_depth_m or np.inf)) ** self.exponent

    def wind_driven(self, depth_m: Floats | float) -> Floats:
        return np.maximum(1 - np.asarray(depth_m) / self.wind_depth_m, 0)

    def sees_wind(self, depth_m: float) -> bool:
        return bool(self.wind_driven(depth_m) >= _LEAST_WIND_SHARE)

    @property
    def depths_m(self) -> Floats:
        """Down to a metre above the seabed."""
        assert self.water_depth_m
        lowest = max(self.water_depth_m - 1, 0.95 * self.water_depth_m)
        return np.unique(np.r_[_DEPTH_SHARES * self.water_depth_m, lowest].round(3))

    def ratios(self, own_depth_m: float, tidal_share: float) -> dict[str, Floats]:
        """Each shape at `depths_m`, over the speed at the record's own depth."""
        tidal = self.tidal(self.depths_m) / self.tidal(own_depth_m)
        both = tidal
        if self.sees_wind(own_depth_m):
            wind = self.wind_driven(self.depths_m) / self.wind_driven(own_depth_m)
            both = tidal_share * tidal + (1 - tidal_share) * wind
        # A residual may be wind drift, which is strongest on top, or a surge's, which goes deep.
        return {"power_law": tidal, "tide_and_wind": both, ENVELOPE: np.maximum(tidal, both)}


def standard_profiles(
    values: pd.DataFrame, shapes: Shapes, own_depth_m: float, tidal_shares: Floats
) -> pd.DataFrame:
    """From a neutral table of design values, with the tide's share of each."""
    frames = []
    for (_, row), share in zip(values.iterrows(), tidal_shares, strict=True):
        for name, ratio in shapes.ratios(own_depth_m, share).items():
            labels = {"profile": name, "depth_m": shapes.depths_m}
            frames.append(pd.DataFrame({**labels, **row, **{k: row[k] * ratio for k in LEVELS}}))
    return pd.concat(frames, ignore_index=True)


def other_depths(record: xr.Dataset, year_starts_in: int) -> dict[float, Series]:
    """The series at each further depth that the record holds."""
    found, timeline = {}, Timeline(record.time.to_numpy(), year_starts_in)
    for name in map(str, record.data_vars):
        base, depth_m = level_of(name)
        if base == CURRENT_SPEED.name and depth_m is not None and record[name].notnull().any():
            direction = record.get(at_level(CURRENT_SPEED.direction, depth_m))
            found[depth_m] = Series.on(timeline, record[name], direction, CURRENT_SPEED)
    return dict(sorted(found.items()))
