"""Hs as alternating storms and calms about a threshold that follows the seasons."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.synthetic.pulses import render_storms
from seabasis.analyses.synthetic.slow_variation import SlowVariation, fit_slow_variation
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.excursions import excursions
from seabasis.core.stats.gridded import RegularSteps
from seabasis.core.stats.marginal import Marginal, fit_marginal
from seabasis.core.stats.seasonal_cycle import climate_weights, day_of_year, fit_cycle, log_height
from seabasis.core.stats.weighted import weighted_quantiles
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.errors import InputError

_CALM_SHARE = 0.75
_FEWEST_STORMS = 20
_TAIL_STORMS_A_YEAR = 5
_CYCLES_A_BLOCK = 8192
_RUN_IN_H = 2000.0


class _Pool(NamedTuple):
    """The record's whole storms or calms in ranked order, drawn by a standard normal score."""

    upper_scores: Floats
    duration_h: Floats
    asymmetry: Floats
    sharpness: Floats
    size: Floats

    @classmethod
    def of(cls, spells: pd.DataFrame, ranked_by: str) -> "_Pool":
        ranked = spells[spells.whole].sort_values(ranked_by, kind="stable")
        below = (ranked.weight.cumsum() / ranked.weight.sum()).to_numpy()
        # A triangle to the power p fills 1 / (p + 1) of its box.
        sharpness = 1 / ranked.fullness.clip(0.15, 0.9) - 1
        columns = ranked.duration_h, ranked.asymmetry, sharpness, ranked["size"]
        return cls(special.ndtri(below[:-1]), *(column.to_numpy() for column in columns))

    def pick(self, scores: Floats) -> Ints:
        return np.searchsorted(self.upper_scores, scores)


@dataclass(frozen=True)
class PulseModel:
    step_h: float
    threshold_m: Floats
    scale_m: Floats
    """The threshold, and the usual excess of a peak over it, for each day of the year."""
    storms: _Pool
    calms: _Pool
    excess: Marginal
    """A peak's excess in units of the day's scale."""
    correction: tuple[Floats, Floats]
    """From those peaks to ones that have, over the year, the distribution of the record's."""
    slow: SlowVariation

    def cycles(self, rng: np.random.Generator, start_h: float) -> Iterator[Floats]:
        """Endless blocks `[5, cycles, 2]` of the arguments of `render_storms`: time, extreme,
        duration, asymmetry and sharpness, for a storm and for the calm after it."""
        years, now = self.slow.generator(rng), start_h - _RUN_IN_H
        while True:
            # A rough spell has both higher storms and shorter calms.
            rough = years.draw(_CYCLES_A_BLOCK)
            strength, lull = self.slow.mixed(
                np.stack([rough, -rough]), rng.standard_normal((2, _CYCLES_A_BLOCK))
            )
            storm, calm = self.storms.pick(strength), self.calms.pick(lull)
            duration, asymmetry, sharpness = (
                np.column_stack([getattr(self.storms, key)[storm], getattr(self.calms, key)[calm]])
                for key in ("duration_h", "asymmetry", "sharpness")
            )
            end = now + np.cumsum(duration).reshape(-1, 2)
            time, now = end - (1 - asymmetry) * duration, end[-1, -1]
            day, calm_day = day_of_year(time).T
            peak = self.threshold_m[day] + self.scale_m[day] * self.excess.at_score(strength)
            lowest = self.threshold_m[calm_day] * (1 - self.calms.size[calm])
            extreme = np.column_stack([np.interp(peak, *self.correction), lowest])
            yield np.stack([time, extreme, duration, asymmetry, sharpness])

    def sampler(self, rng: np.random.Generator) -> Callable[[Floats], Floats]:
        """A function that gives Hs at successive blocks of regular hours since 1970."""
        source: Iterator[Floats] | None = None
        held = np.zeros((5, 0))

        def sample(hours: Floats) -> Floats:
            nonlocal source, held
            source = source or self.cycles(rng, hours[0])
            while held.shape[1] < 2 or held[0, -2] < hours[-1]:
                held = np.hstack([held, next(source).reshape(5, -1)])
            first, last = np.searchsorted(held[0], hours[[0, -1]])
            time, extreme, duration, asymmetry, sharpness = held[:, max(first - 2, 0) : last + 2]
            held = held[:, max(last - 2, 0) :]
            return render_storms(
                self.threshold_m[day_of_year(hours)],
                time - hours[0],
                extreme,
                duration,
                step_h=self.step_h,
                asymmetry=asymmetry,
                sharpness=sharpness,
            )

        return sample

    def storm_peaks(self, rng: np.random.Generator, span_h: Floats) -> tuple[Floats, Floats]:
        """The hours and heights of the peaks in a span, without the cost of the series."""
        blocks = []
        for block in self.cycles(rng, span_h[0]):
            blocks.append(block[:2, :, 0].copy())
            if block[0, -1, 0] > span_h[1]:
                break
        hours, peaks = np.hstack(blocks)
        inside = slice(*np.searchsorted(hours, span_h))
        return hours[inside], peaks[inside]


