"""Wave periods as normal scores of the core's model of the period given Hs."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.classes import FEWEST_IN_CLASS, spread_levels
from seabasis.core.conditionals.fitted import Conditionals, tp_of_tz, tz_of_tp
from seabasis.core.waves.moments import jonswap_period_ratios

_LOG_HS = np.linspace(np.log(0.05), np.log(40), 900)
_SCORES = np.linspace(-6, 6, 241)
_ROUGH_SHARE = 0.1
_REACH = 0.3
"""In ln Hs beyond the largest on record, after which the spread stops narrowing."""
_POWERS = np.linspace(-1.2, 0.2, 29)
_FACTOR_LIMITS = (0.4, 1.3)


def _power_law(log_hs: Floats, size: Floats) -> tuple[float, float]:
    """The mean size as `scale * hs**power`, by quasi-likelihood. `log_hs` is about zero."""
    scales = (size * np.exp(-_POWERS[:, None] * log_hs)).mean(axis=1)
    best = (np.log(scales + 1e-12) + _POWERS * log_hs.mean()).argmin()
    return float(scales[best]), float(_POWERS[best])


def _nearest(nodes: Floats, values: Floats) -> Ints:
    place = (values - nodes[0]) / (nodes[1] - nodes[0]) + 0.5
    return np.clip(place, 0, len(nodes) - 1).astype(np.int32)


def _row(hs: Floats) -> Ints:
    return _nearest(_LOG_HS, np.log(np.maximum(hs, 1e-3)))


@dataclass(frozen=True)
class Periods:
    """A table of the model, since millions of simulated states read it."""

    name: str
    """`tp` or `tz`."""
    table: Floats

    @classmethod
    def of(cls, conditionals: Conditionals, hs: Floats, period: Floats) -> Self:
        """From the recorded pairs of Hs and the main period.

        For the contours' sake the core holds the spread of the highest seas, and widens the short
        side. A best estimate needs neither, so each side is scaled to what the record shows.
        """
        name, heights = str(conditionals.period), np.exp(_LOG_HS)
        logs = np.log(conditionals.at(name, heights[:, None], _SCORES))
        median = logs[:, len(_SCORES) // 2, None]
        rough = hs >= np.quantile(hs, 1 - _ROUGH_SHARE)
        row = _row(hs[rough])
        offset = np.log(spread_levels(period)[rough]) - median[row, 0]
        rise = np.clip(_LOG_HS, _LOG_HS[row.min()], _LOG_HS[row.max()] + _REACH)
        rise -= _LOG_HS[row].mean()
        for sign in (-1, 1):
            side, own = sign * _SCORES > 0, sign * offset > 0
            if own.sum() < FEWEST_IN_CLASS:
                continue
            density = np.exp(-(_SCORES[side] ** 2) / 2)
            modelled = np.abs(logs[:, side] - median) @ density / density.sum() + 1e-9
            scale, power = _power_law(rise[row[own]], np.abs(offset[own]))
            inside = np.maximum(np.arange(len(rise)), row.min())
            factor = np.clip(scale * np.exp(power * rise) / modelled[inside], *_FACTOR_LIMITS)
            logs[:, side] = median + factor[:, None] * (logs[:, side] - median)
        return cls(name, np.exp(logs) + 1e-9 * _SCORES)

    def value(self, hs: Floats, score: Floats) -> Floats:
        return self.table[_row(hs), _nearest(_SCORES, score)]

    def score(self, hs: Floats, period: Floats) -> Floats:
        """NaN where the period is. Periods that were stored on a few levels are spread first."""
        known, found = period > 0, np.full(len(hs), np.nan)
        row, own = _row(hs[known]), spread_levels(period[known])
        # With the rows end to end on one ascending axis, one search serves them all.
        stride = self.table.max() + 1
        axis = (self.table + stride * np.arange(len(_LOG_HS))[:, None]).ravel()
        own = np.clip(own, self.table[row, 0], self.table[row, -1])
        found[known] = np.interp(own + stride * row, axis, np.tile(_SCORES, len(_LOG_HS)))
        return found


def converted(hs: Floats, period: Floats, given: str, wanted: str) -> Floats:
    """One of `tp`, `tz`, `tm` and `te` from another, by a JONSWAP spectrum."""
    if given == wanted:
        return period
    ratios, hs = jonswap_period_ratios(), np.maximum(hs, 1e-3)
    tz = tz_of_tp(hs, period) if given == "tp" else period * ratios.tz / getattr(ratios, given)
    return tp_of_tz(hs, tz) if wanted == "tp" else tz * getattr(ratios, wanted) / ratios.tz
