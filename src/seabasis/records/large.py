"""Opening a stored record too large to hold, so that a job pays only for the variables it uses."""

from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from xarray.backends import BackendArray
from xarray.core import indexing

LARGE_BYTES = 100 * 2**20


class _OnDisk(BackendArray):
    """Read in slices only, since the NetCDF library fetches a list of rows one by one."""

    def __init__(self, stored: xr.Variable) -> None:
        self._stored, self.shape, self.dtype = stored, stored.shape, stored.dtype

    def __getitem__(self, key: Any) -> Any:
        support = indexing.IndexingSupport.BASIC
        return indexing.explicit_indexing_adapter(key, self.shape, support, self._read)

    def _read(self, slices: Any) -> Any:
        return np.asarray(self._stored[slices])


def opened(path: Path, **options: Any) -> xr.Dataset:
    """A small file in memory; a large one with variables that are read anew at each use."""
    if Path(path).stat().st_size < LARGE_BYTES:
        return xr.load_dataset(path, engine="netcdf4", **options)
    stored = xr.open_dataset(path, engine="netcdf4", cache=False, **options)
    variables = {
        name: xr.Variable(own.dims, indexing.LazilyIndexedArray(_OnDisk(own.variable)), own.attrs)
        for name, own in stored.data_vars.items()
    }
    return xr.Dataset(variables, stored.coords, stored.attrs)
