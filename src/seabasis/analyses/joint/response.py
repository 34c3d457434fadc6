"""The return value of any function of the sea state."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import special

from seabasis.analyses.joint.margins import LONGEST_PERIOD_YR, TIED_PERIODS_YR
from seabasis.analyses.joint.recorded import Recorded
from seabasis.analyses.joint.sea import listed
from seabasis.analyses.joint.simulation import Simulation, return_levels
from seabasis.analyses.joint.states import CHANCE, DURATION, Response, evaluate
from seabasis.arrays import Floats, Ints
from seabasis.basis.design import DesignValue
from seabasis.basis.design_checks import FAR_BEYOND, SHORT_RECORD_YR
from seabasis.core.posterior import fit_posterior, interval_shares
from seabasis.core.series import Series
from seabasis.core.stats.declustering import largest_by_label
from seabasis.core.storms import decluster
from seabasis.core.variables import HS, PERIODS

_ANY_UNIT = replace(HS, has_true_zero=False, ceiling=np.inf)
_COMMON_YR = 0.5
_CHECKED, _MISFIT_CHANCE = 10, 0.002
_NEAR = 0.7
"""The storms that cause a value have return periods within this many factors e of its own."""
_KEPT_PER_E_FOLD, _KEPT_STATES, _KEPT_REACH = 150, 6, 40


@dataclass(frozen=True)
class ResponseValue(DesignValue):
    """A `DesignValue` in the response's own unit, with the sea states that cause it."""

    states: pd.DataFrame = field(default_factory=pd.DataFrame, repr=False, compare=False)
    """The worst state of each simulated storm that comes near the value, with its `probability`."""
    design_state: dict[str, float] = field(default_factory=dict)
    """The most central of those."""
    direct: float = np.nan
    """From peaks over threshold of the response's own recorded series."""
    direct_weight: float = 0.0
    """The share of `direct` in the estimate."""


def caution(years: float, period_yr: float) -> str:
    if period_yr > FAR_BEYOND * round(years):
        return f"far beyond the {years:.0f} common years"
    return f"only {years:.0f} common years" if round(years) < SHORT_RECORD_YR else ""


def period_status(period_yr: float) -> str:
    if TIED_PERIODS_YR[0] - 1e-9 <= period_yr <= LONGEST_PERIOD_YR:
        return "ok"
    return f"return period is not between {TIED_PERIODS_YR[0]:g} and {LONGEST_PERIOD_YR:,.0f} years"


@dataclass(frozen=True)
class Outcome:
    """A response in every simulated state."""

    simulation: Simulation
    values: Floats

    @cached_property
    def worst(self) -> Ints:
        """Each storm's worst state."""
        return largest_by_label(self.values, self.simulation.storm)

    @cached_property
    def _order(self) -> Ints:
        return np.argsort(-self.values[self.worst], kind="stable")

    @cached_property
    def passed(self) -> Floats:
        """For each storm, the rate a year of storms that are worse."""
        rate = self.simulation.drawn.rate[self._order]
        return (np.cumsum(rate) - rate / 2)[np.argsort(self._order)]

    def levels(self, periods_yr: Floats) -> Floats:
        return return_levels(self.values[self.worst], self.simulation.drawn.rate, periods_yr)

    def near(self, period_yr: float) -> tuple[Ints, Floats]:
        """The storms that cause the return value, and their probabilities."""
        distance = np.abs(np.log(self.passed * period_yr))
        storms = np.flatnonzero(distance <= max(_NEAR, distance.min()))
        # Evenly about the period, although the milder storms are the more common.
        weight = self.simulation.drawn.rate[storms] / self.passed[storms]
        return storms, weight / weight.sum()

    def screened(self, periods_yr: Floats) -> Simulation:
        """The few states that decide these return values, thinned and weighted up."""
        simulation, order = self.simulation, self._order
        rate, passed = simulation.drawn.rate[order], self.passed[order]
        share = _KEPT_PER_E_FOLD * rate / np.maximum(passed, 1 / (_KEPT_REACH * periods_yr.max()))
        share = np.minimum(share, 1) * (passed < _KEPT_REACH / periods_yr.min())
        picked = np.diff(np.floor(np.cumsum(share) + 0.5), prepend=0) > 0
        weight = np.zeros(len(order))
        weight[order[picked]] = rate[picked] / share[picked]
        states = np.flatnonzero(weight[simulation.storm])
        states = states[np.lexsort((-self.values[states], simulation.storm[states]))]
        storm = simulation.storm[states]
        states = states[np.arange(len(states)) - np.searchsorted(storm, storm) < _KEPT_STATES]
        return replace(simulation, drawn=simulation.drawn._replace(rate=weight)).only(
            np.sort(states)
        )


