"""A record's sea states as a few fatigue cases.

One sea state for each wind bin does the right damage at one natural period at best, since near
resonance a few short seas do most of it. So each bin is cut by period, most finely where the
damage is done. Within so narrow a case any linear response goes as a power of Hs.
"""

import heapq
from collections.abc import Iterator
from itertools import count

import numpy as np
import pandas as pd

from seabasis.analyses.offshore_wind.directions import SECTOR_COUNT, SECTOR_DEG, sector_of
from seabasis.analyses.offshore_wind.equivalence import equivalent
from seabasis.analyses.offshore_wind.options import Options
from seabasis.analyses.offshore_wind.oscillator import Oscillators
from seabasis.analyses.offshore_wind.pairs import Pairs
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.circular import signed_difference
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.waves.spectra import jonswap_gamma

NATURAL_PERIODS_S = np.arange(3, 8.1, 0.5)
TOLERANCE = 0.05
USUAL_DEPTH_M = 30.0
_RARE_WIND_SHARE = 0.002
_STEP = 0.01
"""Features are counted in steps of this size, so that cutting does not grow with the record."""
_GAMMA_WEIGHT = 0.15
"""Damage changes about this much with ln gamma, for each change with ln Tp."""


def _best_cut(features: Floats, weight: Floats, members: Ints) -> tuple[float, Ints, Ints]:
    """The cut across one feature that takes most from the weighted variance, and its two sides."""
    best = 0.0, members, members[:0]
    for values in features:
        order = members[np.argsort(values[members], kind="stable")]
        x, w = values[order], weight[order]
        below, moment = np.cumsum(w)[:-1], np.cumsum(w * (x - np.average(x, weights=w)))[:-1]
        above = np.cumsum(w[::-1])[::-1][1:]
        gain = np.where(np.diff(x) > 0, moment**2 * (1 / below + 1 / above), 0)
        if len(gain) and gain.max() > best[0]:
            best = float(gain.max()), order[: gain.argmax() + 1], order[gain.argmax() + 1 :]
    return best


def partition(start: Ints, features: Floats, weight: Floats, most: int) -> Ints:
    """Each state's case. States that differ in `start` never share one."""
    steps = np.vstack([start, np.round((features - features.min(axis=1)[:, None]) / _STEP)])
    steps = steps.astype(int)
    key = np.ravel_multi_index(tuple(steps), steps.max(axis=1) + 1)
    _, first, atom = np.unique(key, return_index=True, return_inverse=True)
    points, mass, serial = steps[1:, first] * _STEP, np.bincount(atom, weight) + 1e-15, count()

    def entry(members: Ints) -> tuple[float, int, Ints, Ints]:
        gain, *sides = _best_cut(points, mass, members)
        return -gain, next(serial), sides[0], sides[1]

    heap = sorted(entry(np.flatnonzero(start[first] == each)) for each in np.unique(start))
    while len(heap) < most and heap[0][0] < 0:
        for side in heapq.heappop(heap)[2:]:
            heapq.heappush(heap, entry(side))
    case = np.empty(len(first), int)
    for number, (_, _, low, high) in enumerate(heap):
        case[low], case[high] = number, number
    return case[atom]


def _seas(cases: pd.DataFrame) -> tuple[Floats, Floats, Floats]:
    return cases.hs_m.to_numpy(), cases.tp_s.to_numpy(), cases.probability.to_numpy()


