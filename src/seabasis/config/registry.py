"""The analyses that a study can run. Each module of `config.analyses` declares its own."""

import pkgutil
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from seabasis.config.base import Settings


@dataclass(frozen=True)
class Analysis:
    name: str
    """As under `analyses:`. Its rules publish their tables and sections under it."""
    place: int
    """Its place in the report."""
    keys: type[Settings] | None = None
    """What it adds to a study; `location_keys` likewise to a location."""
    location_keys: type[Settings] | None = None
    always_runs: bool = False


@cache
def registered() -> list[Analysis]:
    package = import_module("seabasis.config.analyses")
    names = (f"{package.__name__}.{found.name}" for found in pkgutil.iter_modules(package.__path__))
    found = [analysis for name in names for analysis in import_module(name).ANALYSES]
    return sorted(found, key=lambda analysis: analysis.place)
