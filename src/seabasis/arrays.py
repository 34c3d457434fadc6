"""Array types shared by every layer, and a stored form that is quick to open."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seabasis.errors import InputError, check_format

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Times = NDArray[np.datetime64]

FORMAT_VERSION = 1


def save_arrays(path: Path, content: Mapping[str, Any]) -> None:
    """Store nested mappings of arrays and JSON values as one `.npz` file."""
    arrays: dict[str, Any] = {}

    def set_aside(value: NDArray[Any] | np.generic) -> object:
        if isinstance(value, np.generic):
            return value.item()
        arrays[key := f"array{len(arrays)}"] = value
        return {"array": key}

    manifest = json.dumps({"format_version": FORMAT_VERSION, **content}, default=set_aside)
    with path.open("wb") as file:
        np.savez(file, manifest=np.array(manifest), **arrays)


def load_arrays(path: Path) -> dict[str, Any]:
    with np.load(path) as stored:
        content: dict[str, Any] = json.loads(
            stored["manifest"].item(),
            object_hook=lambda node: stored[node["array"]] if list(node) == ["array"] else node,
        )
    check_format(path, content.pop("format_version", None), FORMAT_VERSION)
    return content


def as_numbers(given: ArrayLike, name: str = "return periods") -> list[float]:
    """A user's number, or any collection of them, as a list."""
    try:
        values = list(given) if isinstance(given, set | range) else given
        return np.ravel(np.asarray(values, float)).tolist()
    except (TypeError, ValueError):
        raise InputError(f"{name} must be numbers, not {given!r:.60}.") from None
