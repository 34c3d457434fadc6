"""The total water level: the highest crest on tide and surge, over all storms."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from seabasis.analyses.design_waves.relations import PeriodRelation
from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.response import Outcome
from seabasis.analyses.joint.states import CHANCE, DURATION, Response, States
from seabasis.arrays import Floats
from seabasis.basis.terms import levels_at
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.short_term import CREST_MODELS, LARGEST_URSELL, SeaState


def highest_crest(sea: SeaState, duration_h: Floats, chance: Floats, model: str) -> Floats:
    """The crest that the highest in each state stays below with this chance, in metres."""
    wanted = np.log(
        -np.log(-np.expm1(np.log(chance) / np.maximum(sea.waves_in(1) * duration_h, 1)))
    )
    before, found = np.log(sea.hs), np.log(sea.hs) - 0.2
    miss = np.log(CREST_MODELS[model](np.exp(before), sea)) - wanted
    # The secant method, which on these scales is exact at once for Rayleigh and Forristall.
    for _ in range(3 if model == "haring_heideman" else 1):
        latest = np.log(CREST_MODELS[model](np.exp(found), sea)) - wanted
        with np.errstate(all="ignore"):
            slope = np.clip(np.nan_to_num((latest - miss) / (found - before), nan=2), 0.5, 6)
        before, miss, found = found, latest, found - latest / slope
    return np.exp(found)


def _crest(model: Model, crest_model: str, depth_m: float | None) -> Response:
    # The waves are counted in the record's own sea states, whatever duration the design states.
    factor = model.sea.driver("hs").design.facts.get("sea_state_factor", 1.0)
    ratios = jonswap_period_ratios()

    def crest(states: States) -> Floats:
        hs = np.maximum(states["hs"] / factor, 0.01)
        tz = states["tz"] if model.sea.periods else PeriodRelation.of(None).at(hs, "tz_s")
        sea = SeaState(hs, tz, tz * ratios.tm / ratios.tz, depth_m)
        return highest_crest(sea, states[DURATION], states[CHANCE], crest_model)

    return crest


def _suited(model: Model, crest_model: str, depth_m: float | None, period_yr: float) -> str:
    """Haring-Heideman where Forristall's does not reach, as for the design waves."""
    sea, hs = model.sea, levels_at(model.sea.driver("hs").design, [period_yr])
    table = sea.conditionals.associated(hs) if sea.conditionals else None
    too_shallow = PeriodRelation.of(table).sea_state(hs, depth_m).ursell[0] > LARGEST_URSELL
    return (
        "haring_heideman" if crest_model.startswith("forristall") and too_shallow else crest_model
    )


def total_level_table(
    model: Model, periods_yr: Sequence[float], crest_model: str, depth_m: float | None
) -> pd.DataFrame:
    """Above the level's datum. Beside it, the crest and still water level of that period."""
    rows, names = [], [_suited(model, crest_model, depth_m, at) for at in periods_yr]
    for name in dict.fromkeys(names):
        crest, periods = (
            _crest(model, name, depth_m),
            [at for at, own in zip(periods_yr, names, strict=True) if own == name],
        )
        totals = model.response_values(
            lambda states, crest=crest: states["water_level"] + crest(states),  # type: ignore[misc]
            "total water level",
            periods,
        )
        alone = np.full(len(periods), np.nan)
        if any(total.status == "ok" for total in totals):
            read = [*model.names_read(crest, "crest"), "water_level"]
            simulation = model.simulation(read)
            alone = Outcome(simulation, crest(simulation.states())).levels(np.array(periods))
        still = levels_at(model.sea.driver("water_level").design, periods)
        for at, total, own, level in zip(periods, totals, alone, still, strict=True):
            state = total.design_state
            rows.append(
                {
                    **{"return_period_yr": at, "total_m": total.estimate},
                    **{"lower_m": total.lower, "upper_m": total.upper, "stacked_m": own + level},
                    **{"crest_m": own, "water_level_m": level, "crest_model": name},
                    "associated_hs_m": state.get("hs", np.nan),
                    "associated_level_m": state.get("water_level", np.nan),
                    **{"status": total.status, "caution": total.caution},
                }
            )
    return pd.DataFrame(rows).sort_values("return_period_yr", ignore_index=True)
