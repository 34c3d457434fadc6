"""The import paths that the docs of release 0.1 showed, which lead to today's modules."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

FORMER_PATHS = {
    "climate": "analyses.climate",
    "contours": "analyses.contours",
    "extremes": "analyses.checks",
    "extremes.design": "basis.design",
    "extremes.directional": "basis.directional",
    "extremes.tails": "core.tails",
    "operations": "analyses.operations",
    "ships": "analyses.ships",
    "stats": "core.stats",
    "synthetic": "analyses.synthetic",
    "waves": "core.waves",
}
"""From inside the package. The longest that a path starts with counts."""


def _today(name: str) -> str | None:
    top, *parts = name.split(".")
    for length in range(len(parts) if top == "seabasis" else 0, 0, -1):
        if home := FORMER_PATHS.get(".".join(parts[:length])):
            return ".".join([top, home, *parts[length:]])
    return None


class FormerPaths:
    """A finder and loader. A former package is an empty one, and a former module is today's."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not (home := _today(name)) or not (found := find_spec(home)):
            return None
        is_package = found.submodule_search_locations is not None
        return ModuleSpec(name, self, loader_state=home, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if module.__spec__ and not hasattr(module, "__path__"):
            sys.modules[module.__name__] = import_module(module.__spec__.loader_state)
