"""What the other variables are at the moment when one reaches its return value."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seabasis.analyses.joint.margins import rising
from seabasis.analyses.joint.model import Model
from seabasis.analyses.joint.periods import converted
from seabasis.analyses.joint.recorded import matched
from seabasis.analyses.joint.response import Outcome
from seabasis.analyses.joint.sea import Driver, Sea, TooShortError
from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.fitted import RANGE
from seabasis.core.posterior import interval_shares
from seabasis.core.stats.weighted import weighted_quantiles

LEAST_SECTOR_STORMS = 15
_TIDE_PHASES = 12
_SHARES = (0.5, *RANGE)


class Associated(NamedTuple):
    value: float
    """The median, and then the `RANGE` from storm to storm."""
    lower: float
    upper: float
    median_lower: float = np.nan
    median_upper: float = np.nan
    """The confidence interval of the median."""


def _summary(values: Floats, weights: Floats, level: float) -> Associated:
    """Both are `[1 + replicates, storms]`."""
    value, lower, upper = weighted_quantiles(values[0], _SHARES, weights=weights[0])
    medians = [
        weighted_quantiles(each[drawn > 0], 0.5, weights=drawn[drawn > 0])
        for each, drawn in zip(values[1:], weights[1:], strict=True)
        if drawn.any()
    ]
    low, high = np.quantile(medians or np.full(1, np.nan), interval_shares(level)[1:])
    return Associated(*map(float, (value, lower, upper, min(low, value), max(high, value))))


def peak_score(driver: Driver, design_value: float) -> float:
    """The Laplace score of a design value, such as a sector's, of a variable without a tide."""
    own, designed = driver.margin.levels, rising(driver.curve.value)
    return float(driver.margin.score(np.interp(design_value, np.r_[0, designed], np.r_[0, own])))


def _with_tide(driver: Driver, at: Ints, sizes: Floats) -> Floats:
    """`[rows, storms * phases]`: each storm at phases spread over the nodal cycle."""
    assert driver.split
    count, residual = len(at) * _TIDE_PHASES, driver.split.residual[at]
    tide = driver.tide[np.random.default_rng(0).integers(len(driver.tide), size=count)]
    if not np.iscomplexobj(residual):
        return np.repeat(sizes, _TIDE_PHASES, axis=1) + tide
    flow = sizes * residual / np.maximum(np.abs(residual), 1e-12)
    return np.abs(np.repeat(flow, _TIDE_PHASES, axis=1) + tide)


def _moved(
    model: Model, leading: str, other: str, score: float, peaks: Ints | None
) -> tuple[Floats, Floats, Ints]:
    """The other variable in each fitted storm, were its peak at this score; weights; the peaks."""
    sea = model.sea
    fit, pair, driver = (
        sea.dependence(leading, other),
        sea.pair(leading, other, peaks),
        sea.driver(other),
    )
    if len(pair.x) < LEAST_SECTOR_STORMS:
        raise TooShortError(f"too few storms ({len(pair.x)} of the {LEAST_SECTOR_STORMS} needed)")
    scores = [fit.moved(pair.x, pair.y, max(score, 0.1), row) for row in range(len(sea.counts))]
    values, levels = driver.margin.value(scores), driver.margin.levels
    weights = sea.counts[:, sea.column(sea.driver(leading).timeline, pair.peak)]
    weights = weights * fit.apart.weights(pair.x, score)
    if driver.split:
        values, weights = _with_tide(driver, pair.at, values), np.repeat(weights, _TIDE_PHASES, 1)
        levels = model.shared([other]).modelled[other]
    drawn = zip(values, sea.curve_scores(other), strict=True)
    return np.array([driver.curve.tie(each, levels, at) for each, at in drawn]), weights, pair.peak


def _periods(
    sea: Sea, hs: Floats, scores: Floats, weights: Floats
) -> Iterator[tuple[str, Associated]]:
    assert sea.periods
    main = sea.periods.value(hs, scores)
    for name in ("tp", "tz"):
        own = converted(hs, main, sea.periods.name, name)
        yield name, Associated(*map(float, weighted_quantiles(own, _SHARES, weights=weights)))


def at_peak(
    model: Model, leading: str, other: str, design_value: float, peaks: Ints | None = None
) -> dict[str, Associated]:
    """For a leading variable without a tide. `peaks` are a sector's, largest first.

    With Hs as the other variable come its periods.
    """
    sea, first = model.sea, model.sea.driver(leading)
    values, weights, used = _moved(model, leading, other, peak_score(first, design_value), peaks)
    found = {other: _summary(values, weights, sea.resampling.level)}
    if other == "hs" and sea.periods:
        hours, name = first.timeline.hours[used], sea.periods.name
        given = (sea.conditionals.tz_from if sea.conditionals else "") or name
        hs, period = matched(sea, "hs", hours), matched(sea, given, hours)
        scores = sea.periods.score(hs, converted(hs, period, given, name))
        if (known := np.isfinite(scores)).sum() >= LEAST_SECTOR_STORMS:
            found.update(_periods(sea, values[0, known], scores[known], weights[0, known]))
    return found


def at_tidal_peak(
    model: Model, leading: str, other: str, period_yr: float
) -> dict[str, Associated]:
    """A high tide may make the peak as well as a storm, so this is read from simulated storms."""
    sea, has_periods = model.sea, other == "hs" and bool(model.sea.periods)
    simulation = model.shared([leading, other])
    outcome = Outcome(simulation, simulation.column(leading))
    storms, probability = outcome.near(period_yr)
    few = simulation.only(outcome.worst[storms])
    values = np.array([few.drawn_again(row).column(other) for row in range(len(sea.counts))])
    weights = sea.counts[:, few.years_drawn] * probability
    found = {other: _summary(values, weights, sea.resampling.level)}
    for name in ("tp", "tz") if has_periods else ():
        found[name] = Associated(
            *weighted_quantiles(few.column(name), _SHARES, weights=probability)
        )
    return found
