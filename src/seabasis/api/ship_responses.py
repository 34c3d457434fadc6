"""`seabasis.ship_responses`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.steps.ships import moments, motions


def ship_responses(
    record: xr.Dataset, ships: dict[str, Any], depth_m: float | None = None, **settings: Any
) -> Tables:
    """Bending moments and fatigue, and the responses of RAO tables with their weather windows.

    Args:
        record: from `seabasis.read`.
        ships: as under `ships:` in a study, such as `{"tanker": "aframax"}`.
        depth_m: the water depth in metres; None is deep water.
        settings: keys of a study, such as `return_periods_yr`.
    """
    site = Site(record, {**settings, "ships": ships}, depth_m=depth_m)
    study, keys, sections = site.study, site.study.operations, {}
    seas = record, site.storms, site.conditionals, site.design, site.contours()
    if bending := {name: ship for name, ship in study.ships.items() if ship.has_moment}:
        sections["ships"] = moments(*seas, [], [], bending, depth_m)
    if moving := {name: ship for name, ship in study.ships.items() if ship.raos}:
        sections["ship_motions"] = motions(
            *seas, moving, keys.durations_h, keys.bridged_gap_h, study.seasons, site.resampling
        )
    return Tables(site, **sections)
