"""`seabasis.route_statistics`."""

from typing import Any

import xarray as xr

from seabasis.api._run import OF_LOCATION, MemoryRun
from seabasis.api._tables import Tables
from seabasis.errors import InputError


def route_statistics(
    records: dict[str, xr.Dataset], route: dict[str, Any] | None = None, **settings: Any
) -> Tables:
    """Extremes of Hs along a route, and the loads of a ship that sails it.

    Args:
        records: each location's record by name, in sailing order.
        route: as a route under `routes:` in a study, such as `{"hours": 36, "ship": "tanker"}`.
        settings: keys of a study, such as `ships`.

    Returns:
        A dict of tables, such as `route_extremes` and `route_response`, with `.warnings` and
        `.plot()`.
    """
    if not records:
        raise InputError("records must name at least one location.")
    place = {key: settings[key] for key in OF_LOCATION if key in settings}
    keys = {
        **settings,
        "locations": {name: {"files": ["-"], **place} for name in records},
        "routes": {"route": {"locations": list(records), **(route or {})}},
    }
    run = MemoryRun(next(iter(records.values())), keys, others=records, all_year_only=True)
    return run.tables(route=run.get("route", name="route"))
