"""The tide that each simulated storm meets."""

import numpy as np

from seabasis.analyses.joint.recorded import Recorded
from seabasis.analyses.joint.sea import TIDE_YEARS
from seabasis.analyses.tides.harmonics import Signal
from seabasis.arrays import Ints
from seabasis.core.stats.years import HOURS_PER_YEAR

_TIDE_DAYS = 15


def random_tides(
    recorded: Recorded, anchor: Ints, storm: Ints, row: Ints, random: np.random.Generator
) -> dict[str, Signal]:
    """Each storm keeps its season, and meets the tide of any year and of any day within a month."""
    splits = {name: s for name in recorded.names if (s := recorded.sea.driver(name).split)}
    if not splits:
        return {}
    hours, year_h = recorded.timeline.hours, round(HOURS_PER_YEAR)
    start = hours[anchor] % year_h + year_h * random.integers(TIDE_YEARS, size=len(anchor))
    start += random.integers(48 * _TIDE_DAYS, size=len(start)) - 24 * _TIDE_DAYS
    places = np.round((start - hours[anchor])[storm] + hours[row]).astype(int)
    return {name: recorded.sea.driver(name).tide.take(places, mode="wrap") for name in splits}
