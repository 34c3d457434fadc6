"""Settings of the site conditions for offshore wind turbines."""

from typing import Annotated, Any, Literal

from pydantic import Field

from seabasis.config.base import Settings
from seabasis.config.registry import Analysis

EXPORTS = (
    *("weis.yaml", "weis-fatigue-cases.yaml", "load-cases.csv", "openfast/SeaState_?SS_*.dat"),
    *("scatter/hs-tp*.csv", "scatter/wind-hs.csv", "scatter/misalignment-*.csv"),
    "scatter/wave-counts.csv",
)
"""Globs of every file that may be written under `exports/<location>/`."""


class OffshoreWind(Settings):
    hub_height_m: Annotated[float, Field(ge=10, le=400)] | None = None
    """The hub's height above the sea. Setting it switches the analysis on."""
    wind_bin_ms: Annotated[float, Field(ge=1, le=5)] = 2
    """The width of the bins of hub wind, which are centred on its multiples."""
    normal_shear_exponent: Annotated[float, Field(ge=0, le=0.5)] | None = None
    """A power law for normal winds, to a hub that the record's heights do not reach. IEC 61400-3
    has 0.14. Without it: the record's own shear, else `wind.profile`.
    """
    sn_slope: Annotated[float, Field(ge=2, le=14)] = 4
    """The slope m of the S-N curve for which fatigue cases are lumped."""
    natural_period_s: Annotated[float, Field(ge=1, le=30)] = 5
    """The structure's first natural period."""
    damping_ratio: Annotated[float, Field(ge=0.005, le=0.3)] = 0.02
    """Its damping, as a share of the critical."""
    fatigue_cases: Annotated[int, Field(ge=10, le=999)] = 100
    """The most lumped fatigue cases."""
    openfast_version: Literal[4, 5] = 5
    """The release of OpenFAST whose SeaState files are written."""


class OffshoreWindKeys(Settings):
    """The study's top-level keys for this topic."""

    offshore_wind: OffshoreWind = OffshoreWind()
    """Site conditions for wind turbines, and their files for load tools."""


def is_wanted(study: Any) -> bool:
    """Every analysis runs by default, but this one only with a hub height or when it is listed."""
    is_listed = "analyses" in study.model_fields_set
    return study.runs("offshore_wind") and (
        is_listed or study.offshore_wind.hub_height_m is not None
    )


def turbine_options(study: Any, depth_m: float | None) -> dict[str, Any]:
    return {
        **dict(study.offshore_wind),
        "profile": study.wind.chosen_profile(),
        "height_model": study.waves.height_model,
        "depth_m": depth_m,
    }


ANALYSES = [Analysis("offshore_wind", 105, OffshoreWindKeys)]
