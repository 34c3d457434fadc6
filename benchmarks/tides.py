"""Extremes of water level and current from synthetic records whose truth is known, and speed.

python -m benchmarks.tides levels|currents|sectors|short [RECORDS] [--tuning]
python -m benchmarks.tides speed
"""

import sys
import time
from collections.abc import Iterator

import numpy as np
import pandas as pd
import utide
import xarray as xr

import seabasis
from benchmarks import tidal_seas
from benchmarks.tidal_seas import Sea
from seabasis.analyses.tides.current.split import towards
from seabasis.basis import design

YEARS, FIRST_RECORD = 25, 101
SECTORS = {"n": [315, 45], "e": [45, 135], "s": [135, 225], "w": [225, 315]}

Scored = Iterator[tuple[str, float, float, float, float]]
"""What was estimated, its truth, and the estimate with its limits."""


def _both_methods(series: pd.Series, variable: str, truth: float) -> Scored:
    for name, method in (("on the tide", seabasis.design_value), ("direct", design.design_value)):
        found = method(series, 100, variable=variable)
        yield name, truth, found.estimate, found.lower, found.upper


def levels(sea: Sea, seed: int) -> Scored:
    return _both_methods(sea.record(YEARS, seed), "water_level", sea.truth())


def currents(sea: Sea, seed: int) -> Scored:
    return _both_methods(sea.record(YEARS, seed).abs(), "current_speed", sea.truth())


def short(sea: Sea, seed: int) -> Scored:
    """From one year."""
    found = seabasis.design_value(sea.record(1, seed).abs(), [1, 10], variable="current_speed")
    for period, each in zip((1, 10), found, strict=True):
        yield f"{period}-year", sea.truth(period), each.estimate, each.lower, each.upper


def sectors(sea: Sea, seed: int) -> Scored:
    flow = sea.record(YEARS, seed)
    columns = {"current_speed": flow.abs(), "current_direction": towards(flow.to_numpy())}
    record = xr.Dataset.from_dataframe(pd.DataFrame(columns).rename_axis("time"))
    tables = seabasis.currents(record, seasons={}, sectors=SECTORS, return_periods_yr=[100])
    for row in tables["criteria"].query("sector != 'all'").itertuples():
        yield "four sectors", sea.truth(100, row.sector), row.value, row.lower, row.upper


def scores(task: str, seas: dict[str, Sea], records: int) -> pd.DataFrame:
    rows = [
        (name, *row)
        for name, sea in seas.items()
        for seed in range(FIRST_RECORD, FIRST_RECORD + records)
        for row in globals()[task](sea, seed)
    ]
    found = pd.DataFrame(rows, columns=["sea", "what", "truth", "value", "lower", "upper"])
    found = pd.concat([found, found.assign(sea="all")])
    error = 100 * (found.value / found.truth - 1)
    parts = {
        "truth": found.truth,
        "bias_percent": error,
        "rmse_percent": error**2,
        "coverage_percent": 100 * found.truth.between(found.lower, found.upper),
        "too_low_percent": 100 * (found.upper < found.truth),
    }
    table = pd.DataFrame(parts).groupby([found.sea, found.what], sort=False).mean()
    return table.assign(rmse_percent=np.sqrt(table.rmse_percent)).round(1)


def speed() -> dict[str, float]:
    """CPU seconds for 19 hourly years."""
    level = tidal_seas.LEVELS["tide and surge"].record(19, 1)
    record = xr.Dataset({"water_level": ("time", level.to_numpy())}, {"time": level.index})
    times, found = level.index.to_numpy(), {}
    runs = {
        "water_levels": lambda: seabasis.water_levels(record),
        "design_value": lambda: seabasis.design_value(level, variable="water_level"),
        "utide": lambda: utide.reconstruct(
            times, utide.solve(times, level.to_numpy(), lat=50, verbose=False), verbose=False
        ),
    }
    for name, run in runs.items():
        start = time.process_time()
        run()
        found[name] = round(time.process_time() - start, 2)
    return found


if __name__ == "__main__":
    task, *rest = (word for word in sys.argv[1:] if word != "--tuning")
    if task == "speed":
        print(speed())
    else:
        name = "HELD_OUT_" * ("--tuning" not in sys.argv) + (
            "LEVELS" if task == "levels" else "CURRENTS"
        )
        print(scores(task, getattr(tidal_seas, name), int(rest[0]) if rest else 40).to_string())
