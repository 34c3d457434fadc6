"""Refitting the smooth models to resampled years. A storm's sites are always drawn together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Floats
from seabasis.basis.directional.curves import PERIODS_YR, StormClimate
from seabasis.basis.directional.models import Modelled
from seabasis.basis.directional.peaks import SitePeaks
from seabasis.basis.directional.smooth import ANGLES, refit
from seabasis.core.stats.years import year_counts

FEWEST_YEARS_TO_RESAMPLE = 8
"""Fewer years are too few to show how years differ, so single storms are drawn."""


class Replicates(NamedTuple):
    """A replicate whose fit failed is NaN throughout."""

    curves: Floats
    """`[replicates, cells, PERIODS_YR]`."""
    parameters: Floats
    """`[replicates, 3, ANGLES]`: threshold, shape and scale."""

    @classmethod
    def joined(cls, chunks: Sequence["Replicates"]) -> "Replicates":
        return cls(*map(np.concatenate, zip(*chunks, strict=True)))


def resamples_years(peaks: SitePeaks) -> bool:
    return int(peaks.coverage.any(axis=1).sum()) >= FEWEST_YEARS_TO_RESAMPLE


def resampled_blocks(peaks: SitePeaks) -> int:
    """How many years, or else storms, each replicate draws."""
    years = int(peaks.coverage.any(axis=1).sum())
    return years if resamples_years(peaks) else len(np.unique(peaks.storm))


def _draws(
    peaks: SitePeaks, replicates: int, seed: int, wanted: slice
) -> Iterator[tuple[Floats, Floats]]:
    """How often each peak is drawn, and its yearly rate."""
    if resamples_years(peaks):
        for counts in year_counts(len(peaks.coverage), replicates, seed)[wanted]:
            yield counts[peaks.year], peaks.rates(counts)
    else:
        storms, storm = np.unique(peaks.storm, return_inverse=True)
        for counts in year_counts(len(storms), replicates, seed)[wanted]:
            yield counts[storm], counts[storm] * peaks.rates()


def resample(
    modelled: Modelled, replicates: int, seed: int, chunk: int = 0, chunks: int = 1
) -> Replicates:
    """One of `chunks` consecutive parts of the replicates. Joined, they are always the same."""
    first, end = (replicates * part // chunks for part in (chunk, chunk + 1))
    peaks = modelled.peaks
    curves = np.full((end - first, len(modelled.cells), len(PERIODS_YR)), np.nan, np.float32)
    parameters = np.full((end - first, 3, len(ANGLES)), np.nan)
    for row, (counts, rate) in enumerate(_draws(peaks, replicates, seed, slice(first, end))):
        rng = np.random.default_rng([seed, first + row])
        if model := refit(modelled.fit, peaks, counts, rng=rng):
            curves[row] = StormClimate.of(model, peaks, rate).curves(peaks.reach)
            parameters[row] = model.parameters(ANGLES)
    return Replicates(curves, parameters)
