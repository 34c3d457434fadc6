"""Settings of the design waves and spectra."""

from typing import Annotated, Literal

from pydantic import Field

from seabasis.config.base import Positive, Settings
from seabasis.config.registry import Analysis


class Waves(Settings):
    """The highest individual waves. Every model is tabulated; these make the design wave."""

    duration_h: Annotated[float, Field(ge=0.25, le=48)] = 3
    """How long the design sea state lasts."""
    height_model: Literal["forristall", "rayleigh", "glukhovsky"] = "forristall"
    """The distribution of wave heights within a sea state."""
    crest_model: Literal["forristall", "forristall_long_crested", "haring_heideman", "rayleigh"] = (
        "forristall"
    )
    """The distribution of crests within a sea state. `forristall` is for short-crested seas."""
    current_return_period_yr: Positive | None = None
    """Of the current under every design wave; one of `return_periods_yr`. Without it, the wave's.
    """


class WaveKeys(Settings):
    """The study's top-level keys for this topic."""

    waves: Waves = Waves()


ANALYSES = [Analysis("waves", 60, WaveKeys)]