def _modelled(
    outcome: Outcome, respond: Callable[[Simulation], Floats], periods_yr: Floats
) -> Floats:
    """`[4, periods]`: the value, its limits and the predictive value."""
    few, sea = outcome.screened(periods_yr), outcome.simulation.recorded.sea
    rates = outcome.simulation.year_weights()[:, few.years_drawn] * few.drawn.rate
    rates[rates.sum(axis=1) == 0] = few.drawn.rate
    maxima = np.array([few.maxima(respond(few.drawn_again(n))) for n in range(len(rates))])
    levels = np.array(
        [return_levels(*each, periods_yr) for each in zip(maxima, rates, strict=True)]
    )
    _, *shares = interval_shares(sea.resampling.level)
    lower, upper = np.quantile(levels[1:], shares, axis=0, method="hazen")
    predictive = return_levels(maxima[1:].ravel(), rates[1:].ravel() / len(rates[1:]), periods_yr)
    ends = [levels[0], np.minimum(lower, levels[0]), np.maximum(upper, levels[0]), predictive]
    return np.array(ends) - levels[0] + outcome.levels(periods_yr)


def _direct(recorded: Recorded, values: Floats, periods_yr: Floats) -> Floats:
    """The same, from peaks over threshold of the response's own series. NaN if that fails."""
    series = Series.on(recorded.timeline, values, variable=_ANY_UNIT)
    posterior = fit_posterior(decluster(series, recorded.storms.gap_h).peaks)
    curve = posterior.curve(periods_yr, recorded.sea.resampling.level)
    return np.array([curve.value, curve.lower, curve.upper, curve.predictive])


def _direct_weight(outcome: Outcome, read: Sequence[str], period_yr: float) -> float:
    """How far the value comes from common storms, which the simulation only replays.

    There it still draws the tide and the periods anew, but it knows no low value, direction or
    other column beyond those on record, and the response's own series is the better guide.
    """
    simulation, (storms, probability) = outcome.simulation, outcome.near(period_yr)
    recorded, drawn = simulation.recorded, simulation.drawn
    common = [recorded.sea.driver(name).margin.score_at(_COMMON_YR) for name in recorded.names]
    share = probability @ (drawn.peak < np.array([*common, np.inf])[drawn.leader])[storms]
    others = set(read) - {*recorded.names, "tide", "surge", CHANCE, DURATION}
    at = outcome.worst[storms]
    is_low = all(
        np.median(simulation.column(name)[at]) < np.median(recorded.states()[name])
        for name in recorded.names
    )
    return float(share) * (1.0 if is_low or others - set(PERIODS) else 0.5 if others else 0.0)


def _misfit(outcome: Outcome, seen: Floats, name: str) -> list[str]:
    """A warning if the record exceeds the simulated values more often than chance allows."""
    recorded = outcome.simulation.recorded
    maxima, period_yr = (
        seen[largest_by_label(seen, recorded.storms.label)],
        recorded.years / _CHECKED,
    )
    passing = int((maxima > outcome.levels(np.array([period_yr]))[0]).sum())
    if special.pdtrc(passing - 1, _CHECKED) > _MISFIT_CHANCE or passing <= _CHECKED:
        return []
    return [
        f"The record exceeds the simulated {period_yr:.2g}-year value of '{name}' in {passing} "
        f"storms, against {_CHECKED} expected. Its return values may be too low."
    ]


