"""Converting Hs between sea-state durations, and the highest wave on a record with noise."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

import seabasis
from benchmarks.design_climates import CLIMATES, record
from seabasis.basis.design_result import design_result
from seabasis.core.series import Series
from seabasis.core.storms import decluster
from seabasis.core.waves.short_term import HEIGHT_MODELS, SeaState
from seabasis.pipeline.steps.storm_climates import storm_climates

YEARS, RECORDS, PERIOD_YR, NOISE = 20, 4, 10, 0.06
SEAS = ("long tail", "strong seasons", "lognormal process", "Weibull process")


def means(hs: pd.Series, hours: int) -> pd.Series:
    return (hs**2).resample(f"{hours}h").mean() ** 0.5


def conversions(hourly: pd.Series) -> Iterator[tuple[str, float]]:
    """Each converted value over that of a record of the wanted duration."""

    def value(hs: pd.Series, **keys: object) -> float:
        return float(seabasis.design_value(hs, PERIOD_YR, **keys).estimate)

    wanted = {hours: value(means(hourly, hours)) for hours in (1, 3, 6)}
    for hours in (3, 6):
        yield f"1 h to {hours} h", value(hourly, sea_state_h=hours) / wanted[hours]
    for step, hours in ((3, 1), (6, 1), (6, 3)):
        for kind, coarse in (("snapshots", hourly[::step]), ("means", means(hourly, step))):
            for said, given in (("stated", kind), ("not stated", None)):
                found = value(coarse, sea_state_h=hours, record_values=given)
                yield f"{step} h {kind} to {hours} h, {said}", found / wanted[hours]


def highest_waves(hs: pd.Series) -> tuple[float, float]:
    """As it is given, and with the noise counted twice."""
    storms = decluster(Series.checked(hs))
    climate = storm_climates(storms, design_result(storms, [PERIOD_YR], 0.9))["hs_m"]
    (height,) = climate.return_levels(
        HEIGHT_MODELS["forristall"], lambda hs: SeaState(hs, 9, 9.6), np.array([PERIOD_YR])
    )
    return height, height * climate.noise_gain


def noise_errors(hourly: pd.Series, rng: np.random.Generator) -> Iterator[tuple[str, float]]:
    true, uncorrected = highest_waves(hourly)
    given, twice = highest_waves(hourly * (1 + NOISE * rng.standard_normal(len(hourly))))
    yield "highest wave, no noise", true / uncorrected
    yield "highest wave, noise", given / uncorrected
    yield "highest wave, noise counted twice", twice / uncorrected


def main() -> None:
    rows = []
    for index, name in enumerate(SEAS):
        for number in range(RECORDS):
            rng = np.random.default_rng([index, number])
            hourly = record(replace(CLIMATES[name], step_h=1), YEARS, "none", rng)
            rows += [(name, *case) for case in (*conversions(hourly), *noise_errors(hourly, rng))]
    table = pd.DataFrame(rows, columns=["sea", "case", "ratio"])
    errors = 100 * (table.pivot_table("ratio", "case", "sea", sort=False) - 1)
    print(f"Mean error of the {PERIOD_YR}-year value, in per cent")
    print(errors.assign(mean=errors.mean(axis=1)).round(1).to_string())


if __name__ == "__main__":
    main()
