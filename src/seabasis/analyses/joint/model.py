"""A location's joint model, with the simulations that have been asked of it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, wraps

import numpy as np

from seabasis.analyses.joint.recorded import Recorded, leader_of, state_names
from seabasis.analyses.joint.response import ResponseValue, response_values
from seabasis.analyses.joint.sea import Sea, TooShortError
from seabasis.analyses.joint.simulation import Simulation
from seabasis.analyses.joint.states import CHANCE, DURATION, Response, States, evaluate
from seabasis.arrays import Floats
from seabasis.core.variables import LEADING, PERIODS
from seabasis.errors import InputError

_PROBED_STATES = 64
_KEPT_STATES = 2_000_000
_NEARLY_ALL = 0.9


def _needs(read: Iterable[str]) -> frozenset[str]:
    """What decides which simulation serves."""
    names = {"tp" if name in PERIODS else name for name in read} - {CHANCE, DURATION}
    return frozenset(names | {each for each in LEADING if each in map(leader_of, names)})


@dataclass(frozen=True)
class Model:
    sea: Sea
    _simulations: dict[frozenset[str], Simulation] = field(default_factory=dict, init=False)

    def simulation(self, read: Iterable[str]) -> Simulation:
        """Of these variables alone, so that one with a short record cuts none of the others."""
        needs, kept = _needs(read), self._simulations
        found = kept.pop(needs, None) or Simulation.of(Recorded.of(self.sea, sorted(needs)))
        while kept and sum(len(each.row) for each in (found, *kept.values())) > _KEPT_STATES:
            del kept[next(iter(kept))]
        kept[needs] = found
        return found

    @cached_property
    def _observed_together(self) -> bool:
        try:
            longest = max(self.sea.driver(name).storms.peaks.years for name in self.sea.names)
            return Recorded.of(self.sea, self.sea.names).years >= _NEARLY_ALL * longest
        except TooShortError:
            return False

    def shared(self, names: Iterable[str]) -> Simulation:
        """Of these leading variables and the periods: one for all, if that costs hardly a year."""
        names = self.sea.names if self._observed_together else tuple(names)
        return self.simulation([*names, *(["tp"] if "hs" in names and self.sea.periods else [])])

    def _probe(self, name: str) -> Floats:
        if name not in self.sea.record:
            return np.linspace(0.3, 0.9, _PROBED_STATES) * (15 if name in PERIODS else 1)
        values = self.sea.record[name].to_numpy().astype(float)
        return np.nanquantile(values, np.linspace(0.1, 1, _PROBED_STATES))

    def names_read(self, response: Response, name: str) -> list[str]:
        states = States(state_names(self.sea), _PROBED_STATES, self._probe)
        evaluate(response, states, name, finite=False)
        return states.asked

    def response_values(
        self, response: Response, name: str, periods_yr: Sequence[float]
    ) -> list[ResponseValue]:
        read = self.names_read(response, name)

        @wraps(response)
        def watched(states: States) -> object:
            try:
                return response(states)
            finally:
                read.extend([each for each in states.asked if each not in read])

        while True:
            planned = list(read)
            try:
                return response_values(self.simulation(planned), watched, name, planned, periods_yr)
            except TooShortError as reason:
                return [ResponseValue(np.nan, np.nan, np.nan, str(reason)) for _ in periods_yr]
            except InputError:
                # A response may read a variable only in seas that the probe did not reach.
                if read == planned:
                    raise
