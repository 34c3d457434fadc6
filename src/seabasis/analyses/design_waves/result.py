"""A location's highest waves, design waves and design spectra as tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.design_waves.design_spectra import design_spectra
from seabasis.analyses.design_waves.design_wave import PERIOD_OVER_TP, DesignWave
from seabasis.analyses.design_waves.flows import (
    HIGHEST_HS_OVER_DEPTH,
    at_both_levels,
    by_period,
    flow_tables,
)
from seabasis.analyses.design_waves.relations import PeriodRelation
from seabasis.analyses.design_waves.water import Water
from seabasis.arrays import Floats
from seabasis.core.waves.dispersion import wavelength
from seabasis.core.waves.kinematics import breaking_height, peak_period_envelope
from seabasis.core.waves.long_term import StormClimate
from seabasis.core.waves.short_term import (
    CREST_MODELS,
    HEIGHT_MODELS,
    LARGEST_URSELL,
    SeaState,
    highest,
    one_in,
)
from seabasis.results import Result

_MODELS = {"height": HEIGHT_MODELS, "crest": CREST_MODELS}
_NEED_A_DEPTH = ("glukhovsky", "haring_heideman")
_HIGHEST_CREST = 0.9  # of the breaking height: even a long shallow wave keeps some trough
_NO_DESIGN_VALUE = "no design value at this return period"


@dataclass(frozen=True)
class Choices:
    depth_m: float | None = None
    duration_h: float = 3.0
    height_model: str = "forristall"
    crest_model: str = "forristall"
    current_return_period_yr: float | None = None


def waves_result(
    design: pd.DataFrame,
    climates: Mapping[str, StormClimate],
    relation: PeriodRelation,
    choices: Choices,
    water: Water | None = None,
) -> Result:
    """`design` has return_period_yr and hs_m. `climates` are by hs_m, lower_m and upper_m."""
    known, water = design.dropna(subset="hs_m"), water or Water()
    rows, extremes, waves, spectra = [], [], {}, {}
    for rise, own in known.groupby(known.return_period_yr.map(water.high_m).fillna(0), sort=False):
        periods, heights = own.return_period_yr.to_numpy(), own.hs_m.to_numpy()
        depth_m = choices.depth_m and choices.depth_m + rise
        sea_state = partial(relation.sea_state, depth_m=depth_m)
        at_level = replace(choices, depth_m=depth_m)
        extremes.append(_individual(periods, heights, climates["hs_m"], relation, at_level))
        unbroken, *bounds = (
            climates[curve].return_levels(HEIGHT_MODELS[choices.height_model], sea_state, periods)
            for curve in ("hs_m", "lower_m", "upper_m")
        )
        for at, hs, height, *interval in zip(periods, heights, unbroken, *bounds, strict=True):
            tp = float(relation.at(hs))
            spectra[at] = design_spectra(hs, tp)
            if np.isfinite(height):
                wave = waves[at] = DesignWave.of(height, PERIOD_OVER_TP * tp, depth_m)
                crest = _crest(climates["hs_m"], sea_state, at, hs, choices.crest_model)
                row = _row(wave, hs, crest, interval, relation)
                levels = at_both_levels(wave, choices.depth_m, rise, water.low_m.get(at))
                rows.append({"return_period_yr": at, **row, **levels})
    if not rows:
        return Result(omitted="No design waves: the return periods are too short.")
    table = design[["return_period_yr"]].merge(pd.DataFrame(rows), how="left")
    table["status"] = table.status.fillna(_NO_DESIGN_VALUE)
    flows, flow_warnings = flow_tables(table, waves, water, choices.depth_m)
    return Result(
        {
            "design_waves": table,
            "individual_waves": pd.concat(extremes, ignore_index=True),
            "wave_kinematics": by_period({at: _profiles(wave) for at, wave in waves.items()}),
            "design_spectra": by_period({at: found[0] for at, found in spectra.items()}),
            "spectral_parameters": by_period({at: found[1] for at, found in spectra.items()}),
            **flows,
        },
        {"surfaces": by_period({at: _surfaces(wave) for at, wave in waves.items()})},
        dict(vars(choices)),
        _warnings(table, waves, relation, choices) + water.warnings + flow_warnings,
    )


def _crest(
    climate: StormClimate, sea_state: Callable[..., SeaState], at: float, hs: float, model: str
) -> tuple[str, float]:
    """The model and its long-term crest: Haring-Heideman where Forristall's does not reach."""
    if _is_too_shallow(model, sea_state(hs)):
        model = "haring_heideman"
    return model, float(climate.return_levels(CREST_MODELS[model], sea_state, np.array([at]))[0])


def _is_too_shallow(crest_model: str, sea: SeaState) -> bool:
    return crest_model.startswith("forristall") and bool(sea.ursell > LARGEST_URSELL)


