"""Responses' return values beside the short cuts: the contour, and stacked design values."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seabasis.analyses.joint.criteria import design_level
from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.pair_contours import pair_contours
from seabasis.analyses.joint.periods import converted
from seabasis.analyses.joint.recorded import state_names
from seabasis.analyses.joint.response import ResponseValue
from seabasis.analyses.joint.sea import TooShortError
from seabasis.analyses.joint.states import CHANCE, LackingError, Response, States, evaluate
from seabasis.analyses.joint.surfaces import Surface
from seabasis.arrays import Floats
from seabasis.basis.terms import stated
from seabasis.core.conditionals.fitted import RANGE
from seabasis.core.conditionals.names import WIND
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.variables import LEADING, PERIODS, VARIABLES, level_of
from seabasis.results import Result

UNSAFE_BELOW = 0.97
"""A contour whose largest response is under this share of the return value earns a warning."""
_EXTREME_YR = 10
_FINER = 8
_VALUES = ("value", "lower", "upper", "predictive", "direct")


class Named(NamedTuple):
    response: Response
    unit: str = ""


def _largest(
    model: Model, response: Response, name: str, value: ResponseValue, points: Mapping[str, Floats]
) -> float:
    """What the points leave open is as in the design state; a period is the median for its Hs."""
    sea, size = model.sea, len(next(iter(points.values())))

    def column(key: str) -> Floats:
        if key in points:
            return points[key]
        if key in PERIODS and sea.conditionals and sea.periods:
            main, hs = sea.periods.name, column("hs")
            period = points[main] if main in points else sea.conditionals.at(main, hs)
            return converted(hs, period, main, key)
        return np.full(size, 0.5 if key == CHANCE else value.design_state.get(key, np.nan))

    values = evaluate(response, States(state_names(sea), size, column), name, finite=False)
    return float(np.fmax.reduce(values))


def _contour(
    model: Model, read: Sequence[str], period_yr: float, rings: pd.DataFrame | None
) -> tuple[str, dict[str, Floats]] | None:
    """The name and the points of the contour that spans most of what a response reads."""
    sea, main = model.sea, model.sea.periods.name if model.sea.periods else ""
    if "hs" not in read:
        return None
    if WIND in read:
        with suppress(TooShortError):
            found = Surface.of(sea).points(period_yr).to_numpy().T
            return "wind, Hs and period", dict(zip((WIND, "hs", main), found, strict=True))
    for other in (name for name in ("water_level", "current_speed") if name in read):
        line = pair_contours(model, other, [period_yr])
        return f"Hs and {LEADING[other].symbol}", {
            "hs": line.hs_m.to_numpy(),
            other: line.value.to_numpy(),
        }
    if rings is None or (ring := rings[rings.return_period_yr == period_yr]).empty:
        return None
    places = np.arange(_FINER * (len(ring) - 1) + 1) / _FINER
    hs, period = (
        np.interp(places, np.arange(len(ring)), ring[key]) for key in ("hs_m", "period_s")
    )
    return "Hs and period", {"hs": hs, str(ring.period.iloc[0]): period}


def compared(
    model: Model,
    response: Response,
    name: str,
    period_yr: float,
    value: ResponseValue,
    rings: pd.DataFrame | None,
) -> dict[str, Any]:
    """`rings` are the recommended contours of Hs and period."""
    found: dict[str, Any] = {"contour": "", "on_contour": np.nan, "stacked": np.nan}
    if value.status == "ok":
        read = list(value.design_state)
        levels = {
            key: np.array([design_level(model, key, period_yr)]) for key in read if key in LEADING
        }
        found["stacked"] = _largest(model, response, name, value, levels)
        if contour := _contour(model, read, period_yr, rings):
            found |= {
                "contour": contour[0],
                "on_contour": _largest(model, response, name, value, contour[1]),
            }
    for key, ratio in (("on_contour", "contour_ratio"), ("stacked", "stacked_ratio")):
        found[ratio] = found[key] / value.estimate if value.estimate > 0 else np.nan
    return found


def _unsafe(table: pd.DataFrame) -> list[str]:
    extreme = table.return_period_yr >= min(_EXTREME_YR, table.return_period_yr.max())
    short = table[extreme & (table.contour_ratio < UNSAFE_BELOW)].sort_values("contour_ratio")
    return [
        f"The largest '{row['response']}' on the {row['return_period_yr']:,g}-year contour is "
        f"{1 - row['contour_ratio']:.0%} under its return value. Design for the return value."
        for row in short.drop_duplicates("response").to_dict("records")
    ]


def responses_result(
    model: Model,
    responses: Mapping[str, Named],
    periods_yr: Sequence[float],
    rings: pd.DataFrame | None,
) -> Result:
    rows, states, warnings = [], [], []
    for name, (response, unit) in responses.items():
        try:
            values = model.response_values(response, name, periods_yr)
        except LackingError as reason:  # other locations of the study may have it
            values = [ResponseValue(np.nan, np.nan, np.nan, str(reason))] * len(periods_yr)
            warnings.append(f"No return values: {reason}")
        for at, value in zip(periods_yr, values, strict=True):
            labels = {"response": name, "return_period_yr": at}
            numbers = value.estimate, value.lower, value.upper, value.predictive, value.direct
            rows.append(
                {
                    **labels,
                    **dict(zip(_VALUES, numbers, strict=True)),
                    **compared(model, response, name, at, value, rings),
                    **{"unit": unit, "status": value.status, "caution": value.caution},
                }
            )
            states += [{**labels, **row} for row in _described(value)]
            warnings += value.warnings
    table = pd.DataFrame(rows)
    used = [name for name in model.sea.names if any(row["variable"] == name for row in states)]
    return Result(
        {"responses": table, **({"response_states": pd.DataFrame(states)} if states else {})},
        facts={
            "level": model.sea.resampling.level,
            "stated": [stated(model.sea.driver(name).design) for name in used],
        },
        warnings=list(dict.fromkeys([*warnings, *_unsafe(table)])),
    )


def _described(value: ResponseValue) -> list[dict[str, Any]]:
    """Each variable in the design state, with its range over the states that cause the value."""
    rows = []
    for name, central in value.design_state.items():
        known, own = VARIABLES.get(level_of(name)[0]), value.states[name].to_numpy()
        turns = bool(known and known.kind == "direction")
        own = central + (own - central + 180) % 360 - 180 if turns else own
        ends = weighted_quantiles(own, RANGE, weights=value.states.probability.to_numpy())
        lower, upper = ends % 360 if turns else ends
        rows.append(
            {
                "variable": name,
                "value": central,
                "lower": lower,
                "upper": upper,
                "unit": known.unit if known else "",
            }
        )
    return rows
