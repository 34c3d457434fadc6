"""What the rules know of a study: safe file names, each rule's call, and what is published."""

import hashlib
import json
import os
import re
import shlex
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic_core import to_jsonable_python

from seabasis.config.loading import LoadedStudy
from seabasis.config.sources import Source
from seabasis.config.study import ANALYSES, Location
from seabasis.core.variables import LEADING
from seabasis.folders.digests import UNREADABLE, Digests, signature_of
from seabasis.folders.receipts import STATE
from seabasis.pipeline.fingerprints import code_hash, environment_hash
from seabasis.pipeline.parts import Part

OWN_SOURCE = "_own"
"""The key of a location's own record; no user's name gives a key with a leading underscore."""
KEY_PATTERN = r"[a-z0-9_-]+"

_RUNNING_MB = 400
"""What Snakemake and a worker hold beside the job."""
_SCOPE_COLUMNS = {"locations": "location", "groups": "location", "routes": "route", "study": ""}

Wildcards = Any
"""Snakemake's wildcards, which the library does not import."""


def key_of(name: str) -> str:
    """A name as it stands in paths. Users' text never reaches a path or a command as typed."""
    if re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,47}", name):
        return name
    readable = re.sub(r"[^a-z0-9]+", "-", name.lower())[:32].strip("-") or "x"
    return f"{readable}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


class Plan:
    def __init__(self, loaded: LoadedStudy, script: Path) -> None:
        self.study, self.files, self.loaded = loaded.study, loaded.files, loaded
        self.digests = Digests(STATE / "inputs.json")
        self.reserved: list[str] = []
        self.delivered: list[str] = []
        self._script, self._users_files = script, set(loaded.files)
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
        folder = f"work/locations/{key_of(location)}/sources"
        return [f"{folder}/{source}.nc" for source in self.sources(location)]

    def record_path(self, location: str) -> str:
        """The record that a location's analyses read."""
        if self.study.locations[location].is_calibrated:
            return f"work/locations/{key_of(location)}/calibrated.nc"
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
        """Put a result in the tables and, through `report.sections.<name>`, in the report.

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

    def deliver(self, paths: Iterable[str]) -> None:
        """Ask for outputs of a rule with wildcards that no published result leads to."""
        self.delivered += paths

    def reserve(self, patterns: Iterable[str]) -> None:
        """Name, as globs, what a job writes with `Job.extra`. Others' files there stop the run."""
        self.reserved += patterns

    @property
    def parts(self) -> list[Part]:
        return sorted(self._parts, key=lambda part: ANALYSES.index(part.analysis))

    def _with_files(self, value: Any, replace: Callable[[str], str]) -> Any:
        if isinstance(value, dict):
            return {key: self._with_files(item, replace) for key, item in value.items()}
        if isinstance(value, list):
            return [self._with_files(item, replace) for item in value]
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
        return self._with_files(settings, lambda file: Path(file).name)

    def call(
        self,
        function: str,
        /,
        *,
        also_uses: Callable[[Wildcards], str] | None = None,
        essential: bool = False,
        **settings: Any,
    ) -> dict[str, Any]:
        """The `params` of a rule that calls `seabasis.<module>:<function>`.

        The function gets the rule's named inputs and these `settings`, each a value or a function
        of the wildcards; see `pipeline.calling`. The job is stale when they change, or a user's
        file that they name, its code, or a library. An `essential` job stops the run when it fails.
        """

        @lru_cache(4)
        def prepared(items: tuple[tuple[str, str], ...]) -> tuple[Any, dict[str, Any], str, str]:
            wildcards, files = JobWildcards(items), {}

            def by_content(file: str) -> str:
                files[file] = self.digests.entry(file)
                return f"{Path(file).name} {self.digests[file]}"

            given = {k: v(wildcards) if callable(v) else v for k, v in settings.items()}
            plain = to_jsonable_python(given)
            shown = json.dumps(self._with_files(plain, by_content))
            more = [also_uses(wildcards)] if also_uses else []
            code = code_hash("pipeline.runner", function.split(":")[0], *more)
            recipe = json.dumps([function, self.owner(wildcards), shown, code, environment_hash()])
            return plain, files, shown, hashlib.sha256(recipe.encode()).hexdigest()[:32]

        def command(wildcards: Wildcards, input: Any, output: Any) -> str:
            plain, files, _, recipe = prepared(tuple(wildcards.items()))
            order = {
                "step": function,
                "name": self.owner(wildcards),
                "wildcards": dict(wildcards.items()),
                "settings": json.dumps(plain),
                "files": files,
                "recipe": recipe,
                "inputs": _named_paths(input),
                "outputs": _named_paths(output),
                "essential": essential,
            }
            # On standard input, since thousands of paths would overflow an argument.
            script = shlex.join([sys.executable, "-S", str(self._script)])
            return f"{script} <<< {shlex.quote(json.dumps(order))}"

        return {
            "function": function,
            "settings": lambda wildcards: prepared(tuple(wildcards.items()))[2],
            "recipe": lambda wildcards: prepared(tuple(wildcards.items()))[3],
            "command": command,
        }

    def owner(self, wildcards: Wildcards) -> str:
        """The user's name for the location, group or route that a job is about."""
        for wildcard in ("location", "group", "route", "scope"):
            if (value := wildcards.get(wildcard)) and (wildcard, value) != ("scope", "study"):
                return self.name(value.split("/")[1] if wildcard == "scope" else value)
        return ""


def order_in(command: str) -> str:
    """What a rule's command writes to the script."""
    return command[command.index(" <<< '{") + len(" <<< '") : -1].replace("'\"'\"'", "'")


class JobWildcards(dict[str, str]):
    def __getattr__(self, name: str) -> str:
        return self[name]


def budget(mem_mb: int, minutes: int) -> dict[str, Any]:
    """A rule's `resources`, doubled at each retry."""
    return {
        "mem_mb": lambda wildcards, attempt: _RUNNING_MB + mem_mb * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: minutes * 2 ** (attempt - 1),
        # As text, which a group of jobs does not add up.
        "try_number": lambda wildcards, attempt: f"try-{attempt}",
    }


def _named_paths(files: Any) -> dict[str, list[str]]:
    return {
        key: [str(value)] if isinstance(value, str) else [str(path) for path in value]
        for key, value in files.items()
    }
