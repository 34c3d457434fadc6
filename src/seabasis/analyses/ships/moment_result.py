"""Bending moments and fatigue of every ship at one location."""

from collections.abc import Mapping
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from seabasis.analyses.ships.joining import joined, labelled
from seabasis.analyses.ships.long_term import LongTerm
from seabasis.analyses.ships.methods import METHODS, OMITTED, Analysis, SiteSeas
from seabasis.analyses.ships.sea_states import NO_PERIOD, SeaStates
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.short_term import OMEGA
from seabasis.analyses.ships.sources import compare_sources
from seabasis.results import Result

_HULL_COLUMNS = (
    "length_m",
    "breadth_m",
    "draught_m",
    "block_coefficient",
    "rule_hogging_mnm",
    "rule_sagging_mnm",
    "rule_moment_mnm",
    "heave_period_s",
    "roll_period_s",
)
_SHALLOW_SHARE_OF_LENGTH = 0.25


def _particulars(ship: Ship) -> dict[str, Any]:
    return {
        **{name: getattr(ship.hull, name, np.nan) for name in _HULL_COLUMNS},
        "speed_kn": ship.conditions.speed_kn,
        "transfer_function": ship.moment_rao.name if ship.moment_rao else "closed form",
        "caution": ship.caution,
    }


def _spectra(analysis: Analysis) -> pd.DataFrame:
    """The transfer function, and the response spectrum in each design sea state."""
    values, response = analysis.return_values, analysis.in_extreme_seas
    frames = [
        pd.DataFrame(columns=["return_period_yr", "omega", "transfer", "density"], dtype=float)
    ]
    for state in values[
        (values.method == "design_sea_state") & (values.status == "ok")
    ].itertuples():
        speed = float(response.conditions.speed_in(state.hs_m))
        column = list(response.conditions.headings).index(state.heading_deg)
        curves = {
            "return_period_yr": state.return_period_yr,
            "omega": OMEGA,
            "transfer": response.transfer(OMEGA, np.array([state.heading_deg]), speed)[0],
            "density": response.spectrum(state.hs_m, state.tp_s)[:, column],
        }
        frames.append(pd.DataFrame(curves)[(OMEGA > 0.2) & (OMEGA < 1.6)])
    return pd.concat(frames)


def _distribution(moments: LongTerm | str) -> pd.DataFrame:
    if isinstance(moments, str):
        return pd.DataFrame(columns=["exceedance", "moment_mnm", "weibull_mnm"], dtype=float)
    exceedance = np.geomspace(0.9, 1e-9, 60)
    levels = {
        "moment_mnm": moments.level(exceedance),
        "weibull_mnm": moments.weibull.level(exceedance),
    }
    return pd.DataFrame({"exceedance": exceedance, **levels})


def _one_ship(
    name: str, ship: Ship, site: SiteSeas, sources: Mapping[str, SeaStates | str]
) -> Result:
    analysis = Analysis(site, ship.moment, ship.design_moment)
    values = analysis.return_values.rename(columns={"amplitude": "moment_mnm"})
    values.insert(3, "rule_ratio", values.moment_mnm / ship.rule_moment_mnm)
    values["caution"] = ["; ".join(filter(None, [ship.caution, own])) for own in values.caution]
    status = site.status_at(ship.life_yr)
    extended = analysis.long_term if status == "ok" else status
    lifetime, fatigue = ship.lifetime(extended), ship.fatigue(analysis.long_term)
    tables = {
        "ship_response": values,
        "ship_lifetime": pd.DataFrame([lifetime | {"caution": ship.caution}]),
        "ship_fatigue": pd.DataFrame([fatigue]),
        "ship_particulars": pd.DataFrame([_particulars(ship)]),
        "contour_response": labelled(
            {"response": "bending_moment", "unit": "MN m"}, analysis.contours
        ),
    }
    if sources:
        tables["ship_sources"] = compare_sources(ship, site.states, sources)
    details = {
        "lines": analysis.lines(),
        "spectra": _spectra(analysis),
        "distribution": _distribution(extended),
    }
    return Result(tables, details, warnings=ship.cautions(name, lifetime, fatigue))


def _omitted(ships: Mapping[str, Ship], site: SiteSeas) -> Result:
    """The main table keeps its rows, so that a script finds the reason there."""
    rows = product(ships, METHODS, site.design_values.return_period_yr)
    table = pd.DataFrame(rows, columns=["ship", "method", "return_period_yr"])
    empty = dict.fromkeys(["moment_mnm", "rule_ratio", "hs_m", "tp_s", "heading_deg"], np.nan)
    return Result(
        {"ship_response": table.assign(**empty, status=NO_PERIOD, caution="")}, omitted=OMITTED
    )


def moment_result(
    ships: Mapping[str, Ship],
    site: SiteSeas,
    sources: Mapping[str, SeaStates | str],
    depth_m: float | None = None,
) -> Result:
    """`sources` are the location's other records, or for each why it could not be read."""
    if not site.states.has_periods:
        return _omitted(ships, site)
    whole = joined(
        [({"ship": name}, _one_ship(name, ship, site, sources)) for name, ship in ships.items()]
    )
    whole.details["contours"] = site.recommended_contours
    whole.facts = {
        "conditions": {name: ship.conditions.description for name, ship in ships.items()},
        "no_rule": [
            f"For {name} there is {ship.caution}."
            for name, ship in ships.items()
            if np.isnan(ship.rule_moment_mnm)
        ],
        "closed_form": any(ship.moment_rao is None for ship in ships.values()),
    }
    shallow = [
        name
        for name, ship in ships.items()
        if depth_m and ship.hull and not ship.moment_rao
        if depth_m < _SHALLOW_SHARE_OF_LENGTH * ship.hull.length_m
    ]
    if shallow:
        whole.warnings.append(
            f"The closed-form bending moment assumes deep water, but {depth_m:g} m is less than a "
            f"quarter of the length of {', '.join(shallow)}. Use an RAO computed for this depth."
        )
    return whole
