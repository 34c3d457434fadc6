"""Settings of the design value."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabasis.config.base import Positive, Settings
from seabasis.config.files import Files
from seabasis.config.registry import Analysis
from seabasis.core.variables import HS_OVER_DEPTH, LEADING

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


_Factor = Annotated[float, Field(ge=0.8, le=1.5)]


class Allowance(Settings):
    hs: _Factor = 1
    """The factor on every design Hs: 1.04 adds 4 %."""
    wind_speed: _Factor = 1
    """The factor on every design wind speed."""
    current_speed: _Factor = 1
    """The factor on every design current speed."""
    water_level_m: Annotated[float, Field(ge=-5, le=5)] = 0
    """The rise that is added to every high water level, and to the depth that limits Hs."""


class Ceilings(Settings):
    hs_m: Positive | None = None
    """No design Hs or limit is higher. Without it, 30 m."""
    wind_speed_ms: Positive | None = None
    """The same for wind speed, at the record's height and averaging time. Without it, 90 m/s."""
    current_speed_ms: Positive | None = None
    """The same for current speed. Without it, 12 m/s."""
    water_level_m: Positive | None = None
    """The same for water level, above the record's median. Without it, 20 m."""
    hs_over_depth: Annotated[float, Field(ge=0.3, le=1.5)] | None = HS_OVER_DEPTH
    """Where a location has `depth_m`, Hs stays under this share of it. `null` lifts that limit."""
    storm_tide_m: Annotated[float, Field(ge=0, le=30)] = 0
    """How far tide and surge raise the water above `depth_m` in a storm, for that limit."""


class Design(Settings):
    basis: Literal["best_estimate", "predictive"] | None = None
    """Which value all derived criteria follow. Without it, the contours follow the predictive
    value, and the rest the best estimate.
    """
    sea_state_h: Annotated[float, Field(ge=0.25, le=24)] | None = None
    """The sea-state duration to which design Hs is converted. Without it, the record's step."""
    record_values: Literal["snapshots", "means"] | None = None
    """What the record holds at each step, for a `sea_state_h` that is shorter than the step."""
    cyclone_radius_km: Annotated[float, Field(ge=50, le=2000)] = 500
    """A cyclone in a location's `cyclone_tracks` counts when it comes this near."""
    allowance: Allowance = Allowance()
    """For a changing climate. It is part of every design value, and is shown beside each."""
    ceiling: Ceilings = Ceilings()
    """Physical ceilings, under which every tail levels off."""
    prior: Prior = Prior()
    """What is believed of the tail before seeing the record."""

    def tracks(self, location: Any) -> dict[str, Any]:
        """The arguments of a location's `basis.cyclone_passes.Tracks`."""
        if not (files := location.cyclone_tracks):
            return {}
        place = {"latitude": location.latitude, "longitude": location.longitude}
        return {"files": files, **place, "radius_km": self.cyclone_radius_km}

    def terms(self, variable: str, depth_m: float | None = None) -> dict[str, Any]:
        """The arguments of a variable's `basis.terms.Terms`."""
        limits = {"absolute": dict(self.ceiling).get(LEADING[variable].column("value"))}
        rise_m, is_hs = self.allowance.water_level_m, variable == "hs"
        if is_hs and depth_m and self.ceiling.hs_over_depth:
            limits["depth_m"] = depth_m + self.ceiling.storm_tide_m + max(rise_m, 0)
            limits["hs_over_depth"] = self.ceiling.hs_over_depth
        return {
            "basis": self.basis,
            "sea_state_h": self.sea_state_h if is_hs else None,
            "record_values": self.record_values,
            "factor": dict(self.allowance).get(variable, 1.0),
            "rise": rise_m if variable == "water_level" else 0.0,
            "limits": limits,
        }


class VariableSettings(Settings):
    """What `extremes` and `design` are for Hs. They stand under the variable's own subject."""

    threshold: float | None = None
    """Of the peaks over threshold, in the variable's unit. Without it, several are pooled."""
    storm_gap_h: Positive | None = None
    """The minimum storm separation, in hours. Without it, the variable's own."""
    prior: Prior = Prior()
    """Changes to the variable's own prior on the tail."""
    ensemble: bool = False
    """Also fit the ensemble of models."""


class DesignKeys(Settings):
    """The study's top-level keys for this topic."""

    design: Design = Design()
    """The design value."""


class LocationDesignKeys(Settings):
    """A location's keys for this topic."""

    cyclone_tracks: Files = []
    """HURDAT2 or IBTrACS CSV files. Cyclones are then fitted apart; it needs the position."""


ANALYSES = [
    Analysis("design", 10, DesignKeys, LocationDesignKeys, always_runs=True),
    Analysis("data", 20, always_runs=True),
    Analysis("ensemble", 30),
]
