"""One job as the words of a command, which a user can read and run again."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

_SWITCHES = ("essential", "alone")


@dataclass
class Order:
    step: str
    """The function, as `module:function` from inside the package."""
    name: str = ""
    inputs: dict[str, list[str]] = field(default_factory=dict)
    outputs: dict[str, list[str]] = field(default_factory=dict)
    folders: list[str] = field(default_factory=list)
    """The names of the outputs that are folders."""
    settings: dict[str, Any] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    """How the digest of each of the user's files began when the run was planned."""
    results: str = "."
    recipe: str = ""
    essential: bool = False
    """Its failure stops the run."""
    alone: bool = False
    """It runs the user's code, so no other job may use its process afterwards."""
    attempt: int = 1
    log: str = ""

    def words(self) -> list[str]:
        """All but `--attempt` and `--log`, which the rule adds."""
        sections = {
            "name": [spelled(self.name)] if self.name else [],
            "input": list(_pairs(self.inputs)),
            "output": list(_pairs(self.outputs)),
            "folder": self.folders,
            "set": [f"{key}={spelled(value)}" for key, value in self.settings.items()],
            "expect": [f"{digest}={name}" for name, digest in self.files.items()],
            "results": [spelled(self.results)],
            "recipe": [self.recipe] if self.recipe else [],
        }
        listed = (word for key, own in sections.items() if own for word in (f"--{key}", *own))
        return [self.step, *listed, *(f"--{key}" for key in _SWITCHES if getattr(self, key))]

    @classmethod
    def of(cls, words: Sequence[str]) -> "Order":
        given: dict[str, list[str]] = {"step": []}
        section = given["step"]
        for word in words:
            if word.startswith("--"):
                section = given.setdefault(word[2:], [])
            else:
                section.append(word)

        def one(key: str, default: str = "") -> str:
            return (given.get(key) or [default])[0]

        def split(key: str) -> list[list[str]]:
            return [word.split("=", 1) for word in given.get(key, [])]

        return cls(
            one("step"),
            str(_value(one("name"))),
            _grouped(split("input")),
            _grouped(split("output")),
            given.get("folder", []),
            {key: _value(text) for key, text in split("set")},
            {name: digest for digest, name in split("expect")},
            str(_value(one("results", "."))),
            one("recipe"),
            "essential" in given,
            "alone" in given,
            int(one("attempt", "1").removeprefix("try-")),
            one("log"),
        )


def spelled(value: Any) -> str:
    """JSON, but plain text goes without its quotes."""
    is_text = isinstance(value, str) and value.isascii() and value.isprintable()
    if is_text and not value.startswith("-") and _value(value) == value:
        return value
    return json.dumps(value, separators=(",", ":"))


def _value(text: str) -> Any:
    with suppress(ValueError):
        return json.loads(text)
    return text


def _pairs(paths: Mapping[str, Sequence[str]]) -> Iterator[str]:
    return (f"{key}={path}" for key, own in paths.items() for path in own or [""])


def _grouped(pairs: list[list[str]]) -> dict[str, list[str]]:
    paths: dict[str, list[str]] = {}
    for key, path in pairs:
        paths.setdefault(key, []).extend([path] if path else [])
    return paths
