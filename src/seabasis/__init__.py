"""Metocean design basis from long records.

Names load on first use, because the workflow starts hundreds of short jobs that need few of them.
Each module of `seabasis.api` gives the function of its own name.
"""

import os
import sys
from importlib import import_module

from seabasis._former_paths import FormerPaths

sys.meta_path.append(FormerPaths())

__version__ = "0.2.0"

_HOMES = {
    "read": "records.reading",
    "fit": "core.stats.fitting",
    "return_values": "analyses.checks.ensemble",
    "InputError": "errors",
    "TailPrior": "core.tails",
    **{
        name.removesuffix(".py"): f"api.{name.removesuffix('.py')}"
        for name in os.listdir(os.path.join(os.path.dirname(__file__), "api"))
        if name.endswith(".py") and not name.startswith(("_", "."))
    },
}
__all__ = sorted(_HOMES)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from seabasis.analyses.checks.ensemble import return_values as return_values
    from seabasis.api.design_value import design_value as design_value
    from seabasis.core.stats.fitting import fit as fit
    from seabasis.core.tails import TailPrior as TailPrior
    from seabasis.errors import InputError as InputError
    from seabasis.records.reading import read as read


def __getattr__(name: str) -> "Any":
    if name not in _HOMES:
        raise AttributeError(f"module 'seabasis' has no attribute {name!r}")
    return getattr(import_module(f"seabasis.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
