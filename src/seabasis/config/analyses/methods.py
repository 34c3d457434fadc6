"""Settings of the storm models and the comparison of methods."""

from typing import Annotated, Literal

from pydantic import Field

from seabasis.config.base import Positives, Settings
from seabasis.config.registry import Analysis


class SyntheticExport(Settings):
    model: Literal["autoregressive", "seasonal", "pulses"] = "seasonal"
    """The model that is fitted to each location's record."""
    years: Annotated[int, Field(ge=1, le=100_000)] = 100
    """The length of each series."""
    format: Literal["csv", "nc"] = "csv"
    """CSV, or NetCDF, which is far smaller."""


class Methods(Settings):
    storm_thresholds_m: Annotated[Positives, Field(max_length=8)] | None = None
    """The heights that part storms from calms. By default, the 50, 75 and 90 % points of Hs."""
    export: SyntheticExport | None = None
    """Write a synthetic Hs series for each location to `synthetic/` in the results."""


class MethodKeys(Settings):
    """The study's top-level keys for this topic."""

    methods: Methods = Methods()
    """Storms and calms, the simulator, and the classical methods."""


ANALYSES = [Analysis("methods", 100, MethodKeys)]
