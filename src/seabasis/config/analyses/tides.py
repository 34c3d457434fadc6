"""Settings of the water level and current criteria."""

from typing import Annotated, Any, Literal

from pydantic import Field

from seabasis.config.analyses.design import VariableSettings
from seabasis.config.base import Positive, Settings
from seabasis.config.registry import Analysis

_Datum = Literal["record", "HAT", "MHWS", "MHHW", "MHW", "MSL", "MLW", "MLLW", "MLWS", "LAT"]


class _OnTide(VariableSettings):
    threshold: float | None = None
    """On the skew surge, or the speed over the tide's peak. Without it, several are pooled."""
    ensemble: Literal[False] = False
    """The ensemble's models would take the tide for weather, so it is not offered."""


class WaterLevel(_OnTide):
    datum: _Datum = "record"
    """The zero of every level that is given: the record's own, or a tidal level."""
    reference_year: Annotated[int, Field(ge=1800, le=2200)] | None = None
    """The year to whose mean level the trend brings all levels. Without it, the record's end."""
    quality_control: Literal["correct", "report", "off"] = "correct"
    """What to do with spikes, stuck values, clock errors and datum shifts in the residual."""

    def choices(self) -> dict[str, Any]:
        return self.model_dump(include={"datum", "reference_year", "quality_control"})


class Current(_OnTide):
    profile_exponent: Annotated[float, Field(ge=0, le=0.5)] = 1 / 7
    """Of the power law in height above the seabed."""
    wind_depth_m: Positive = 50
    """The depth at which the wind-driven current has fallen to zero. Some standards take 20."""

    def shapes(self, depth_m: float | None) -> dict[str, Any]:
        own = {"exponent": self.profile_exponent, "wind_depth_m": self.wind_depth_m}
        return {"water_depth_m": depth_m, **own}


class WaterLevelKeys(Settings):
    """The study's top-level keys for this topic."""

    water_level: WaterLevel = WaterLevel()
    """Tidal levels, surge, and extreme still water levels."""


class CurrentKeys(Settings):
    """The study's top-level keys for this topic."""

    current: Current = Current()
    """Current criteria. A record's own depth goes under its location's `current`."""


def brief(study: Any, variable: str) -> dict[str, Any]:
    """The arguments of a variable's `analyses.tides.extremes.values.TidalSettings`."""
    tuning = {
        "threshold": study.threshold("", variable),
        "storm_gap_h": study.storm_gap_h(variable),
        "prior": study.prior(variable),
    }
    return {
        "return_periods_yr": study.return_periods_yr,
        "level": study.bootstrap.level,
        "tuning": tuning,
        "terms": study.design.terms(variable),
        "cells": study.cells(),
    }


ANALYSES = [Analysis("current", 96, CurrentKeys), Analysis("water_level", 97, WaterLevelKeys)]
