"""The smooth directional model: its accuracy on synthetic storms, its speed, and real records."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy import optimize, stats

import seabasis
from seabasis.arrays import Floats
from seabasis.basis.design import design_curve
from seabasis.basis.directional.cell_values import cell_values, model_of
from seabasis.basis.directional.curves import StormClimate, levels_at
from seabasis.basis.directional.fourier import Objective, fourier_basis, minimise
from seabasis.basis.directional.models import fit_models
from seabasis.basis.directional.peaks import Series
from seabasis.basis.directional.result import bootstrap_models
from seabasis.basis.directional.tie import Anchor
from seabasis.config.cells import FOUR_SEASONS, equal_sectors
from seabasis.core.stats.cells import cells
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import HS
from tests.directional_truth import SEAS, Sea, separate_fit, towards
from tests.support import SHARED

YEARS, RECORDS, REPLICATES, LEVEL = 20, 30, 40, 0.9
SECTORS = equal_sectors(8)
REAL = {"NORA10": "nora10/*", "Sydney": "nsw/sydney*"}


def anchor_of(site: Series) -> Anchor | None:
    return Anchor.of(
        HS.neutral(design_curve(Timeline(site.time), site.hs, np.logspace(0, 5, 11).tolist())),
        LEVEL,
    )


def estimates(site: Series) -> Floats:
    """Each sector's 100-year value: fitted alone, smooth, and as a design value with its bounds."""
    models = fit_models([site], {}, SECTORS)
    part, replicates = models.fitted["direction"], bootstrap_models(models, REPLICATES)
    alone = [separate_fit(reach, YEARS, 100) for reach in part.peaks.reach.T[1:]]
    smooth = levels_at(StormClimate.of(part.fit, part.peaks).curves(part.peaks.reach), 100)[1:]
    tied = cell_values(models, replicates, part.cells[1:], [100], LEVEL, anchor_of(site))
    return np.array([alone, smooth, tied.value, tied.lower, tied.upper])


def accuracy() -> pd.DataFrame:
    errors = {}
    for name, sea in SEAS.items():
        truth = [sea.level(cell, 100) for cell in cells({}, SECTORS)[1:]]
        errors[name] = np.hstack([estimates(sea.series(YEARS, k)) - truth for k in range(RECORDS)])
    errors["all"] = np.hstack(list(errors.values()))
    rows = {}
    for name, error in errors.items():
        # A sector whose separate fit failed is left out of all three.
        alone, smooth, tied = np.sqrt((error[:3, np.isfinite(error[0])] ** 2).mean(axis=1))
        rows[name] = {
            "separate_rmse_m": alone,
            "smooth_rmse_m": smooth,
            "ratio": smooth / alone,
            "design_rmse_m": tied,
            "design_ratio": tied / alone,
            "coverage": np.mean((error[3] <= 0) & (error[4] >= 0)),
        }
    return pd.DataFrame(rows).T


def cell_scores(sea: Sea, seed: int) -> pd.DataFrame:
    """Whether each 100-year interval holds the truth, and how often each value is passed."""
    site, parts = sea.series(YEARS, seed), cells(FOUR_SEASONS, SECTORS, cross=True)[1:]
    models = fit_models([site], FOUR_SEASONS, SECTORS, cross=True)
    replicates = bootstrap_models(models, REPLICATES)
    values = cell_values(models, replicates, parts, [100], LEVEL, anchor_of(site))
    rows = [
        {
            "cells": {"direction": "sectors", "day_of_year": "seasons"}.get(
                model_of(cell), "crossed"
            ),
            "coverage": sea.rate_above(cell, row.upper) <= 0.01 <= sea.rate_above(cell, row.lower),
            "above the upper limit": sea.rate_above(cell, row.upper) > 0.01,
            "width over value": (row.upper - row.lower) / row.value,
            "value passed": 100 * sea.rate_above(cell, row.value),
            "predictive passed": 100 * sea.rate_above(cell, row.predictive),
        }
        for cell, row in zip(parts, values.itertuples(), strict=True)
        if row.status == "ok"
    ]
    return pd.DataFrame(rows)


def coverage(records: int = 8) -> pd.DataFrame:
    """In the same seas with seasons. A value that is passed as often as it claims scores 1."""
    seas = [replace(sea, seasonal_swing=0.3) for sea in SEAS.values()]
    rows = pd.concat(cell_scores(sea, 100 + k) for sea in seas for k in range(records))
    return rows.groupby("cells").mean()


def timed(call: Callable[[], Floats | None], repeats: int) -> tuple[float, Floats]:
    start = time.process_time()
    for _ in range(repeats):
        found = call()
    assert found is not None
    return (time.process_time() - start) / repeats, found


def speed() -> pd.DataFrame:
    rng, rows = np.random.default_rng(1), []
    angle = rng.uniform(0, 360, 3000)
    excess = stats.genpareto.rvs(
        -0.15 + 0.1 * towards(angle), 0, 1.2 + 0.6 * towards(angle), random_state=rng
    )
    start = np.zeros(42)
    start[21] = np.log(excess.mean())
    for penalty in (1e-3, 1.0):
        objective = Objective(fourier_basis(angle, 10), excess, np.ones(3000), penalty)

        def value(flat: Floats, objective: Objective = objective) -> float:
            return objective.value(flat.reshape(2, -1))

        ours_s, ours = timed(partial(minimise, objective), 50)
        with np.errstate(invalid="ignore"):
            peer_s, peer = timed(lambda: optimize.minimize(value, start).x, 2)
        rows.append(
            (penalty, 1e3 * ours_s, 1e3 * peer_s, peer_s / ours_s, value(peer) - value(ours))
        )
    return pd.DataFrame(rows, columns=["penalty", "ours_ms", "scipy_ms", "ratio", "scipy_worse_by"])


def one_year_errors() -> pd.DataFrame:
    """The 1-year design values against the level that the record passed once a year, per cent."""
    rows = {}
    for name, pattern in REAL.items():
        site = Series.of(seabasis.read(sorted(SHARED.glob(f"data/{pattern}"))))
        models, anchor = fit_models([site], FOUR_SEASONS, SECTORS), anchor_of(site)
        replicates = bootstrap_models(models, 10)
        for covariate, part in models.fitted.items():
            observed = np.sort(part.peaks.reach, axis=0)[-round(part.peaks.observed_years), 1:]
            ours = cell_values(models, replicates, part.cells[1:], [1], LEVEL, anchor).value
            error = 100 * (ours / observed - 1)
            rows[name, covariate] = {"mean": error.mean(), "largest": error.abs().max()}
    return pd.DataFrame(rows).T


def main() -> None:
    print(speed().round(4).to_string(index=False))
    print(accuracy().round(2).to_string())
    print(coverage().round(2).to_string())
    if SHARED.exists():
        print(one_year_errors().round(1).to_string())


if __name__ == "__main__":
    main()
