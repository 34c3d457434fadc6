"""The bias of each classical method on synthetic climates whose 100-year Hs is known."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from seabasis.analyses.checks.classical.comparison import comparison
from seabasis.analyses.checks.classical.variants import Variants
from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.pulses import render_storms
from seabasis.analyses.synthetic.simulator import simulate_storms
from seabasis.arrays import Floats
from seabasis.core.resampling import Resampling
from seabasis.core.series import Series
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.core.storms import decluster

RECORDS, YEARS, STEP_H, PERIOD_YR = 40, 30, 3, 100
HOURS = np.arange(0, YEARS * HOURS_PER_YEAR, STEP_H)
PARETO = DISTRIBUTIONS["pareto"]

Population = tuple[float, tuple[float, float, float]]
"""Storms a year, and the Pareto scale, shape and location of their peaks."""
STORM_CLIMATES: dict[str, list[Population]] = {
    "bounded": [(50, (1.9, -0.15, 2.5))],
    "exponential": [(50, (1.1, 0.0, 2.5))],
    "cyclones": [(50, (1.0, -0.15, 2.5)), (0.4, (2.2, 0.0, 4.0))],
}


def season(hours: Floats) -> Floats:
    return 1 + 0.25 * np.cos(2 * np.pi * hours / HOURS_PER_YEAR)


def lognormal_sea(rng: np.random.Generator) -> Floats:
    return 1.6 * season(HOURS) * np.exp(0.42 * red_noise(rng, len(HOURS), 36 / STEP_H))


def lognormal_truth() -> float:
    """From the annual maxima of 30,000 years."""
    rng = np.random.default_rng(0)
    maxima = [lognormal_sea(rng).reshape(YEARS, -1).max(axis=1) for _ in range(1000)]
    return float(np.quantile(maxima, np.exp(-1 / PERIOD_YR)))


def stormy_sea(populations: list[Population], rng: np.random.Generator) -> Floats:
    peaks = np.concatenate(
        [
            PARETO.level(np.array(shape), rng.random(rng.poisson(rate * YEARS)))
            for rate, shape in populations
        ]
    )
    times = rng.uniform(0, HOURS[-1], len(peaks))
    calm = 1.3 * season(HOURS) * np.exp(0.6 * np.tanh(red_noise(rng, len(HOURS), 8) / 2))
    durations = 70 * rng.lognormal(0, 0.3, len(peaks))
    return render_storms(
        calm, times, peaks * season(times), durations, step_h=STEP_H, asymmetry=0.4
    )


def stormy_truth(populations: list[Population]) -> float:
    factors = season(np.arange(HOURS_PER_YEAR))

    def surplus(level: float) -> float:
        rates = (
            rate * PARETO.exceedance(np.array(shape), level / factors).mean()
            for rate, shape in populations
        )
        return PERIOD_YR * sum(rates) - 1

    return brentq(surplus, 4, 40)


def scores(sea: Callable[[np.random.Generator], Floats], truth: float) -> pd.Series:
    time = np.datetime64("1970-01-01T00", "s") + (HOURS * 3600).astype(int)
    rows = []
    for seed in range(1, RECORDS + 1):
        hs = sea(np.random.default_rng(seed))
        storms = simulate_storms(pd.Series(hs, time), 3000, seed)
        tables = comparison(
            Variants(decluster(Series.on(Timeline(time), hs)), storms, resampling=Resampling(200)),
            [PERIOD_YR],
            {},
        ).tables
        rows += [
            tables["method_comparison"].assign(variant="in the comparison"),
            tables["method_variants"],
        ]
    table = pd.concat(rows)
    table = table[~table.variant.str.contains("second|third|geometric|truncated|sample_first")]

    def summary(own: pd.DataFrame) -> str:
        error = 100 * (own.hs_m / truth - 1)
        text = f"{error.mean():+z.0f} ± {error.std():.0f}"
        held = 100 * ((own.lower_m < truth) & (truth < own.upper_m)).mean()
        return f"{text} ({held:.0f})" if own.lower_m.notna().all() else text

    return table.groupby(["method", "variant"], sort=False).apply(summary)


def main() -> None:
    columns = {"lognormal": scores(lognormal_sea, lognormal_truth())}
    for name, populations in STORM_CLIMATES.items():
        columns[name] = scores(partial(stormy_sea, populations), stormy_truth(populations))
    print(
        f"Error of the {PERIOD_YR}-year Hs in %: mean ± deviation (coverage of the 90 % interval)"
    )
    print(pd.DataFrame(columns).to_string())


if __name__ == "__main__":
    main()
