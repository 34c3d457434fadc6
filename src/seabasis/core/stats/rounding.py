"""Values that were stored rounded."""

import numpy as np

from seabasis.arrays import Floats

_STEPS = (1.0, 0.5, 0.25, 0.2, 0.1, 0.05, 0.02, 0.01, 0.001)


def resolution(values: Floats) -> float:
    """The step to which nearly all values are rounded, or 0 when they are not."""
    some = values[:: max(len(values) // 5000, 1)]
    for step in _STEPS:
        if len(some) and np.mean(np.abs(some - np.round(some / step) * step) < 1e-5) > 0.95:
            return step
    return 0.0


def between_values(values: Floats, level: float) -> float:
    """Move a level midway between the values on either side, so that no value ties with it."""
    above = values > level + 1e-9
    if above.all() or not above.any():
        return float(level)
    return float(values[above].min() + values[~above].max()) / 2


def level_passed_by(peaks: Floats, count: float, values: Floats) -> float:
    """The level that about `count` of the peaks exceed, placed between two recorded values."""
    ordered = np.sort(peaks)
    return between_values(values, ordered[max(len(ordered) - round(count) - 1, 0)])
