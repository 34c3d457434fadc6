"""The user's own modules that a file of responses imports."""

import os
import site
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from contextlib import chdir, contextmanager
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

from seabasis.core.folders.digests import digest_of

_INSTALLED = (
    *(sysconfig.get_path(kind) for kind in ("stdlib", "platstdlib", "purelib", "platlib")),
    *site.getsitepackages(),
    site.getusersitepackages(),
    str(Path(__file__).parents[2]),
)


class _FromSource(SourceFileLoader):
    """A compiled copy looks current after an edit that keeps the file's size and second."""

    def get_code(self, fullname: str) -> CodeType:
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)


class _Finder:
    def __init__(self) -> None:
        self.digests: dict[str, str] = {}
        self.modules: list[str] = []

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        if not (spec and spec.origin) or any(map(Path(spec.origin).is_relative_to, _INSTALLED)):
            return None
        file = os.path.abspath(spec.origin)
        self.digests[file] = digest_of(file)
        if isinstance(spec.loader, SourceFileLoader):
            spec.loader = _FromSource(name, file)
            self.modules.append(name)
        return spec


@contextmanager
def importing_beside(file: str | None) -> Iterator[dict[str, str]]:
    """Let the file import the modules beside it, for as long as its functions are in use.

    Gives the digest of each module that is imported meanwhile and is not installed.
    """
    finder, before = _Finder(), list(sys.path)
    if not file:
        yield finder.digests
        return
    # Last, so that a file beside it cannot stand in for a library that seabasis imports late.
    sys.path.append(folder := os.path.dirname(os.path.abspath(file)))
    sys.path_importer_cache.pop(folder, None)
    sys.meta_path.insert(sys.meta_path.index(PathFinder), finder)
    try:
        with chdir(Path.cwd()):
            yield finder.digests
    finally:
        sys.meta_path.remove(finder)
        sys.path[:] = before
        for name in finder.modules:
            sys.modules.pop(name, None)
