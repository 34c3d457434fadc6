"""How often design values are passed, over how often they claim: on real years that the fit never
saw, and on synthetic climates, where the true rate is known.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

import seabasis
from benchmarks.design_climates import CLIMATES, FLAWS, record
from seabasis.arrays import Bools, Floats
from seabasis.core.peaks import Peaks
from seabasis.core.posterior import fit_posterior
from seabasis.core.series import Series
from seabasis.core.storms import decluster, storms_of
from tests.support import SHARED

PERIODS_YR = np.array([10.0, 50, 100])
COLUMNS = pd.MultiIndex.from_product([["best estimate", "predictive"], PERIODS_YR.astype(int)])
FITTED_YEARS, SPLITS = 20, 30
RECORDS = {10: 24, 30: 40}
"""Of each synthetic climate, by their years."""
REAL = {
    "La Liane": "long/la-liane*",
    "Marshall Islands": "long/marshall*",
    "NORA10": "nora10/*",
    "NDBC 46035": "ndbc-46035/*",
    "NDBC 44014": "ndbc-44014/*",
    "NDBC 42040": "ndbc-42040/*",
    "Set A": "ec-benchmark/*",
    "Sydney": "nsw/sydney-*",
    "Coffs Harbour": "nsw/coffs-*",
    "Crowdy Head": "nsw/crowdy-*",
}


def levels(peaks: Peaks) -> Floats:
    curve = fit_posterior(peaks).curve(PERIODS_YR, 0.9)
    assert curve.predictive is not None
    return np.r_[curve.value, curve.predictive]


def of_years(peaks: Peaks, chosen: Bools) -> Peaks:
    inside = chosen[peaks.year]
    return replace(
        peaks,
        values=peaks.values[inside],
        time=peaks.time[inside],
        year=peaks.year[inside],
        exposure=peaks.exposure * chosen,
        observed=None,
    )


def held_out(peaks: Peaks, splits: int) -> pd.Series:
    """Storms over each level and the count that it claims, for one split on average."""
    rng, years = np.random.default_rng(1), len(peaks.exposure)
    passed, watched = np.zeros(len(COLUMNS)), 0.0
    for _ in range(splits):
        chosen = rng.permutation(years) < min(FITTED_YEARS, years // 2)
        rest = of_years(peaks, ~chosen)
        passed += (rest.values[:, None] > levels(of_years(peaks, chosen))).sum(axis=0)
        watched += rest.years
    ratios = pd.Series(passed * np.tile(PERIODS_YR, 2) / watched, COLUMNS)
    return pd.concat([ratios, pd.Series({("held-out years", ""): watched / splits})])


def real_peaks() -> Iterator[tuple[str, str, Peaks]]:
    for name, pattern in REAL.items():
        read = seabasis.read(sorted(SHARED.glob(f"data/{pattern}")))
        for variable in ("hs", "wind_speed"):
            if variable in read and (peaks := storms_of(read, variable).peaks).years > 15:
                yield variable, name, peaks


def real(splits: int) -> pd.DataFrame:
    table = pd.DataFrame({(v, name): held_out(peaks, splits) for v, name, peaks in real_peaks()}).T
    for variable, rows in table.groupby(level=0):
        years = rows["held-out years"]
        pooled = np.average(rows[COLUMNS], axis=0, weights=years)
        table.loc[(variable, "pooled"), :] = [*pooled, years.sum()]
    return table.sort_index(level=0, sort_remaining=False)


def synthetic() -> pd.DataFrame:
    rows = {}
    for years, records in RECORDS.items():
        for index, (name, climate) in enumerate(CLIMATES.items()):
            rates = []
            for number in range(records):
                rng = np.random.default_rng([index, years, number])
                hs = record(climate, years, FLAWS[number % len(FLAWS)], rng)
                found = levels(decluster(Series.checked(hs)).peaks)
                rates.append([climate.rate_above(level) for level in found])
            rows[years, name] = np.mean(rates, axis=0) * np.tile(PERIODS_YR, 2)
        rows[years, "mean"] = np.mean([rows[years, name] for name in CLIMATES], axis=0)
    return pd.DataFrame(rows, COLUMNS).T


def main() -> None:
    print(synthetic().round(2).to_string())
    if SHARED.exists():
        print(real(SPLITS).round(2).to_string())


if __name__ == "__main__":
    main()
