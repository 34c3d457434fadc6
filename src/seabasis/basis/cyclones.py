"""Tropical cyclones and other storms, fitted apart, with their rates added."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import special

from seabasis.arrays import Bools, Floats, Ints
from seabasis.basis.cyclone_passes import Passes, year_of
from seabasis.core.ceilings import Limits
from seabasis.core.peaks import Peaks
from seabasis.core.posterior import (
    FAR_FACTOR,
    FAR_PERIOD_YR,
    STORMS_PER_YEAR,
    Posterior,
    Tail,
    fit_posterior,
)
from seabasis.core.rate_curves import RateCurves, level_grid
from seabasis.core.stats.years import Timeline
from seabasis.core.tails import TailPrior, draw_tails, even_points

BEFORE_H, AFTER_H = 24, 24
"""A storm is a cyclone's if it peaks within these hours of the time spent inside the radius."""
FEWEST_CYCLONES = 5
SHARES_OF_CYCLONES = (0.9, 0.65, 0.4)
"""The thresholds that are pooled."""
CYCLONE_PRIOR = TailPrior(-0.12, 0.12, 0.2, second_population_probability=0)
"""A shorter tail than for all storms, since a cyclone's wind and fetch are bounded."""
LIKELY_SECOND_POPULATION = 0.7
LEAST_TRACKED_SHARE = 0.9
_WATCHED_WITHIN_H = 6
_THINNING, _DRAWS = 4, 1500


@dataclass(frozen=True)
class Tagged:
    """A record's storms beside the cyclones that passed it."""

    peaks: Peaks
    passes: Passes
    owner: Ints
    """Each storm's row in the passes, or -1."""
    watched: int
    """The passes during which the record was running."""
    history: tuple[int, float, float]
    tracked_share: float
    """Of the storms, those in years that the tracks cover."""

    @property
    def largest(self) -> Ints:
        """The largest storm of each pass, as descending indices into the peaks."""
        rows, first = np.unique(self.owner, return_index=True)
        return np.sort(first[rows >= 0])

    @property
    def passes_per_year(self) -> float:
        count, start, end = self.history
        return count / (end - start)

    def table(self) -> pd.DataFrame:
        own = self.passes.table.iloc[self.owner[self.largest]]
        return pd.DataFrame(
            {
                "cyclone": own.name.to_numpy(str),
                "time": self.peaks.time[self.largest],
                "distance_km": own.distance_km.to_numpy(float).round(),
                "value": self.peaks.values[self.largest],
            }
        )


def tag(peaks: Peaks, timeline: Timeline, passes: Passes) -> Tagged:
    hours, owner = Timeline(peaks.time).hours, np.full(len(peaks.values), -1)
    for row, each in enumerate(passes.table.itertuples()):
        during = (hours >= each.enters_h - BEFORE_H) & (hours <= each.leaves_h + AFTER_H)
        owner[during & (owner < 0)] = row
    watched = timeline.nearest(passes.table.nearest_h.to_numpy(float), _WATCHED_WITHIN_H) >= 0
    watched[owner[owner >= 0]] = True
    ends = year_of(timeline.hours[[0, -1]])
    (start, end), when = passes.span(*ends), year_of(hours)
    tracked = float(np.mean((when >= start - 0.01) & (when <= end + 0.01)))
    return Tagged(peaks, passes, owner, int(watched.sum()), passes.history(*ends), tracked)


def _some(peaks: Peaks, kept: Bools | Ints) -> Peaks:
    return replace(peaks, values=peaks.values[kept], time=peaks.time[kept], year=peaks.year[kept])


