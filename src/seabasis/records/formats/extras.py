"""The libraries that only some formats need."""

import sys
from importlib import import_module
from typing import Any

from seabasis.errors import InputError

_EXTRAS = {"eccodes": ("GRIB", "grib"), "mikeio": ("MIKE", "mike"), "zarr": ("Zarr", "zarr")}


def library(module: str, name: str) -> Any:
    """The module, or an error that says how to install it. `name` is the file that needs it."""
    try:
        return import_module(module)
    except Exception as error:  # without its compiled part, each library raises its own
        kind, extra = _EXTRAS[module]
        if module == "mikeio" and sys.platform == "darwin":
            raise InputError(
                f"{name}: MIKE's library does not run on macOS. Export the file as text or NetCDF "
                "in MIKE Zero, or read it on Linux or Windows."
            ) from None
        raise InputError(
            f"{name}: reading {kind} needs {module}, which could not be loaded ({error}). "
            f'Install it: pip install "seabasis[{extra}]"'
        ) from None
