"""The posterior of the tail above one threshold, over a fixed library of candidate tails.

A tail is the excess as a function of y, the logarithm of how many storms it takes to reach it. The
logarithm of its slope is `shape * log(1 + fade * y) / fade`: a generalised Pareto tail at fade 0,
and otherwise one whose shape fades towards zero, as those of Weibull and lognormal peaks do. Some
tails also bend once, down for a limit or up for a second population. Each is tabulated, so the
likelihood of all of them is one matrix product, and there is no search or chain that could fail to
converge.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import special

from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.stats.distributions import unstretch
from seabasis.errors import InputError

PLAIN, LIMITED, TWO_POPULATIONS = range(3)
SHAPE_RANGE = (-0.6, 0.4)
NARROWEST_DEVIATION = 0.01

_CANDIDATES = 4096
_Y_STEP = 0.1
_Y = np.arange(181) * _Y_STEP
_KNOT_STEP = 0.03
_KNOTS = np.expm1(np.arange(150) * _KNOT_STEP)
"""Excesses in units of the excess at y = 1, between which a tail is exponential."""
_UNREACHED_Y = 60.0
_RULED_OUT = 1e6
"""A finite penalty on the log weight, so that some tail always remains."""
_SCALE_SCORES = np.linspace(-4, 4, 11)
"""The scales that are tried, in standard errors. Even steps make the prior flat in log scale."""
_SECOND_POPULATION_SHAPE_OFFSET = -0.07


@dataclass(frozen=True)
class TailPrior:
    """What is believed of the tail before seeing the record. See `design.prior` in the study."""

    shape_mean: float = -0.07
    shape_deviation: float = 0.15
    fading_probability: float = 0.5
    limit_probability: float = 0.08
    second_population_probability: float = 0.25

    def __post_init__(self) -> None:
        if not SHAPE_RANGE[0] <= self.shape_mean <= SHAPE_RANGE[1]:
            raise InputError("shape_mean must lie between {} and {}.".format(*SHAPE_RANGE))
        if not self.shape_deviation >= NARROWEST_DEVIATION:
            raise InputError(f"shape_deviation must be at least {NARROWEST_DEVIATION}.")
        if not 0 <= self.fading_probability <= 1:
            raise InputError("fading_probability must lie between 0 and 1.")
        if not (self.kind_probabilities > -1e-9).all():
            raise InputError(
                "limit_probability and second_population_probability must not be negative, and "
                "must add up to at most 1."
            )

    @property
    def kind_probabilities(self) -> Floats:
        bent = self.limit_probability, self.second_population_probability
        return np.array([1 - sum(bent), *bent])


class _Library(NamedTuple):
    kind: Ints
    shape: Floats
    fades: Bools
    excess: Floats
    """`[tails, _Y]`."""
    y: Floats
    """`[_KNOTS, tails]`: the inverse of `excess`, which is the cumulative hazard."""
    log_hazard: Floats
    """`[_KNOTS - 1, tails]`."""


def even_points(count: int, dimensions: int) -> Floats:
    """`[dimensions, count]`: points spread evenly over the unit cube, in place of random ones."""
    return (
        np.sqrt(np.array([2.0, 3, 5, 7, 11, 13]))[:dimensions, None] * np.arange(1, count + 1) % 1
    )


@cache
def tail_library() -> _Library:
    """The ranges here are part of the prior, and are stated in docs/design-value.md."""
    kind = np.resize([PLAIN, LIMITED, TWO_POPULATIONS], _CANDIDATES)
    shape, fade, start, size, width, droop = even_points(_CANDIDATES, 6)[:, :, None]
    shape = SHAPE_RANGE[0] + np.ptp(SHAPE_RANGE) * shape
    fade = np.maximum(0.6 * fade - 0.3, 0)
    limited, second = kind[:, None] == LIMITED, kind[:, None] == TWO_POPULATIONS

    y = _Y[1:] - _Y_STEP / 2
    past_bend = y - (0.5 + 6 * start)
    log_factor = second * (0.7 + 1.6 * size) - limited * (0.5 + 4.5 * size**1.5)
    width = np.where(second, 0.3 + 0.3 * width, 0.03 + 0.57 * width)
    log_slope = (shape + second * _SECOND_POPULATION_SHAPE_OFFSET) * unstretch(y, fade)
    log_slope += log_factor * special.expit(past_bend / width)
    # The rarer storms are steepest where they take over, and then level off like any others.
    log_slope -= second * (0.05 + 0.35 * droop) * np.log1p(0.3 * np.maximum(past_bend, 0)) / 0.3
    excess = np.pad(np.cumsum(np.exp(log_slope), axis=1), ((0, 0), (1, 0)))
    excess /= excess[:, [round(1 / _Y_STEP)]]

    inverse = np.column_stack([np.interp(_KNOTS, row, _Y, right=_UNREACHED_Y) for row in excess])
    hazard = np.diff(inverse, axis=0) / np.diff(_KNOTS)[:, None]
    log_hazard = np.log(np.where(hazard > 0, hazard, 1))
    return _Library(kind, shape[:, 0], fade[:, 0] > 0, excess, inverse, log_hazard)


def _unit_excess(tail: Ints, y: Floats) -> Floats:
    # Draws ask for much the same `y`, so this order of the table keeps to the processor's cache.
    table, place = _excess_by_y().ravel(), y / _Y_STEP
    below = np.clip(place, 0, len(_Y) - 2).astype(int)
    low = table.take(at := below * _CANDIDATES + tail)
    return low + (table.take(at + _CANDIDATES) - low) * (place - below)


def unit_excesses(y: float) -> Floats:
    """The excess of every tail at one `y`, at a scale of 1."""
    table, place = _excess_by_y(), y / _Y_STEP
    below = int(min(max(place, 0), len(_Y) - 2))
    return table[below] + (table[below + 1] - table[below]) * (place - below)


@cache
def _excess_by_y() -> Floats:
    return np.ascontiguousarray(tail_library().excess.T)


def trial_scales(excess: Floats) -> Floats:
    # This quantile estimates every tail's unit, to about 1.3 / sqrt(n) in its logarithm.
    rank = (1 - np.exp(-1)) * (len(excess) - 1)
    unit = np.interp(rank, np.arange(len(excess)), np.sort(excess))
    return unit * np.exp(_SCALE_SCORES * 1.3 / np.sqrt(len(excess)))


def knot_tallies(excess: Floats, scales: Floats) -> tuple[Floats, Floats]:
    """`[scales, knots]`: what the likelihood takes of each row of `log_hazard`, and of `y`."""
    z = np.minimum(excess / scales[:, None], 0.999 * _KNOTS[-1])
    below = (np.log1p(z) / _KNOT_STEP).astype(int)
    part = (z - _KNOTS[below]) / np.diff(_KNOTS)[below]
    used = below.max() + 2
    cell = (below + used * np.arange(len(scales))[:, None]).ravel()

    def total(at: Ints, weight: Floats | None = None) -> Floats:
        return np.bincount(at, weight, len(scales) * used).reshape(-1, used).astype(float)

    return total(cell)[:, :-1], total(cell, 1 - part.ravel()) + total(cell + 1, part.ravel())


def _log_likelihood(excess: Floats, scales: Floats) -> Floats:
    """`[scales, tails]`."""
    library, (counts, weights) = tail_library(), knot_tallies(excess, scales)
    used = weights.shape[1]
    density = counts @ library.log_hazard[: used - 1] - weights @ library.y[:used]
    return density - len(excess) * np.log(scales)[:, None]


def _log(probability: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return np.log(np.maximum(probability, 0))


def log_prior_within_kind(prior: TailPrior) -> Floats:
    library = tail_library()
    log_weight = -0.5 * ((library.shape - prior.shape_mean) / prior.shape_deviation) ** 2
    log_weight += _log(
        np.where(library.fades, prior.fading_probability, 1 - prior.fading_probability)
    )
    return log_weight - np.log(np.bincount(library.kind, np.exp(log_weight)))[library.kind]


def _relative(log_weight: Floats) -> Floats:
    """Weights beside the largest; none underflows, which is slow and would divide 0 by 0."""
    return np.exp(np.maximum(log_weight - log_weight.max(), -200))


class TailDraws(NamedTuple):
    """Equally likely tails, given the excesses."""

    tail: Ints
    scale: Floats
    evidence: Floats
    """The likelihood of each kind of tail, whatever its prior probability; they add up to 1."""

    def excess(self, y: Floats) -> Floats:
        """The excess of each draw at its row of `y[draws, periods]`."""
        return (self.scale * _unit_excess(self.tail, np.ascontiguousarray(y.T))).T  # long rows

    def survival(self, excess: Floats, some: slice = slice(None)) -> Floats:
        """`[draws, excesses]`: the share of the peaks over the threshold beyond each excess."""
        z = np.minimum(excess / self.scale[some, None], 0.999 * _KNOTS[-1])
        below, tail = (np.log1p(z) / _KNOT_STEP).astype(int), self.tail[some, None]
        low, high = tail_library().y[below, tail], tail_library().y[below + 1, tail]
        return np.exp(-(low + (high - low) * (z - _KNOTS[below]) / np.diff(_KNOTS)[below]))


def draw_tails(
    excess: Floats, prior: TailPrior, draws: int, *, far_y: float, highest_excess: float
) -> TailDraws:
    """Draw from the posterior, leaving out tails that pass `highest_excess` before `far_y`."""
    library = tail_library()
    scales = trial_scales(excess)
    log_weight = _log_likelihood(excess, scales) + log_prior_within_kind(prior)
    far = scales[:, None] * unit_excesses(far_y)
    log_weight[far > highest_excess] -= _RULED_OUT
    evidence = np.bincount(library.kind, _relative(log_weight).sum(axis=0))
    weight = _relative(log_weight + _log(prior.kind_probabilities)[library.kind])

    # Evenly spaced picks along the far level leave almost no sampling noise in its quantiles.
    order = np.flatnonzero(weight > 1e-10 * weight.max())
    order = order[np.argsort(far.ravel()[order])]
    running = np.cumsum(weight.ravel()[order])
    picked = order[np.searchsorted(running, (np.arange(draws) + 0.5) / draws * running[-1])]
    scale, tail = np.divmod(picked, _CANDIDATES)
    return TailDraws(tail, scales[scale], evidence / evidence.sum())
