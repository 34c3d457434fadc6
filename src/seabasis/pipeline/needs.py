"""How a step declares what it needs. The rules and the top-level functions both follow that."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from seabasis.config.study import Location, Study
from seabasis.core.stats.cells import Cell, cells

RECORD, SOURCE = "record", "source"
"""In place of a step: the record that a location's analyses read, and a source as it was read."""


class Need(NamedTuple):
    """An output of another step. What it leaves open is that of the case which needs it."""

    step: str
    output: str = "result"
    variable: str | None = None
    location: str | None = None
    part: int = 0
    """Which chunk of a bootstrap, or which source, the location's own being the first."""

    def of(self, variable: str) -> "Need":
        return self._replace(variable=variable)


@dataclass(frozen=True)
class Case:
    """What one job is about. Its properties are the settings that steps share, by their names."""

    study: Any
    name: str
    """The user's name for the location, group or route."""
    variable: str = "hs"
    chunk: int = 0
    all_year_only: bool = False
    """Nobody reads the values by season and sector, so steps may leave them out."""

    @property
    def place(self) -> Location:
        study: Study = self.study
        return study.locations[self.name]

    @property
    def cells(self) -> list[Cell]:
        return cells({}, {}) if self.all_year_only else self.study.cells()

    def shared(self, name: str) -> Any:
        """By the name of the argument that takes it."""
        return _SHARED[name](self) if name in _SHARED else getattr(self.study, name)


_SHARED: dict[str, Callable[[Case], Any]] = {
    "variable": lambda case: case.variable,
    "cells": lambda case: case.cells,
    "depth_m": lambda case: case.place.depth_m,
    "level": lambda case: case.study.bootstrap.level,
    "seed": lambda case: case.study.bootstrap.seed,
    "resampling": lambda case: case.study.bootstrap,
    "min_year_coverage": lambda case: case.study.extremes.min_year_coverage,
    "prior": lambda case: case.study.prior(case.variable),
    "threshold": lambda case: case.study.threshold(case.name, case.variable),
    "terms": lambda case: case.study.design.terms(case.variable, case.place.depth_m),
}

Needed = Need | list[Need] | Callable[[Case], list[Need]]


@dataclass(frozen=True)
class Step:
    function: str
    """As `module:function`, from inside the package. `pipeline.calling` says how it is called."""
    needs: Mapping[str, Needed]
    """By the function's arguments. An empty list stands for None."""
    shared: str = ""
    """The names of its arguments that are top-level keys of a study, or in `Case.shared`."""
    own: Mapping[str, Callable[[Case], Any]] = field(default_factory=dict)
    """Its other settings."""

    def needed(self, argument: str, case: Case) -> list[Need]:
        given = self.needs[argument]
        return [given] if isinstance(given, Need) else given(case) if callable(given) else given

    def settings(self) -> dict[str, Callable[[Case], Any]]:
        def shared(name: str) -> Callable[[Case], Any]:
            return lambda case: case.shared(name)

        return {**{name: shared(name) for name in self.shared.split()}, **self.own}
