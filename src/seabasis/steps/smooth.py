"""Fitting the smooth models of a location or a group, and one chunk of their bootstrap."""

from seabasis.arrays import save_arrays
from seabasis.core.storms import Storms
from seabasis.extremes.directional.bootstrap import resample
from seabasis.extremes.directional.models import Models, fit_models
from seabasis.extremes.directional.smooth import Tuning
from seabasis.pipeline.job import Job
from seabasis.stats.cells import Seasons, Sectors


def fit(
    storms: list[Storms],
    seasons: Seasons,
    sectors: Sectors,
    cross: bool,
    design_sectors: Sectors,
    tuning: Tuning,
    monthly: bool = False,
) -> Models:
    """A group, or `directional.storm_threshold_m`, needs storms of its own."""
    is_own = len(storms) == 1 and tuning.floor_m is None
    return fit_models(
        [each.series for each in storms],
        seasons,
        sectors,
        cross,
        design_sectors=design_sectors,
        tuning=tuning,
        storm_gap_h=storms[0].gap_h,
        storms=[storms[0].label] if is_own else None,
        monthly=monthly,
    )


def bootstrap(
    models: Models, replicates: int, seed: int, chunk: int, chunks: int, job: Job
) -> None:
    drawn = {
        name: resample(part, replicates, seed, chunk, chunks)._asdict()
        for name, part in models.fitted.items()
    }
    save_arrays(job.path("replicates"), drawn)
