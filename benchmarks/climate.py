"""False alarms and power of the stationarity warning, and the speed of the scatter tables."""

import time
from collections.abc import Callable

import numpy as np
import pandas as pd
import xarray as xr
from scipy import stats

from seabasis.analyses.climate.description import describe_climate
from seabasis.analyses.climate.scatter import Classes, scatter
from seabasis.analyses.climate.states import SeaStates
from seabasis.analyses.climate.stationarity import assess_stationarity
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.config.cells import FOUR_SEASONS, equal_sectors
from seabasis.core.stats.cells import cells
from seabasis.core.stats.years import Timeline
from tests.climate.simulation import seasonal_sea

RECORDS, YEARS = 300, 24
SECTORS = equal_sectors(8)


def _kendall_warns(timeline: Timeline, hs: np.ndarray) -> bool:
    """The usual practice: Mann and Kendall's test at 5 % on each raw yearly series."""
    years = pd.Series(hs).groupby(timeline.year)
    series = years.mean(), years.quantile(0.9), years.quantile(0.99), years.max()
    return min(stats.kendalltau(values.index, values).pvalue for values in series) < 0.05


def warning_rates() -> pd.DataFrame:
    cases: dict[str, tuple[dict[str, float], Callable[[np.ndarray], np.ndarray]]] = {
        "stationary": ({}, np.ones_like),
        "stationary, gaps and a change of step": ({"gaps": True}, np.ones_like),
        "stationary, rough years in runs (0.4)": ({"persistence": 0.4}, np.ones_like),
        "trend of 5 % a decade": ({}, lambda years: 1 + 0.005 * years),
        "step of 10 %": ({}, lambda years: 1 + 0.1 * (years > YEARS / 2)),
    }
    rates = {}
    for name, (options, factor) in cases.items():
        warned = []
        for seed in range(1000, 1000 + RECORDS):
            record = seasonal_sea(seed, YEARS, **options)
            timeline = Timeline(record.time.to_numpy())
            hs = record.hs.to_numpy() * factor((timeline.hours - timeline.hours[0]) / 8766)
            warned.append(
                (bool(assess_stationarity(timeline, hs).warnings), _kendall_warns(timeline, hs))
            )
        rates[name] = 100 * np.mean(warned, axis=0)
    return pd.DataFrame(rates, ["seabasis (%)", "Mann-Kendall (%)"]).T.round(1)


def _seconds(work: Callable[[xr.Dataset], object], record: xr.Dataset) -> float:
    start = time.process_time()
    work(record)
    return time.process_time() - start


def _scatters(record: xr.Dataset) -> pd.DataFrame:
    states = SeaStates(record)
    return scatter(states, states.groups(cells(FOUR_SEASONS, SECTORS)), Classes(), "tp")


def _crosstabs(record: xr.Dataset) -> list[pd.DataFrame]:
    frame = record[["hs", "tp", "direction"]].to_dataframe()
    month, direction = frame.index.month.to_numpy(), frame.direction.to_numpy()
    parts = (frame[cell.holds(month, direction)] for cell in cells(FOUR_SEASONS, SECTORS))
    return [pd.crosstab(part.hs // 0.5, part.tp // 1) for part in parts]


def speed() -> pd.DataFrame:
    """CPU seconds for the Hs-Tp tables, by us and by pandas, and for the whole description."""
    works: dict[str, Callable[[xr.Dataset], object]] = {
        "scatter (s)": _scatters,
        "crosstab (s)": _crosstabs,
        "all climate tables (s)": lambda record: describe_climate(record, FOUR_SEASONS, SECTORS),
    }
    rows = {}
    for years in (20, 80):
        record = demo_record("ocean", years)
        rows[f"{years} years"] = {name: _seconds(work, record) for name, work in works.items()}
    table = pd.DataFrame(rows).T
    return table.assign(ratio=table["scatter (s)"] / table["crosstab (s)"]).round(2)


if __name__ == "__main__":
    print(warning_rates(), speed(), sep="\n\n")
