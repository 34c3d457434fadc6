"""How often the ensemble's 90 % intervals hold the 100-year Hs, beside plain percentiles."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from benchmarks.design_climates import CLIMATES, FLAWS, record
from seabasis.analyses.checks.models import models_of
from seabasis.analyses.checks.sampled import sample_storms
from seabasis.analyses.checks.samples import Sample, take_samples
from seabasis.analyses.checks.threshold import automatic_threshold
from seabasis.core.intervals import level_limits
from seabasis.core.series import Series
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.estimators import estimate
from seabasis.core.stats.years import interval, year_counts
from seabasis.core.storms import decluster

YEARS, RECORDS, REPLICATES, LEVEL = 30, 24, 300, 0.9
PERIOD_YR = np.array([100.0])
_MODEL = ["climate", "approach", "distribution", "estimator"]


def samples_of(hs: pd.Series) -> dict[str, Sample]:
    found = decluster(Series.checked(hs))
    storms = sample_storms(found, found.series.timeline.step_h, "pick", automatic_threshold(found))
    return take_samples(storms, Cell(), lower_threshold=False, floor=None, min_year_coverage=0.7)


def intervals(samples: dict[str, Sample]) -> Iterator[tuple[object, ...]]:
    for approach, sample in samples.items():
        years = len(sample.exposure)
        weights, rate = sample.draw(np.vstack([np.ones(years), year_counts(years, REPLICATES, 1)]))
        observed = int((sample.exposure > 0).sum())
        for model in models_of(approach):
            parameters = estimate(
                *model, sample.x, weights, threshold=sample.threshold, resolution=sample.resolution
            ).parameters
            levels, *ours = level_limits(
                approach, model[0], parameters, rate, PERIOD_YR, LEVEL, observed
            )
            yield (
                approach,
                *model,
                *np.concatenate([levels[0], *interval(levels[1:], LEVEL), *ours]),
            )


def main() -> None:
    rows = []
    for (index, (name, climate)), number in product(enumerate(CLIMATES.items()), range(RECORDS)):
        rng = np.random.default_rng([index, YEARS, number])
        samples = samples_of(record(climate, YEARS, FLAWS[number % len(FLAWS)], rng))
        rows += [(name, *row) for row in intervals(samples)]
    limits = [f"{kind} {end}" for kind in ("percentile", "ours") for end in ("lower", "upper")]
    table = pd.DataFrame(rows, columns=[*_MODEL, "value", *limits]).dropna()
    truth = table.climate.map({name: c.truth(PERIOD_YR[0]) for name, c in CLIMATES.items()})
    own = table.groupby(_MODEL).value.transform("median")
    held = pd.DataFrame(
        {
            f"{kind}, {label}": (table[f"{kind} lower"] <= at) & (at <= table[f"{kind} upper"])
            for label, at in (("own value", own), ("truth", truth))
            for kind in ("percentile", "ours")
        }
    )
    print("Coverage in %. A model's own value is its median over a climate's records.")
    for keys in ([table.approach, table.distribution], [table.approach]):
        print((100 * held.groupby(keys, sort=False).mean()).round(0).to_string())


if __name__ == "__main__":
    main()
