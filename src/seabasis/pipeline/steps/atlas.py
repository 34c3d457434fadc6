"""The atlas's jobs: slabs turn maps into series, tiles analyse them, and one job joins those."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from seabasis.analyses.atlas.dataset import as_dataset, save_atlas
from seabasis.analyses.atlas.fields import Share
from seabasis.analyses.atlas.maps import joined, pooled
from seabasis.analyses.atlas.points import Method, Tile, analyse
from seabasis.analyses.atlas.pooling import Borrowed
from seabasis.analyses.atlas.stacking import piece_blocks, tile_blocks, write_pieces
from seabasis.analyses.atlas.summary import summary
from seabasis.analyses.atlas.survey import Survey
from seabasis.analyses.atlas.tiling import Tiling
from seabasis.pipeline.job import Job
from seabasis.records.audit import Audit
from seabasis.records.options import ReadOptions
from seabasis.results import Result


def slab(
    files: list[tuple[str, Share]], variable: str, tiling: Tiling, reading: dict[str, Any], job: Job
) -> None:
    write_pieces(files, variable, tiling, ReadOptions.of(reading), job.paths("pieces"))


def tile(
    pieces: list[Path],
    files: list[str],
    variable: str,
    tiling: Tiling,
    number: int,
    method: Method,
    reading: dict[str, Any],
    borrowed: Borrowed | None = None,
) -> Tile:
    """From the `pieces` that slabs set aside, or else from the `files`."""
    options, audit = ReadOptions.of(reading), Audit()
    blocks = (
        piece_blocks(pieces, audit)
        if pieces
        else tile_blocks(files, variable, tiling, number, options, audit)
    )
    return analyse(blocks, variable, method, options, audit, borrowed)


def pool(
    tiles: list[Tile], variable: str, first_file: str, reach_km: float, reading: dict[str, Any]
) -> Borrowed:
    return pooled(tiles, variable, first_file, reach_km, ReadOptions.of(reading))


def whole(
    tiles: Sequence[Tile],
    first_files: Mapping[str, str],
    surveyed: Survey,
    methods: Mapping[str, Method],
    reading: dict[str, Any],
) -> tuple[xr.Dataset, Result]:
    """`tiles` are those of one variable after those of the other."""
    options, maps, start = ReadOptions.of(reading), {}, 0
    for name, layout in surveyed.layouts.items():
        own = tiles[start : (start := start + layout.tiles)]
        maps[name] = joined(own, name, first_files[name], layout, methods[name], options)
    if len(maps) > 1:
        maps["wind_speed"].keep_to_sea_of(maps["hs"])
    result = summary(maps, surveyed)
    return as_dataset(maps, result.warnings, surveyed.is_synthetic), result


def atlas(
    tiles: list[Tile],
    first_files: dict[str, str],
    surveyed: Survey,
    methods: dict[str, Method],
    reading: dict[str, Any],
    job: Job,
) -> Result:
    dataset, result = whole(tiles, first_files, surveyed, methods, reading)
    save_atlas(dataset, job.path("atlas"))
    return result
