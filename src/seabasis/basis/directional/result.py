"""The seasonal and directional results of a location or a group."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from seabasis.basis.directional import description
from seabasis.basis.directional.bootstrap import Replicates, resample
from seabasis.basis.directional.cell_values import (
    SHORT_YEARS,
    TOO_RARE,
    TOO_RARE_OTHERWISE,
    cell_values,
    composite_exceedance,
    model_of,
    under_design,
)
from seabasis.basis.directional.criteria_tables import (
    CRITERIA_COLUMNS,
    SectorTargets,
    directional_criteria,
)
from seabasis.basis.directional.models import Models
from seabasis.basis.directional.tie import Anchor
from seabasis.basis.terms import TERM_FACTS
from seabasis.core.stats.cells import ALL, Cell
from seabasis.core.stats.years import LEVEL
from seabasis.core.variables import HS, Leading
from seabasis.results import Result

_LONG_PERIOD_YR = 100


def bootstrap_models(models: Models, replicates: int = 200, seed: int = 1) -> dict[str, Replicates]:
    return {name: resample(part, replicates, seed) for name, part in models.fitted.items()}


def _described(
    models: Models,
    replicates: Mapping[str, Replicates],
    brief: SectorTargets,
    level: float,
    anchor: Anchor | None,
) -> Result:
    """What a location and a group have in common: the criteria, and the models themselves."""
    result = Result({"directional_criteria": pd.DataFrame(columns=list(CRITERIA_COLUMNS))})
    if directional := models.fitted.get("direction"):
        assert models.narrow_reach is not None
        result = directional_criteria(models, description.constant_of(directional), brief, anchor)
        result.details["dissipation"] = description.median_dissipation(
            directional, models.narrow_reach
        )
    result.facts |= {"level": level, "statuses": models.statuses}
    if parts := [(name, part) for name, part in models.fitted.items() if name != "cross"]:
        result.tables["smooth_parameters"] = pd.concat(
            description.parameter_table(name, part, replicates[name], level) for name, part in parts
        )
        result.details |= {
            "fits": pd.DataFrame(
                description.fit_summary(name, part, replicates[name]) for name, part in parts
            ),
            "scores": pd.concat(description.validation_scores(*part) for part in parts),
            "peaks": pd.concat(description.peak_points(name, part.peaks) for name, part in parts),
        }
    return result


def _cell_details(models: Models) -> pd.DataFrame:
    """Each cell's edges, and the highest value on record in it."""
    rows = [
        (*cell[:2], *(cell.edges or (0.0, 360.0)), highest)
        for name, part in models.fitted.items()
        for cell, highest in zip(part.cells, part.peaks.reach.max(axis=0), strict=True)
        if model_of(cell) == name
    ]
    return pd.DataFrame(rows, columns=["season", "sector", "from_deg", "to_deg", "highest_value"])


def _flag_passed(
    values: pd.DataFrame, details: pd.DataFrame, unit: str, factor: float = 1.0
) -> pd.DataFrame:
    """Caution where the record has exceeded the value of a long return period.

    `factor` brings the record to the values' sea-state duration.
    """
    highest = values.merge(details, "left", ["season", "sector"]).highest_value.astype(float)
    passed = (factor * highest > values.value) & (values.return_period_yr >= _LONG_PERIOD_YR)
    cautions = [
        "; ".join(filter(None, [caution, f"the record holds {height:.1f} {unit}" if flag else ""]))
        for caution, height, flag in zip(values.caution, highest, passed, strict=True)
    ]
    return values.assign(caution=cautions)


def location_result(
    models: Models,
    replicates: Mapping[str, Replicates],
    cells: Sequence[Cell],
    design_values: pd.DataFrame,
    design_curve: pd.DataFrame,
    *,
    brief: SectorTargets | None = None,
    level: float = LEVEL,
    variable: Leading = HS,
    design_facts: Mapping[str, Any] | None = None,
) -> Result:
    """Values for every cell but the whole, tied to the design curve, at `design_values`' periods.

    Both frames have the columns of `basis.design.design_curve`.
    """
    design_values, design_curve = map(variable.neutral, (design_values, design_curve))
    terms = {key: value for key, value in (design_facts or {}).items() if key in TERM_FACTS}
    anchor = Anchor.of(pd.concat([design_values, design_curve]), level, terms.get("ceiling"))
    parts = [cell for cell in cells if cell[:2] != (ALL, ALL)]
    periods = design_values.return_period_yr.tolist()
    if anchor is None:
        refused = dict.fromkeys(("day_of_year", "direction", "cross"), design_values.status.iloc[0])
        models = Models(statuses=refused | models.statuses)
    values = cell_values(models, replicates, parts, periods, level, anchor)
    values = under_design(values, design_values)
    if variable is not HS:
        values["status"] = values.status.replace(TOO_RARE, TOO_RARE_OTHERWISE)
    follows = anchor.on_predictive() if anchor and terms.get("basis") == "predictive" else anchor
    result = _described(models, replicates, brief or SectorTargets(), level, follows)
    result.facts |= {**terms, "months": models.months}
    details = _cell_details(models)
    result.tables["design_values"] = _flag_passed(
        values, details, variable.unit, terms.get("sea_state_factor", 1.0)
    )
    result.tables["composite_exceedance"] = composite_exceedance(models, values)
    result.details |= {"whole": design_values, "cells": details}
    if not models.fitted:
        status = models.statuses.get("day_of_year") or models.statuses["direction"]
        result.omitted = f"No seasonal or directional values: {status}."
    elif (part := models.fitted.get("direction")) and part.peaks.observed_years < SHORT_YEARS:
        result.warnings.append(
            f"The directional values rest on only {part.peaks.observed_years:.1f} years with a "
            "direction. Use the omnidirectional value unless other data confirm them."
        )
    result.warnings = variable.about(result.warnings)
    return variable.published_result(result)


def group_result(
    models: Models,
    replicates: Mapping[str, Replicates],
    members: Sequence[str],
    periods_yr: Sequence[float],
    *,
    brief: SectorTargets | None = None,
    level: float = LEVEL,
) -> Result:
    """The pooled model stands for the group's average site, and is tied to no design curve."""
    result = _described(models, replicates, brief or SectorTargets(), level, None)
    pairs = pd.DataFrame(models.site_pairs)
    for column in ("site", "other_site"):
        pairs[column] = [members[number] for number in pairs[column]]
    result.tables["site_dependence"] = pairs
    result.facts["members"] = list(members)
    if part := models.fitted.get("direction"):
        values = cell_values(models, replicates, part.cells, periods_yr, level)
        result.tables["pooled_values"] = values.drop(columns="season")
        result.details["cells"] = _cell_details(models)
    return HS.published_result(result)
