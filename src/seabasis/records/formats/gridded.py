"""NetCDF, GRIB and Zarr behind one interface."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from seabasis.records.formats.netcdf.files import opened
from seabasis.records.formats.unpacking import Member
from seabasis.records.formats.variables import Dataset

GRIDDED = ("netcdf", "grib", "zarr")


@contextmanager
def datasets_of(member: Member) -> Iterator[list[Dataset]]:
    """What a file holds, one dataset for each grid; none if it is of another kind.

    The variables are read with `records.formats.netcdf.files.numbers`, inside the `with` block.
    `variable.chunking()` is the shape of what is read at once: in GRIB, one time's whole field.
    """
    name, kind, path = member
    if kind not in GRIDDED or not isinstance(path, Path):
        yield []
    elif kind == "netcdf":
        with opened(name, path) as variables:
            yield [Dataset(name, variables)]
    elif kind == "grib":
        from seabasis.records.formats.grib.datasets import opened_grib

        with opened_grib(name, path) as datasets:
            yield datasets
    else:
        from seabasis.records.formats.zarr_stores import opened_zarr

        with opened_zarr(name, path) as datasets:
            yield datasets
