"""Writing a synthetic series to a file that says it is synthetic, a block at a time."""

from collections.abc import Iterable
from pathlib import Path

import netCDF4
import numpy as np
import pyarrow as pa
from pyarrow import csv

from seabasis.analyses.synthetic.simulator import FIRST_YEAR
from seabasis.arrays import Floats, Times
from seabasis.records.cf import global_attributes

Blocks = Iterable[tuple[Times, Floats]]


def write_csv(blocks: Blocks, path: Path, label: str) -> None:
    options = csv.WriteOptions(include_header=False, quoting_style="none")
    with path.open("wb") as file:
        file.write(f"# {' '.join(label.split())}\ntime,hs_m\n".encode())
        for time, hs in blocks:
            csv.write_csv(pa.table({"time": time, "hs_m": hs.round(3)}), file, options)


def write_netcdf(blocks: Blocks, path: Path, label: str) -> None:
    with netCDF4.Dataset(path, "w") as file:
        file.setncatts({**global_attributes(label), "source": "synthetic"})
        file.createDimension("time", None)
        times, heights = (
            file.createVariable(name, kind, ("time",), "zlib", complevel=1, chunksizes=(65_536,))
            for name, kind in (("time", "f8"), ("hs", "f4"))
        )
        units = f"seconds since {FIRST_YEAR}-01-01 00:00:00"
        times.setncatts(
            {"standard_name": "time", "units": units, "calendar": "proleptic_gregorian"}
        )
        heights.setncatts(
            {
                "standard_name": "sea_surface_wave_significant_height",
                "long_name": "synthetic significant wave height",
                "units": "m",
            }
        )
        for time, hs in blocks:
            at = slice(len(times), len(times) + len(time))
            times[at], heights[at] = (time - FIRST_YEAR) // np.timedelta64(1, "s"), hs.round(3)
