"""Synthetic GRIB files, written by ecCodes."""

import eccodes
import numpy as np
import pandas as pd

SWH, MWD, PP1D, MWP, U10, V10, PRECIPITATION = 140229, 140230, 140231, 140232, 165, 166, 228
TIMES = pd.date_range("1999-12-31 18:00", periods=12, freq="h")


def box(step, north=62.0, south=60.0, west=-1.0, east=2.0):
    """The keys of a regular grid, and its points' latitudes and longitudes."""
    latitude, longitude = np.arange(north, south - 1e-6, -step), np.arange(west, east + 1e-6, step)
    keys = {
        "Ni": len(longitude),
        "Nj": len(latitude),
        "latitudeOfFirstGridPointInDegrees": north,
        "latitudeOfLastGridPointInDegrees": south,
        "longitudeOfFirstGridPointInDegrees": west,
        "longitudeOfLastGridPointInDegrees": east,
        "iDirectionIncrementInDegrees": step,
        "jDirectionIncrementInDegrees": step,
    }
    return keys, *np.meshgrid(latitude, longitude, indexing="ij")


def message(parameter, time, values, grid, edition=1, sample="regular_ll_sfc_grib", **keys):
    handle = eccodes.codes_grib_new_from_samples(f"{sample}{edition}")
    stamp = {"dataDate": int(f"{time:%Y%m%d}"), "dataTime": int(f"{time:%H%M}")}
    named = {"paramId": parameter} if parameter else {}
    usual = {"bitsPerValue": 16, "missingValue": 9999, "bitmapPresent": int(np.isnan(values).any())}
    for key, value in (grid | named | stamp | usual | keys).items():
        eccodes.codes_set(handle, key, value)
    eccodes.codes_set_values(handle, np.nan_to_num(np.ravel(values), nan=9999).astype(float))
    written = eccodes.codes_get_message(handle)
    eccodes.codes_release(handle)
    return written


def hs_at(hour, latitude, longitude):
    """The north-eastern corner is land."""
    hs = 2 + 0.1 * hour + 0.5 * (latitude - 60) + 0.2 * longitude
    return np.where((latitude > 61.6) & (longitude > 1.1), np.nan, hs)


def era5(times=TIMES, edition=1):
    """As the Climate Data Store sends it: waves and atmosphere in turn, each on its own grid."""
    (waves, latitude, longitude), (air, air_latitude, _) = box(0.5), box(0.25)
    written = b""
    for time in times:
        hs = hs_at((time - TIMES[0]).total_seconds() / 3600, latitude, longitude)
        fields = {
            U10: air_latitude - 64 + 0.01 * time.hour,
            V10: 0 * air_latitude - 4,
            PRECIPITATION: air_latitude / 1e5,
        }
        written += b"".join(message(key, time, v, air, edition) for key, v in fields.items())
        fields = {SWH: hs, MWD: 250 + 5 * hs, PP1D: 5 + 1.5 * hs, MWP: 4 + 1.3 * hs}
        written += b"".join(message(key, time, v, waves, edition) for key, v in fields.items())
    return written
