"""A location's joint criteria, and the responses of the user's functions and ships."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.joint.comparison import Named, responses_result
from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.result import ALONE, Choices, joint_result
from seabasis.analyses.joint.sea import Part, Sea, TooShortError
from seabasis.analyses.joint.states import Response, States
from seabasis.analyses.joint.user_file import load_responses
from seabasis.analyses.joint.user_imports import importing_beside
from seabasis.analyses.ships import short_term
from seabasis.analyses.tides.split import Split
from seabasis.arrays import Floats
from seabasis.config.analyses import ships as ship_keys
from seabasis.config.analyses.joint import Responses
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.lists import refuse_list
from seabasis.core.resampling import Resampling
from seabasis.core.storms import Storms, storms_of
from seabasis.core.variables import LEADING
from seabasis.errors import AbsentError, InputError, suggestion
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.job import Job
from seabasis.pipeline.steps.ship_inputs import conditions_of, rao_of, ship_of
from seabasis.results import Result

_TABLED_TP_S = np.geomspace(1.0, 45.0, 400)
_WITHOUT_TIDE, _WITH_TIDE = ("hs", "wind_speed"), ("water_level", "current_speed")


def joint_model(
    record: xr.Dataset,
    conditionals: Conditionals | Failure,
    storms: Sequence[Storms | Failure],
    splits: Sequence[Split | Failure],
    designs: Sequence[Result | Failure],
    year_starts_in: int,
    resampling: Resampling,
) -> Model:
    """In the order of `LEADING`: `storms` for the first two, and `splits` for the others."""
    stored = dict(zip(_WITHOUT_TIDE, storms, strict=True))
    tides, design_of = (
        dict(zip(_WITH_TIDE, splits, strict=True)),
        dict(zip(LEADING, designs, strict=True)),
    )

    def part(name: str) -> Part:
        design, own, split = design_of[name], stored.get(name), tides.get(name)
        if isinstance(design, Failure) or isinstance(own, Failure):
            raise TooShortError(f"the record gives no design value of {LEADING[name].symbol}")
        own = own or storms_of(record, name, year_starts_in)
        return own, design, split if isinstance(split, Split) else None

    refuse_list(record)
    names = [name for name in LEADING if name in record and record[name].count()]
    if not names:
        raise AbsentError(ALONE)
    fitted = conditionals if isinstance(conditionals, Conditionals) else None
    parts = {name: partial(part, name) for name in names}
    return Model(Sea(record, parts, fitted, resampling, year_starts_in))


def criteria(
    record: xr.Dataset,
    conditionals: Conditionals | Failure,
    storms: list[Storms | Failure],
    splits: list[Split | Failure],
    designs: list[Result | Failure],
    directional: list[Result | Failure],
    choices: Choices,
    year_starts_in: int,
    resampling: Resampling,
) -> Result:
    model = joint_model(record, conditionals, storms, splits, designs, year_starts_in, resampling)
    if len(model.sea.names) < 2:
        raise AbsentError(ALONE)
    by_sector = zip(_WITHOUT_TIDE, directional, strict=False)
    return joint_result(
        model, choices, {name: each for name, each in by_sector if isinstance(each, Result)}
    )


def _of_ship(response: short_term.Response, period: str, unit: str) -> Named:
    """The most probable 3-hour extreme, tabulated for a metre of Hs at each speed."""
    conditions = response.conditions
    heavy_m = min(conditions.heavy_hs_m, 1e3)
    usual, heavy = (response.extreme(hs, _TABLED_TP_S) / hs for hs in (heavy_m, heavy_m + 1))

    def extreme(states: States) -> Floats:
        hs, tp = states["hs"], conditions.tp(states[period], period)
        a_metre = [np.interp(tp, _TABLED_TP_S, table) for table in (heavy, usual)]
        return hs * np.where(hs > heavy_m, *a_metre)

    return Named(extreme, unit)


def named_responses(
    model: Model, own: Responses | None, ships: Mapping[str, ship_keys.Ship]
) -> dict[str, Named]:
    found = {}
    if own:
        functions = load_responses(own.file, own.names)
        if unknown := [name for name in own.units if name not in functions]:
            raise InputError(
                f"joint.responses.units: no response '{unknown[0]}'. "
                f"{suggestion(unknown[0], functions)}"
            )
        found = {name: Named(each, own.units.get(name, "")) for name, each in functions.items()}
    if not (periods := model.sea.periods):
        return found
    for name, ship in ships.items():
        if ship.has_moment:
            found[f"{name}: bending moment"] = _of_ship(
                ship_of(ship).design_moment, periods.name, "MN m"
            )
        for motion, rao in ship.raos.items():
            response = short_term.Response(rao_of(rao), conditions_of(ship))
            found[f"{name}: {motion}"] = _of_ship(response, periods.name, rao.unit)
    return found


def rings_of(contours: Result | Failure) -> pd.DataFrame | None:
    """The recommended contours of Hs and period."""
    if isinstance(contours, Failure) or contours.omitted:
        return None
    table = contours.tables["contours"]
    return table[table.recommended.astype(bool)]


def responses(
    record: xr.Dataset,
    conditionals: Conditionals | Failure,
    storms: list[Storms | Failure],
    splits: list[Split | Failure],
    designs: list[Result | Failure],
    contours: Result | Failure,
    own: Responses | None,
    ships: dict[str, ship_keys.Ship],
    return_periods_yr: list[float],
    year_starts_in: int,
    resampling: Resampling,
    job: Job,
    functions: Mapping[str, Response] = {},
) -> Result:
    """`functions` are further responses, which only the library can hand over."""
    model = joint_model(record, conditionals, storms, splits, designs, year_starts_in, resampling)
    with importing_beside(own.file if own else None) as job.watched:
        given = {str(name): Named(function) for name, function in functions.items()}
        if not (named := named_responses(model, own, ships) | given):
            raise AbsentError("the record has no wave periods for the ships' responses.")
        return responses_result(model, named, return_periods_yr, rings_of(contours))
