"""Settings of the temperature criteria, densities and icing."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from seabasis.config.base import Positives, Settings
from seabasis.config.registry import Analysis
from seabasis.core.tails import NARROWEST_DEVIATION, SHAPE_RANGE


def _three(rates: list[float]) -> list[float]:
    if len(rates) != 3:
        raise ValueError("give three rates, which part light, moderate, heavy and extreme icing")
    return rates


class Temperature(Settings):
    shape_mean: Annotated[float, Field(ge=SHAPE_RANGE[0], le=SHAPE_RANGE[1])] | None = None
    """The prior's mean for the shape of the annual extremes. Without it, −0.2."""
    shape_deviation: Annotated[float, Field(ge=NARROWEST_DEVIATION)] | None = None
    """The prior's standard deviation for that shape. Without it, 0.12."""
    salinity: Annotated[float, Field(ge=0, le=45)] | None = None
    """For a record without one. It gives a water density; icing otherwise takes 35."""
    icing_classes_cm_h: Annotated[Positives, AfterValidator(_three)] = [0.7, 2, 4]
    """The rates that part light, moderate, heavy and extreme icing. They are second-hand."""

    def prior(self) -> dict[str, Any]:
        return self.model_dump(include={"shape_mean", "shape_deviation"}, exclude_none=True)


class TemperatureKeys(Settings):
    """The study's top-level keys for this topic."""

    temperature: Temperature = Temperature()
    """Air and sea temperature, salinity, densities and spray icing."""


ANALYSES = [Analysis("temperature", 98, TemperatureKeys)]
