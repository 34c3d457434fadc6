"""A series and its storms at one sampling rate, for all seasons and sectors."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np

from seabasis.arrays import Floats, Ints, Times, load_arrays, save_arrays
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.stats.years import Timeline

if TYPE_CHECKING:
    from seabasis.core.storms import Storms

SamplingMethod = Literal["pick", "average"]


@dataclass(frozen=True)
class Sampled:
    time: Times
    values: Floats
    direction: Floats
    storm: Ints
    """The number of the storm that each stamp belongs to."""
    years: Ints
    """The years of the full record, so that every sampling rate resamples the same ones."""
    exposure: Floats
    """As `Storms.exposure`."""
    year_starts_in: int
    sampling_h: float
    threshold: float
    status: str = "ok"

    def save(self, path: Path) -> None:
        save_arrays(path, asdict(self))

    @classmethod
    def load(cls, path: Path) -> "Sampled":
        return cls(**load_arrays(path))


def resample(
    timeline: Timeline, values: Floats, direction: Floats, sampling_h: float, method: SamplingMethod
) -> tuple[Ints, Floats, Floats]:
    """The timestamp nearest to each step's middle, with its own value or the step's mean."""
    steps = timeline.hours / sampling_h
    slot = np.floor(steps + 0.5).astype(int)
    nearest = largest_by_label(-np.abs(steps - slot), slot)
    if method == "pick":
        return nearest, values[nearest], direction[nearest]
    index = np.cumsum(np.diff(slot, prepend=slot[0]) > 0)
    count = np.bincount(index)
    east, north = (
        np.bincount(index, np.nan_to_num(values**2 * part(np.radians(direction))))
        for part in (np.sin, np.cos)
    )
    mean_direction = np.where(
        np.hypot(east, north) > 0, np.degrees(np.arctan2(east, north)), np.nan
    )
    half_full = 2 * count * timeline.local_step_h[nearest] >= sampling_h
    means = np.bincount(index, values) / count
    return nearest[half_full], means[half_full], mean_direction[half_full] % 360


def sample_storms(
    storms: "Storms", sampling_h: float, method: SamplingMethod = "pick", threshold: float = 0.0
) -> Sampled:
    """Each timestamp that remains keeps its storm. `threshold` is that of the peaks' samples."""
    series, timeline = storms.series, storms.series.timeline
    shared = timeline.years, storms.exposure(), timeline.year_starts_in, sampling_h, threshold
    at, values, direction = storms.label[:0], series.values[:0], series.direction[:0]
    status = f"sampling is finer than the record's {timeline.step_h:g} h step"
    if timeline.step_h <= 1.1 * sampling_h:
        at, values, direction = resample(
            timeline, series.values, series.direction, sampling_h, method
        )
        status = "ok" if len(at) else "too few values"
    return Sampled(
        series.time[at], values, direction, storms.label[at].astype(np.int32), *shared, status
    )
