"""The posteriors of several points at once.

The thresholds, prior, candidate tails, rates and limits are the core's. Only the weighing differs:
one matrix product in single precision serves every threshold of every point.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.ceilings import Limits
from seabasis.core.peaks import Peaks
from seabasis.core.posterior import Posterior, fit_posterior
from seabasis.core.tails import (
    SHAPE_RANGE,
    TailDraws,
    TailPrior,
    knot_tallies,
    log_prior_within_kind,
    tail_library,
    trial_scales,
    unit_excesses,
)

SHAPE_CLASSES = 20
_IMPOSSIBLE = -1e6
"""A log weight that a matrix product can take, in place of minus infinity."""
_LEAST_LOG_WEIGHT = np.float32(-60)
"""Beside the largest. Lighter ones would underflow, which is slow."""
_RUNNING = np.triu(np.ones((16, 16), np.float32))
"""A row times this is its running sum."""


class _Order(NamedTuple):
    scales: Floats
    counts: Floats
    weights: Floats
    storms: int
    far_y: float
    highest_excess: float
    draws: TailDraws


class PosteriorBatches:
    def __init__(self, prior: TailPrior, limits: Limits) -> None:
        library, self._prior, self._limits = tail_library(), prior, limits
        with np.errstate(divide="ignore"):
            kinds = np.log(np.maximum(prior.kind_probabilities, 0))[library.kind]
        # Rows alternate, so that the knots in use are the table's first rows.
        self._table = np.zeros((2 * len(library.y) + 2, len(library.kind)), np.float32)
        self._table[0] = np.maximum(log_prior_within_kind(prior) + kinds, _IMPOSSIBLE)
        self._table[1] = 1
        self._table[2::2], self._table[3:-1:2] = -library.y, library.log_hazard
        place = (library.shape - SHAPE_RANGE[0]) / np.ptp(SHAPE_RANGE)
        self._class = (place * SHAPE_CLASSES).astype(int)

    def posteriors(self, many: Sequence[Peaks], borrowed: Floats | None = None) -> list[Posterior]:
        """As `fit_posterior` gives them, but without the evidence for each kind of tail.

        `borrowed[points, SHAPE_CLASSES]` is added to the log weights.
        """
        orders: list[_Order] = []

        def order(
            excess: Floats, _: TailPrior, draws: int, *, far_y: float, highest_excess: float
        ) -> TailDraws:
            scales = trial_scales(excess)
            empty = TailDraws(np.zeros(draws, int), np.full(draws, np.nan), np.full(3, np.nan))
            tallies = knot_tallies(excess, scales)
            orders.append(_Order(scales, *tallies, len(excess), far_y, highest_excess, empty))
            return empty

        found = [
            fit_posterior(peaks, self._prior, None, self._limits, draw=order) for peaks in many
        ]
        owners = [at for at, posterior in enumerate(found) for _ in posterior.tails]
        log_weights = self._log_weights(orders) if orders else ()
        for at, each, log_weight in zip(owners, orders, log_weights, strict=True):
            if borrowed is not None:
                log_weight += borrowed[at, self._class]
            _draw(each, log_weight)
        return found

    def shape_likelihood(self, posterior: Posterior) -> Floats:
        """Its logarithm in each class: the share of the draws there over that of the prior."""
        drawn = self._class[np.concatenate([tail.draws.tail for tail in posterior.tails])]
        expected = len(drawn) * np.bincount(self._class, np.exp(self._table[0]))
        # Half a draw keeps a class that none fell in from being ruled out.
        return np.log((np.bincount(drawn, minlength=SHAPE_CLASSES) + 0.5) / (expected + 0.5))

    def _log_weights(self, orders: Sequence[_Order]) -> Floats:
        """`[orders, scales, tails]`."""
        rows = 2 + 2 * max(each.weights.shape[1] for each in orders)
        factors = np.zeros((len(orders), len(orders[0].scales), rows), np.float32)
        for own, each in zip(factors, orders, strict=True):
            end = 2 + 2 * each.weights.shape[1]
            own[:, 0], own[:, 1] = 1, -each.storms * np.log(each.scales / each.scales.mean())
            own[:, 2:end:2], own[:, 3 : end - 1 : 2] = each.weights, each.counts
        return (factors.reshape(-1, rows) @ self._table[:rows]).reshape(*factors.shape[:2], -1)


@lru_cache(24)
def _by_far_level(ratios: tuple[float, ...], far_y: float) -> tuple[Ints, Floats]:
    """The cells of `[scales, tails]` in order of their far levels, and those at a first scale of 1.

    Points with equally long records share it.
    """
    far = np.outer(ratios, unit_excesses(far_y)).astype(np.float32).ravel()
    # A level's bits and its cell make one number, which sorts faster than `argsort` does.
    keys = far.view(np.int32).astype(np.int64) << 32 | np.arange(len(far))
    keys.sort()
    return keys & 2**32 - 1, (keys >> 32).astype(np.int32).view(np.float32)


def _even_picks(weight: Floats, count: int) -> Ints:
    """Where the running sum passes even steps. It is summed by rows first, which is quicker."""
    rows = weight.reshape(-1, len(_RUNNING))
    totals = (rows @ _RUNNING[:, -1]).astype(float)
    running = totals.cumsum()
    steps = (np.arange(count) + 0.5) * (running[-1] / count)
    row = running.searchsorted(steps)
    left = (steps - (running - totals)[row]).astype(np.float32)
    passed = left > _RUNNING[:, :-1].T @ rows.take(row, axis=0).T
    return row * len(_RUNNING) + passed.sum(axis=0, dtype=np.int8)


def _draw(order: _Order, log_weight: Floats) -> None:
    """Fill in the order's draws: evenly spaced picks along the far level."""
    ratios = tuple((order.scales / order.scales[0]).round(9).tolist())
    cells, far = _by_far_level(ratios, round(order.far_y, 9))
    allowed = far.searchsorted(np.float32(order.highest_excess / order.scales[0]), "right")
    weight = log_weight.ravel().take(cells, mode="clip")
    weight[allowed or len(weight) :] = _IMPOSSIBLE
    weight -= weight.max()
    np.exp(np.maximum(weight, _LEAST_LOG_WEIGHT, out=weight), out=weight)
    picked = cells[_even_picks(weight, len(order.draws.tail))]
    scale, order.draws.tail[:] = np.divmod(picked, log_weight.shape[1])
    order.draws.scale[:] = order.scales[scale]