def _cyclone_tails(tagged: Tagged, cyclones: Peaks) -> Iterator[Tail]:
    """A rate is the history's passes a year, times the share of watched passes that went over."""
    count, start, end = tagged.history
    draws = _DRAWS // len(SHARES_OF_CYCLONES)
    first, second = even_points(draws, 2)
    passes_per_year = special.gammaincinv(count + 0.5, first) / (end - start)
    for share in SHARES_OF_CYCLONES:
        storms = max(round(share * (len(cyclones.values) - 1)), FEWEST_CYCLONES - 1)
        # The threshold is itself the next storm, so the share above it has this beta distribution.
        over = special.betaincinv(storms + 1, tagged.watched - storms, second)
        lowest, rates = cyclones.smooth[storms], passes_per_year * over
        top = cyclones.origin + FAR_FACTOR * (tagged.peaks.values[0] - cyclones.origin)
        drawn = draw_tails(
            np.maximum(cyclones.smooth[:storms] - lowest, 1e-3),
            CYCLONE_PRIOR,
            draws,
            far_y=np.log(rates.mean() * FAR_PERIOD_YR),
            highest_excess=top - lowest,
        )
        yield Tail(float(lowest), storms, drawn, rates)


@dataclass(frozen=True)
class Populations:
    together: Posterior | RateCurves
    others: Posterior
    cyclones: Posterior | None
    """None where too few were recorded: then `others` holds all the storms."""


def fit_populations(
    tagged: Tagged, prior: TailPrior, threshold: float | None, limits: Limits
) -> Populations:
    peaks, rest = tagged.peaks, _some(tagged.peaks, tagged.owner < 0)
    plain = replace(prior, second_population_probability=0)
    # Under the other storms' lowest threshold, a pass has raised no more than ordinary weather.
    floor = peaks.values[min(round(max(STORMS_PER_YEAR) * peaks.years), len(peaks.values) - 1)]
    strong = _some(peaks, tagged.largest[peaks.values[tagged.largest] > floor])
    if len(strong.values) >= FEWEST_CYCLONES:
        is_tracked = tagged.tracked_share >= LEAST_TRACKED_SHARE
        others = fit_posterior(rest, plain if is_tracked else prior, threshold, limits)
        if others.status == "ok":
            ceiling = limits.ceiling(peaks.variable, peaks.values[0], peaks.origin)
            tails = tuple(_cyclone_tails(tagged, strong))
            cyclones = Posterior(strong, CYCLONE_PRIOR, None, tails, ceiling=ceiling)
            levels = level_grid(peaks, rest.smooth[-1])
            rates = _added(others.free_rates(levels, _THINNING), cyclones.free_rates(levels))
            return Populations(RateCurves(peaks, levels, rates, ceiling), others, cyclones)
    if tagged.history[0]:
        likely = min(LIKELY_SECOND_POPULATION, 1 - prior.limit_probability)
        likely = max(likely, prior.second_population_probability)
        prior = replace(prior, second_population_probability=likely)
    whole = fit_posterior(peaks, prior, threshold, limits)
    return Populations(whole, whole, None)


def _added(first: Floats, second: Floats) -> Floats:
    """Each set of draws is ordered by height, so one is shuffled to make them independent."""
    return first + second[(even_points(len(first), 3)[2] * len(second)).astype(int)]


def cyclone_warnings(tagged: Tagged, populations: Populations) -> Iterator[str]:
    passes = tagged.passes
    if tagged.tracked_share < LEAST_TRACKED_SHARE:
        yield (
            f"The cyclone tracks, {passes.first_year} to {passes.last_year}, cover only "
            f"{tagged.tracked_share:.0%} of the record. Cyclones in its other years count among "
            "the ordinary storms. Give tracks for the whole record."
        )
    if not len(passes.table):
        yield (
            f"No cyclone in `cyclone_tracks` came within {passes.radius_km:g} km, so the tracks "
            "change nothing. Check the basin, and the signs of `latitude` and `longitude`."
        )
    elif populations.cyclones is None:
        yield (
            f"Cyclones pass {tagged.passes_per_year:.2g} times a year, but the record holds too "
            f"few large ones to fit them apart ({FEWEST_CYCLONES} are needed). The prior makes a "
            "second population likely instead. The design values may still be too low."
        )
