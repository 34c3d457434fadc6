"""What the rules know of a study: safe file names, each rule's call, and what is published."""

import hashlib
import os
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from seabasis.config.loading import LoadedStudy
from seabasis.config.sources import Source
from seabasis.config.study import ANALYSES, Location
from seabasis.core.folders.digests import UNREADABLE, Digests, signature_of
from seabasis.core.variables import LEADING
from seabasis.pipeline.calls import Call, Wildcards
from seabasis.pipeline.needs import Case, Step
from seabasis.pipeline.parts import Part
from seabasis.pipeline.rechecks import INPUT_DIGESTS

OWN_SOURCE = "_own"
"""The key of a location's own record; no user's name gives a key with a leading underscore."""
KEY_PATTERN = r"[a-z0-9_-]+"

_SCOPE_COLUMNS = {"locations": "location", "groups": "location", "routes": "route", "study": ""}


def key_of(name: str) -> str:
    """A name as it stands in paths. Users' text never reaches a path or a command as typed."""
    if re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,47}", name):
        return name
    readable = re.sub(r"[^a-z0-9]+", "-", name.lower())[:32].strip("-") or "x"
    return f"{readable}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


class Delivery(NamedTuple):
    """What one job publishes. All are named from the results folder."""

    staged: list[str]
    """The files and folders that other rules make in `work/staged`."""
    files: list[str]
    folders: list[str]
    """Both are the job's outputs."""
    contents: list[str]
    """Globs of what the folders may hold. Others' files there stop the run."""