def fit_pulses(timeline: Timeline, hs: Floats) -> PulseModel:
    weights, day, log_hs = (
        climate_weights(timeline, hs),
        day_of_year(timeline.hours),
        log_height(hs),
    )
    cycle = fit_cycle(day, log_hs, weights)
    score = weighted_quantiles(cycle.standardised(day, log_hs), _CALM_SHARE, weights=weights)
    threshold = np.exp(cycle.mean + score * cycle.deviation)
    spells = excursions(timeline.hours, hs - threshold[day], 0.0, timeline.local_step_h)
    at = spells.stamp.to_numpy()
    spells = spells.assign(day=day[at], hs=hs[at], balance=weights[at] / timeline.duration_h[at])
    storms, calms = spells[spells.storm], spells[~spells.storm]
    if min(storms.whole.sum(), calms.whole.sum()) < _FEWEST_STORMS:
        raise InputError(f"the record has fewer than {_FEWEST_STORMS} storms without a gap")

    # Storms that meet a gap still count as peaks, since the worst storms break buoys.
    storm_day, excess, peaks, balance = (
        storms[key].to_numpy() for key in ("day", "extreme", "hs", "balance")
    )
    scale = np.hypot(*fit_cycle(storm_day, excess, balance, order=2))
    storms = storms.assign(size=excess / scale[storm_day])
    calms = calms.assign(size=-calms.extreme / threshold[calms.day])
    cycle_h = sum(np.average(part.duration_h, weights=part.weight) for part in (storms, calms))
    seen_a_year = balance.sum() * HOURS_PER_YEAR
    tail = max(_TAIL_STORMS_A_YEAR / seen_a_year, _FEWEST_STORMS / len(storms))
    relative, absolute = (
        fit_marginal(values, min(tail, 0.5), balance)
        for values in (excess / scale[storm_day], peaks)
    )
    levels = np.linspace(threshold.min(), (threshold + scale * relative.at_score(6.5)).max(), 2000)
    passed = relative.exceedance((levels[:, None] - threshold[::5]) / scale[::5]).mean(axis=1)
    # High peaks keep the record's rate even where gaps make the model's cycle longer or shorter.
    passed *= np.interp(passed, [tail, 1], [HOURS_PER_YEAR / cycle_h / seen_a_year, 1])
    return PulseModel(
        RegularSteps.of(timeline).step_h,
        threshold,
        scale,
        _Pool.of(storms, "size"),
        _Pool.of(calms, "duration_h"),
        relative,
        (levels, absolute.level(np.minimum(passed, 1))),
        _slow_variation(storms, calms, HOURS_PER_YEAR / cycle_h),
    )


def _slow_variation(storms: pd.DataFrame, calms: pd.DataFrame, a_year: float) -> SlowVariation:
    strength, lull = (
        special.ndtri((column.rank() - 0.5) / len(column))
        for column in (storms["size"], calms.duration_h[calms.whole])
    )
    contrast = (strength - lull.reindex(storms.index + 1).to_numpy()).dropna().to_numpy()
    # The contrast holds the common part twice.
    share, memory = fit_slow_variation(contrast, a_year, np.ones(1))
    return SlowVariation(share / (2 - share), memory)
