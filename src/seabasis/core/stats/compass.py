"""Sets of direction sectors."""

import numpy as np

from seabasis.core.stats.cells import Sectors, in_sector


def divides_compass(sectors: Sectors) -> bool:
    """Whether every direction lies in exactly one sector."""
    edges = np.unique((np.array(list(sectors.values()), float) % 360).round(5))
    middles = (edges + np.append(edges[1:], edges[0] + 360)) / 2
    return bool((np.sum([in_sector(middles, own) for own in sectors.values()], axis=0) == 1).all())
