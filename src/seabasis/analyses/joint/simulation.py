"""Simulated storms, each with a course in time and the rate a year that it stands for.

A severe storm is a recorded one whose leading variable is moved to a drawn peak, and whose other
variables follow by the conditional model. Rare peaks are drawn as often as common ones and weighted
down, so a few thousand storms stand for millions of years. Ordinary storms are replayed.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from seabasis.analyses.joint.dependence import LEAST_STORMS
from seabasis.analyses.joint.margins import RAREST_YR, TIED_PERIODS_YR
from seabasis.analyses.joint.periods import converted
from seabasis.analyses.joint.phases import random_tides
from seabasis.analyses.joint.recorded import Recorded, chances, leader_of, state_names
from seabasis.analyses.joint.sea import LEAST_SCORE, TooShortError, fitted_storms, listed
from seabasis.analyses.joint.states import CHANCE, DURATION, States
from seabasis.analyses.tides.current.split import towards
from seabasis.analyses.tides.harmonics import Signal
from seabasis.arrays import Floats, Ints
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.tails import even_points
from seabasis.core.variables import PERIODS, VARIABLES, level_of

ORDINARY = -1
SIMULATED_YEARS = 100
_PER_E_FOLD = 300
"""The fewest storms drawn in each factor e of the return period."""
_ORDINARY_STATES, _MOST_REPLAYED_STATES = 250_000, 800_000
_COURSE_H = 48.0
_PERIOD_KEPT = 0.9
"""The correlation of a simulated period's score with the recorded one."""
_GROWTH_DEVIATION, _SPREAD_DEVIATION = 0.05, 0.08
"""The errors of the power of Hs with which periods grow, and of their spread, as a share."""


class Drawn(NamedTuple):
    """One value for each simulated storm."""

    rate: Floats
    leader: Ints
    """Into the drivers' names, or `ORDINARY`."""
    anchor: Ints
    """The recorded state that becomes the leading variable's peak."""
    peak: Floats
    """That peak's Laplace score."""


def return_levels(maxima: Floats, rate: Floats, periods_yr: Floats) -> Floats:
    """The level that storms with these maxima and rates a year exceed once in each period."""
    order = np.argsort(-maxima)
    order = order[rate[order] > 0]
    passed = np.cumsum(rate[order]) - rate[order] / 2
    return np.interp(-np.log(periods_yr), np.log(passed), maxima[order])


def _peak_rates(highest: float, years: float) -> tuple[Floats, Floats]:
    """Rates of exceedance, from `highest` down, and the rate that each stands for."""
    knee = min(highest, _PER_E_FOLD / years)
    common = np.linspace(highest, knee, round((highest - knee) * years) + 1)[:-1]
    rare = np.geomspace(knee, 1 / RAREST_YR, round(_PER_E_FOLD * np.log(knee * RAREST_YR)))
    edges = np.r_[common, rare]
    return np.sqrt(edges[1:] * edges[:-1]), -np.diff(edges)


def _severe(recorded: Recorded, leader: int, tops: dict[str, Ints], years: float) -> Drawn:
    sea, name, scores = recorded.sea, recorded.names[leader], recorded.scores
    margin, own = sea.driver(name).margin, scores[name]
    donors = np.argsort(-own[tops[name]], kind="stable")
    donors = donors[own[tops[name][donors]] > LEAST_SCORE]
    if len(donors) < LEAST_STORMS / 2:
        raise TooShortError(f"too few storms with {listed(recorded.names)} together")
    passed, rate = _peak_rates(margin.rate, years)
    like = np.maximum(fitted_storms(recorded.years), 2 * passed * recorded.years)
    peak, others = margin.score_at(1 / passed), [each for each in recorded.names if each != name]
    place, kind = even_points(len(rate), 2)
    for apart in (sea.dependence(name, other).apart for other in others):
        if few := np.count_nonzero(own[tops[name]] >= apart.least):
            like = np.where(kind < apart.share(peak), np.minimum(like, few), like)
    donor = donors[(place * np.minimum(like, len(donors))).astype(int)]
    anchor = tops[name][donor]
    leads = np.ones(len(rate), bool)
    for other in others:
        y = scores[other][anchor]
        rise = sea.dependence(name, other).moved(own[anchor], y, peak) - y
        highest = scores[other][tops[other][donor]] + rise
        leads &= highest - sea.driver(other).margin.onset <= peak - margin.onset
    return Drawn(rate[leads], np.full(leads.sum(), leader), anchor[leads], peak[leads])


