"""A location's joint criteria, contours and evidence as tables."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

import pandas as pd

from seabasis.analyses.joint import diagnostics
from seabasis.analyses.joint.criteria import combinations_table, criteria_table
from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.pair_contours import pair_contours
from seabasis.analyses.joint.response import period_status
from seabasis.analyses.joint.sea import TooShortError, listed
from seabasis.analyses.joint.surfaces import Surface
from seabasis.analyses.joint.total_level import total_level_table
from seabasis.basis.design_checks import SHORT_RECORD_YR
from seabasis.basis.terms import stated
from seabasis.core.conditionals.names import WIND
from seabasis.core.stats.cells import ALL, cells
from seabasis.core.variables import LEADING
from seabasis.results import Result

ALONE = "the record has fewer than two of waves, wind, water level and current."
_PAIR = ("leading", "variable")
TIDAL = ("water_level", "current_speed")


@dataclass(frozen=True)
class Choices:
    return_periods_yr: list[float]
    combinations: dict[str, dict[str, float]] = field(default_factory=dict)
    sectors: dict[str, list[float]] = field(default_factory=dict)
    crest_model: str = "forristall"
    depth_m: float | None = None


def _joined(parts: Iterable[tuple[Mapping[str, Any], pd.DataFrame]]) -> pd.DataFrame:
    frames = [frame.assign(**labels)[[*labels, *frame]] for labels, frame in parts]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()


def _add_evidence(result: Result, model: Model) -> None:
    sea, rows, fitted = model.sea, [], []
    for leading, other in permutations(sea.names, 2):
        labels: dict[str, Any] = {"leading": leading, "variable": other}
        try:
            rows.append({**labels, **diagnostics.fit_row(sea, leading, other), "status": "ok"})
            fitted.append(labels)
        except TooShortError as reason:
            rows.append({**labels, "status": str(reason)})
    table = pd.DataFrame(rows)
    result.tables["joint_dependence"] = table[[*table.columns.drop("status"), "status"]]
    for name, find in (("residuals", diagnostics.residuals), ("tail", diagnostics.tail_dependence)):
        result.details[name] = _joined((each, find(sea, *each.values())) for each in fitted)
    shown = []
    for each in fitted:
        if each["leading"] == fitted[0]["leading"]:
            with suppress(TooShortError):
                shown.append((each, diagnostics.storms(model, *each.values())))
    result.details["storms"] = _joined(shown)
    for row in rows:
        names = row["leading"], row["variable"]
        if row["status"] != "ok":
            result.warnings.append(f"Joint criteria are missing: {row['status']}.")
            continue
        result.warnings += diagnostics.contradictions(sea, *names, result.tables["joint_criteria"])
        if row["storms_apart"]:
            leading, other = (LEADING[name].symbol for name in names)
            result.warnings.append(
                f"The {row['storms_apart']} largest storms of {leading} brought more {other} than "
                "the others suggest, so the rare associated values rest mostly on those few."
            )
    short = [
        row
        for row in rows
        if row["status"] == "ok" and round(row["observed_years"]) < SHORT_RECORD_YR
    ]
    if short:
        result.warnings.append(
            f"The joint criteria of {listed(tuple(row[key] for row in short for key in _PAIR))} "
            f"rest on as few as {min(row['observed_years'] for row in short):.1f} common years."
        )


def _surface_tables(model: Model, periods: Sequence[float]) -> dict[str, pd.DataFrame]:
    surface, period = (
        Surface.of(model.sea),
        model.sea.conditionals and model.sea.conditionals.period,
    )
    return {
        name: _joined(({"period": period, "return_period_yr": at}, find(at)) for at in periods)
        for name, find in (
            ("joint_contours", surface.slices),
            ("joint_design_points", surface.design_points),
        )
    }


def joint_result(
    model: Model,
    choices: Choices,
    directional: Mapping[str, Result] | None = None,
) -> Result:
    """`directional` holds the design values of the variables that are to lead by sector."""
    if len(model.sea.names) < 2:
        return Result(omitted=f"No joint criteria: {ALONE}")
    sea, periods = model.sea, [at for at in choices.return_periods_yr if period_status(at) == "ok"]
    criteria = criteria_table(model, directional or {}, cells({}, choices.sectors)[1:])
    result = Result({"joint_criteria": criteria}, facts={"level": sea.resampling.level})
    _add_evidence(result, model)
    result.warnings = list(dict.fromkeys(result.warnings))
    if not (result.tables["joint_dependence"].status == "ok").any():
        result.omitted, result.warnings = result.warnings[0], []
        return result
    leaders = criteria[criteria.sector == ALL].leading.unique()
    result.facts["stated"] = [stated(sea.driver(name).design) for name in leaders]

    stacked = {f"all at {at:,g} years": dict.fromkeys(sea.names, at) for at in periods}
    tables = {
        "joint_combinations": combinations_table(model, criteria, stacked | choices.combinations)
    }
    if periods and "hs" in leaders:
        if WIND in leaders:
            with suppress(TooShortError):
                tables |= _surface_tables(model, periods)
        lines = []
        for other in (name for name in TIDAL if name in leaders):
            with suppress(TooShortError):
                lines.append(pair_contours(model, other, periods))
        tables["joint_pair_contours"] = _joined(({}, each) for each in lines)
        if "water_level" in leaders:
            tables["total_water_level"] = total_level_table(
                model, periods, choices.crest_model, choices.depth_m
            )
    result.tables |= {name: table for name, table in tables.items() if len(table)}
    return result
