"""The gamma distribution's inverse for many replicates, which took most of the ensemble's time."""

import numpy as np
from numpy.polynomial import chebyshev
from scipy import special

from seabasis.arrays import Floats

_FEWEST_ROWS, _TOLERANCE = 300, 1e-10
_NODES = chebyshev.chebpts1(12), chebyshev.chebpts1(8)
_TO_SERIES = [np.linalg.inv(chebyshev.chebvander(nodes, len(nodes) - 1)) for nodes in _NODES]


def _spanned(x: Floats, nodes: Floats) -> tuple[Floats, Floats]:
    """For each row of x, nodes over its range, and `[rows, order, n]` Chebyshev terms at x."""
    low, high = np.fmin.reduce(x, 1)[:, None], np.fmax.reduce(x, 1)[:, None]
    middle, half = (low + high) / 2, (high - low) / 2 + 1e-6
    terms = chebyshev.chebvander((x - middle) / half, len(nodes) - 1)
    return middle + half * nodes, terms.swapaxes(1, 2)


def gamma_level(q: Floats, shape: Floats) -> Floats:
    """`gammainccinv`. For `shape[rows, 1]`, a series over the rows' range where that converges."""
    if q.ndim != 2 or shape.shape != (len(q), 1) or len(q) < _FEWEST_ROWS:
        return special.gammainccinv(shape, q)
    log_shapes, by_shape = _spanned(np.log(shape.T), _NODES[0])
    variates, by_q = _spanned(np.log(-np.log(q.T)), _NODES[1])
    exact = special.gammainccinv(np.exp(log_shapes.T), np.exp(-np.exp(variates[:, None])))
    series = _TO_SERIES[0] @ np.log(exact) @ _TO_SERIES[1].T
    levels = np.exp(((series @ by_q) * by_shape).sum(axis=1)).T
    left_out = np.abs(series[:, -1]).sum(axis=1) + np.abs(series[:, :, -1]).sum(axis=1)
    rough = ~(left_out < _TOLERANCE)
    levels[:, rough] = special.gammainccinv(shape, q[:, rough])
    levels[0] = special.gammainccinv(shape[0], q[0])  # the point estimate
    return levels
