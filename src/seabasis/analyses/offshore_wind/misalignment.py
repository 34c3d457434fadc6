"""How the directions of wind and waves go together, in each bin of hub wind."""

import numpy as np
import pandas as pd

from seabasis.analyses.climate.states import SEAS
from seabasis.analyses.offshore_wind.directions import SECTOR_COUNT, SECTOR_DEG, sector_of
from seabasis.analyses.offshore_wind.pairs import Pairs
from seabasis.core.stats.circular import signed_difference


def _of_sea(pairs: Pairs, suffix: str) -> pd.DataFrame:
    states = pairs.states
    wind, waves, hs = states["wind_direction"], states[f"direction{suffix}"], states[f"hs{suffix}"]
    group = states.group(~np.isnan(pairs.wind + wind + waves))
    at = group.index
    key = (pairs.bin[at] * SECTOR_COUNT + sector_of(wind[at])) * SECTOR_COUNT + sector_of(waves[at])
    filled, cell, count = np.unique(key, return_inverse=True, return_counts=True)
    share = np.bincount(cell, group.weight)
    wind_deg = filled // SECTOR_COUNT % SECTOR_COUNT * SECTOR_DEG
    wave_deg = filled % SECTOR_COUNT * SECTOR_DEG
    return pd.DataFrame(
        {
            "wind_speed_ms": (filled // SECTOR_COUNT**2 * pairs.bin_ms).round(6),
            "wind_direction_deg": wind_deg,
            "wave_direction_deg": wave_deg,
            "misalignment_deg": signed_difference(wave_deg, wind_deg),
            "count": count,
            "probability": share,
            "hs_mean_m": pd.Series(hs[at]).groupby(cell).mean().to_numpy(),
        }
    )


def misalignment(pairs: Pairs) -> pd.DataFrame:
    """The cells that hold any state. Each sea's probabilities add up to one."""
    seas = {
        sea: _of_sea(pairs, end) for sea, end in SEAS.items() if f"direction{end}" in pairs.states
    }
    parts = [table.assign(sea=sea)[["sea", *table]] for sea, table in seas.items() if len(table)]
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()