def _short_record(recorded: Recorded) -> list[str]:
    longest = max(recorded.sea.driver(name).storms.peaks.years for name in recorded.names)
    if round(recorded.years) >= SHORT_RECORD_YR:
        return []
    whole = f", of the record's {longest:.0f}" if longest > recorded.years + 1 else ""
    return [
        f"The joint model of {listed(recorded.names)} rests on only {recorded.years:.1f} observed "
        f"years{whole}."
    ]


def causing_states(outcome: Outcome, read: Sequence[str], period_yr: float) -> pd.DataFrame:
    simulation, (storms, probability) = outcome.simulation, outcome.near(period_yr)
    at, names = outcome.worst[storms], simulation.recorded.names
    table = pd.DataFrame({name: simulation.column(name)[at] for name in (*names, *read)})
    return table.assign(
        response=outcome.values[at],
        probability=probability,
        led_by=np.array([*names, ""])[simulation.drawn.leader[storms]],
        like=simulation.recorded.timeline.time[simulation.row[at]],
    )


def _central(states: pd.DataFrame) -> dict[str, float]:
    """The state with the least mean distance to the others. A mean of two kinds is neither."""
    numbers = states.drop(columns=["probability", "led_by", "like"])
    weight, distance = states.probability.to_numpy(), np.zeros((len(states), len(states)))
    for name in numbers.columns.difference([DURATION, CHANCE]):
        values = numbers[name].to_numpy()
        apart = np.abs(values[:, None] - values)
        apart = np.minimum(apart, 360 - apart) if "direction" in name else apart
        distance += (apart / (weight @ apart @ weight + 1e-12)) ** 2
    central = numbers.drop(columns="response").iloc[int((np.sqrt(distance) @ weight).argmin())]
    return {str(name): float(value) for name, value in central.items()}


def response_values(
    simulation: Simulation,
    response: Response,
    name: str,
    read: Sequence[str],
    periods_yr: Sequence[float],
) -> list[ResponseValue]:
    """`read` names what the response reads, all of which the simulation must hold."""
    recorded = simulation.recorded
    periods = np.clip(np.asarray(periods_yr, float), TIED_PERIODS_YR[0], LONGEST_PERIOD_YR)
    seen = evaluate(response, recorded.states(), name)
    direct = _direct(recorded, seen, periods)

    def respond(storms: Simulation) -> Floats:
        return evaluate(response, storms.states(), name)

    outcome, found = Outcome(simulation, respond(simulation)), []
    warnings = (*_misfit(outcome, seen, name), *_short_record(recorded))
    bases = [recorded.sea.driver(each).design.facts.get("basis") for each in recorded.names]
    if is_predictive := "predictive" in bases:  # the design curves are predictive already
        direct[0] = direct[3]
    modelled = _modelled(outcome, respond, periods)
    for at, model, own in zip(periods_yr, modelled.T, direct.T, strict=True):
        if (status := period_status(at)) != "ok":
            found.append(ResponseValue(np.nan, np.nan, np.nan, status))
            continue
        weight = _direct_weight(outcome, read, at) if np.isfinite(own).all() else 0.0
        value, lower, upper, predictive = map(float, model + weight * np.nan_to_num(own - model))
        states = causing_states(outcome, read, at)
        found.append(
            ResponseValue(
                value,
                lower,
                upper,
                caution=caution(recorded.years, at),
                warnings=warnings,
                predictive=value if is_predictive else predictive,
                states=states,
                design_state=_central(states),
                direct=float(own[0]),
                direct_weight=weight,
            )
        )
    return found
