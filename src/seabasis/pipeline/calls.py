"""A rule's call of a library function: its params, its command, and the user's files in it."""

import hashlib
import json
import os
import shlex
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic_core import to_jsonable_python

from seabasis.pipeline.fingerprints import code_hash, environment_hash
from seabasis.pipeline.home import HOME
from seabasis.pipeline.orders import Order, spelled

if TYPE_CHECKING:
    from seabasis.pipeline.plan import Plan

Wildcards = Any
"""Snakemake's wildcards, which the library does not import."""

NOT_ARGUMENTS = ("users_files", "marks", "dated_by", "published")
"""The names of inputs and outputs that are for Snakemake alone."""

_SCRIPT = HOME / "workflow" / "scripts" / "run_step.py"
_RUNNING_MB = 400
"""What Snakemake and a worker hold beside the job."""
_LONGEST_COMMAND = 100_000
_DIGITS = 12


class JobWildcards(dict[str, str]):
    def __getattr__(self, name: str) -> str:
        return self[name]


@dataclass(frozen=True)
class Prepared:
    """A call with one job's wildcards."""

    settings: dict[str, Any]
    files: dict[str, str]
    """The user's files that the settings name, with their digests."""
    params: dict[str, str]
    """What makes the job stale. Each holds its name, since Snakemake compares only the values."""
    recipe: str


class Call:
    """As a param, it gives the rule's command. See `Plan.call`."""

    def __init__(
        self,
        plan: "Plan",
        function: str,
        settings: Mapping[str, Any],
        also_uses: Callable[[Wildcards], str] | None,
        **manner: Any,
    ) -> None:
        self._plan, self._function, self._settings = plan, function, settings
        self._also_uses, self._manner = also_uses, manner
        self._prepared = lru_cache(4)(self._prepare)

    def prepared(self, wildcards: Wildcards) -> Prepared:
        return self._prepared(tuple(wildcards.items()))

    def _prepare(self, items: tuple[tuple[str, str], ...]) -> Prepared:
        plan, wildcards, files = self._plan, JobWildcards(items), {}

        def by_content(file: str) -> str:
            files[file] = plan.digests[file]
            return f"{Path(file).name} sha256:{files[file][: 2 * _DIGITS]}"

        given = {k: v(wildcards) if callable(v) else v for k, v in self._settings.items()}
        plain = to_jsonable_python(given)
        more = [self._also_uses(wildcards)] if self._also_uses else []
        shown = {
            "step": self._function,
            "owner": plan.owner(wildcards),
            **plan.with_files(plain, by_content),
            "code": code_hash("pipeline.runner", self._function.split(":")[0], *more),
            "libraries": environment_hash(),
        }
        params = {key: f"{key}={spelled(value)}" for key, value in shown.items()}
        recipe = hashlib.sha256(json.dumps(params).encode()).hexdigest()[: 2 * _DIGITS]
        return Prepared(plain, files, params, recipe)

    def params(self) -> dict[str, Callable[..., str]]:
        def param(key: str) -> Callable[[Wildcards], str]:
            return lambda wildcards: self.prepared(wildcards).params[key]

        keys = ["step", "owner", *self._settings, "code", "libraries"]
        assert len(set(keys)) == len(keys), f"{self._function}: a setting has a reserved name"
        return {**{key: param(key) for key in keys}, "command": self}

    def __call__(self, wildcards: Wildcards, input: Any, output: Any) -> str:
        prepared = self.prepared(wildcards)
        words = Order(
            self._function,
            self._plan.owner(wildcards),
            _named_paths(input),
            _named_paths(output),
            settings=prepared.settings,
            files={name: digest[:_DIGITS] for name, digest in prepared.files.items()},
            results=os.fspath(self._plan.results),
            recipe=prepared.recipe,
            **self._manner,
        ).words()
        return _command(words)


def _command(words: Sequence[str]) -> str:
    script, arguments = shlex.join([sys.executable, "-S", str(_SCRIPT)]), shlex.join(words)
    if len(arguments) < _LONGEST_COMMAND:
        return f"{script} {arguments}"
    # The system limits a program's arguments, but not those of the shell's own printf.
    return f"printf '%s\\0' {arguments} | {script} -"


def _named_paths(files: Any) -> dict[str, list[str]]:
    return {
        key: [str(value)] if isinstance(value, str) else [str(path) for path in value]
        for key, value in files.items()
        if key not in NOT_ARGUMENTS
    }


def budget(mem_mb: int, minutes: int) -> dict[str, Any]:
    """A rule's `resources`, doubled at each retry."""
    return {
        "mem_mb": lambda wildcards, attempt: _RUNNING_MB + mem_mb * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: minutes * 2 ** (attempt - 1),
        # As text, which a group of jobs does not add up.
        "try_number": lambda wildcards, attempt: f"try-{attempt}",
    }
