"""Ships and routes."""

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic_core import InitErrorDetails

from seabasis.config.base import Positive, Settings, as_list
from seabasis.config.files import File
from seabasis.config.registry import Analysis
from seabasis.errors import suggestion

DIMENSIONS = ("length_m", "breadth_m", "draught_m", "block_coefficient")

Speed = Annotated[float, Field(ge=0, le=60)]
Fraction = Annotated[float, Field(gt=0, le=1)]
Hours = Annotated[float, Field(gt=0, le=2000)]
Coefficients = tuple[float, float, float]


def _weighted(given: Any) -> Any:
    if given is None or isinstance(given, dict):
        return given
    return dict.fromkeys(map(str, as_list(given)), 1.0)


def _short_for(key: str) -> BeforeValidator:
    """Let a bare value stand for a mapping with this one key."""
    return BeforeValidator(
        lambda given: {key: given} if isinstance(given, str | float | int) else given
    )


class _RaoFile(Settings):
    file: File
    """A table of amplitude for each metre of wave amplitude, by period or frequency and heading."""
    axis: Literal["period_s", "frequency_hz", "frequency_rad_s"] | None = None
    """What the rows are. Needed only when the table's header does not say."""
    head_seas_deg: Literal[180, 0] = 180
    """The table's heading for head seas."""


class MomentRao(_RaoFile):
    unit: Literal["MNm", "kNm", "Nm"]
    """The unit of the table's moments."""


class MotionRao(_RaoFile):
    unit: str = ""
    """The response's unit, such as `m` or `deg`. It is a label: nothing is converted."""
    limit: Positive | None = None
    """The largest response that allows work. It gives weather windows."""
    limit_on: Literal["significant", "rms", "maximum"] = "significant"
    """What is limited: the significant amplitude, the deviation, or the 3-hour extreme."""


class HeavySeas(Settings):
    hs_m: Positive = 11.0
    """The ship slows down above this height."""
    speed_kn: Speed = 5.0
    """The speed that it slows to."""


class SnCurve(Settings):
    m1: Positive = 3.0
    """The slope for large stress ranges."""
    log_a1: Positive = 12.164
    """Its intercept, for ranges in MPa."""
    m2: Positive = 5.0
    """The slope for small ranges; the same as `m1` for a curve with one slope."""
    log_a2: Positive = 15.606
    """Its intercept."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if 0 < len(self.model_fields_set) < len(type(self).model_fields):
            raise ValueError("give all of `m1`, `log_a1`, `m2` and `log_a2`")
        if self.m2 < self.m1:
            raise ValueError("`m2`, the slope for small ranges, cannot be less than `m1`")
        return self


class Fatigue(Settings):
    section_modulus_m3: Positive | None = None
    """Of the midship section. By default, the least that the rules allow."""
    stress_concentration: Positive = 1.27
    """At the detail. With curve D, 1.27 is a deck longitudinal at a web stiffener."""
    sn_curve: SnCurve = SnCurve()
    """By default, DNV's curve D in air."""


class Ship(Settings):
    preset: Literal["panamax", "aframax", "suezmax", "vlcc", "barge"] | None = None
    """Main dimensions to start from. `name: vlcc` is short for `name: {preset: vlcc}`."""
    length_m: Annotated[float, Field(ge=5, le=600)] | None = None
    """Between perpendiculars."""
    breadth_m: Positive | None = None
    """Moulded breadth."""
    draught_m: Positive | None = None
    """Mean draught."""
    block_coefficient: Fraction | None = None
    """Displaced volume over length, breadth and draught."""
    waterplane_coefficient: Fraction | None = None
    """For the heave period. By default (1 + 2 Cb) / 3."""
    added_mass_ratio: Annotated[float, Field(ge=0)] = 1.0
    """Added mass in heave over displacement, for the heave period."""
    metacentric_height_m: Positive | None = None
    """GM, for the roll period."""
    speed_kn: Speed = 5.0
    """Speed through the water."""
    heavy_seas: HeavySeas | None = None
    """Speed reduction. By default there is none."""
    headings_deg: Annotated[
        Annotated[dict[Annotated[float, Field(ge=0, le=360)], Positive], Field(min_length=1)]
        | None,
        BeforeValidator(_weighted),
    ] = None
    """Headings to the waves, 180 for head seas: a list, or `{heading: weight}`. By default all."""
    peak_enhancement: Annotated[float, Field(ge=1, le=7)] = 1.0
    """JONSWAP's gamma. 1 is the Pierson-Moskowitz spectrum."""
    spreading: Annotated[float, Field(ge=1, le=100)] | None = None
    """The exponent n of cos^n spreading. By default seas are long-crested."""
    life_yr: Annotated[float, Field(ge=1, le=1000)] = 25.0
    """Years at sea, for the lifetime extreme and the fatigue damage."""
    fatigue: Fatigue = Fatigue()
    moment_rao: MomentRao | None = None
    """The ship's own midship bending moment, in place of the closed form."""
    raos: dict[str, Annotated[MotionRao, _short_for("file")]] = {}
    """Other responses, by name."""

    @property
    def has_hull(self) -> bool:
        return self.preset is not None or self.length_m is not None

    @property
    def has_moment(self) -> bool:
        return self.has_hull or self.moment_rao is not None

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        missing = [f"`{key}`" for key in DIMENSIONS if getattr(self, key) is None]
        has_tables_alone = len(missing) == len(DIMENSIONS) and (self.raos or self.moment_rao)
        if missing and not self.preset and not has_tables_alone:
            raise ValueError(f"give {', '.join(missing)}, or a `preset` such as `aframax`")
        return self


