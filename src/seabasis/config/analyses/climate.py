"""Settings of the climate description and the validation."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabasis.config.base import Positive, Settings
from seabasis.config.registry import Analysis
from seabasis.config.sources import Source
from seabasis.errors import suggestion


class Climate(Settings):
    hs_class_m: Annotated[float, Field(ge=0.1, le=5)] = 0.5
    """The width of the classes of Hs."""
    period_class_s: Annotated[float, Field(ge=0.25, le=5)] = 1.0
    """The width of the classes of period."""
    fetch_factor: Positive = 6.6
    """A sea is swell-dominated when Tp exceeds this factor times the cube root of Hs."""


class Validation(Settings):
    tolerance_h: Annotated[float, Field(ge=0, le=12)] | None = None
    """How far apart a pair's stamps may be. Without it: half the finer step, at most 1.5 h."""
    duration_h: Annotated[float, Field(ge=0.5, le=24)] | None = None
    """The sea-state duration to which sources are averaged. Without it: their longest step."""


class ClimateKeys(Settings):
    """The study's top-level keys for this topic."""

    climate: Climate = Climate()
    """The scatter tables and other descriptions of the wave climate."""
    validation: Validation = Validation()
    """How a location's record is compared with the sources under its `compare`."""


class Compared(Source):
    """Another record of the same place."""

    depth_m: Positive | None = None
    """Water depth at this source. Without it: the depth in its files, else the location's."""


class Calibrate(Settings):
    source: str
    """The name under `compare` to which the record is calibrated."""
    method: Literal["linear", "quantiles"] = "linear"
    """Match the source's mean and deviation, or its whole distribution."""


class LocationClimateKeys(Settings):
    compare: dict[str, Compared] = {}
    """Other records of this place, by name, to validate it against."""
    calibrate: Calibrate | None = None
    """Correct the record's Hs to a compared source. Every analysis then reads the corrected one."""

    @model_validator(mode="after")
    def _calibrates_to_a_compared_source(self) -> Self:
        if self.calibrate and self.calibrate.source not in self.compare:
            name = self.calibrate.source
            hint = suggestion(name, self.compare) or "Add it there."
            raise ValueError(f"`calibrate` names '{name}', which is not under `compare`. {hint}")
        return self

    @property
    def is_calibrated(self) -> bool:
        """Whether the analyses read `calibrated.nc` in place of the record as it was read."""
        return self.calibrate is not None


ANALYSES = [
    Analysis("climate", 70, ClimateKeys),
    Analysis("validation", 80, location_keys=LocationClimateKeys),
    Analysis("stationarity", 90),
]
