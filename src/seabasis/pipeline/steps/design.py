"""A location's design values as they are published."""

from dataclasses import replace

from seabasis.analyses.checks.agreement import beside_ensemble
from seabasis.basis.cyclone_passes import Tracks
from seabasis.basis.design_result import design_result
from seabasis.basis.terms import Terms
from seabasis.core.curves import criteria_rows
from seabasis.core.lists import NEEDS_SERIES, Listed
from seabasis.core.storms import Storms
from seabasis.core.tails import TailPrior
from seabasis.core.variables import LEADING
from seabasis.pipeline.calling import Deferred
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def design(
    storms: Storms | Failure,
    record: Deferred,
    variable: str,
    return_periods_yr: list[float],
    level: float,
    prior: TailPrior,
    terms: Terms,
    threshold: float | None,
    tracks: Tracks,
) -> Result | Failure:
    """The record itself is opened only for a list, or for the position that tracks need."""
    if isinstance(storms, Failure) and not storms.message.endswith(NEEDS_SERIES):
        return storms
    loaded = record.open() if isinstance(storms, Failure) or tracks.files else None
    sample = Listed.of(loaded, variable) if isinstance(storms, Failure) else storms
    assert sample is not None
    passes = tracks.passes(loaded)
    return design_result(sample, return_periods_yr, level, prior, terms, passes, threshold)


def design_values(design: Result, ensemble: Result | Failure | None, variable: str) -> Result:
    """They stand even when the ensemble is switched off, or has failed."""
    own = LEADING[variable]
    result = beside_ensemble(design, ensemble if isinstance(ensemble, Result) else None, own)
    criteria = criteria_rows(design.tables["design_values"], own, design.facts["reference"])
    return replace(result, tables={**result.tables, "criteria": criteria})