class _Leg(Settings):
    hours: Hours | None = None
    """Time spent here on one voyage. By default the route's."""
    speed_kn: Speed | None = None
    """Speed here. By default the route's."""


class Stop(_Leg):
    name: str
    """One of the study's locations."""


class Zone(_Leg):
    name: str
    """A label."""
    scale_m: Annotated[float, Field(ge=0.1, le=10)]
    """Of the Weibull distribution of Hs."""
    shape: Annotated[float, Field(ge=0.5, le=10)]
    """Of the Weibull distribution of Hs."""
    location_m: Annotated[float, Field(ge=0, le=10)] = 0.0
    """Of the Weibull distribution of Hs."""
    tz_mean: Coefficients = (0.70, 1.27, 0.131)
    """a0, a1, a2: ln Tz has mean a0 + a1 Hs^a2. By default the North Atlantic's."""
    tz_deviation: Coefficients = (0.1334, 0.0264, -0.1906)
    """b0, b1, b2: ln Tz has deviation b0 + b1 exp(b2 Hs). By default the North Atlantic's."""
    tz_deviation_form: Literal["exponential", "power"] = "exponential"
    """With `power`, the deviation is b0 + b1 Hs^b2."""

    @model_validator(mode="after")
    def _gives_wave_periods(self) -> Self:
        (a0, a1, a2), (b0, b1, b2) = self.tz_mean, self.tz_deviation
        hs, is_power = self.location_m + self.scale_m, self.tz_deviation_form == "power"
        if abs(a2) > 3 or not math.log(2) < a0 + a1 * hs**a2 < math.log(20):
            raise ValueError(f"`tz_mean` must give a Tz of 2 to 20 s at Hs {hs:g} m")
        if abs(b2) > 3 or not 0 < b0 + b1 * (hs**b2 if is_power else math.exp(b2 * hs)) < 1:
            raise ValueError(f"`tz_deviation` must give a value from 0 to 1 at Hs {hs:g} m")
        return self


class Route(Settings):
    locations: Annotated[list[Annotated[Stop, _short_for("name")]], BeforeValidator(as_list)] = []
    """In sailing order: names, or `{name, hours, speed_kn}`."""
    zones: list[Zone] = []
    """In place of locations: seas given by the parameters of a joint model."""
    ship: str | None = None
    """One of `ships`. Without it the route gives sea states only."""
    hours: Hours = 24.0
    """Time in each location or zone on one voyage."""
    speed_kn: Speed | None = None
    """By default the ship's."""
    correlations: Annotated[list[Annotated[float, Field(ge=0, le=1)]], BeforeValidator(as_list)] = [
        0,
        0.2,
        0.4,
        0.6,
        0.8,
        0.9,
        1,
    ]
    """The correlations between sea states to tabulate. 0 and the estimate are always added."""

    @property
    def legs(self) -> list[Stop | Zone]:
        return [*self.locations, *self.zones]

    @model_validator(mode="after")
    def _has_one_kind_of_leg(self) -> Self:
        if bool(self.locations) == bool(self.zones):
            raise ValueError("give either `locations`, for example `[a, b, c]`, or `zones`")
        return self


def _unknown_names(route: Route, study: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Keys of the route with what is wrong. `study` lacks the keys that failed their own checks."""
    places, ships = study.get("locations"), study.get("ships")
    for stop in route.locations:
        if places is not None and stop.name not in places:
            yield "locations", f"unknown location '{stop.name}'. {suggestion(stop.name, places)}"
    if route.ship is None or ships is None:
        return
    if route.ship not in ships:
        example = f"Describe it, for example `ships: {{{route.ship}: {{preset: aframax}}}}`."
        yield "ship", f"unknown ship '{route.ship}'. {suggestion(route.ship, ships) or example}"
    elif not ships[route.ship].has_moment:
        yield "ship", f"give '{route.ship}' main dimensions, a `preset` or a `moment_rao`."


class ShipKeys(Settings):
    """The study's top-level keys for this topic."""

    ships: dict[str, Annotated[Ship, _short_for("preset")]] = {}
    """Ships, by name. Each is analysed at every location."""
    routes: dict[str, Route] = {}
    """Routes, by name."""

    @field_validator("routes")
    @classmethod
    def _name_known_things(cls, routes: dict[str, Route], info: ValidationInfo) -> dict[str, Route]:
        errors = [
            InitErrorDetails(type="value_error", loc=(name, key), input=route, ctx={"error": fault})
            for name, route in routes.items()
            for key, fault in _unknown_names(route, info.data)
        ]
        if errors:
            raise ValidationError.from_exception_data("routes", errors)
        return routes


ANALYSES = [Analysis("ships", 120, ShipKeys)]
