"""Small synthetic grids, and the files that hold them."""

from functools import cache

import numpy as np
import xarray as xr

from benchmarks.atlas_sea import Sea

SEA = Sea(3, 4, years=3, storm_cells=1, has_coast=False)


@cache
def _sea():
    time, hs = SEA.whole()
    hs[:, 0, 3] = np.nan
    values = ("time", "latitude", "longitude"), hs[::2].round(2), {"units": "m"}
    return xr.Dataset({"swh": values}, {"time": time[::2].astype("M8[s]"), **SEA.coordinates})


def sea():
    """Three years at 6 hours, with one point of land."""
    return _sea().copy(deep=True)


def saved(dataset, path, chunks=None, **encoding):
    chunked = {"chunksizes": chunks} if chunks else {}
    dataset.to_netcdf(path, encoding=dict.fromkeys(dataset.data_vars, chunked | encoding))
    return path


def with_wind(dataset):
    speed = 4 * dataset.swh.fillna(1) ** 0.8
    parts = {"u10": 0.6 * speed, "v10": -0.8 * speed}
    return dataset.assign({k: v.assign_attrs(units="m s-1") for k, v in parts.items()})


def rotated(dataset):
    latitude, longitude = xr.broadcast(dataset.latitude, dataset.longitude)
    pole = {"grid_north_pole_latitude": 22.0, "grid_north_pole_longitude": 140.0}
    axes = {
        name: (name, np.arange(size) / 4, {"standard_name": f"grid_{which}", "units": "degrees"})
        for name, size, which in (("rlat", 3, "latitude"), ("rlon", 4, "longitude"))
    }
    stated = {"units": "m", "grid_mapping": "pole"}
    return xr.Dataset(
        {
            "swh": (("time", "rlat", "rlon"), dataset.swh.data, stated),
            "pole": ((), 0, {"grid_mapping_name": "rotated_latitude_longitude", **pole}),
        },
        {
            "time": dataset.time,
            "lat": (("rlat", "rlon"), (latitude + 0.3 * (longitude + 20)).data),
            "lon": (("rlat", "rlon"), (longitude - 0.5 * (latitude - 45)).data),
            **axes,
        },
    )


def unstructured(dataset):
    nodes = dataset.stack(node=["latitude", "longitude"]).reset_index("node")
    return nodes.transpose("node", "time")
