"""The sample that each approach takes from one season and sector, kept apart by year."""

from dataclasses import dataclass, replace

import numpy as np

from seabasis.analyses.checks.sampled import Sampled
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.cells import Cell
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.rounding import between_values, level_passed_by, resolution
from seabasis.core.stats.years import Timeline, exposure

APPROACHES = ("all_states", "peaks", "annual_maxima")
FEWEST_VALUES = {"all_states": 100, "peaks": 15, "annual_maxima": 8}
FEWEST_YEARS = 3
"""Resampling whole years says nothing with fewer."""
CELL_STORMS_PER_YEAR = 2.0
"""An automatic threshold is lowered until a calm season or sector has this many storms."""
_EXACT_UP_TO = 256


@dataclass(frozen=True)
class Sample:
    x: Floats
    """Ascending values."""
    counts: Floats
    """`[years, n]`: how often each year holds each value."""
    exposure: Floats
    """The observed share of each year."""
    n: int = 0
    threshold: float = 0.0
    resolution: float = 0.0
    status: str = "ok"

    def draw(self, year_counts: Floats | None = None) -> tuple[Floats, Floats]:
        """The counts of each value, and the values a year, for each row of resampled years."""
        years = np.ones((1, len(self.exposure))) if year_counts is None else year_counts
        weights = years @ self.counts
        with np.errstate(invalid="ignore", divide="ignore"):
            return weights, weights.sum(axis=1) / (years @ self.exposure)


def histogram(values: Floats, compress: bool = True) -> tuple[Floats, Ints]:
    """Ascending class values, and the class of each value.

    Many distinct values are merged into about 250 classes, each at its mean. Classes narrow to
    single values at both ends, where the fits are sensitive.
    """
    distinct, index, counts = np.unique(values, return_inverse=True, return_counts=True)
    if not compress or len(distinct) <= _EXACT_UP_TO:
        return distinct, index
    n = len(values)
    ranks = np.concatenate(
        [n - np.geomspace(1, n, 140), np.geomspace(1, n, 60), np.linspace(0, n, 60)]
    ).round()
    starts_class = np.zeros(len(distinct) + 1, int)
    starts_class[np.searchsorted(np.cumsum(counts) - counts, ranks)] = 1
    classes = (np.cumsum(starts_class) - 1)[index]
    return np.bincount(classes, values) / np.bincount(classes), classes


def take_samples(
    storms: Sampled,
    cell: Cell,
    *,
    lower_threshold: bool,
    floor: float | None,
    min_year_coverage: float,
    compress: bool = True,
) -> dict[str, Sample]:
    """The samples of all three approaches. With no floor given, it is the cell's median."""

    def none(status: str) -> dict[str, Sample]:
        empty = Sample(np.zeros(0), np.zeros((0, 0)), np.zeros(0), status=status)
        return dict.fromkeys(APPROACHES, empty)

    if storms.status != "ok":
        return none(storms.status)
    timeline, values = Timeline(storms.time, storms.year_starts_in), storms.values
    known = np.ones(len(values), bool) if cell.edges is None else np.isfinite(storms.direction)
    if not known.any():
        return none("no direction in the record")
    inside = np.flatnonzero(cell.holds(timeline.month, storms.direction))
    if not len(inside):
        return none("no sea states")
    column = np.searchsorted(storms.years, timeline.years)
    year, months = column[timeline.year], np.asarray(cell.months)
    coverage = np.zeros((len(storms.years), 12))
    coverage[column] = timeline.coverage(known)
    observed_years = coverage[:, months - 1].mean(axis=1).sum()
    if observed_years < FEWEST_YEARS - 0.1:
        return none(f"fewer than {FEWEST_YEARS} observed years")
    step = resolution(values)

    def sample(at: Ints, seen: Floats, threshold: float, weight: Floats | None = None) -> Sample:
        x, classes = histogram(values[at], compress and weight is not None)
        counts = np.bincount(year[at] * len(x) + classes, weight, len(seen) * len(x))
        return Sample(
            x, counts.reshape(len(seen), -1).astype(float), seen, len(at), threshold, step
        )

    floor = between_values(values, float(np.median(values[inside]))) if floor is None else floor
    states = inside[values[inside] > floor]
    # Where the step was coarser, a stamp stands for several sea states.
    weight = np.maximum(np.round(timeline.local_step_h / storms.sampling_h), 1)
    filled = weight[known].sum() * storms.sampling_h / timeline.duration_h[known].sum()
    states_seen = exposure(coverage, timeline.month[states], months) * filled

    tops = inside[largest_by_label(values[inside], storms.storm[inside])]
    stormy = level_passed_by(values[tops], CELL_STORMS_PER_YEAR * observed_years, values)
    threshold = min(storms.threshold, stormy) if lower_threshold else storms.threshold
    peaks = tops[values[tops] > threshold]
    stormy_months = timeline.month[tops[values[tops] > min(threshold, stormy)]]
    is_whole = cell.edges is None and len(months) == 12
    storms_seen = storms.exposure if is_whole else exposure(coverage, stormy_months, months)

    covered = storms_seen >= min_year_coverage - 1e-9
    maxima = inside[largest_by_label(values[inside], year[inside])]
    samples = {
        "all_states": sample(states, states_seen, floor, weight[states]),
        "peaks": sample(peaks, storms_seen, threshold),
        "annual_maxima": sample(maxima[covered[year[maxima]]], storms_seen * covered, 0.0),
    }
    nouns = {"all_states": "sea states", "peaks": "storms", "annual_maxima": "covered years"}
    for approach, fewest in FEWEST_VALUES.items():
        if (taken := samples[approach]).n < fewest:
            status = f"too few {nouns[approach]} ({taken.n} of the {fewest} needed)"
            samples[approach] = replace(taken, status=status)
    return samples
