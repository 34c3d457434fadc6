"""The jobs of one cell. There are hundreds, so they take plain values and import little."""

from pathlib import Path

from seabasis.analyses.checks.models import bootstrap_cell, fit_cell, load_fits, save_fits
from seabasis.analyses.checks.sampled import Sampled
from seabasis.analyses.checks.samples import take_samples
from seabasis.core.stats.cells import Cell
from seabasis.pipeline.job import Job


def fit(
    sampled: Sampled,
    cell: list,
    lower_threshold: bool,
    floor: float | None,
    min_year_coverage: float,
    job: Job,
) -> None:
    samples = take_samples(
        sampled,
        Cell(*cell),
        lower_threshold=lower_threshold,
        floor=floor,
        min_year_coverage=min_year_coverage,
    )
    save_fits(fit_cell(samples), job.path("fit"))


def bootstrap(fit: Path, replicates: int, seed: int, job: Job) -> None:
    save_fits(bootstrap_cell(load_fits(fit), replicates, seed), job.path("replicates"))
