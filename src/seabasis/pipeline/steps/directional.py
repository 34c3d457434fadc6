"""The seasonal and directional results of a location or a group."""

from pathlib import Path
from typing import NamedTuple

from seabasis.analyses.checks.combined import combined_result
from seabasis.analyses.checks.mixture import sector_mixture
from seabasis.arrays import load_arrays, save_arrays
from seabasis.basis.directional.bootstrap import Replicates, resample
from seabasis.basis.directional.criteria_tables import SectorTargets
from seabasis.basis.directional.models import Models, fit_models
from seabasis.basis.directional.result import group_result, location_result
from seabasis.basis.directional.smooth import SmoothSettings
from seabasis.core.curves import criteria_rows
from seabasis.core.resampling import Resampling
from seabasis.core.stats.cells import Cell, Seasons, Sectors
from seabasis.core.storms import Storms
from seabasis.core.variables import LEADING
from seabasis.results import Result


class Chunk(NamedTuple):
    """Some of the bootstrap's replicates, for each smooth model."""

    replicates: dict[str, Replicates]

    def save(self, path: Path) -> None:
        save_arrays(path, {name: own._asdict() for name, own in self.replicates.items()})

    @classmethod
    def load(cls, path: Path) -> "Chunk":
        return cls({name: Replicates(**own) for name, own in load_arrays(path).items()})


def fit(
    storms: list[Storms],
    seasons: Seasons,
    sectors: Sectors,
    cross: bool,
    design_sectors: Sectors,
    tuning: SmoothSettings,
    monthly: bool = False,
) -> Models:
    """A group, or `directional.storm_threshold_m`, needs storms of its own."""
    is_own = len(storms) == 1 and tuning.floor_m is None
    return fit_models(
        [each.series for each in storms],
        seasons,
        sectors,
        cross,
        design_sectors=design_sectors,
        tuning=tuning,
        storm_gap_h=storms[0].gap_h,
        storms=[storms[0].label] if is_own else None,
        monthly=monthly,
    )


def bootstrap(models: Models, replicates: int, seed: int, chunk: int, chunks: int) -> Chunk:
    parts = models.fitted.items()
    return Chunk({name: resample(part, replicates, seed, chunk, chunks) for name, part in parts})


def _joined(models: Models, chunks: list[Chunk]) -> dict[str, Replicates]:
    return {
        name: Replicates.joined([chunk.replicates[name] for chunk in chunks])
        for name in models.fitted
    }


def location(
    models: Models,
    replicates: list[Chunk],
    design: Result,
    variable: str,
    cells: list[Cell],
    brief: SectorTargets,
    level: float,
) -> Result:
    own, whole = LEADING[variable], (design.tables["design_values"], design.details["curve"])
    result = location_result(
        models,
        _joined(models, replicates),
        cells,
        *whole,
        brief=brief,
        level=level,
        variable=own,
        design_facts=design.facts,
    )
    result.tables["criteria"] = criteria_rows(
        result.tables["design_values"], own, design.facts["reference"]
    )
    return result


def group(
    models: Models,
    replicates: list[Chunk],
    members: list[str],
    return_periods_yr: list[float],
    brief: SectorTargets,
    level: float,
) -> Result:
    return group_result(
        models, _joined(models, replicates), members, return_periods_yr, brief=brief, level=level
    )


def combined(
    storms: Storms,
    design: Result,
    sectors: Sectors,
    resampling: Resampling,
    min_year_coverage: float,
) -> Result:
    series, values = storms.series, design.tables["design_values"]
    result = combined_result(
        storms, sectors, values.return_period_yr, resampling, min_year_coverage
    )
    mixture = sector_mixture(
        series.timeline, series.values, series.direction, sectors, values, design.details["curve"]
    )
    result.tables |= mixture.tables
    result.details |= mixture.details
    if not result.details:
        result.omitted = f"No combined extremes: {result.tables['combined_extremes'].status[0]}."
    return result
