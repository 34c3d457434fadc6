"""The libraries that only some formats need."""

from importlib import import_module
from typing import Any

from seabasis.errors import InputError

_EXTRAS = {"eccodes": ("GRIB", "grib"), "mikeio": ("MIKE", "mike"), "zarr": ("Zarr", "zarr")}


def library(module: str, name: str) -> Any:
    """The module, or an error that says how to install it. `name` is the file that needs it."""
    try:
        return import_module(module)
    except (ImportError, RuntimeError, OSError) as error:  # the last two: no compiled library
        kind, extra = _EXTRAS[module]
        raise InputError(
            f"{name}: reading {kind} needs {module}, which could not be loaded ({error}). "
            f'Install it: pip install "seabasis[{extra}]"'
        ) from None
