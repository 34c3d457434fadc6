"""What an analysis hands to the tables and the report, and its stored form."""

import json
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from seabasis.errors import check_format

FORMAT_VERSION = 1


@dataclass
class Result:
    """The numbers of one analysis for one location, group or route."""

    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    """Published as `tables/<name>.csv`; the workflow adds the location column."""
    details: dict[str, pd.DataFrame] = field(default_factory=dict)
    """Curves and points that only figures and later steps read."""
    facts: dict[str, Any] = field(default_factory=dict)
    """Single values that JSON can hold."""
    warnings: list[str] = field(default_factory=list)
    """What a reader must know before signing; shown in the report's summary."""
    omitted: str = ""
    """Why the record does not allow this analysis at all, in one line."""

    def mapped(self, change: Callable[[pd.DataFrame], pd.DataFrame]) -> "Result":
        tables, details = (
            {k: change(v) for k, v in each.items()} for each in (self.tables, self.details)
        )
        return replace(self, tables=tables, details=details)

    def save(self, path: Path) -> None:
        manifest = {
            "format_version": FORMAT_VERSION,
            "facts": self.facts,
            "warnings": self.warnings,
            "omitted": self.omitted,
        }
        with zipfile.ZipFile(path, "w") as archive:
            # A bare ZipInfo has a fixed date, so equal results are equal files.
            archive.writestr(zipfile.ZipInfo("result.json"), json.dumps(manifest, default=_plain))
            for folder, frames in (("tables", self.tables), ("details", self.details)):
                for name, frame in frames.items():
                    entry = zipfile.ZipInfo(f"{folder}/{name}.parquet")
                    archive.writestr(entry, frame.to_parquet(index=False))

    @classmethod
    def load(cls, path: Path, *, details: bool = True) -> "Result":
        with zipfile.ZipFile(path) as archive:
            manifest = _manifest(archive, path)

            def frames(folder: str) -> dict[str, pd.DataFrame]:
                return {name: _frame(archive, folder, name) for name in _names(archive, folder)}

            return cls(frames("tables"), frames("details") if details else {}, **manifest)


def table_names(path: Path) -> list[str]:
    with zipfile.ZipFile(path) as archive:
        return _names(archive, "tables")


def load_table(path: Path, name: str) -> pd.DataFrame:
    with zipfile.ZipFile(path) as archive:
        _manifest(archive, path)
        return _frame(archive, "tables", name)


def _manifest(archive: zipfile.ZipFile, path: Path) -> dict[str, Any]:
    manifest = json.loads(archive.read("result.json"))
    check_format(path, manifest.pop("format_version", None), FORMAT_VERSION)
    return manifest


def _names(archive: zipfile.ZipFile, folder: str) -> list[str]:
    return [Path(entry).stem for entry in archive.namelist() if entry.startswith(f"{folder}/")]


def _frame(archive: zipfile.ZipFile, folder: str, name: str) -> pd.DataFrame:
    # A third of the time of `read_parquet`, which sets up a dataset and threads for each table.
    stored = pq.ParquetFile(pa.BufferReader(archive.read(f"{folder}/{name}.parquet")))
    return stored.read(use_threads=False).to_pandas(use_threads=False)


def _plain(value: object) -> object:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise TypeError(f"a fact of type {type(value).__name__} cannot be stored")
