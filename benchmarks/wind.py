"""The 100-year wind speed from synthetic 25-year records whose truth is known.

python -m benchmarks.wind [RECORDS]

The wind's prior was chosen on `TUNING`. `HELD_OUT` was written beforehand and not looked at then.
"""

import sys
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special, stats

import seabasis
from benchmarks.design_climates import (
    FLAWS,
    Climate,
    GaussianClimate,
    Population,
    StormClimate,
    record,
)
from seabasis.arrays import Floats

YEARS = 25


@dataclass(frozen=True)
class Scaled:
    """A wave climate's machinery, with its values multiplied into wind speeds."""

    climate: Climate
    factor: float = 1.0

    def series(self, number: int) -> pd.Series:
        return self.factor * record(
            self.climate, YEARS, FLAWS[number % 4], np.random.default_rng(number)
        )

    def truth(self) -> float:
        return self.factor * self.climate.truth(100)


def weibull_wind(shape: float, scale: float, swing: float, step_h: int = 3) -> Scaled:
    def to_speed(score: Floats) -> Floats:
        return scale * (-special.log_ndtr(-score)) ** (1 / shape)

    return Scaled(GaussianClimate(to_speed, swing, step_h))


def storms(*populations: Population) -> Scaled:
    return Scaled(StormClimate(populations, step_h=3), 3.0)


TUNING = {
    "Weibull 2.2": weibull_wind(2.2, 9.5, 0.2),
    "Weibull 1.7": weibull_wind(1.7, 7.0, 0.15),
    "bounded storms": storms(Population(25, stats.genpareto(-0.18, 5.0, 1.2))),
    "Gumbel storms": storms(Population(30, stats.gumbel_r(5.2, 0.6), year_scatter=0.02)),
}
HELD_OUT = {
    "Weibull 2.0, hourly": weibull_wind(2.0, 10.0, 0.25, 1),
    "trade wind, Weibull 3": weibull_wind(3.0, 9.0, 0.1),
    "Pareto storms": storms(Population(15, stats.genpareto(-0.08, 5.0, 0.9))),
    "Weibull storms": storms(Population(35, stats.weibull_min(1.6, 3.8, 1.9), 0.8, 0.15, 0.03)),
    "lognormal storms": storms(Population(25, stats.lognorm(0.16, 0, 5.6), year_scatter=0.04)),
}


def scores(
    climates: dict[str, Scaled], records: int, prior: seabasis.TailPrior | None = None
) -> pd.DataFrame:
    rows = []
    for name, climate in climates.items():
        truth = climate.truth()
        for number in range(records):
            value = seabasis.design_value(
                climate.series(number), variable="wind_speed", prior=prior
            )
            rows.append(
                (name, 100 * (value.estimate / truth - 1), value.lower <= truth <= value.upper)
            )
    found = pd.DataFrame(rows, columns=["climate", "error", "covered"])
    groups = pd.concat([found, found.assign(climate="all")]).groupby("climate", sort=False)
    return pd.DataFrame(
        {
            "bias %": groups.error.mean(),
            "RMSE %": groups.error.apply(lambda errors: np.sqrt(np.mean(errors**2))),
            "coverage %": 100 * groups.covered.mean(),
        }
    ).round(1)


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 100
    print(scores(TUNING, count), scores(HELD_OUT, count), sep="\n\n")
