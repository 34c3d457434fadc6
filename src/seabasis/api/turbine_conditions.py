"""`seabasis.turbine_conditions`."""

from os import PathLike
from pathlib import Path
from typing import Any

import xarray as xr

from seabasis.analyses.offshore_wind.exports import export_files
from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables
from seabasis.errors import InputError


def _write(files: dict[str, str], folder: Path) -> None:
    try:
        if folder.exists() and any(folder.iterdir()):
            raise InputError(f"{folder} is not empty. Empty it, or export to another folder.")
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, "utf-8")
    except OSError as error:
        raise InputError(f"{folder}: cannot export there: {error.strerror}.") from None


def turbine_conditions(
    record: xr.Dataset,
    hub_height_m: float | None = None,
    *,
    depth_m: float | None = None,
    export_to: str | PathLike[str] | None = None,
    **settings: Any,
) -> Tables:
    """The site conditions that the load cases of IEC 61400-3 need.

    Args:
        record: from `seabasis.read`, with a wind whose height is known.
        hub_height_m: above the sea, in metres.
        depth_m: the water depth in metres.
        export_to: a new or empty folder for weis.yaml and the other files for load tools.
        settings: keys of a study, such as `offshore_wind={"natural_period_s": 4}` and `design`.

    Returns:
        A dict of tables, such as `hub_wind` and `fatigue_cases`, with `.warnings` and `.plot()`.
    """
    keys = settings.get("offshore_wind") or {}
    if hub_height_m is not None and isinstance(keys, dict):
        settings["offshore_wind"] = keys | {"hub_height_m": hub_height_m}
    run = MemoryRun(record, settings, all_year_only=True, depth_m=depth_m)
    if export_to is not None and not run["offshore_wind"].omitted:
        _write(export_files(run["offshore_wind"]), Path(export_to))
    return run.tables(offshore_wind="offshore_wind")
