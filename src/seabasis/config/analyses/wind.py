"""Settings of the wind criteria."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from seabasis.config.analyses.design import VariableSettings
from seabasis.config.base import Positives, Settings
from seabasis.config.registry import Analysis


def _between(low: float, high: float, unit: str) -> AfterValidator:
    def check(values: list[float]) -> list[float]:
        if values[0] < low or values[-1] > high:
            raise ValueError(f"the profiles hold from {low:g} to {high:g} {unit}")
        return values

    return AfterValidator(check)


class Wind(VariableSettings):
    heights_m: Annotated[Positives, _between(1, 400, "m")] = [10, 50, 100, 150]
    """The heights above the sea at which criteria are given."""
    averaging_times_s: Annotated[Positives, _between(1, 3600, "s")] = [3, 60, 600, 3600]
    """The averaging times for which they are given."""
    profile: Literal["froya", "dnv", "power_law"] = "froya"
    """The profile that the report shows. The table holds all."""
    shear_exponent: Annotated[float, Field(ge=0, le=0.5)] = 0.11
    """The power law's exponent in extreme wind."""
    froya_coefficient: Annotated[float, Field(ge=0.1, le=0.2)] = 0.15
    """The factor on the wind speed in Frøya's C. DNV writes 0.148."""

    def chosen_profile(self) -> dict[str, object]:
        return {
            "name": self.profile,
            "exponent": self.shear_exponent,
            "froya_coefficient": self.froya_coefficient,
        }


class WindKeys(Settings):
    """The study's top-level keys for this topic."""

    wind: Wind = Wind()
    """Wind criteria. A record's own height and averaging time go under its location's `wind`."""


ANALYSES = [Analysis("wind", 95, WindKeys)]
