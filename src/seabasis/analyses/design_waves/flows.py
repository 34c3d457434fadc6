"""The design waves at low water, at the seabed and on a current, as tables."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.design_waves.design_spectra import design_density
from seabasis.analyses.design_waves.design_wave import DesignWave
from seabasis.analyses.design_waves.water import Water, seabed_amplitude, seabed_flow, with_current
from seabasis.core.waves.kinematics import breaking_height

HIGHEST_HS_OVER_DEPTH = 0.6


def by_period(frames: Mapping[float, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(frames, names=["return_period_yr"]).reset_index(level=0).reset_index(drop=True)


def at_both_levels(
    wave: DesignWave, mean_depth_m: float | None, high_m: float, low_m: float | None
) -> dict[str, Any]:
    depth = limit = np.nan
    if mean_depth_m and low_m is not None:
        depth = max(mean_depth_m + low_m, 0)
        limit = float(breaking_height(wave.period_s, depth)) if depth else 0.0
    return {
        "still_water_m": high_m,
        "low_depth_m": depth,
        "low_breaking_height_m": limit,
        "breaks_at_low_water": "" if np.isnan(limit) else "yes" if wave.height_m > limit else "no",
    }


def _seabed(table: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """Lower water cannot carry more than its own depth allows."""
    for row in table.dropna(subset="depth_m").itertuples():
        has_level = row.still_water_m or row.low_depth_m >= 0
        levels = {"high" if has_level else "mean": (row.depth_m, row.hs_m, row.height_m)}
        if row.low_depth_m > 0:
            hs = min(row.hs_m, HIGHEST_HS_OVER_DEPTH * row.low_depth_m)
            levels["low"] = row.low_depth_m, hs, min(row.height_m, row.low_breaking_height_m)
        for name, (depth, hs, height) in levels.items():
            velocity, period = seabed_flow(*design_density(hs, row.tp_s), depth)
            yield {
                "return_period_yr": row.return_period_yr,
                "water": name,
                "depth_m": depth,
                "hs_m": hs,
                "tp_s": row.tp_s,
                "significant_velocity_ms": velocity,
                "velocity_period_s": period,
                "height_m": height,
                "period_s": row.period_s,
                "design_wave_velocity_ms": seabed_amplitude(height, row.period_s, depth),
            }


def flow_tables(
    table: pd.DataFrame, waves: Mapping[float, DesignWave], water: Water, mean_depth_m: float | None
) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """`table` is that of the design waves."""
    if not mean_depth_m:
        return {}, []
    tables, warnings = {"seabed_velocities": pd.DataFrame(_seabed(table))}, []
    flows = {
        at: with_current(wave, water.current[at], mean_depth_m)
        for at, wave in waves.items()
        if at in water.current
    }
    if solved := {at: pd.DataFrame(flow) for at, flow in flows.items() if flow}:
        tables["wave_current_kinematics"] = by_period(solved)
    if unsolved := [f"{at:,g}" for at, flow in flows.items() if not flow]:
        warnings.append(
            f"The design wave on its current has no solution at {', '.join(unsolved)} years."
        )
    only_low = table[(table.breaks_at_low_water == "yes") & (table.status == "ok")]
    if len(only_low):
        warnings.append(
            f"The design wave of {', '.join(f'{at:,g}' for at in only_low.return_period_yr)} "
            "years breaks at low water, though not at high. Check the loads of a breaking wave."
        )
    return tables, warnings
