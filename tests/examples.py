"""Synthetic files under the names that the docs' examples use."""

import numpy as np
import pandas as pd

from seabasis.analyses.synthetic.demo import demo_record


def write_example_files(folder, wave_gaps=False):
    (folder / "buoy").mkdir()
    sites = {"waves": "ocean", "buoy": "ocean-buoy", "a": "shelf", "b": "coast", "buoy/1": "ocean"}
    for name, site in sites.items():
        record = demo_record(site, 10).isel(time=slice(0, None, 3))
        if wave_gaps:
            record["hs"][1000:1400] = np.nan
        record.to_dataframe().to_csv(folder / f"{name}.csv")
    hindcast = demo_record("ocean", 10).isel(time=slice(0, None, 3))
    is_known = ~(wave_gaps & (np.arange(hindcast.time.size) // 400 == 20))
    hindcast.assign(hs=hindcast.hs.where(is_known)).to_netcdf(folder / "hindcast.nc")
    coast = demo_record("coast", 2).to_dataframe()
    coast[["water_level"]].to_csv(folder / "gauge.csv")
    coast[["current_speed", "current_direction"]].to_csv(folder / "meter.csv")
    peaks = 4 + np.random.default_rng(2).exponential(1.2, 300)
    pd.DataFrame({"hs": peaks.round(2)}).to_csv(folder / "peaks.csv", index=False)

    starts, leads = np.meshgrid(np.arange(0, 2900, 4), np.arange(25), indexing="ij")
    error = np.random.default_rng(1).lognormal(0, 0.1, starts.shape)
    forecasts = {
        "issued": hindcast.time.to_numpy()[starts],
        "lead_h": 3 * leads,
        "hs": hindcast.hs.to_numpy()[starts + leads] * error,
    }
    pd.DataFrame({k: v.ravel() for k, v in forecasts.items()}).to_csv(
        folder / "forecasts.csv", index=False
    )
    rows = "".join(f"{period},0.1,{5 / (1 + abs(period - 12))},0.1\n" for period in range(3, 30))
    (folder / "roll.csv").write_text(f"period,0,90,180\n{rows}")
    return folder
