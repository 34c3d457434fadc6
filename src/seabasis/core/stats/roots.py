"""Many one-dimensional equations solved at once, in bounded time."""

from collections.abc import Callable

import numpy as np

from seabasis.arrays import Bools, Floats, Ints

MAX_ITERATIONS = 60

Rows = Ints | slice
Slopes = Callable[[Floats, Rows], tuple[Floats, Floats]]


def climb(
    slopes: Slopes, start: Floats, low: Floats | float, high: Floats | float, tolerance: float
) -> tuple[Floats, Bools]:
    """Find a maximum of each row's function within its bounds, and say which rows converged.

    `slopes(t, rows)` gives the first and second derivative of those rows at `t`. Newton steps are
    kept inside a shrinking bracket, and only unfinished rows are evaluated.
    """
    low, high = (np.array(np.broadcast_to(bound, start.shape), float) for bound in (low, high))
    position = np.clip(np.where(np.isfinite(start), start, (low + high) / 2), low, high)
    low_seen, high_seen, converged = np.zeros((3, len(start)), bool)
    rows = np.flatnonzero(np.isfinite(position))
    for _ in range(MAX_ITERATIONS):
        if not len(rows):
            break
        t = position[rows]
        first, second = slopes(t, slice(None) if len(rows) == len(start) else rows)
        rising = first > 0
        low[rows] = left = np.where(rising, t, low[rows])
        high[rows] = right = np.where(rising, high[rows], t)
        low_seen[rows] |= rising
        high_seen[rows] |= ~rising
        # Steps of at most one unit keep a row on the hill where it started.
        step = np.clip(np.where(second < 0, -first / second, np.sign(first)), -1.5, 1.5)
        proposal = np.clip(t + step, left, right)
        overshot = np.where(
            rising, (proposal >= right) & high_seen[rows], (proposal <= left) & low_seen[rows]
        )
        position[rows] = proposal = np.where(overshot, (left + right) / 2, proposal)
        done = np.abs(proposal - t) < np.where(overshot, tolerance**2, tolerance)
        converged[rows] = done & np.isfinite(first)
        rows = rows[~done & np.isfinite(first)]
    return position, converged


def invert(function: Callable[[Floats], Floats], grid: Floats, target: Floats) -> Floats:
    """Solve a smooth monotonic `function(x) = target` over a fine grid; NaN outside it."""
    values = function(grid)
    order = slice(None, None, 1 if values[-1] > values[0] else -1)
    return np.interp(target, values[order], grid[order], left=np.nan, right=np.nan)