def _ordinary(recorded: Recorded, years: float) -> Drawn:
    storms = recorded.storms
    tops = storms.tops[storms.series.values[storms.tops] <= 0]
    replays = int(np.clip(_ORDINARY_STATES // len(storms.label), 1, max(years / recorded.years, 1)))
    every = 1 + len(storms.label) // _MOST_REPLAYED_STATES
    anchor = np.tile(tops[::every], replays)
    rate = np.full(len(anchor), every / (replays * recorded.years))
    return Drawn(rate, np.full(len(anchor), ORDINARY), anchor, np.zeros(len(anchor)))


@dataclass(frozen=True)
class Simulation:
    recorded: Recorded
    drawn: Drawn
    storm: Ints
    """For each state, ascending; `row` is the recorded state that it comes from."""
    row: Ints
    taper: dict[str, Floats]
    """The share of its storm's rise that each state takes, for each variable."""
    tides: dict[str, Signal]
    """With the mean, at a random phase."""
    period_noise: Floats
    chance: Floats
    modelled: dict[str, Floats] = field(default_factory=dict)
    """Each variable's return levels before they are tied to its design curve."""
    replicate: int = 0
    _kept: dict[str, Signal] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, recorded: Recorded, years: float = SIMULATED_YEARS) -> Self:
        """Severe storms are drawn at least as densely as `years` of them would come."""
        label, hours, names = recorded.storms.label, recorded.timeline.hours, recorded.names
        tops = {name: largest_by_label(each, label) for name, each in recorded.scores.items()}
        parts = [_severe(recorded, leader, tops, years) for leader in range(len(names))]
        drawn = Drawn(*map(np.concatenate, zip(*parts, _ordinary(recorded, years), strict=True)))

        reach = np.where(drawn.leader == ORDINARY, np.inf, _COURSE_H)
        own, middle = label[drawn.anchor], hours[drawn.anchor]
        first = np.maximum(label.searchsorted(own), hours.searchsorted(middle - reach))
        end = np.minimum(
            label.searchsorted(own, "right"), hours.searchsorted(middle + reach, "right")
        )
        lengths = end - first
        storm = np.repeat(np.arange(len(first), dtype=np.int32), lengths)
        row = np.arange(len(storm)) + np.repeat(end - np.cumsum(lengths), lengths)

        shapes = np.array(
            [
                np.clip(each / np.maximum(each[tops[name]], LEAST_SCORE)[label], 0, 1)
                for name, each in recorded.scores.items()
            ],
            np.float32,
        )
        leading = shapes[drawn.leader[storm], row]
        random = np.random.default_rng(recorded.sea.resampling.seed)
        simulation = cls(
            recorded,
            drawn,
            storm,
            row,
            {
                name: np.maximum(leading, each[row])
                for name, each in zip(names, shapes, strict=True)
            },
            random_tides(recorded, drawn.anchor, storm, row, random),
            random.standard_normal(len(first)),
            chances(random, len(row)),
        )
        for name in names:
            maxima = simulation.maxima(_size(simulation._total(name)))
            simulation.modelled[name] = return_levels(maxima, drawn.rate, TIED_PERIODS_YR)
        return simulation

    @cached_property
    def starts(self) -> Ints:
        return np.flatnonzero(np.diff(self.storm, prepend=-1))

    def maxima(self, values: Floats) -> Floats:
        """Each storm's largest."""
        return np.maximum.reduceat(values, self.starts)

    @property
    def years_drawn(self) -> Ints:
        """Each storm's column in the resampled years."""
        return self.recorded.sea.column(self.recorded.timeline, self.drawn.anchor)

    def year_weights(self) -> Floats:
        """`[1 + replicates, years]`, scaled to keep the rate of severe storms.

        The design curves' own intervals hold the error of that rate.
        """
        counts = self.recorded.sea.counts
        storms = np.bincount(self.years_drawn[self.drawn.leader != ORDINARY], None, counts.shape[1])
        mean = counts @ storms[:, None] / storms.sum()
        return np.where(mean > 0, counts / np.maximum(mean, 1e-9), 1)

    def only(self, states: Ints) -> Self:
        """These states, which ascend, and their storms."""
        storms, storm = np.unique(self.storm[states], return_inverse=True)
        return replace(
            self,
            drawn=Drawn._make(each[storms] for each in self.drawn),
            storm=storm,
            row=self.row[states],
            taper={name: each[states] for name, each in self.taper.items()},
            tides={name: each[states] for name, each in self.tides.items()},
            period_noise=self.period_noise[storms],
            chance=self.chance[states],
        )

    def drawn_again(self, replicate: int) -> Self:
        """The same storms, with the dependence and the design curves of a replicate."""
        return replace(self, replicate=replicate)

    def states(self) -> States:
        return States(state_names(self.recorded.sea), len(self.row), self.column)

    def _rise(self, name: str) -> Floats:
        """How far each storm moves a variable's score at the leading variable's peak."""
        recorded, drawn = self.recorded, self.drawn
        rise = np.zeros(len(drawn.rate))
        for number, leader in enumerate(recorded.names):
            led = drawn.leader == number
            at, peak = drawn.anchor[led], drawn.peak[led]
            x, y = recorded.scores[leader][at], recorded.scores[name][at]
            if leader != name:
                peak = recorded.sea.dependence(leader, name).moved(x, y, peak, self.replicate)
            rise[led] = peak - y
        return rise

    def _total(self, name: str) -> Signal:
        """With the tide, before the tie to the design curve."""
        if (key := f"untied {name}") not in self._kept:
            recorded, margin = self.recorded, self.recorded.sea.driver(name).margin
            values, rise = recorded.driven(name, self.row), self._rise(name)[self.storm]
            rise *= self.taper[name]
            moves = np.flatnonzero(rise)
            size = margin.value(recorded.scores[name][self.row[moves]] + rise[moves])
            if np.iscomplexobj(values):
                size = size * values[moves] / np.maximum(np.abs(values[moves]), 1e-12)
            values[moves] = size
            self._kept[key] = values + self.tides.get(name, 0)
        return self._kept[key]

    def column(self, name: str) -> Floats:
        if name not in self._kept:
            self._kept[name] = self._column(name)
        return self._kept[name]

    def _column(self, name: str) -> Floats:
        recorded, sea, leader = self.recorded, self.recorded.sea, leader_of(name)
        if name in (DURATION, CHANCE):
            return self.chance if name == CHANCE else recorded.timeline.duration_h[self.row]
        if name in recorded.names:
            score = sea.curve_scores(name)[self.replicate]
            return sea.driver(name).curve.tie(_size(self._total(name)), self.modelled[name], score)
        if name in PERIODS and sea.periods:
            return self._period(name)
        if name in ("tide", "surge") and leader in self.tides:
            tide = self.tides["water_level"]
            return tide if name == "tide" else self.column("water_level") - tide
        if name == "current_direction" and leader in self.tides:
            return towards(self._total("current_speed"))
        values, known = recorded.columns[name][self.row], VARIABLES.get(level_of(name)[0])
        if not known or leader not in recorded.names or known.kind == "direction":
            return values
        # Partitions, and other heights and depths, grow with their leading variable.
        return values * self._growth(known.leader) ** (0.5 if known.kind == "period" else 1)

    def _growth(self, name: str) -> Floats:
        split = self.recorded.sea.driver(name).split
        before = self.recorded.driven(name, self.row)
        if split:
            before = np.abs(before + self.tides[name])
        return np.where(before > 0, self.column(name) / np.maximum(before, 1e-9), 1)

    def _period(self, name: str) -> Floats:
        recorded, periods, hs = self.recorded, self.recorded.sea.periods, self.column("hs")
        assert periods
        seen, noise = recorded.period_score[self.row], self.period_noise[self.storm]
        score = _PERIOD_KEPT * seen + np.sqrt(1 - _PERIOD_KEPT**2) * noise
        score = np.where(np.isnan(seen), noise, score)
        growth, spread = (2 * np.sqrt(3)) * (even_points(self.replicate + 1, 2)[:, -1] - 0.5)
        if self.replicate:
            main = periods.value(hs, score * (1 + _SPREAD_DEVIATION * spread))
            main *= self._growth("hs") ** (_GROWTH_DEVIATION * growth)
        else:
            main = periods.value(hs, score)
        found = converted(hs, main, periods.name, name)
        if name == periods.name or not {name, periods.name} <= set(recorded.columns):
            return found
        with np.errstate(all="ignore"):
            ratio = (recorded.columns[name] / recorded.columns[periods.name])[self.row]
        return np.where(np.isfinite(ratio) & (ratio > 0), main * ratio, found)


def _size(values: Signal) -> Floats:
    return np.abs(values) if np.iscomplexobj(values) else values
