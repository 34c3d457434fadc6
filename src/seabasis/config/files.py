"""File names in a study: resolved against the study file, and checked to exist."""

import glob
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, ValidationInfo

from seabasis.config.base import as_list
from seabasis.config.scalars import Placed
from seabasis.errors import InputError
from seabasis.records.paths import expand


@dataclass
class FileContext:
    """Validation context: where names are relative to, and every file that the study names."""

    folder: Path
    found: dict[str, None] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)
    """Where in their sheet the locations stand that the study file does not list itself."""
    sheets: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def from_its_own_folder(name: object) -> object:
    """A name in a second study file is relative to that file."""
    if isinstance(name, list):
        return [from_its_own_folder(each) for each in name]
    if not isinstance(name, Placed) or name.startswith("~"):
        return name
    return str(
        (name.folder if (name.folder / name).exists() else Path(glob.escape(str(name.folder))))
        / name
    )


def _resolve(patterns: list[str], info: ValidationInfo) -> list[str]:
    if not isinstance(info.context, FileContext):  # a job reading its slice of a checked study
        return patterns
    files = expand(patterns, info.context.folder)
    info.context.found.update(dict.fromkeys(files))
    return files


def _resolve_one(pattern: str, info: ValidationInfo) -> str:
    files = _resolve([pattern], info)
    if len(files) > 1:
        raise InputError(f"'{pattern}' matches {len(files)} files. Name one.")
    return files[0]


Files = Annotated[
    list[str],
    BeforeValidator(from_its_own_folder),
    BeforeValidator(as_list),
    AfterValidator(_resolve),
]
File = Annotated[str, BeforeValidator(from_its_own_folder), AfterValidator(_resolve_one)]
