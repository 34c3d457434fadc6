"""What a point borrows from its neighbours about the shape of its tail.

Neighbours share their storms, so their likelihoods cannot be multiplied. A point takes their mean
log likelihood of the shape, as if it came from a few independent sites.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
from scipy.spatial import KDTree

from seabasis.analyses.atlas.sphere import on_sphere
from seabasis.arrays import Floats, Ints, load_arrays, save_arrays
from seabasis.records.places.positions import EARTH_RADIUS_KM

POOLED_SITES = 3
_CUBES_IN_REACH = 4
"""Points are first summed in cubes, so that a fine mesh costs no more than its size."""
_CUBES_AT_ONCE = 2_000


@dataclass
class Borrowed:
    points: Ints
    """Ascending indices into the flattened grid."""
    log_weights: Floats
    """`[points, classes of the shape]`."""

    def of(self, points: Ints) -> Floats:
        return self.log_weights[np.searchsorted(self.points, points)]

    def save(self, path: Path) -> None:
        save_arrays(path, vars(self))

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(**load_arrays(path))


def borrowed_weights(latitude: Floats, longitude: Floats, own: Floats, reach_km: float) -> Floats:
    """From `own[points, classes]`: each point's log likelihood of the shape, NaN if it has none."""
    known = ~np.isnan(own[:, :1])
    counted = np.hstack([np.where(known, own, 0), known]).astype(float)
    place = on_sphere(latitude, longitude) * EARTH_RADIUS_KM * _CUBES_IN_REACH / reach_km
    cubes, cube = np.unique(place.round(), axis=0, return_inverse=True)
    sums = np.zeros((len(cubes), counted.shape[1]))
    np.add.at(sums, cube, counted)
    tree, around = KDTree(cubes), np.zeros_like(sums)
    for start in range(0, len(cubes), _CUBES_AT_ONCE):
        some = cubes[start : start + _CUBES_AT_ONCE]
        for at, near in enumerate(tree.query_ball_point(some, _CUBES_IN_REACH), start):
            around[at] = sums[near].sum(axis=0)
    others = around[cube] - counted
    count = others[:, -1:]
    return (others[:, :-1] * POOLED_SITES / np.maximum(count, POOLED_SITES)).astype(np.float32)
