"""Waiting times on NORA10 beside metocean-stats: agreement and CPU time.

The peer counts values under the limit and adds the work to the wait, so the limits here lie between
the record's rounded heights. It drops the starts after the last window, so the record is cut there.
It needs `pip install --no-deps metocean-stats seaborn`.
"""

import time
from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from metocean_stats.stats.general import weather_window_length

import seabasis
from seabasis.analyses.operations.criteria import Site, weather_windows
from seabasis.analyses.operations.windows import EACH_MONTH, WHOLE_YEAR
from seabasis.arrays import Floats
from seabasis.core.stats.cells import Seasons
from tests.support import SHARED

CASES: dict[str, tuple[list[float], list[float], Seasons]] = {
    "2.05 m, 24 h, 12 months": ([2.05], [24], EACH_MONTH),
    "3.05 m, 72 h, 12 months": ([3.05], [72], EACH_MONTH),
    "4 limits, 4 durations, all year": ([1.55, 2.05, 2.55, 3.05], [12, 24, 48, 72], WHOLE_YEAR),
    "2.05 m, 24 h, all year": ([2.05], [24], WHOLE_YEAR),
}
STATISTICS = ["wait_mean_h", "wait_p10_h", "wait_p50_h", "wait_p90_h"]


def ours(record: xr.Dataset, limits: list[float], hours: list[float], seasons: Seasons) -> Floats:
    return weather_windows(Site(record), limits, hours, seasons=seasons)[STATISTICS].to_numpy()


def peer(hs: pd.Series, limits: list[float], hours: list[float], seasons: Seasons) -> Floats:
    months = [months[0] if len(months) == 1 else None for months in seasons.values()]
    return np.array(
        [
            24 * np.array(weather_window_length(hs, limit, duration, 3, month)) - duration
            for limit, duration, month in product(limits, hours, months)
        ]
    )


def timed(call: Callable[[], Floats], repeats: int) -> tuple[Floats, float]:
    start = time.process_time()
    answers = [call() for _ in range(repeats)]
    return answers[0], (time.process_time() - start) / repeats


def main() -> None:
    record, rows = seabasis.read(sorted(SHARED.glob("data/nora10/*"))), []
    window_ends = np.flatnonzero(record.hs.to_series().rolling(24).max() < 1.55)
    record = record.isel(time=slice(window_ends[-1] + 1))
    for name, case in CASES.items():
        found, our_s = timed(partial(ours, record, *case), 10)
        expected, peer_s = timed(partial(peer, record.hs.to_series(), *case), 1)
        gap = np.abs(found - expected)
        rows.append(
            {
                "case": name,
                "equal": f"{(gap < 1e-6).sum()} of {gap.size}",
                "largest_gap_h": gap.max(),
                "peer_s": peer_s,
                "ours_s": our_s,
                "ratio": peer_s / our_s,
            }
        )
    print(pd.DataFrame(rows).round(3).to_string(index=False))


if __name__ == "__main__":
    main()
