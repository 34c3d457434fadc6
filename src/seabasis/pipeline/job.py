"""What a step gets when it has more to write than one value."""

from dataclasses import dataclass, field
from pathlib import Path


def partial_of(name: str | Path) -> Path:
    return Path(name).with_name(f".partial.{Path(name).name}")


@dataclass
class Job:
    name: str
    """The user's name for the location, group or route; empty for the whole study."""
    outputs: dict[str, list[Path]]
    results: Path = Path()
    """The results folder."""
    watched: dict[str, str] = field(default_factory=dict)
    """The digests of files that the rule cannot name. The job runs again when one differs."""
    notices: list[str] = field(default_factory=list)
    """What the user must be told, although the job succeeds."""

    def paths(self, key: str) -> list[Path]:
        """Where to write a rule's named outputs. They take their names when the step has ended."""
        return [partial_of(name) for name in self.outputs[key]]

    def path(self, key: str) -> Path:
        (path,) = self.paths(key)
        return path

    def path_in(self, key: str, name: str) -> Path:
        """Where to write one file of an output that is a folder."""
        (path := self.path(key) / name).parent.mkdir(parents=True, exist_ok=True)
        return path
