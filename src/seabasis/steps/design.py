"""A location's design values as they are published."""

from dataclasses import replace

from seabasis.core.curves import criteria_rows
from seabasis.core.variables import LEADING
from seabasis.extremes.agreement import beside_ensemble
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def design_values(design: Result, ensemble: Result | Failure | None, variable: str) -> Result:
    """They stand even when the ensemble is switched off, or has failed."""
    own = LEADING[variable]
    result = beside_ensemble(design, ensemble if isinstance(ensemble, Result) else None, own)
    criteria = criteria_rows(design.tables["design_values"], own, design.facts["reference"])
    return replace(result, tables={**result.tables, "criteria": criteria})
