"""From a ship's settings and a location's files to what the library takes."""

import math

import pandas as pd
import xarray as xr

from seabasis.analyses.ships.fatigue import Detail, SnCurve
from seabasis.analyses.ships.hull import PRESETS, Hull
from seabasis.analyses.ships.methods import CONTOUR_COLUMNS, SiteSeas
from seabasis.analyses.ships.rao import Rao
from seabasis.analyses.ships.rao_reading import read_rao
from seabasis.analyses.ships.sea_states import SeaStates
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.short_term import Conditions
from seabasis.config.analyses import ships as config
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.storms import Storms
from seabasis.pipeline.failures import Failure
from seabasis.results import Result

_TO_MNM = {"MNm": 1.0, "kNm": 1e-3, "Nm": 1e-6}


def conditions_of(ship: config.Ship) -> Conditions:
    heavy = ship.heavy_seas
    return Conditions(
        ship.speed_kn,
        ship.headings_deg,
        heavy.hs_m if heavy else math.inf,
        heavy.speed_kn if heavy else ship.speed_kn,
        ship.peak_enhancement,
        ship.spreading,
    )


def rao_of(table: config.MomentRao | config.MotionRao) -> Rao:
    factor = _TO_MNM[table.unit] if isinstance(table, config.MomentRao) else 1.0
    return read_rao(table.file, axis=table.axis, head_seas_deg=table.head_seas_deg, factor=factor)


def ship_of(ship: config.Ship) -> Ship:
    hull = None
    if ship.has_hull:
        given = ship.model_dump(include=set(Hull.__dataclass_fields__), exclude_none=True)
        hull = Hull(**(vars(PRESETS[ship.preset]) if ship.preset else {}) | given)
    fatigue, detail = ship.fatigue, None
    modulus = fatigue.section_modulus_m3 or (hull.rule_section_modulus_m3 if hull else math.nan)
    if not math.isnan(modulus):
        detail = Detail(modulus, fatigue.stress_concentration, SnCurve(**dict(fatigue.sn_curve)))
    rao = rao_of(ship.moment_rao) if ship.moment_rao else None
    return Ship(hull, conditions_of(ship), rao, detail, ship.life_yr)


def site_of(
    record: xr.Dataset,
    storms: Storms,
    conditionals: Conditionals,
    design: Result,
    contours: Result | Failure,
) -> SiteSeas:
    """A location, which can do without contours."""
    rings = contours.tables.get("contours") if isinstance(contours, Result) else None
    return SiteSeas(
        SeaStates.of(record, storms.series.year_starts_in, conditionals),
        design.tables["design_values"],
        design.details["curve"],
        pd.DataFrame(rings).reindex(columns=CONTOUR_COLUMNS),
        storms,
    )
