"""The band in which the contours of bootstrap replicates lie."""

from collections.abc import Sequence

import numpy as np

from seabasis.analyses.contours.contour import Contour
from seabasis.errors import InputError

_SLICES = 61


def band(replicates: Sequence[Contour], level: float) -> tuple[Contour | None, Contour | None]:
    """The inner and outer edge. At each Hs, each side of the contour has a central interval."""
    tail = (1 - level) / 2
    return _edge(replicates, 1 - tail), _edge(replicates, tail)


def _edge(replicates: Sequence[Contour], share: float) -> Contour | None:
    """The region that this share of the replicates reaches, side by side, if there is one."""
    rank = round(share * (len(replicates) - 1))
    bottom = np.sort([contour.hs[0] for contour in replicates])[rank]
    top = np.sort([contour.top for contour in replicates])[::-1][rank]
    hs = bottom + (top - bottom) * (1 - np.cos(np.linspace(0, np.pi, _SLICES))) / 2
    hs[-1] = top
    low, high = np.stack([contour.sides(hs) for contour in replicates], axis=1)
    try:
        return Contour.of_slices(hs, np.sort(low, axis=0)[rank], -np.sort(-high, axis=0)[rank])
    except InputError:
        return None
