"""Least-squares harmonic analysis of a level, or of a current as east + i north."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import fft, linalg

from seabasis.analyses.tides.astronomy import Phasors, constituents
from seabasis.analyses.tides.basis import Basis
from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline

Signal = NDArray[Any]
"""Real for a level; east + i north for a current."""

SHORTEST_DAYS = 14.8
"""Parts S2 from M2, and so springs from neaps."""
LONGEST_STEP_H = 6.0
_LONGEST_SAFE_STEP_H = 4.0
LEAST_SIGNAL_TO_NOISE = 2.0
_LEAST_NEW_SHARE = 0.3
"""Of a constituent's variance, that those before it must leave unexplained."""
_COMPOUND_AFTER_H = 180 * 24.0
_NOISE_BAND = 2 * np.pi * 0.1 / 24
_INFERRED = {
    "P1": ("K1", 0.331),
    "K2": ("S2", 0.272),
    "N2": ("M2", 0.191),
    "Q1": ("O1", 0.191),
    "T2": ("S2", 0.059),
    "NU2": ("N2", 0.190),
}
"""Where a record is too short for one, it follows its neighbour as in the equilibrium tide."""


@dataclass(frozen=True)
class Harmonics:
    """A tide about zero, and the straight line that was fitted with it."""

    names: list[str]
    coefficients: Phasors
    """`[components, constituents]`: amplitude exp(-i Greenwich phase lag), for UTC."""
    error: Floats
    """The standard error of each amplitude."""
    inferred: Bools
    mean: Floats
    """For each component, at `origin_h` hours after 1970."""
    trend_per_yr: Floats
    origin_h: float

    @property
    def which(self) -> Ints:
        return np.array([constituents().name.index(name) for name in self.names], int)

    def species(self, *cycles_a_day: int) -> "Harmonics":
        """Only these: 0 is long-period, 1 diurnal, 2 semidiurnal, and so on."""
        kept = np.isin(np.round(self.speed_deg_h / 14.5), cycles_a_day)
        return replace(
            self,
            names=[name for name, stays in zip(self.names, kept, strict=True) if stays],
            coefficients=self.coefficients[:, kept],
            error=self.error[kept],
            inferred=self.inferred[kept],
        )

    @property
    def speed_deg_h(self) -> Floats:
        return np.degrees(constituents().speed[self.which])

    @property
    def prediction_error(self) -> float:
        """The standard error of a predicted value, from that of the constituents."""
        return float(np.sqrt((self.error**2).sum()))

    @property
    def form_factor(self) -> float:
        """(K1 + O1) / (M2 + S2); NaN without any of them."""
        diurnal, semidiurnal = (sum(map(self.amplitude, n)) for n in (("K1", "O1"), ("M2", "S2")))
        return diurnal / semidiurnal if semidiurnal else (np.inf if diurnal else np.nan)

    def amplitude(self, name: str) -> float:
        """Of a level, or a current's semi-major axis. Zero for one that was not found."""
        if name not in self.names:
            return 0.0
        own = self.coefficients[:, self.names.index(name)]
        return float(np.sqrt(((np.abs(own) ** 2).sum() + np.abs((own**2).sum())) / 2))

    def predict(self, time: Times) -> Signal:
        """The tide about zero, at times in UTC of any shape and order."""
        time = np.asarray(time)
        if not time.size or not self.names:
            return joined([np.zeros(time.shape)] * len(self.coefficients))
        basis = Basis.at(time.ravel(), self.which)
        parts = [basis.combine(np.r_[each, 0, 0]) for each in self.coefficients]
        return joined(parts).reshape(time.shape)

    def line(self, hours: Floats | float) -> Signal:
        """The mean with its trend, at hours after 1970."""
        years = (np.asarray(hours) - self.origin_h) / HOURS_PER_YEAR
        return joined([a + b * years for a, b in zip(self.mean, self.trend_per_yr, strict=True)])


def components(values: Signal) -> list[Floats]:
    return [values.real, values.imag] if np.iscomplexobj(values) else [values]


def joined(parts: list[Floats]) -> Signal:
    return parts[0] if len(parts) == 1 else parts[0] + 1j * parts[1]


def obstacle(timeline: Timeline) -> str:
    """Why these times allow no harmonic analysis, if so."""
    if timeline.step_h > LONGEST_STEP_H:
        return f"a step of {timeline.step_h:g} h does not resolve the tide"
    if (days := timeline.duration_h.sum() / 24) < SHORTEST_DAYS:
        return f"record too short for the tide ({days:.1f} of the {SHORTEST_DAYS:g} days needed)"
    return ""


def cautions(timeline: Timeline) -> list[str]:
    """What limits a harmonic analysis of these times."""
    if reason := obstacle(timeline):
        missed = " Design values lack whatever tide the record's values miss or average out."
        return [
            f"There is no tidal analysis: {reason}.{missed * (timeline.step_h > LONGEST_STEP_H)}"
        ]
    found = []
    if timeline.step_h > _LONGEST_SAFE_STEP_H:
        found.append(
            f"A step of {timeline.step_h:g} h cannot show the whole tide, so tidal peaks and "
            "design values are too low. Use a record with a step of an hour or less."
        )
    if (days := np.ptp(timeline.hours) / 24) < _COMPOUND_AFTER_H / 24:
        found.append(
            f"The record spans {days:.0f} days, so the tide lacks its seasonal part and some "
            "constituents are inferred from their neighbours. Its extremes are approximate."
        )
    return found


