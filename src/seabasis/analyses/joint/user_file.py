"""Responses that a user wrote as functions in a Python file."""

import inspect
import sys
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

from seabasis.analyses.joint.states import Response, place_of
from seabasis.errors import InputError, suggestion
from seabasis.records.formats.text.decoding import to_utf8

_MODULE = "seabasis_user_responses"


def _run(path: Path) -> ModuleType:
    """From the source each time, since an import could find a stale compiled copy."""
    module = sys.modules[_MODULE] = ModuleType(_MODULE)
    module.__file__ = str(path)
    try:
        exec(
            compile(
                to_utf8(path.read_bytes()).decode("utf-8-sig"), str(path), "exec", dont_inherit=True
            ),
            vars(module),
        )
    except SyntaxError as error:
        raise InputError(
            f"{path.name}, line {error.lineno}: {error.msg}. It must be Python."
        ) from None
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(
            f"{path.name} cannot be run{place_of(error, str(path))}: {type(error).__name__}: "
            f"{error}."
        ) from None
    return module


def _takes_states(function: Response) -> bool:
    try:
        inspect.signature(function).bind(None)
    except TypeError:
        return False
    return True


def load_responses(file: str, names: Sequence[str] = ()) -> dict[str, Response]:
    """Without `names`, each of the file's own functions of one argument that has no leading `_`."""
    path = Path(file)
    defined = {name: each for name, each in vars(_run(path)).items() if callable(each)}
    own = [
        name
        for name, each in defined.items()
        if inspect.isfunction(each) and each.__module__ == _MODULE and not name.startswith("_")
        if _takes_states(each)
    ]
    if missing := [name for name in names if name not in defined]:
        raise InputError(
            f"{path.name} has no function '{missing[0]}'. {suggestion(missing[0], own)}"
        )
    if not (names or own):
        raise InputError(
            f"{path.name} defines no response. Write one as `def base_shear(states): return "
            "states['hs'] ** 2`."
        )
    return {name: defined[name] for name in names or own}
