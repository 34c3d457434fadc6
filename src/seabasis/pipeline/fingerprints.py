"""What Snakemake does not watch by itself: the code behind each job, and the libraries."""

import hashlib
import json
import os
import platform
import re
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

from seabasis import __version__
from seabasis.core.folders.digests import digest_of
from seabasis.errors import InputError
from seabasis.pipeline.home import HOME

_FOR_DEVELOPERS = re.compile(r"extra == .(test|check)\b")
_ONLY_RUN_JOBS = ("snakemake", "typer", "rich")
_PACKAGE = Path(__file__).parents[1]
# A pattern, because parsing every module would add half a second to each start of Snakemake.
_IMPORT = re.compile(
    r"^\s*(?:from seabasis((?:\.\w+)*) import (\([^)]*\)|.*)|import seabasis((?:\.\w+)+))", re.M
)


@cache
def _source_of(module: str) -> Path | None:
    path = os.path.join(_PACKAGE, *module.split("."))
    return next(map(Path, filter(os.path.isfile, (f"{path}/__init__.py", f"{path}.py"))), None)


@cache
def _used_by(source: Path) -> set[Path]:
    """The modules that a module imports, and the templates if it renders them."""
    if source.suffix != ".py" or source == _PACKAGE / "__init__.py":  # its imports are lazy
        return set()
    text, modules = source.read_text("utf-8"), set()
    for package, names, plain in _IMPORT.findall(text):
        modules |= {plain or package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))}
    used = {found for module in modules if (found := _source_of(module))}
    return used | set(source.parent.glob("templates/*.*") if '"templates"' in text else ())


@cache
def _digest(source: Path) -> bytes:
    return hashlib.sha256(source.read_bytes()).digest()


@cache
def code_hash(*modules: str) -> str:
    """A hash of these modules (named from inside the package) and of all that they import."""
    reached: set[Path] = set()
    waiting = [_source_of(module) or _PACKAGE / module for module in modules]
    while waiting:
        if (source := waiting.pop()) not in reached:
            reached.add(source)
            waiting += _used_by(source)
    return hashlib.sha256(b"".join(map(_digest, sorted(reached, key=str)))).hexdigest()[:16]


def whole_code_hash() -> str:
    """Of the package and the workflow, as they are now."""
    files = sorted(
        os.path.join(parent, name)
        for top in (_PACKAGE, HOME / "workflow", HOME / "profiles")
        for parent, _, names in os.walk(top)
        for name in names
        if "__pycache__" not in parent
    )
    return hashlib.sha256(json.dumps([(n, digest_of(n)) for n in files]).encode()).hexdigest()


@cache
def library_versions() -> dict[str, str]:
    """Of Python, and of every installed library that seabasis or its users' extras require."""
    versions = {"seabasis": __version__, "Python": platform.python_version()}
    try:
        required = metadata.requires("seabasis") or []
    except metadata.PackageNotFoundError:
        raise InputError("seabasis is not installed here. Run `pip install .` first.") from None
    names = {re.split(r"[^\w.-]", line)[0] for line in required if not _FOR_DEVELOPERS.search(line)}
    for name in sorted(names, key=str.lower):
        with suppress(metadata.PackageNotFoundError):
            versions["netCDF4" if name == "netcdf4" else name] = metadata.version(name)
    return versions


@cache
def environment_hash() -> str:
    """Of the libraries that can change a number or a figure."""
    computing = {k: v for k, v in library_versions().items() if not k.startswith(_ONLY_RUN_JOBS)}
    return hashlib.sha256(json.dumps(computing).encode()).hexdigest()[:16]
