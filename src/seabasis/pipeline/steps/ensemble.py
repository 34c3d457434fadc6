"""A location's storms at one sampling rate, and its cells gathered into its ensemble."""

from pathlib import Path

from seabasis.analyses.checks.ensemble import FittedCell
from seabasis.analyses.checks.ensemble_result import ensemble_result
from seabasis.analyses.checks.models import load_fits
from seabasis.analyses.checks.sampled import Sampled, SamplingMethod, sample_storms
from seabasis.analyses.checks.threshold import ensemble_threshold
from seabasis.core.storms import Storms
from seabasis.core.variables import LEADING
from seabasis.results import Result


def sample(storms: Storms, sampling_h: float, method: SamplingMethod) -> Sampled:
    return sample_storms(storms, sampling_h, method, ensemble_threshold(storms))


def ensemble(
    fits: list[Path],
    replicates: list[Path],
    variable: str,
    cells: list[tuple[str, str, float]],
    return_periods_yr: list[float],
    level: float,
    shortlist: dict[str, list[str]],
    seed: int,
) -> Result:
    fitted = (
        FittedCell(*cell, load_fits(point), load_fits(drawn))
        for cell, point, drawn in zip(cells, fits, replicates, strict=True)
    )
    result = ensemble_result(fitted, return_periods_yr, level, shortlist, seed)
    return LEADING[variable].published_result(result)
