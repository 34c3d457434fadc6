"""A location's wave climate, and the locations side by side."""

import xarray as xr

from seabasis.analyses.climate.description import describe_climate
from seabasis.analyses.climate.locations import Located, side_by_side
from seabasis.config.analyses.climate import Climate
from seabasis.core.stats.cells import Seasons, Sectors
from seabasis.pipeline.failures import Failure
from seabasis.results import Result


def climate(
    record: xr.Dataset,
    site: dict[str, float | None],
    seasons: Seasons,
    sectors: Sectors,
    cross: bool,
    settings: Climate,
) -> Result:
    result = describe_climate(record, seasons, sectors, cross=cross, **settings.model_dump())
    known = {key: record.attrs.get(key) if given is None else given for key, given in site.items()}
    result.facts["site"] = {key: float(value) for key, value in known.items() if value is not None}
    return result


def locations(
    climate: list[Result | Failure],
    design: list[Result | Failure],
    contours: list[Result | Failure],
    data: list[Result | Failure],
    names: list[str],
) -> Result:
    kinds = [
        [each if isinstance(each, Result) else None for each in kind] or [None] * len(names)
        for kind in (climate, design, contours, data)
    ]
    return side_by_side({name: Located(*own) for name, *own in zip(names, *kinds, strict=True)})