def _separable(gram: Floats, candidates: Ints, line: Ints) -> Ints:
    """The constituents that these very times tell from those before them, gaps and aliases too."""
    scale = gram[line[0], line[0]] / 2
    left = gram - gram[:, line] @ np.linalg.solve(gram[np.ix_(line, line)], gram[line])
    kept = []
    for index in candidates:
        pair = slice(2 * index, 2 * index + 2)
        sizes, axes = np.linalg.eigh(left[pair, pair])
        # Sampling at twice its frequency shows only one phase of S2, which must still go.
        seen = sizes > _LEAST_NEW_SHARE * scale
        if seen.all() or (seen.any() and constituents().name[index] == "S2"):
            kept.append(index)
            columns = left[:, pair] @ (axes[:, seen] / np.sqrt(sizes[seen]))
            left -= columns @ columns.T
    return np.array(kept, int)


def _ties(kept: Ints, line: Ints) -> Floats:
    """`[columns, unknowns]`: each column of the basis in terms of what is solved for."""
    names = constituents().name
    ties = np.eye(len(names) + 2)[:, kept]
    for name, (neighbour, ratio) in _INFERRED.items():
        if names.index(name) not in kept:
            ties[names.index(name)] = ratio * ties[names.index(neighbour)]
    return np.hstack([np.kron(ties, np.eye(2)), np.eye(2 * len(ties))[:, line]])


def _noise(hours: Floats, residual: Floats, speeds: Floats) -> Floats:
    """The squared amplitude that the residual alone would give near each speed."""
    hourly = np.bincount(np.round(hours - hours[0]).astype(int), residual)
    size = fft.next_fast_len(len(hourly), real=True)
    power = np.r_[0, np.cumsum(np.abs(fft.rfft(hourly, size)) ** 2)] * 4 / len(hours) ** 2
    # Narrower at long periods, where the spectrum is steep.
    reach = np.maximum(np.minimum(_NOISE_BAND, speeds) * size / (2 * np.pi), 8)
    middle = speeds * size / (2 * np.pi)
    low, high = (np.clip(middle + s * reach, 1, len(power) - 1).astype(int) for s in (-1, 1))
    return (power[high] - power[low]) / np.maximum(high - low, 1)


def fit_harmonics(
    timeline: Timeline, values: Signal, *, trend: bool = False, preferred: Sequence[str] = ()
) -> Harmonics:
    """The constituents that stand above the noise; none where there is an `obstacle`.

    Args:
        timeline: ascending times in UTC, at any steps.
        values: one for each time, none missing.
        trend: whether the mean may change linearly.
        preferred: constituents that win where the record cannot tell two apart.
    """
    table, hours, parts = constituents(), timeline.hours, components(values)
    count, origin_h = len(table.name), float(hours.mean())
    basis = Basis.at(timeline.time, np.arange(count), origin_h)
    gram, line = basis.gram(), 2 * count + np.array([0, 2] if trend else [0])
    # A year of data ends one step short of a year.
    span_h = 1.01 * np.ptp(hours) * (not obstacle(timeline))
    needed = np.where(np.isinf(table.resolved_after_h), _COMPOUND_AFTER_H, table.resolved_after_h)
    candidates = np.flatnonzero(needed <= span_h)
    is_later = ~np.isin(np.array(table.name)[candidates], preferred)
    kept = _separable(gram, candidates[np.argsort(is_later, kind="stable")], line)
    sides = np.column_stack([basis.project(part - part.mean()) for part in parts])

    def solved(ties: Floats) -> Phasors:
        normal = ties.T @ gram @ ties
        scale = np.sqrt(np.maximum(np.diag(normal), len(hours) / 2))[:, None]
        # The cut-off drops the phase of S2 that a six-hour step cannot see.
        inverse = linalg.pinvh(normal / scale / scale.T, atol=1e-2, rtol=0)
        unknowns = inverse @ (ties.T @ sides / scale) / scale
        return np.ascontiguousarray((ties @ unknowns).T).view(complex).conj()

    ties = _ties(kept, line)
    first = solved(ties)
    noise = sum(
        _noise(hours, part - part.mean() - basis.combine(each), table.speed)
        for part, each in zip(parts, first, strict=True)
    )
    power = (np.abs(first[:, :count]) ** 2).sum(axis=0)
    clear = power[kept] > np.maximum(LEAST_SIGNAL_TO_NOISE * noise, 1e-10)[kept]
    final = solved(ties[:, np.r_[np.repeat(clear, 2), np.ones(len(line), bool)]])
    found = np.flatnonzero(np.abs(final[:, :count]).sum(axis=0))
    return Harmonics(
        [table.name[index] for index in found],
        final[:, found],
        np.sqrt(np.asarray(noise)[found] / 2 / len(parts)),
        ~np.isin(found, kept),
        final[:, count].real + [part.mean() for part in parts],
        final[:, count + 1].real * HOURS_PER_YEAR,
        origin_h,
    )
