"""What a step gets when it has more to write than one value."""

from dataclasses import dataclass, field
from pathlib import Path

from seabasis.errors import InputError


def partial_of(name: str) -> Path:
    return Path(name).with_name(f".partial.{Path(name).name}")


@dataclass
class Job:
    name: str
    """The user's name for the location, group or route; empty for the whole study."""
    outputs: dict[str, list[str]]
    extras: list[str] = field(default_factory=list)

    def paths(self, key: str) -> list[Path]:
        """Where to write a rule's named outputs. They take their names when the step has ended."""
        return [partial_of(name) for name in self.outputs[key]]

    def path(self, key: str) -> Path:
        (path,) = self.paths(key)
        return path

    def extra(self, name: str) -> Path:
        """Where to write a file that the rule cannot name ahead. `Plan.reserve` its pattern."""
        if Path(name).exists():
            raise InputError(f"{Path(name).absolute()} is in the way of a result. Move it.")
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        self.extras.append(name)
        return partial_of(name)

    @property
    def written(self) -> list[str]:
        return [*(name for names in self.outputs.values() for name in names), *self.extras]
