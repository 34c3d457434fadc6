"""A series as its mean, its tide and what is left."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np

from seabasis.analyses.tides.harmonics import Harmonics, Signal
from seabasis.arrays import Times, load_arrays, save_arrays
from seabasis.core.stats.years import Timeline


@dataclass(frozen=True)
class Split:
    """Real for a level, in metres; east + i north for a current, in metres a second."""

    time: Times
    tide: Signal
    """About zero. It is the provider's own where the record has one."""
    residual: Signal
    """Without the mean, its trend and the tide. For a level this is the surge."""
    mean: Any
    """The mean level at the reference date, or the mean flow."""
    harmonics: Harmonics
    year_starts_in: int
    status: str = "ok"
    """Otherwise why there is no tide, which is then zero."""
    facts: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.time, self.year_starts_in)

    @property
    def total(self) -> Signal:
        """The record, with a level's trend brought to the reference date."""
        return self.mean + self.tide + self.residual

    def predict(self, time: Times) -> Signal:
        """The tide about zero, at any times in UTC."""
        return self.harmonics.predict(time)

    def save(self, path: Path) -> None:
        own = {name: getattr(self, name) for name in self.__dataclass_fields__}
        save_arrays(path, own | {"mean": np.array([self.mean]), "harmonics": vars(self.harmonics)})

    @classmethod
    def load(cls, path: Path) -> Self:
        stored = load_arrays(path)
        stored |= {"mean": stored["mean"].item(), "harmonics": Harmonics(**stored["harmonics"])}
        return cls(**stored)
