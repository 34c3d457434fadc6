"""The steps of `pipeline.steps.wiring`, made in memory and only when asked for."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import xarray as xr

from seabasis.api._tables import Tables
from seabasis.config.base import as_list
from seabasis.config.loading import study_of_keywords
from seabasis.core.variables import leading
from seabasis.errors import InputError
from seabasis.pipeline.calling import call_in_memory, function_of
from seabasis.pipeline.failures import Failure
from seabasis.pipeline.needs import RECORD, SOURCE, Case, Need
from seabasis.pipeline.steps.wiring import STEPS
from seabasis.results import Result

OWN = "record"
"""The name of the location that a function's `record` is."""
OF_LOCATION = ("depth_m", "cyclone_tracks", "latitude", "longitude")
"""A location's keys that may stand among a function's settings."""


class MemoryRun:
    def __init__(
        self,
        record: xr.Dataset,
        settings: Mapping[str, Any],
        variable: str = "hs",
        *,
        others: Mapping[str, xr.Dataset] = {},
        all_year_only: bool = False,
        **location: Any,
    ) -> None:
        """`others` are further locations' records, or the sources under `compare`, by name."""
        if not all(isinstance(each, xr.Dataset) for each in (record, *others.values())):
            raise InputError("record must be an xarray Dataset, such as seabasis.read(path).")
        location |= {key: settings[key] for key in OF_LOCATION if key in settings}
        settings = {key: value for key, value in settings.items() if key not in OF_LOCATION}
        if isinstance(files := location.get("cyclone_tracks"), list | tuple | PurePath):
            location["cyclone_tracks"] = [str(each) for each in as_list(files)]
        self.record, self._others = record, others
        self.study: Any = study_of_keywords(settings, location)
        self._case = Case(self.study, OWN, leading(variable).name, all_year_only=all_year_only)
        self._made: dict[tuple[str, str, str, int], Any] = {}

    def get(self, step: str, output: str = "result", name: str = OWN, **more: Any) -> Any:
        """A step's output, or the `Failure` that says what the record lacks.

        `name` is the location or route, and `more` are arguments in place of the declared ones.
        """
        found = self._outputs(step, replace(self._case, name=name), more)
        return found[output] if isinstance(found, dict) else found

    def __getitem__(self, step: str) -> Any:
        return _or_error(self.get(step))

    def tables(self, **sections: str | Result | Failure) -> Tables:
        """Of these steps or results, by the names of their sections in the report."""
        results = {
            section: self[given] if isinstance(given, str) else _or_error(given)
            for section, given in sections.items()
        }
        return Tables(self.record, self._case.variable, results)

    def _outputs(self, name: str, case: Case, more: Mapping[str, Any] = {}) -> Any:
        if (key := (name, case.name, case.variable, case.chunk)) not in self._made:
            step = STEPS[name]
            inputs = {
                argument: [self._needed(need, case) for need in step.needed(argument, case)]
                for argument in step.needs
                if argument not in more
            }
            settings = {key: setting(case) for key, setting in step.settings().items()}
            self._made[key] = call_in_memory(function_of(step.function), inputs, settings, more)
        return self._made[key]

    def _needed(self, need: Need, case: Case) -> Any:
        name = case.name if need.location is None else need.location
        if need.step in (RECORD, SOURCE):
            return [*self._others.values()][need.part - 1] if need.part else self._record_of(name)
        own = replace(case, name=name, variable=need.variable or case.variable, chunk=need.part)
        found = self._outputs(need.step, own)
        return found[need.output] if isinstance(found, dict) else found

    def _record_of(self, name: str) -> xr.Dataset:
        return self._others.get(name, self.record) if self.study.routes else self.record


def _or_error(found: Any) -> Any:
    if isinstance(found, Failure):
        raise found.error()
    return found
