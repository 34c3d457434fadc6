"""`seabasis.route_statistics`."""

from typing import Any

import xarray as xr

from seabasis.api._site import Site, Tables
from seabasis.errors import InputError
from seabasis.steps import routes


def route_statistics(
    records: dict[str, xr.Dataset], route: dict[str, Any] | None = None, **settings: Any
) -> Tables:
    """Extremes of Hs along a route, and the loads of a ship that sails it.

    Args:
        records: each location's record by name, in sailing order.
        route: as a route under `routes:` in a study, such as `{"hours": 36, "ship": "tanker"}`.
        settings: keys of a study, such as `ships`.
    """
    if not records:
        raise InputError("records must name at least one location.")
    keys = {
        **settings,
        "locations": {name: {"files": ["-"]} for name in records},
        "routes": {"route": {"locations": list(records), **(route or {})}},
    }
    every = {name: Site(record, keys) for name, record in records.items()}
    first = next(iter(every.values()))
    study, given = first.study, first.study.routes["route"]
    sites = [every[stop.name] for stop in given.locations]
    result = routes.route(
        [site.record for site in sites],
        [site.storms for site in sites],
        [site.conditionals for site in sites],
        [site.design for site in sites],
        [site.contours() for site in sites],
        given,
        study.ships.get(given.ship),
        study.return_periods_yr,
        study.extremes.min_year_coverage,
        first.resampling,
    )
    return Tables(first, route=result)
