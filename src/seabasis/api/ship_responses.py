"""`seabasis.ship_responses`."""

from typing import Any

import xarray as xr

from seabasis.api._run import MemoryRun
from seabasis.api._tables import Tables


def ship_responses(
    record: xr.Dataset, ships: dict[str, Any], depth_m: float | None = None, **settings: Any
) -> Tables:
    """Bending moments and fatigue, and the responses of RAO tables with their weather windows.

    Args:
        record: from `seabasis.read`.
        ships: as under `ships:` in a study, such as `{"tanker": "aframax"}`.
        depth_m: the water depth in metres; None is deep water.
        settings: keys of a study, such as `return_periods_yr`.

    Returns:
        A dict of tables, such as `ship_response` and `ship_motions`, with `.warnings` and
        `.plot()`.
    """
    run = MemoryRun(record, {**settings, "ships": ships}, all_year_only=True, depth_m=depth_m)
    sections = {}
    if any(ship.has_moment for ship in run.study.ships.values()):
        sections["ships"] = "ship_moments"
    if any(ship.raos for ship in run.study.ships.values()):
        sections["ship_motions"] = "ship_motions"
    return run.tables(**sections)
