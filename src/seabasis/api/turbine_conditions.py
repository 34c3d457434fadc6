"""`seabasis.turbine_conditions`."""

from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables, typed
from seabasis.api._tidal import CurrentSite, LevelSite
from seabasis.config.analyses.offshore_wind import turbine_options
from seabasis.errors import AbsentError, InputError
from seabasis.offshore_wind.exports import export_files
from seabasis.offshore_wind.options import Options
from seabasis.offshore_wind.result import obstacle, turbine_result
from seabasis.offshore_wind.water import Water
from seabasis.results import Result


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
    """
    keys = settings.get("offshore_wind") or {}
    if hub_height_m is not None and isinstance(keys, dict):
        settings["offshore_wind"] = keys | {"hub_height_m": hub_height_m}
    site, windy = (Site(record, settings, name, depth_m=depth_m) for name in ("hs", "wind_speed"))
    options = typed(Options, turbine_options(site.study, depth_m))
    if missing := obstacle(record, options):
        return Tables(site, offshore_wind=Result(omitted=missing))
    waves: Result | str = "the record has no waves"
    conditionals, water, whole_year = None, Water(), {**settings, "seasons": {}, "sectors": 0}
    with suppress(AbsentError):
        waves = site.design
        conditionals = site.conditionals
    with suppress(AbsentError):
        water = water._replace(current=CurrentSite(record, whole_year, depth_m=depth_m).design)
    with suppress(AbsentError):
        level = LevelSite(record, whole_year, depth_m=depth_m)
        water = water._replace(high=level.design, level=level.result)
    result = turbine_result(record, options, windy.design, waves, conditionals, water)
    if export_to is not None:
        _write(export_files(result), Path(export_to))
    return Tables(site, offshore_wind=result)
