"""`seabasis.design_atlas`."""

import tempfile
from collections.abc import Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import Any

import xarray as xr
from pydantic import TypeAdapter

from seabasis.analyses.atlas.points import Method, Tile
from seabasis.analyses.atlas.pooling import Borrowed
from seabasis.analyses.atlas.stacking import write_pieces
from seabasis.config.analyses.atlas import Atlas
from seabasis.config.loading import study_of_keywords
from seabasis.errors import InputError
from seabasis.pipeline.steps.atlas import pool, tile, whole
from seabasis.pipeline.steps.atlas_plan import AtlasPlan
from seabasis.records.options import ReadOptions
from seabasis.records.paths import expand

AnyPath = str | PathLike[str]


def design_atlas(files: AnyPath | Sequence[AnyPath], **settings: Any) -> xr.Dataset:
    """Design values and climate at every sea point of a grid, as a run writes them to `atlas.nc`.

    `attrs["comment"]` holds the warnings. A large grid of maps passes through the temporary
    folder, at 4 bytes for each value at sea.

    Args:
        files: NetCDF, GRIB or Zarr files, folders or globs.
        settings: keys of `atlas`, such as `south` in degrees north and `variables`; and keys of a
            study, such as `return_periods_yr`. `wind` is that of `atlas`.

    Returns:
        A Dataset on the grid and the return periods, in metres and metres a second.
    """
    names = [files] if isinstance(files, str | PathLike) else files
    if not isinstance(names, Sequence) or not all(isinstance(n, str | PathLike) for n in names):
        raise InputError("files must be paths. Save a Dataset with `to_netcdf` first.")
    own = {key: settings.pop(key) for key in [*settings] if key in Atlas.model_fields}
    own["files"] = expand([fspath(name) for name in names], Path.cwd())
    plan = AtlasPlan(study_of_keywords({**settings, "atlas": own}, {}))
    methods = {
        name: TypeAdapter(Method).validate_python(plan.method(name)) for name in plan.layouts
    }
    tiles = [each for name, method in methods.items() for each in _tiles(plan, name, method)]
    return whole(tiles, plan.first_files, plan.survey, methods, plan.reading)[0]


def _tiles(plan: AtlasPlan, variable: str, method: Method) -> list[Tile]:
    layout, files = plan.layouts[variable], plan.tile_files(variable)
    slabs, numbers = range(len(layout.slabs)), range(layout.tiles)
    with tempfile.TemporaryDirectory(prefix="seabasis-") as folder:
        pieces = [[Path(folder, f"{slab}-{number}.npy") for number in numbers] for slab in slabs]
        for slab in slabs:
            own, options = plan.slab_files(variable, slab), ReadOptions.of(plan.reading)
            write_pieces(own, variable, layout.tiling, options, pieces[slab])

        def tiles(borrowed: Borrowed | None = None) -> list[Tile]:
            shared = files, variable, layout.tiling
            return [
                tile([each[n] for each in pieces], *shared, n, method, plan.reading, borrowed)
                for n in numbers
            ]

        if not method.pool_km:
            return tiles()
        first = plan.first_files[variable]
        return tiles(pool(tiles(), variable, first, method.pool_km, plan.reading))
