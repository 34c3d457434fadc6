"""Design sectors within which the extremes vary least (Ewans and Jonathan 2008, section 4.1)."""

import numpy as np

from seabasis.arrays import Bools, Floats

_NEGLIGIBLE_SHARE = 0.02


def _arc_costs(values: Floats, usable: Bools, least_width: int) -> Floats:
    """`[start, length]`: the sum of squares about an arc's mean, or infinity if not allowed."""
    count = len(values)
    members = (np.arange(count)[:, None] + np.arange(count)) % count
    lengths = np.arange(1, count + 1)
    sums, squares = (np.cumsum(values[members] ** power, axis=1) for power in (1, 2))
    allowed = (lengths >= least_width) & (np.cumsum(usable[members], axis=1) > 0)
    costs = np.where(allowed, np.maximum(squares - sums**2 / lengths, 0), np.inf)
    return np.column_stack([np.full(count, np.inf), costs])


def best_partitions(
    values: Floats, usable: Bools, least_width: int, most: int
) -> dict[int, tuple[float, list[int]]]:
    """For each possible count of arcs, the least variation within them and where they start.

    `values` lie round a circle. An arc is at least `least_width` long and holds a `usable` value.
    The optimum is exact: dynamic programming from each first border.
    """
    count, costs = len(values), _arc_costs(values, usable, least_width)
    ends = np.arange(count + 1)
    lengths = np.maximum(ends - ends[:, None], 0)
    best: dict[int, tuple[float, list[int]]] = {}
    for first in range(count):
        step = costs[(first + ends[:, None]) % count, lengths]
        reached, origins = np.where(ends == 0, 0.0, np.inf), []
        for arcs in range(1, most + 1):
            totals = reached[:, None] + step
            reached = totals.min(axis=0)
            origins.append(totals.argmin(axis=0))
            if reached[-1] < best.get(arcs, (np.inf,))[0] - 1e-9:
                borders = [count]
                for origin in reversed(origins):
                    borders.append(int(origin[borders[-1]]))
                best[arcs] = reached[-1], sorted((first + at) % count for at in borders[1:])
    return best


def homogeneous_arcs(values: Floats, usable: Bools, least_width: int, most: int) -> list[int]:
    """The starts of the fewest arcs whose variation is nearly the least that can be reached."""
    best = best_partitions(values, usable, least_width, most)
    if not best:
        return [0]
    enough = min(variation for variation, _ in best.values()) + _NEGLIGIBLE_SHARE * best[1][0]
    return best[min(arcs for arcs, (variation, _) in best.items() if variation <= enough)][1]
