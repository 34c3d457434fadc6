"""How much moment and fatigue depend on the source of the wave data."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.ships.long_term import long_term
from seabasis.analyses.ships.sea_states import SeaStates
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.voyages import nearest

OWN = "own record"
COLUMNS = [
    "source",
    "observed_yr",
    "moment_mnm",
    "damage",
    "moment_ratio",
    "damage_ratio",
    "shared_yr",
    "shared_moment_ratio",
    "shared_damage_ratio",
    "status",
]


def _loads(ship: Ship, states: SeaStates) -> tuple[float, float]:
    """Lifetime moment and damage over the observed scatter table, with no tail added."""
    moments = long_term([(ship.moment, states.scatter())])
    return float(moments.extreme(ship.life_yr)), ship.fatigue(moments)["damage"]


def _ratios(loads: tuple[float, float], own: tuple[float, float]) -> list[float]:
    return [value / base if base else np.nan for value, base in zip(loads, own, strict=True)]


def _on_shared_times(ship: Ship, own: SeaStates, other: SeaStates) -> dict[str, Any]:
    """Both sources at the stamps of the coarser, so that different years do not count as bias."""
    own_is_coarser = own.timeline.step_h >= other.timeline.step_h
    coarse, fine = (own, other) if own_is_coarser else (other, own)
    partner = nearest(fine.timeline, coarse.timeline.hours)
    if not (partner >= 0).any():
        return {"shared_yr": 0.0}
    coarse, partner = coarse.where(partner >= 0), partner[partner >= 0]
    fine = replace(
        coarse, hs=fine.hs[partner], period=fine.period[partner], kind=fine.kind, given=fine.given
    )
    row = {"shared_yr": coarse.timeline.observed_years}
    if coarse.status == fine.status == "ok":
        own, other = (coarse, fine) if own_is_coarser else (fine, coarse)
        ratios = _ratios(_loads(ship, other), _loads(ship, own))
        row["shared_moment_ratio"], row["shared_damage_ratio"] = ratios
    return row


def compare_sources(
    ship: Ship, own: SeaStates, others: Mapping[str, SeaStates | str]
) -> pd.DataFrame:
    """A row for each source, with its ratios to the location's own. A string is a failure."""
    base = _loads(ship, own) if own.status == "ok" else (np.nan, np.nan)
    rows = []
    for name, states in [(OWN, own), *others.items()]:
        row: dict[str, Any] = {"source": name, "status": states}
        if isinstance(states, SeaStates):
            row.update(observed_yr=states.timeline.observed_years, status=states.status)
        if isinstance(states, SeaStates) and states.status == "ok":
            loads = base if states is own else _loads(ship, states)
            row["moment_mnm"], row["damage"] = loads
            row["moment_ratio"], row["damage_ratio"] = _ratios(loads, base)
            row.update({} if states is own else _on_shared_times(ship, own, states))
        rows.append(row)
    return pd.DataFrame(rows, columns=COLUMNS)
