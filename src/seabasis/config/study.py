"""The study file as a whole. Each analysis declares its own keys under `config.analyses`."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ValidationInfo, field_validator, model_validator

from seabasis.config.base import (
    HeightOrAuto,
    Month,
    Positive,
    Positives,
    Settings,
    as_list,
    unless_auto,
)
from seabasis.config.cells import FOUR_SEASONS, Seasons, Sectors, equal_sectors
from seabasis.config.extremes import Bootstrap, Extremes
from seabasis.config.files import FileContext, from_its_own_folder
from seabasis.config.grid import GridBox
from seabasis.config.registry import registered
from seabasis.config.sources import Source
from seabasis.core.stats.cells import Cell, cells
from seabasis.core.stats.years import YEAR_STARTS_IN
from seabasis.core.variables import LEADING
from seabasis.records.paths import expand

ANALYSES = tuple(analysis.name for analysis in registered())
"""In the report's order."""
ALWAYS_RUN = tuple(analysis.name for analysis in registered() if analysis.always_runs)
# Later bases come first, so that an analysis's keys can check those of earlier ones.
_KEYS: Any = [each.keys for each in reversed(registered()) if each.keys]
_LOCATION_KEYS: Any = [each.location_keys for each in reversed(registered()) if each.location_keys]
_AnalysisName: Any = Literal[ANALYSES]

MOST_JOBS = 100_000
_JOBS_AN_ANALYSIS = 4


class _Site(Source):
    depth_m: Positive | None = None
    """Water depth. Without it, deep water is assumed."""
    threshold_m: HeightOrAuto | None = None
    """This location's own `extremes.threshold_m`."""


class Location(*_LOCATION_KEYS, _Site):  # type: ignore[misc]
    """A place, its record, and what else is known of it."""


class _CoreKeys(Settings):
    format_version: Literal[1] = 1
    """The version of the study file's format."""
    title: str = "Metocean design basis"
    """The report's title."""
    locations: dict[str, Location] = {}
    """The places to study, by name; or the name of a [sheet](scale.md) that lists them."""
    grid: GridBox | None = None
    """Adds every sea point of a grid within a box as a location."""
    analyses: Annotated[list[_AnalysisName], BeforeValidator(as_list)] = list(ANALYSES)
    """Which analyses to run. `design` and `data` always run, and so does a given `atlas`."""
    seasons: Seasons = FOUR_SEASONS
    """Names with their months; `months` for each month; `{}` for none."""
    sectors: Sectors = equal_sectors(8)
    """A count, the first centred on north; or `{name: [from, to]}`; 0 for none."""
    cross: bool = False
    """Also analyse every season within every sector."""
    sampling_h: Positives = [1, 3, 6]
    """The ensemble's sampling rates."""
    year_starts_in: Month = YEAR_STARTS_IN
    """The month in which a year starts. Choose a calm one."""
    return_periods_yr: Positives = [1, 10, 100, 10000]
    """The return periods of every table."""
    extremes: Extremes = Extremes()
    """The ensemble's samples, and what counts as a storm."""
    bootstrap: Bootstrap = Bootstrap()
    """Resampling and intervals."""

    @field_validator("locations", mode="before")
    @classmethod
    def _read_sheet(cls, given: Any, info: ValidationInfo) -> Any:
        if not isinstance(given, str) or not isinstance(info.context, FileContext):
            return given
        from seabasis.config.sheets import sheet_locations  # loads pyarrow

        info.context.sheets = expand([str(from_its_own_folder(given))], info.context.folder)
        if len(info.context.sheets) > 1:
            raise ValueError(f"'{given}' matches {len(info.context.sheets)} files. Name one sheet")
        rows = sheet_locations(Path(info.context.sheets[0]), info.context.warnings)
        info.context.places = {name: place for name, (place, _) in rows.items()}
        return {name: keys for name, (_, keys) in rows.items()}

    @model_validator(mode="after")
    def _add_grid_points(self) -> Self:
        atlas = dict(self).get("atlas")
        for source in filter(None, [self.grid, atlas]):
            for name, keys in source.locations().items():
                self.locations.setdefault(name, Location.model_validate(keys))
        if not self.locations and not atlas:
            raise ValueError(
                "a study needs `locations:` or `atlas:`. `seabasis init` writes one to edit"
            )
        return self


class Study(*_KEYS, _CoreKeys):  # type: ignore[misc]
    """Everything that decides a run."""

    @model_validator(mode="after")
    def _within_job_limit(self) -> Self:
        cell_count = len(self.cells()) * len(self.sampling_h)
        each = 2 * cell_count * self.runs("ensemble") + _JOBS_AN_ANALYSIS * sum(
            map(self.runs, ANALYSES)
        )
        if (jobs := len(self.locations) * each) > MOST_JOBS:
            raise ValueError(
                f"{len(self.locations):,} locations make about {jobs:,} jobs, past the limit of "
                f"{MOST_JOBS:,}. Split the locations over several studies, list fewer `analyses` "
                "(`ensemble` has the most jobs), set `cross: false`, or use fewer `sampling_h`"
            )
        return self

    def runs(self, analysis: str) -> bool:
        return analysis in ALWAYS_RUN or analysis in self.analyses

    def cells(self) -> list[Cell]:
        return cells(self.seasons, self.sectors, self.cross)

    def contour_options(self) -> dict[str, Any]:
        shared = {"year_starts_in": self.year_starts_in, "storm_gap_h": self.storm_gap_h()}
        return self.contours.model_dump() | self.bootstrap.model_dump() | shared

    def has_ensemble(self, variable: str = "hs") -> bool:
        return self.runs("ensemble") if variable == "hs" else self._own_keys(variable).ensemble

    def _own_keys(self, variable: str) -> Any:
        return self.design if variable == "hs" else getattr(self, LEADING[variable].subject)

    def threshold(self, location: str, variable: str = "hs") -> float | None:
        """The user's threshold for the peaks at a location, or None for an automatic one."""
        if variable != "hs":
            return self._own_keys(variable).threshold
        own = self.locations[location].threshold_m
        return unless_auto(self.extremes.threshold_m if own is None else own)

    def storm_gap_h(self, variable: str = "hs") -> float:
        keys = self.extremes if variable == "hs" else self._own_keys(variable)
        return keys.storm_gap_h or LEADING[variable].storm_gap_h

    def prior(self, variable: str = "hs") -> dict[str, float]:
        """The arguments of the variable's `TailPrior`."""
        given = self._own_keys(variable).prior.model_dump(exclude_unset=True)
        return dict(LEADING[variable].prior) | given
