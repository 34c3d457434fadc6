"""The 100-year value with and without cyclone tracks, on synthetic climates and at NDBC 42040."""

import argparse
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

import seabasis
from benchmarks.design_climates import CLIMATES, FLAWS, START, Population, StormClimate, record
from benchmarks.design_value import scores
from seabasis.arrays import Floats
from seabasis.basis.cyclone_passes import Passes
from seabasis.basis.design_fit import fit_design
from seabasis.core.series import Series
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.core.storms import Storms, decluster
from tests.support import SHARED

YEARS, EARLIER_YEARS, PERIOD_YR = 30, 70, 100
SITE = 25.0, -80.0
_RARE: Any = CLIMATES["rare cyclones"]
_ORDINARY, _USUAL = _RARE.populations
CYCLONES = {
    "rare cyclones": (_USUAL, 0.0),
    "the same, and as many harmless passes": (_USUAL, 0.4),
    "very rare": (Population(0.2, stats.genpareto(-0.1, 6.0, 2.5), -0.9), 0.1),
    "frequent, short tail": (Population(1.5, stats.genpareto(-0.25, 3.0, 3.2), -0.9), 0.0),
    "exponential": (Population(0.8, stats.expon(4.0, 1.8), -0.9), 0.4),
    "Weibull": (Population(0.6, stats.weibull_min(1.6, 3.0, 4.5), -0.9), 0.0),
}
"""Each population of cyclones, and the passes a year that raise no sea."""


@dataclass(frozen=True)
class _Drawn:
    storms: tuple[Floats, Floats]

    def draw(self, years: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
        return self.storms


def tracks_at(hours: Floats) -> pd.DataFrame:
    """Cyclones that move north at 18 km/h, and pass 100 km east of `SITE` at these times."""
    along = np.tile([-48, 48], len(hours))
    return pd.DataFrame(
        {
            "cyclone": np.repeat(np.arange(len(hours)), 2),
            "name": "Synthetic",
            "time": START + pd.to_timedelta(np.repeat(hours.round(), 2) + along, "h"),
            "latitude": SITE[0] + along / 6,
            "longitude": SITE[1] + 1,
            "wind_kt": 80.0,
        }
    )


def simulated(
    cyclones: Population, harmless: float, flaw: str, rng: np.random.Generator
) -> tuple[Storms, Passes]:
    drawn: Any = _Drawn(cyclones.draw(YEARS, rng))
    hs = record(StormClimate((_ORDINARY, drawn), step_h=3), YEARS, flaw, rng)
    before = EARLIER_YEARS * HOURS_PER_YEAR
    idle = Population(harmless, stats.uniform(), -0.9).draw(YEARS + EARLIER_YEARS, rng)[0]
    hours = np.r_[drawn.storms[0], np.r_[cyclones.draw(EARLIER_YEARS, rng)[0], idle] - before]
    return decluster(Series.checked(hs)), Passes.of(tracks_at(hours), *SITE)


def synthetic(records: int) -> pd.DataFrame:
    rows = []
    for index, (name, (cyclones, harmless)) in enumerate(CYCLONES.items()):
        truth = StormClimate((_ORDINARY, cyclones)).truth(PERIOD_YR)
        for number in range(records):
            rng = np.random.default_rng([index, number])
            storms, passes = simulated(cyclones, harmless, FLAWS[number % len(FLAWS)], rng)
            for method, given in (("without tracks", None), ("with tracks", passes)):
                found = fit_design(storms, passes=given).model.limits(np.array([PERIOD_YR]), 0.9)
                rows.append((name, method, *found[:, 0] / truth))
    table = pd.DataFrame(rows, columns=["climate", "method", "value", "lower", "upper"])
    each = table.groupby(["method", "climate"], sort=False)[list(table)].apply(scores)
    for method, part in table.groupby("method"):
        each.loc[(method, "mean"), :] = scores(part)
    return each[["bias", "RMSE", "coverage"]].sort_index(level=0, sort_remaining=False)


def gulf_buoy() -> pd.DataFrame:
    hs = seabasis.read(sorted(SHARED.glob("data/ndbc-42040/*"))).hs
    tracks = {"cyclone_tracks": SHARED / "data/tracks", "latitude": 29.2, "longitude": -88.2}
    rows = {
        (method, period): (value.estimate, value.lower, value.upper, value.predictive)
        for method, keys in (("without tracks", {}), ("with tracks", tracks))
        for period in (10, 100, 10_000)
        for value in [seabasis.design_value(hs, period, **keys)]
    }
    return pd.DataFrame(rows, ["value", "lower", "upper", "predictive"]).T


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=40)
    print(synthetic(parser.parse_args().records).round(1).to_string())
    if SHARED.exists():
        print(gulf_buoy().round(1).to_string())


if __name__ == "__main__":
    main()
