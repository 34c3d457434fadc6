"""What a response function is given, and how it is called."""

import inspect
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from seabasis.arrays import Floats
from seabasis.core.variables import VARIABLES
from seabasis.errors import InputError, suggestion

DURATION, CHANCE = "duration_h", "chance"


class LackingError(InputError):
    """A response reads a variable that this record does not have."""


class States(Mapping[str, Floats]):
    """Sea states as arrays of one length, by name. Each is worked out when it is read."""

    def __init__(self, names: Sequence[str], size: int, column: Callable[[str], Floats]) -> None:
        self._names, self._size, self._column = names, size, column
        self._read: dict[str, Floats] = {}
        self.asked: list[str] = []

    def __getitem__(self, name: str) -> Floats:
        if name not in self._names:
            raise KeyError(name)
        if name not in self._read:
            self.asked.append(name)
            self._read[name] = self._column(name)
        return np.array(self._read[name], float)  # a copy, which the response may change

    def __getattr__(self, name: str) -> Floats:
        if name.startswith("_") or name not in self._names:
            raise AttributeError(f"the sea states have no '{name}'")
        return self[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


Response = Callable[[States], Any]


def place_of(error: BaseException, file: str) -> str:
    """The last line of the user's file through which an error passed."""
    own = [each for each in traceback.extract_tb(error.__traceback__) if each.filename == file]
    return f" ({Path(file).name}, line {own[-1].lineno})" if own else ""


def _failure(error: BaseException, response: Response, states: States) -> str:
    place = place_of(
        error, getattr(getattr(inspect.unwrap(response), "__code__", None), "co_filename", "")
    )
    if isinstance(error, KeyError) and error.args and error.args[0] not in list(states):
        wanted = str(error.args[0])
        hint = f"It has {', '.join(states)}." if wanted in VARIABLES else suggestion(wanted, states)
        return f"reads '{wanted}'{place}, which the record lacks. {hint}"
    return (
        f"failed{place} with {type(error).__name__}: {error}. It gets a mapping of NumPy arrays, "
        "one value for each sea state, and must return one such array."
    )


def evaluate(response: Response, states: States, name: str, *, finite: bool = True) -> Floats:
    """One number for each state, or an `InputError` that says what the response did instead."""
    try:
        with np.errstate(all="ignore"):
            returned = response(states)
    except (Exception, SystemExit) as error:
        lacks = isinstance(error, KeyError) and str(error.args[:1] and error.args[0]) in VARIABLES
        message = f"the response '{name}' {_failure(error, response, states)}"
        raise (LackingError if lacks else InputError)(message) from error
    try:
        values = np.ma.filled(returned, np.nan) if np.ma.isMA(returned) else np.asarray(returned)
    except (TypeError, ValueError):
        values = np.array(None)
    if values.dtype.kind not in "fiub" or values.shape != (states._size,):
        kind = "nothing" if returned is None else f"{values.dtype} of shape {values.shape}"
        raise InputError(
            f"the response '{name}' must return one real number for each of the {states._size:,} "
            f"sea states, but returned {kind}."
        )
    values = values.astype(float)
    if finite and len(bad := np.flatnonzero(~np.isfinite(values))):
        state = ", ".join(f"{key} {each[bad[0]]:.4g}" for key, each in states._read.items())
        raise InputError(
            f"the response '{name}' is NaN or infinite in {len(bad):,} of {len(values):,} sea "
            f"states, such as {state}. It must give a number from calm to far beyond the record."
        )
    return values
