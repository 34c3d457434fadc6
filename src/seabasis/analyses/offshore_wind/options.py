"""What a study chooses of the turbine's site conditions."""

from dataclasses import dataclass, field

from seabasis.analyses.wind.profiles import Profile

RETURN_PERIODS_YR = (1.0, 50.0)
"""Those of IEC 61400-3, whichever the study has."""


@dataclass(frozen=True)
class Options:
    """The keys of `offshore_wind`, and what it takes from the rest of the study."""

    hub_height_m: float | None = None
    wind_bin_ms: float = 2.0
    normal_shear_exponent: float | None = None
    sn_slope: float = 4.0
    natural_period_s: float = 5.0
    damping_ratio: float = 0.02
    fatigue_cases: int = 100
    openfast_version: int = 5
    profile: Profile = field(default_factory=Profile)
    height_model: str = "forristall"
    depth_m: float | None = None
