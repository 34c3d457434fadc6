"""Reading a source into a stored record."""

from pathlib import Path
from typing import Any

import xarray as xr

from seabasis.records.reading import read


def ingest(synthetic: Path | None, files: list[str], reading: dict[str, Any]) -> xr.Dataset:
    return read(synthetic or files, **reading)
