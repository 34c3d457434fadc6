"""Fitting every model of the ensemble to one cell, and refitting them to resampled years."""

from dataclasses import asdict, dataclass
from itertools import product
from pathlib import Path

import numpy as np

from seabasis.analyses.checks.samples import Sample
from seabasis.arrays import Floats, load_arrays, save_arrays
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import ESTIMATORS, estimate
from seabasis.core.stats.years import year_counts

_MOST_PARAMETERS = 3


def models_of(approach: str) -> list[tuple[str, str]]:
    """Each (distribution, estimator) of an approach, in stored order."""
    usable = [name for name, d in DISTRIBUTIONS.items() if approach == "peaks" or not d.on_excess]
    return list(product(usable, ESTIMATORS))


@dataclass(frozen=True)
class Fits:
    """The models of one approach: one row for the point fit, or one for each replicate."""

    sample: Sample
    parameters: Floats
    """`[models, rows, 3]`; NaN where a fit failed."""
    rate: Floats
    """`[rows]`: values a year."""

    def of(self, index: int, distribution: str) -> Floats:
        count = len(DISTRIBUTIONS[distribution].parameter_names)
        return self.parameters[index, :, :count].astype(float)


CellFits = dict[str, Fits]


def _fit_models(approach: str, sample: Sample, years: Floats | None) -> Fits:
    models = models_of(approach)
    if sample.status != "ok":
        return Fits(sample, np.zeros((len(models), 0, _MOST_PARAMETERS)), np.zeros(0))
    weights, rate = sample.draw(years)
    # Single precision halves the stored replicates, and is far finer than their scatter.
    precision = np.float64 if years is None else np.float32
    parameters = np.full((len(models), len(weights), _MOST_PARAMETERS), np.nan, precision)
    for index, model in enumerate(models):
        found = estimate(
            *model, sample.x, weights, threshold=sample.threshold, resolution=sample.resolution
        ).parameters
        parameters[index, :, : found.shape[1]] = found
    return Fits(sample, parameters, rate)


def fit_cell(samples: dict[str, Sample]) -> CellFits:
    return {approach: _fit_models(approach, sample, None) for approach, sample in samples.items()}


def bootstrap_cell(fitted: CellFits, replicates: int, seed: int) -> CellFits:
    years = max(len(fits.sample.exposure) for fits in fitted.values())
    drawn = year_counts(years, replicates, seed) if years else None
    return {name: _fit_models(name, fits.sample, drawn) for name, fits in fitted.items()}


def save_fits(fitted: CellFits, path: Path) -> None:
    stored = {name: {**asdict(fits), "models": models_of(name)} for name, fits in fitted.items()}
    save_arrays(path, stored)


def load_fits(path: Path) -> CellFits:
    return {
        approach: Fits(Sample(**stored["sample"]), stored["parameters"], stored["rate"])
        for approach, stored in load_arrays(path).items()
    }
