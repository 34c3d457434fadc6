"""What stands in place of an output that could not be made, so that the other jobs go on."""

import json
from pathlib import Path
from typing import NamedTuple

from seabasis.errors import AbsentError, InputError

_MARK = b"seabasis failure 1\n"


class Failure(NamedTuple):
    name: str
    """The location, group or route where it happened."""
    message: str
    is_absence: bool = False
    """The record merely lacks the variable. That is no fault, and stays so until it changes."""

    def __str__(self) -> str:
        return f"{self.name}: {self.message}" if self.name else self.message

    def error(self) -> InputError:
        return (AbsentError if self.is_absence else InputError)(self.message)

    def save(self, path: Path) -> None:
        path.write_bytes(_MARK + json.dumps(self).encode())


def failure_in(path: Path) -> Failure | None:
    if path.is_dir():
        return None
    with path.open("rb") as file:
        return Failure(*json.load(file)) if file.read(len(_MARK)) == _MARK else None
