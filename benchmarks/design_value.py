"""The design value beside its rivals, on synthetic climates whose return values are known.

The slower rivals see the first records of each climate only, and are compared with the design
value on those same records. `--share 0.2` runs a fifth of everything.
"""

import argparse
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

import seabasis
from benchmarks import design_rivals as rivals
from benchmarks.design_climates import CLIMATES, FLAWS, record
from benchmarks.design_rivals import PERIOD_YR, Answer
from seabasis.core.posterior import fit_posterior
from seabasis.core.series import Series
from seabasis.core.storms import decluster

OURS = "design value"
PERIODS_YR = (1, 10, PERIOD_YR, 10_000)
PYEXTREMES_SAMPLES = 100


class Records(NamedTuple):
    """How many records of each climate the methods see."""

    all: int
    pyextremes: int
    ensemble: int
    pyextremes_bootstrap: int


RECORDS = {10: Records(100, 32, 12, 0), 30: Records(200, 100, 24, 8), 60: Records(100, 32, 12, 0)}


def answers(hs: pd.Series, number: int, records: Records) -> Iterator[tuple[str, float, Answer]]:
    # These are the steps of `design_value`, taken once for all return periods.
    peaks = decluster(Series.checked(hs)).peaks
    limits = fit_posterior(peaks).limits(np.array(PERIODS_YR, float), 0.9)
    for period, answer in zip(PERIODS_YR, limits.T, strict=True):
        yield OURS, period, tuple(answer)
    weak, flat = rivals.pareto_posteriors(peaks, [0.15, np.inf])
    found = {"Pareto, weak prior": weak, "Pareto, flat prior": flat, "Gumbel": rivals.gumbel(hs)}
    if number < records.pyextremes:
        samples = PYEXTREMES_SAMPLES * (number < records.pyextremes_bootstrap)
        found["pyextremes, peaks"] = rivals.pyextremes(hs, "POT", samples)
        found["pyextremes, maxima"] = rivals.pyextremes(hs, "BM", samples)
    if number < records.ensemble:
        models = seabasis.return_values(hs, [PERIOD_YR], replicates=1)
        listed = models.hs_m[models.shortlisted]
        found["ensemble mean, 70 % band"] = listed.mean(), *listed.quantile([0.15, 0.85])
    for method, answer in found.items():
        yield method, PERIOD_YR, answer


def simulate(share: float) -> pd.DataFrame:
    """A row for each record, method and return period, with values over the truth."""
    np.random.seed(0)  # noqa: NPY002 (pyextremes draws from the global state)
    rows = []
    for (index, (name, climate)), years in product(enumerate(CLIMATES.items()), RECORDS):
        records = Records(*np.ceil(share * np.array(RECORDS[years])).astype(int))
        truth = {float(period): climate.truth(period) for period in PERIODS_YR}
        for number in range(records.all):
            flaw = FLAWS[number % len(FLAWS)]
            hs = record(climate, years, flaw, np.random.default_rng([index, years, number]))
            rows += [
                (name, years, number, flaw, method, period, *np.divide(answer, truth[period]))
                for method, period, answer in answers(hs, number, records)
            ]
    keys = ["climate", "years", "number", "flaw", "method", "period"]
    return pd.DataFrame(rows, columns=[*keys, "value", "lower", "upper"])


def scores(rows: pd.DataFrame) -> pd.Series:
    """Percentages of the truth, found for each climate and then averaged."""
    miss = (rows.lower - 1).clip(lower=0) + (1 - rows.upper).clip(lower=0)
    each = pd.DataFrame(
        {
            "bias": rows.value - 1,
            "RMSE": (rows.value - 1) ** 2,
            "coverage": (miss == 0).astype(float).where(miss.notna()),
            "interval score": rows.upper - rows.lower + 20 * miss,
        }
    )
    means = each.groupby(rows.climate).mean()
    mean = 100 * means.assign(RMSE=np.sqrt(means.RMSE)).mean()
    counts = {"records": len(rows), "with interval": miss.count()}
    return pd.Series({**counts, **mean, "least coverage": 100 * means.coverage.min()})


def report(rows: pd.DataFrame) -> None:
    def show(title: str, table: pd.DataFrame) -> None:
        print(f"\n{title}\n{table.to_string(float_format='{:.4g}'.format, na_rep='-')}")

    def by(part: pd.DataFrame, *keys: str) -> pd.DataFrame:
        return part.groupby(list(keys), sort=False)[list(part)].apply(scores).round(1)

    main = rows[rows.period == PERIOD_YR]
    ours = main[main.method == OURS]
    table = by(main, "years", "method")
    for (years, method), part in main.groupby(["years", "method"]):
        same = ours.merge(part[["climate", "years", "number"]])
        table.loc[(years, method), "our RMSE over its"] = round(
            scores(same).RMSE / scores(part).RMSE, 2
        )
    show(f"The {PERIOD_YR}-year value, in % of the truth", table)
    by_climate = by(main[main.years == 30], "climate", "method")
    for score in ("bias", "RMSE", "coverage", "interval score"):
        show(f"30 years, by climate: {score}", by_climate[score].unstack(sort=False))
    show("The design value at 30 years, by flaw", by(ours[ours.years == 30], "flaw"))
    show("The design value by return period", by(rows[rows.method == OURS], "years", "period"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--share", type=float, default=1.0)
    report(simulate(parser.parse_args().share))


if __name__ == "__main__":
    main()
