"""The error that users see, and help with wording it."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the place and the fix."""


class AbsentError(InputError):
    """The record lacks the variable. A run leaves out what needs it, and that is no failure."""


def suggestion(word: str, valid: Iterable[str], cutoff: float = 0.6) -> str:
    """A sentence that offers the nearest valid spelling, or else the valid choices."""
    choices = {choice.lower(): choice for choice in valid}
    nearest = get_close_matches(word.lower(), choices, n=1, cutoff=cutoff)
    if nearest:
        return f"Did you mean '{choices[nearest[0]]}'?"
    return f"Choose from: {', '.join(choices.values())}." if choices else ""


def check_format(path: object, found: object, supported: int) -> None:
    """Refuse a stored file whose format version this release does not know."""
    if found is None or not 1 <= int(str(found)) <= supported:
        raise InputError(
            f"{path}: format version {found} is not one that this release reads "
            f"(1 to {supported}). Upgrade seabasis."
        )