def _individual(
    periods: Floats,
    heights: Floats,
    climate: StormClimate,
    relation: PeriodRelation,
    choices: Choices,
) -> pd.DataFrame:
    sea_state, rows = partial(relation.sea_state, depth_m=choices.depth_m), []
    for quantity, models in _MODELS.items():
        for name, model in models.items():
            if name in _NEED_A_DEPTH and choices.depth_m is None:
                continue
            long_term = climate.return_levels(model, sea_state, periods)
            for at, hs, overall in zip(periods, heights, long_term, strict=True):
                sea = sea_state(hs)
                count = float(sea.waves_in(choices.duration_h))
                levels = one_in(model, sea, count), *highest(model, sea, count, [0.5, 0.9]), overall
                limit = breaking_height(PERIOD_OVER_TP * relation.at(hs), choices.depth_m)
                status = "ok" if np.isfinite(overall) else "the return period is too short"
                if quantity == "height" and np.nanmax(levels) > limit:
                    status = "above the breaking height"
                elif quantity == "crest" and _is_too_shallow(name, sea):
                    status = "too shallow for the model"
                rows.append((at, quantity, name, hs, *map(float, levels), status))
    within = [f"sea_state_{name}_m" for name in ("most_probable", "median", "p90")]
    columns = ["return_period_yr", "quantity", "model", "hs_m", *within, "long_term_m", "status"]
    return pd.DataFrame(rows, columns=columns)


def _row(
    wave: DesignWave,
    hs: float,
    crest: tuple[str, float],
    interval: Sequence[float],
    relation: PeriodRelation,
) -> dict[str, Any]:
    limit = float(breaking_height(wave.period_s, wave.depth_m))
    solved = wave.solutions.get(wave.theory)
    lower, upper = (
        PERIOD_OVER_TP * float(relation.at(hs, f"tp_{end}_s")) for end in ("lower", "upper")
    )
    shortest, longest = (PERIOD_OVER_TP * float(tp) for tp in peak_period_envelope(hs))
    return {
        "hs_m": hs,
        "tp_s": float(relation.at(hs)),
        "height_m": wave.height_m,
        "height_lower_m": min(interval[0], limit),
        "height_upper_m": min(interval[1], limit),
        "crest_m": min(crest[1], _HIGHEST_CREST * limit),
        "crest_model": crest[0],
        "period_s": wave.period_s,
        "period_lower_s": max(lower, wave.shortest_period_s),
        "period_upper_s": upper,
        "envelope_lower_s": shortest,
        "envelope_upper_s": longest,
        "depth_m": wave.depth_m or np.nan,
        "breaking_height_m": limit,
        "theory": wave.theory,
        "wavelength_m": solved.length_m if solved else np.nan,
        "linear_wavelength_m": float(wavelength(wave.period_s, wave.depth_m)),
        "regular_crest_m": solved.crest_m if solved else np.nan,
        "crest_velocity_ms": solved.velocity_ms[-1] if solved else np.nan,
        "status": wave.status,
    }


def _profiles(wave: DesignWave) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (theory, theory == wave.theory, wave.solved_height_m, *point)
            for theory, solved in wave.solutions.items()
            for point in zip(solved.elevation_m, solved.velocity_ms, strict=True)
        ],
        columns=["theory", "applicable", "height_m", "elevation_m", "velocity_ms"],
    )


def _surfaces(wave: DesignWave) -> pd.DataFrame:
    return pd.DataFrame(
        [
            (theory, distance, elevation)
            for theory, solved in wave.solutions.items()
            for distance, elevation in zip(
                np.linspace(0, solved.length_m / 2, len(solved.surface)),
                solved.surface,
                strict=True,
            )
        ],
        columns=["theory", "distance_m", "elevation_m"],
    )


def _warnings(
    table: pd.DataFrame,
    waves: Mapping[float, DesignWave],
    relation: PeriodRelation,
    choices: Choices,
) -> list[str]:
    found = []
    if choices.depth_m is None:
        found.append("No water depth was given, so the design waves assume deep water.")
    elif (too_high := table[table.hs_m > HIGHEST_HS_OVER_DEPTH * table.depth_m]).size:
        row = too_high.iloc[0]
        found.append(
            f"The {row.return_period_yr:,g}-year Hs of {row.hs_m:.1f} m is more than "
            f"{row.depth_m:.3g} m of water can carry. Check the depth, or bring the record to "
            "this depth with a wave model."
        )
    if relation.is_assumed:
        found.append("The record has too few periods, so the design waves assume Tp = 4.3 √Hs.")
    if troubled := [f"{at:,g}" for at, wave in waves.items() if wave.status != "ok"]:
        found.append(
            f"The design wave is at or near breaking at {', '.join(troubled)} years. The "
            "kinematics given do not cover the loads of a breaking wave."
        )
    return found
