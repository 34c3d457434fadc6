"""A small synthetic sea with known values, and ways to write it."""

import numpy as np
import pandas as pd
import xarray as xr

import seabasis
from seabasis.records.audit import Audit


def sea(rows=480, start="2003-01-05", step="h"):
    phase = np.arange(rows)
    hs = 2 + np.sin(phase / 17) + 0.4 * np.sin(phase / 3)
    values = {"hs": hs, "tp": 6 + 1.5 * hs, "direction": (250 + 150 * np.sin(phase / 40)) % 360}
    time = pd.date_range(start, periods=rows, freq=step, name="time")
    return pd.DataFrame(values, time).round({"hs": 2, "tp": 1, "direction": 0})


SEA = sea()


def lines(row, frame=SEA):
    """`row` is a format string of `t`, `hs`, `tp` and `d`, or a function of them."""
    write = row if callable(row) else row.format
    return "".join(write(t=t, hs=hs, tp=tp, d=d) + "\n" for t, hs, tp, d in frame.itertuples())


def read_text(folder, text, encoding="utf-8", **settings):
    path = folder / "waves.csv"
    path.write_bytes(text.encode(encoding))
    return seabasis.read(path, **settings)


def audit(record):
    return Audit.of(record.attrs)


def assert_is(record, frame=SEA, tolerance=1e-6):
    np.testing.assert_array_equal(record.time, frame.index)
    for name in frame:
        np.testing.assert_allclose(record[name], frame[name], atol=tolerance, err_msg=name)


def tide(rows=720, start="2003-01-05"):
    """A water level (m) and a reversing current (m/s, towards), hourly."""
    phase = 2 * np.pi * np.arange(rows) / 12.42
    springs = 1 + 0.3 * np.cos(phase / 28.5)
    east, north = 0.9 * springs * np.sin(phase) + 0.05, 0.4 * springs * np.sin(phase + 0.3)
    values = {
        "water_level": 1.6 * springs * np.cos(phase),
        "current_speed": np.hypot(east, north),
        "current_direction": np.degrees(np.arctan2(east, north)),
    }
    frame = pd.DataFrame(values, pd.date_range(start, periods=rows, freq="h", name="time"))
    frame = frame.round({"water_level": 2, "current_speed": 2, "current_direction": 0})
    return frame.assign(current_direction=frame.current_direction % 360)


TIDE = tide()


def table(columns, above="", sep=",", index=None, **writing):
    """Text with these columns, on the times of the first."""
    return above + pd.DataFrame(columns, index).to_csv(sep=sep, **writing)


def read_netcdf(folder, variables, attrs=None, time=SEA.index, coords=None, **settings):
    """`variables` are `name: (values, attributes)` on time, or `(axes, values, attributes)`."""
    own = {
        name: (*(each[:-2] or ["time"]), np.asarray(each[-2]), each[-1])
        for name, each in variables.items()
    }
    xr.Dataset(own, {"time": time, **(coords or {})}, attrs).to_netcdf(folder / "record.nc")
    return seabasis.read(folder / "record.nc", **settings)


def said(record):
    return " ".join(audit(record).warnings)