class Lumping:
    def __init__(self, pairs: Pairs, options: Options) -> None:
        self._pairs, self._options = pairs, options
        group = pairs.with_period
        self._index, self._share = group.index, group.weight
        self._hs, self._tp = pairs.hs[group.index], pairs.tp[group.index]
        self._bin, self._gamma = pairs.bin[group.index], jonswap_gamma(self._hs, self._tp)
        periods = np.union1d(NATURAL_PERIODS_S, [options.natural_period_s])
        self._own = int(np.searchsorted(periods, options.natural_period_s))
        self._oscillators = Oscillators(
            periods, options.sn_slope, options.damping_ratio, options.depth_m or USUAL_DEPTH_M
        )
        damage = self._oscillators.damage(self._hs, self._tp) * self._share
        self._total = damage.sum(axis=1)
        self._own_damage = damage[self._own]
        # The given natural period counts as much as all the others together.
        self._importance = (1 / self._total / len(periods)) @ damage
        self._importance += self._own_damage / self._total[self._own]

    def _cases(self, case: Ints) -> pd.DataFrame:
        slope, probability = self._options.sn_slope, np.bincount(case, self._share)

        def mean(values: Floats, weight: Floats) -> Floats:
            return np.bincount(case, weight * values) / np.bincount(case, weight)

        # Weighted by Hs to the slope alone, the period suits any response, not only ours.
        energy = self._share * self._hs**slope
        return pd.DataFrame(
            {
                "probability": probability,
                "wind_speed_ms": mean(self._bin * self._pairs.bin_ms, self._share).round(2),
                "hs_m": mean(self._hs**slope, self._share) ** (1 / slope),
                "tp_s": np.exp(mean(np.log(self._tp), np.sqrt(energy * self._importance))),
            }
        )

    def _damage(self, cases: pd.DataFrame) -> Floats:
        """`[natural periods, cases]`, as shares of the damage from every sea state."""
        hs, tp, probability = _seas(cases)
        return self._oscillators.damage(hs, tp) * probability / self._total[:, None]

    def _members(self, case: Ints) -> Iterator[Ints]:
        order = np.argsort(case, kind="stable")
        yield from np.split(order, np.cumsum(np.bincount(case))[:-1])

    def _directed(self, cases: pd.DataFrame, case: Ints) -> pd.DataFrame:
        rows = [
            self._pairs.directions(self._index[each], self._importance[each])
            for each in self._members(case)
        ]
        gamma = jonswap_gamma(cases.hs_m, cases.tp_s)
        return cases.assign(peak_enhancement=gamma).join(pd.DataFrame(rows))

    def by_bin(self) -> pd.DataFrame:
        """One state for each wind bin, which does the bin's damage at the given natural period."""
        case = np.unique(self._bin, return_inverse=True)[1]
        cases = self._cases(case)
        wanted, hs = np.bincount(case, self._own_damage) / self._total[self._own], cases.hs_m
        # In steps, since the peak enhancement changes with Hs.
        for _ in range(12):
            cases = cases.assign(hs_m=hs)
            hs = hs * (wanted / self._damage(cases)[self._own]) ** (0.7 / self._options.sn_slope)
        return self._directed(cases, case)

    def _wind_classes(self) -> Ints:
        """The bins, with the rarest winds as one. They take at most half of the cases."""
        top = weighted_quantiles(self._bin.astype(float), 1 - _RARE_WIND_SHARE, weights=self._share)
        bins = np.minimum(self._bin, int(np.ceil(top))) - 1
        return bins // int(np.ceil(2 * (bins.max() + 1) / self._options.fatigue_cases))

    def tables(self) -> dict[str, pd.DataFrame]:
        start = self._wind_classes()
        features = np.log([self._tp, self._gamma**_GAMMA_WEIGHT])
        case = partition(start, features, self._importance, self._options.fatigue_cases)
        cases = self._cases(case)
        wind_class = np.bincount(case, start) / np.bincount(case)
        case = np.lexsort((cases.tp_s, wind_class)).argsort()[case]
        cases, states = self._cases(case), (self._hs, self._tp, self._share)
        hs, tp = equivalent(_seas(cases), states, self._oscillators, self._options.natural_period_s)
        cases = self._directed(cases.assign(hs_m=hs, tp_s=tp), case)
        damage, by_bin = self._damage(cases), self.by_bin()
        cases.insert(0, "case", cases.index + 1)
        cases["damage_share"] = damage[self._own] / damage[self._own].sum()
        check = {
            "natural_period_s": self._oscillators.natural_periods_s,
            "sn_slope": self._options.sn_slope,
            "cases": len(cases),
            "damage_ratio": damage.sum(axis=1),
            "one_per_bin_ratio": self._damage(by_bin).sum(axis=1),
        }
        tables = {
            "fatigue_cases": cases,
            "fatigue_by_wind": by_bin,
            "fatigue_check": pd.DataFrame(check),
            "fatigue_misalignment": self._misalignment(case),
        }
        return {name: table for name, table in tables.items() if len(table)}

    def _misalignment(self, case: Ints) -> pd.DataFrame:
        turn = self._pairs.misalignment[self._index]
        known = ~np.isnan(turn)
        key = case[known] * SECTOR_COUNT + sector_of(turn[known])
        filled, cell = np.unique(key, return_inverse=True)
        damage, number = np.bincount(cell, self._own_damage[known]), filled // SECTOR_COUNT
        return pd.DataFrame(
            {
                "case": number + 1,
                "misalignment_deg": signed_difference(filled % SECTOR_COUNT * SECTOR_DEG, 0),
                "share_of_case": damage / np.bincount(number, damage)[number],
            }
        )
