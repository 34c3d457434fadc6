"""Reading synthetic records in each further format, against that format's own library."""

import json
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import eccodes
import mikeio
import numpy as np
import pandas as pd
import xarray as xr

from seabasis.records.formats.grib.datasets import _KINDS, _contents
from seabasis.records.reading import read

SITE = {"latitude": 58, "longitude": 2}


def sea(hours: int) -> pd.DataFrame:
    step = np.arange(hours)
    noise = np.random.default_rng(1).normal(0, 0.05, hours)
    hs = np.exp(0.6 + 0.5 * np.sin(step / 23) + 0.3 * np.sin(step / 301) + noise)
    columns = {"hs": hs, "tp": 5 + 3 * hs**0.5, "direction": step * 0.7 % 360}
    return pd.DataFrame(columns, pd.date_range("1990", periods=hours, freq="h", name="time")).round(
        2
    )


def write_grib(path: Path, frame: pd.DataFrame, edition: int) -> None:
    """On ecCodes' sample grid of 16 by 31 points, with land."""
    shape = 1 + np.arange(496) / 5000
    with path.open("wb") as file:
        for parameter, name in ((140229, "hs"), (140231, "tp")):
            handle = eccodes.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
            for key, value in {
                "paramId": parameter,
                "bitsPerValue": 16,
                "bitmapPresent": 1,
            }.items():
                eccodes.codes_set(handle, key, value)
            for stamp, value in frame[name].items():
                eccodes.codes_set(handle, "dataDate", int(f"{stamp:%Y%m%d}"))
                eccodes.codes_set(handle, "dataTime", 100 * stamp.hour)
                eccodes.codes_set_values(handle, np.where(shape > 1.08, 9999, value * shape))
                eccodes.codes_write(handle, file)


def with_eccodes(path: Path) -> None:
    with path.open("rb") as file:
        while handle := eccodes.codes_grib_new_from_file(file):
            for key in ("paramId", "validityDate", "validityTime"):
                eccodes.codes_get(handle, key)
            eccodes.codes_get_values(handle)
            eccodes.codes_release(handle)


def cpu_s(call: Callable[[], object]) -> float:
    seconds = []
    for _ in range(2):
        _contents.cache_clear()
        _KINDS.clear()
        start = time.process_time()
        call()
        seconds.append(time.process_time() - start)
    return min(seconds)


def compare(
    case: str, path: Path, peer: str, call: Callable[[], object], **settings: float
) -> None:
    ours, theirs = cpu_s(lambda: read(path, **settings)), cpu_s(call)
    print(f"{case:<34}{ours:7.2f}  {peer:<28}{theirs:7.2f}{ours / theirs:7.2f}", flush=True)


def main() -> None:
    warnings.simplefilter("ignore")
    print(f"{'case':<34}{'CPU s':>7}  {'peer':<28}{'CPU s':>7}{'ratio':>7}")
    frame = sea(20 * 8766)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data"
        for edition in (1, 2):
            write_grib(path, frame[:1000], edition)
            compare(
                f"GRIB {edition}, 2,000 fields", path, "ecCodes", lambda: with_eccodes(path), **SITE
            )

        ones = xr.DataArray(
            np.ones((4, 4), "f4"), {"latitude": np.arange(56, 60), "longitude": np.arange(4)}
        )
        store = path.with_suffix(".zarr")
        (frame.to_xarray() * ones).to_zarr(
            store, encoding={name: {"chunks": (8766, 4, 4)} for name in frame}
        )
        compare(
            "Zarr 3, 20 years",
            store,
            "xarray",
            lambda: xr.open_zarr(store).sel(SITE).load(),
            **SITE,
        )

        series = path.with_suffix(".dfs0")
        mikeio.from_pandas(frame).to_dfs(series)
        compare("dfs0, 20 years", series, "mikeio", lambda: mikeio.read(series))

        table = frame.set_axis(frame.index.strftime("%Y-%m-%dT%H:%M:%SZ")).reset_index()
        table.to_csv(plain := path.with_suffix(".csv"), index=False)
        peer = "read_csv, of the same as CSV", lambda: pd.read_csv(plain, parse_dates=["time"])
        path.write_text(
            json.dumps({"table": {"columnNames": list(table), "rows": table.to_numpy().tolist()}})
        )
        compare("ERDDAP JSON, 20 years", path, *peer)
        hourly = table.assign(time=table.time.str[:16]).to_dict("list")
        path.write_text(json.dumps({"utc_offset_seconds": 0, "hourly": hourly}))
        compare("Open-Meteo JSON, 20 years", path, *peer)

        hz, years = np.arange(3, 41) / 100, frame[: 5 * 8766]
        ratio = 1 / np.outer(years.tp, hz)
        density = 0.3 * years.hs.to_numpy()[:, None] ** 2 * ratio**4 / hz * np.exp(-1.25 * ratio**4)
        clock = [getattr(years.index, part) for part in ("year", "month", "day", "hour")]
        header = "YYYY MM DD hh " + " ".join(f"{each:.3f}"[1:] for each in hz)
        np.savetxt(
            path,
            np.column_stack([*clock, density]),
            ["%02d"] * 4 + ["%6.2f"] * 38,
            header=header,
            comments="",
        )
        compare("NDBC spectra, 5 years", path, "read_csv", lambda: pd.read_csv(path, sep=r"\s+"))


if __name__ == "__main__":
    main()
