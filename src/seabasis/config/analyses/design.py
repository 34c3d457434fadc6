"""Settings of the design value."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from seabasis.config.base import Positive, Settings
from seabasis.config.registry import Analysis

_Probability = Annotated[float, Field(ge=0, le=1)]


class Prior(Settings):
    shape_mean: Annotated[float, Field(ge=-0.6, le=0.4)] = -0.07
    """The mean of the normal prior on the tail's generalised Pareto shape. Negative is a short
    tail.
    """
    shape_deviation: Annotated[float, Field(ge=0.01)] = 0.15
    """Its standard deviation; 10 makes it flat."""
    fading_probability: _Probability = 0.5
    """The prior probability that the shape fades towards zero, as a Weibull tail's does."""
    limit_probability: _Probability = 0.08
    """The prior probability that something, such as depth or fetch, bends the tail down."""
    second_population_probability: _Probability = 0.25
    """The prior probability that rarer storms, such as tropical cyclones, bend the tail up."""

    @model_validator(mode="after")
    def _probabilities_add_up(self) -> Self:
        if self.limit_probability + self.second_population_probability > 1 + 1e-9:
            raise ValueError(
                f"`limit_probability` ({self.limit_probability:g}) and "
                f"`second_population_probability` ({self.second_population_probability:g}) must "
                "add up to at most 1"
            )
        return self


class Design(Settings):
    prior: Prior = Prior()
    """What is believed of the tail before seeing the record."""


class VariableSettings(Settings):
    """What `extremes` and `design` are for Hs. They stand under the variable's own subject."""

    threshold: float | None = None
    """Of the peaks over threshold, in the variable's unit. Without it, several are pooled."""
    storm_gap_h: Positive | None = None
    """The time that parts two storms in declustering. Without it, the variable's own."""
    prior: Prior = Prior()
    """Changes to the variable's own prior on the tail."""
    ensemble: bool = False
    """Also fit the ensemble of models."""


class DesignKeys(Settings):
    """The study's top-level keys for this topic."""

    design: Design = Design()
    """The design value."""


ANALYSES = [
    Analysis("design", 10, DesignKeys, always_runs=True),
    Analysis("data", 20, always_runs=True),
    Analysis("ensemble", 30),
]