class Plan:
    def __init__(self, loaded: LoadedStudy) -> None:
        self.study, self.files, self.loaded = loaded.study, loaded.files, loaded
        self.digests = Digests(INPUT_DIGESTS)
        self.results = Path()
        """The results folder, which the Snakefile sets once a rule has shown it."""
        self.deliveries: dict[str, Delivery] = {}
        self._users_files = set(loaded.files)
        self._names: dict[str, str] = {}
        self._parts: list[Part] = []
        self.keys(self.study.locations)

    def keys(self, names: Iterable[str]) -> list[str]:
        """The wildcard values of users' names. `name` turns them back."""
        keys = {key_of(name): name for name in names}
        self._names.update(keys)
        return list(keys)

    def name(self, key: str) -> str:
        return self._names[key]

    def location(self, wildcards: Wildcards) -> Location:
        return self.study.locations[self.name(wildcards.location)]

    def sources(self, location: str) -> dict[str, Source]:
        """A location's own record and those compared with it, by the `source` wildcard."""
        place = self.study.locations[location]
        return {
            OWN_SOURCE: place,
            **dict(zip(self.keys(place.compare), place.compare.values(), strict=True)),
        }

    def source_paths(self, location: str) -> list[str]:
        """Each source as it was read, the location's own first."""
        folder = f"<work>/locations/{key_of(location)}/sources"
        return [f"{folder}/{source}.nc" for source in self.sources(location)]

    def record_path(self, location: str) -> str:
        """The record that a location's analyses read."""
        if self.study.locations[location].is_calibrated:
            return f"<work>/locations/{key_of(location)}/calibrated.nc"
        return self.source_paths(location)[0]

    def record(self, wildcards: Wildcards) -> str:
        return self.record_path(self.name(wildcards.location))

    def threshold(self, wildcards: Wildcards) -> float | None:
        return self.study.threshold(self.name(wildcards.location), wildcards.variable)

    def publish(
        self,
        analysis: str,
        name: str,
        *,
        tables: Sequence[str] = (),
        variable: str = "",
        kind: str = "locations",
        owners: Iterable[str] | None = None,
    ) -> None:
        """Put a result in the tables and, by the section `name`, in the report.

        A `variable` other than Hs puts its subject before the tables' names. `kind` is `locations`,
        `groups`, `routes` or `study`. `owners` are the users' names of those that have the result;
        by default, every location.
        """
        if not self.study.runs(analysis):
            return
        names = (
            [""] if kind == "study" else list(self.study.locations if owners is None else owners)
        )
        prefix = "" if variable in ("", "hs") else f"{LEADING[variable].subject}_"
        files = {
            table: table if table.startswith((prefix, "criteria")) else prefix + table
            for table in tables
        }
        for owner, key in zip(names, self.keys(names), strict=True):
            scope = kind if kind == "study" else f"{kind}/{key}"
            column = _SCOPE_COLUMNS[kind]
            self._parts.append(Part(analysis, name, scope, owner, column, files, variable))

    def deliver(
        self,
        name: str,
        staged: Iterable[str],
        files: Iterable[str] = (),
        folders: Iterable[str] = (),
        contents: Iterable[str] = (),
    ) -> None:
        """Have the rule `publish_<name>` publish a `Delivery`."""
        self.deliveries[name] = Delivery(*map(list, (staged, files, folders, contents)))

    @property
    def parts(self) -> list[Part]:
        return sorted(self._parts, key=lambda part: ANALYSES.index(part.analysis))

    def with_files(self, value: Any, replace: Callable[[str], str]) -> Any:
        """Plain settings, with each name of a user's file replaced."""
        if isinstance(value, dict):
            return {key: self.with_files(item, replace) for key, item in value.items()}
        if isinstance(value, list):
            return [self.with_files(item, replace) for item in value]
        return replace(value) if value in self._users_files else value

    def described_files(self) -> list[dict[str, object]]:
        """For provenance.json: the same digests by which the jobs are checked."""
        folder = os.path.commonpath([os.path.dirname(name) for name in self.files] or ["."])
        return [
            {
                "file": os.path.relpath(name, folder),
                "bytes": 0 if self.digests[name].startswith(UNREADABLE) else signature_of(name)[0],
                "sha256": self.digests[name],
            }
            for name in self.files
        ]

    def settings_to_show(self) -> Any:
        """The study for the report, which goes to clients: files lose their folders."""
        settings = self.study.model_dump(mode="json", exclude_none=True)
        # The empty settings of many locations would fill pages.
        settings["locations"] = {
            name: place.model_dump(mode="json", exclude_defaults=True)
            for name, place in self.study.locations.items()
        }
        return self.with_files(settings, lambda file: Path(file).name)

    def case(self, wildcards: Wildcards) -> Case:
        variable, chunk = wildcards.get("variable") or "hs", int(wildcards.get("chunk") or 0)
        return Case(self.study, self.owner(wildcards), variable, chunk)

    def call(
        self,
        function: str | Step,
        /,
        *,
        also_uses: Callable[[Wildcards], str] | None = None,
        essential: bool = False,
        alone: bool = False,
        folders: Sequence[str] = (),
        **settings: Any,
    ) -> dict[str, Any]:
        """The `params` of a rule that calls a declared step, or `module:function` of the package.

        The function gets the rule's named inputs and these `settings`, each a value or a function
        of the wildcards; see `pipeline.calling`. The params change with them, a user's file that
        they name, the function's code and that of the module `also_uses`, and the libraries.
        `pipeline.orders` explains the other keywords.
        """
        if isinstance(function, Step):
            declared = function.settings().items()
            settings = {key: self._by_wildcards(own) for key, own in declared} | settings
            function = function.function
        manner = {"essential": essential, "alone": alone, "folders": list(folders)}
        return Call(self, function, settings, also_uses, **manner).params()

    def _by_wildcards(self, setting: Callable[[Case], Any]) -> Callable[[Wildcards], Any]:
        return lambda wildcards: setting(self.case(wildcards))

    def owner(self, wildcards: Wildcards) -> str:
        """The user's name for the location, group or route that a job is about."""
        for wildcard in ("location", "group", "route", "scope"):
            if (value := wildcards.get(wildcard)) and (wildcard, value) != ("scope", "study"):
                return self.name(value.split("/")[1] if wildcard == "scope" else value)
        return ""
