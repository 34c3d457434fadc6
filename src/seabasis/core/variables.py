"""The variables that a record can hold: the one place that knows their units and limits.

The core computes with columns such as `value`, `lower` and `mean_value`. A table gets a variable's
own names (`hs_m`, `lower_m`, `mean_m`) when it is published.
"""

import re
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from seabasis.errors import InputError, suggestion

if TYPE_CHECKING:
    import pandas as pd

    from seabasis.results import Result

STORM_GAP_H = 48.0
HS_OVER_DEPTH = 0.6
"""Breaking holds Hs under about this share of the depth, over a gently sloping bed."""


class _Units(NamedTuple):
    shown: str
    cf: str
    suffix: str


_UNITS = {
    "height": _Units("m", "m", "m"),
    "period": _Units("s", "s", "s"),
    "direction": _Units("°", "degree", "deg"),
    "speed": _Units("m/s", "m s-1", "ms"),
    "density": _Units("m²/Hz", "m2 s", "m2s"),
    "temperature": _Units("°C", "degree_Celsius", "c"),
    "pressure": _Units("hPa", "hPa", "hpa"),
    "salinity": _Units("psu", "1", "psu"),
}
_LIMITS = ("lower", "upper", "predictive")


@dataclass(frozen=True)
class Variable:
    name: str
    kind: str
    """A key of `_UNITS`. Directions run clockwise from true north."""
    meaning: str
    range: tuple[float, float]
    """A value outside it is a fault of the record."""
    standard_name: str = ""
    leader: str = "hs"
    """The leading variable with which it is observed."""

    @property
    def unit(self) -> str:
        return _UNITS[self.kind].shown

    @property
    def cf_unit(self) -> str:
        return _UNITS[self.kind].cf

    @property
    def suffix(self) -> str:
        return _UNITS[self.kind].suffix


@dataclass(frozen=True, kw_only=True)
class Leading(Variable):
    """A variable with its own valid times, storms and design values."""

    symbol: str
    """What running text calls it."""
    subject: str
    """The analysis that gives its criteria, and the start of its tables' names."""
    has_true_zero: bool = True
    direction: str = ""
    convention: str = "from"
    spike_rise: float
    """No spike stands less far above its neighbours."""
    ceiling: float = float("inf")
    """No design value stands further above the series' origin; see `core.ceilings`."""
    storm_gap_h: float = STORM_GAP_H
    prior: tuple[tuple[str, float], ...] = ()
    """Where its `TailPrior` differs from the default."""
    assumed: tuple[tuple[str, float], ...] = ()
    """What a value refers to, such as a height, where the record's attributes do not say."""

    @property
    def label(self) -> str:
        """For an axis or a heading."""
        return f"{self.symbol[0].upper()}{self.symbol[1:]} ({self.unit})"

    @property
    def bearing(self) -> str:
        """What its direction means, after "the direction that"."""
        subject = "waves come" if self.name == "hs" else f"the {self.subject} comes"
        return f"{subject} from" if self.convention == "from" else f"the {self.subject} flows to"

    def about(self, warnings: list[str]) -> list[str]:
        """Warnings that say which variable they mean. Unmarked ones are about the waves."""
        return (
            warnings
            if self.name == "hs"
            else [f"{self.symbol.capitalize()}: {text[0].lower()}{text[1:]}" for text in warnings]
        )

    def column(self, neutral: str) -> str:
        if neutral == "value" or neutral in _LIMITS:
            return f"{self.name if neutral == 'value' else neutral}_{self.suffix}"
        return re.sub(r"(?<=_)value(?=_|$)", self.suffix, neutral)

    def _neutral_column(self, published: str) -> str:
        own = {self.column(name): name for name in ("value", *_LIMITS)}
        return own.get(published) or re.sub(rf"(?<=_){self.suffix}(?=_|$)", "value", published)

    def published(self, table: "pd.DataFrame") -> "pd.DataFrame":
        return table.rename(columns=lambda name: self.column(str(name)))

    def neutral(self, table: "pd.DataFrame") -> "pd.DataFrame":
        return table.rename(columns=self._neutral_column)

    def published_result(self, result: "Result") -> "Result":
        return result.mapped(self.published)

    def neutral_result(self, result: "Result") -> "Result":
        return result.mapped(self.neutral)


Tail = Literal["high", "low"]


@dataclass(frozen=True, kw_only=True)
class Plain(Leading):
    """A variable with no tide and no direction, which takes no part in the joint criteria.

    Its row below is all that it needs to be read, checked, tabulated and given design values.
    """

    codes: str
    """Providers' short names, in lower case and without punctuation."""
    words: str
    """A pattern for its name in lower-case words, CF's included."""
    usual: tuple[float, float]
    """Where a record's median lies. It tells the unit of a column that states none."""
    stuck_h: float
    """No working sensor reads the same for this long."""
    tails: tuple[Tail, ...] = ()
    """Those that get design values."""
    bounds: tuple[float, float] | None = None
    """No design value lies outside them; by default its `range`."""
    subject: str = "temperature"
    has_true_zero: bool = False
    storm_gap_h: float = 120.0
    prior: tuple[tuple[str, float], ...] = (("shape_mean", -0.2), ("shape_deviation", 0.12))

    def __post_init__(self) -> None:
        object.__setattr__(self, "leader", self.name)

    def criterion(self, tail: Tail) -> str:
        """What criteria.csv calls one of its tails."""
        return self.name if tail == "high" else f"{self.name}_low"


_WAVE = "sea_surface_wave_"
_MOMENT = "mean_period_from_variance_spectral_density_{}_frequency_moment"
_AT_PEAK = "at_variance_spectral_density_maximum"
_HEIGHTS, _PERIODS, _COMPASS = (0.0, 30.0), (0.5, 40.0), (0.0, 360.0)

_TIDAL_PRIOR = (
    ("shape_mean", -0.03),
    ("shape_deviation", 0.1),
    ("fading_probability", 0.6),
    ("limit_probability", 0.03),
    ("second_population_probability", 0.1),
)

HS = Leading(
    *("hs", "height", "significant wave height", _HEIGHTS, f"{_WAVE}significant_height"),
    symbol="Hs",
    subject="design",
    direction="direction",
    spike_rise=2.0,
    ceiling=_HEIGHTS[1],
)
WIND_SPEED = Leading(
    *("wind_speed", "speed", "wind speed", (0.0, 90.0), "wind_speed", "wind_speed"),
    symbol="wind speed",
    subject="wind",
    direction="wind_direction",
    spike_rise=15.0,
    ceiling=90.0,
    prior=(
        ("shape_mean", -0.1),
        ("shape_deviation", 0.1),
        ("fading_probability", 0.7),
        ("limit_probability", 0.03),
        ("second_population_probability", 0.1),
    ),
    assumed=(("height_m", 10.0), ("averaging_s", 3600.0)),
)
WATER_LEVEL = Leading(
    *("water_level", "height", "still water level", (-100.0, 100.0)),
    *("water_surface_height_above_reference_datum", "water_level"),
    symbol="water level",
    subject="water_level",
    has_true_zero=False,
    spike_rise=0.5,
    ceiling=20.0,
    prior=_TIDAL_PRIOR,
)
CURRENT_SPEED = Leading(
    *("current_speed", "speed", "current speed", (0.0, 12.0), "sea_water_speed", "current_speed"),
    symbol="current speed",
    subject="current",
    direction="current_direction",
    convention="towards",
    spike_rise=1.0,
    ceiling=12.0,
    prior=_TIDAL_PRIOR,
)
_PLAIN = [
    Plain(
        *("air_temperature", "temperature", "air temperature", (-70.0, 60.0), "air_temperature"),
        symbol="air temperature",
        codes="atmp t2m 2t tas tair airt dryt temp2m lufttemperatur",
        words=r"(surface )?(air|dry ?bulb) ?temp\w*|temp\w* (air|2 ?m)|2 ?m(etre|eter)? temp\w*",
        usual=(-40.0, 33.0),
        spike_rise=5.0,
        stuck_h=48.0,
        tails=("high", "low"),
    ),
    Plain(
        *("sea_temperature", "temperature", "sea temperature", (-3.0, 40.0)),
        "sea_water_temperature",
        symbol="sea temperature",
        codes="wtmp sst sstp wtemp twater thetao tos votemper wassertemperatur",
        words=r"(surface )?(sea ?(water|surface)?|water|ocean) ?(potential )?temp\w*",
        usual=(-2.0, 33.0),
        spike_rise=2.5,
        stuck_h=30 * 24.0,
        tails=("high", "low"),
        bounds=(-2.0, 40.0),  # sea water freezes
    ),
    Plain(
        *("salinity", "salinity", "salinity", (0.0, 45.0), "sea_water_practical_salinity"),
        symbol="salinity",
        codes="sal psal so sos sss salt vosaline",
        words=r"(sea (water|surface) |water |surface )?(practical )?salinity",
        usual=(0.5, 43.0),
        spike_rise=5.0,
        stuck_h=30 * 24.0,
    ),
    Plain(
        *("air_pressure", "pressure", "air pressure", (850.0, 1100.0), "air_pressure"),
        symbol="air pressure",
        codes="pres bar baro slp mslp prmsl atms caph",
        words=r"(surface )?(air|atmospheric|barometric|(mean )?sea level) ?pressure"
        r"( at (mean )?sea level)?|(surface )?pressure( msl)?",
        usual=(960.0, 1045.0),
        spike_rise=12.0,
        stuck_h=48.0,
    ),
]


def _partition(suffix: str, name: str, cf: str) -> list[Variable]:
    cf = f"sea_surface_{cf}_wave_"
    return [
        Variable(
            f"hs_{suffix}",
            "height",
            f"significant height of {name}",
            _HEIGHTS,
            f"{cf}significant_height",
        ),
        Variable(
            f"tp_{suffix}", "period", f"peak period of {name}", _PERIODS, f"{cf}period_{_AT_PEAK}"
        ),
        Variable(f"tm_{suffix}", "period", f"mean period of {name}", _PERIODS, f"{cf}mean_period"),
        Variable(
            f"direction_{suffix}",
            "direction",
            f"direction that {name} comes from",
            _COMPASS,
            f"{cf}from_direction",
        ),
    ]


_ALL = [
    HS,
    Variable("tp", "period", "peak period", _PERIODS, f"{_WAVE}period_{_AT_PEAK}"),
    Variable(
        "tz", "period", "zero-crossing period (Tm02)", _PERIODS, _WAVE + _MOMENT.format("second")
    ),
    Variable("tm", "period", "mean period (Tm01)", _PERIODS, _WAVE + _MOMENT.format("first")),
    Variable("te", "period", "energy period (Tm-10)", _PERIODS, _WAVE + _MOMENT.format("inverse")),
    Variable("hmax", "height", "highest wave", (0.0, 50.0), f"{_WAVE}maximum_height"),
    Variable(
        "direction",
        "direction",
        "direction that waves come from: the mean, else that at the peak",
        _COMPASS,
        f"{_WAVE}from_direction",
    ),
    Variable(
        "direction_peak",
        "direction",
        "direction that waves at the spectral peak come from",
        _COMPASS,
        f"{_WAVE}from_direction_{_AT_PEAK}",
    ),
    Variable(
        "spread", "direction", "directional spread", (0.0, 120.0), f"{_WAVE}directional_spread"
    ),
    WIND_SPEED,
    Variable(
        "wind_direction",
        "direction",
        "direction that wind comes from",
        _COMPASS,
        "wind_from_direction",
        "wind_speed",
    ),
    Variable(
        *("wind_speed_std", "speed", "standard deviation of the wind speed", (0.0, 20.0)),
        leader="wind_speed",
    ),
    WATER_LEVEL,
    Variable(
        *("tide", "height", "the provider's predicted tide", WATER_LEVEL.range),
        *("tidal_sea_surface_height_above_mean_sea_level", "water_level"),
    ),
    Variable(
        *("surge", "height", "the provider's surge", (-15.0, 15.0)),
        *("non_tidal_elevation_of_sea_surface_height", "water_level"),
    ),
    CURRENT_SPEED,
    Variable(
        *("current_direction", "direction", "direction that the current flows to", _COMPASS),
        *("sea_water_velocity_to_direction", "current_speed"),
    ),
    *_partition("sea", "wind sea", "wind"),
    *_partition("swell", "the first or total swell", "swell"),
    *_partition("swell2", "the second swell", "secondary_swell"),
    *_PLAIN,
    Variable(
        "spectrum",
        "density",
        "variance density on (time, frequency), frequency in Hz",
        (0.0, float("inf")),
        f"{_WAVE}variance_spectral_density",
    ),
]
VARIABLES = {variable.name: variable for variable in _ALL}
WITH_OWN_TIMES = {each.name: each for each in _ALL if isinstance(each, Leading)}
PLAIN = {variable.name: variable for variable in _PLAIN}
LEADING = {name: each for name, each in WITH_OWN_TIMES.items() if name not in PLAIN}
PLAIN_CRITERIA = {own.criterion(tail): (own, tail) for own in _PLAIN for tail in own.tails}
PERIODS = ("tp", "tz", "tm", "te")
COMPONENTS = {
    f"{own.subject}_{way}": Variable(
        *(f"{own.subject}_{way}", "speed", f"{way}ward {own.subject}"),
        *((-own.range[1], own.range[1]), f"{way}ward_{cf}", own.name),
    )
    for own, cf in ((WIND_SPEED, "wind"), (CURRENT_SPEED, "sea_water_velocity"))
    for way in ("east", "north")
}
"""Read from files, and stored as speed and direction."""

_AT_LEVEL = re.compile(r"(\w+?)_(\d+(?:\.\d+)?)m")


def at_level(name: str, level_m: float) -> str:
    """The name under which a record holds a variable at a further height or depth."""
    return f"{name}_{level_m:g}m"


def level_of(name: str) -> tuple[str, float | None]:
    """The inverse of `at_level`; no level for any other name."""
    found = _AT_LEVEL.fullmatch(name)
    return (found[1], float(found[2])) if found and found[1] in VARIABLES else (name, None)


def variable_of(name: str) -> Variable:
    base, level_m = level_of(name)
    found = VARIABLES.get(base) or COMPONENTS[base]
    return (
        found
        if level_m is None
        else replace(found, name=name, meaning=f"{found.meaning} at {level_m:g} m")
    )


def leading(name: str) -> Leading:
    if name in PLAIN:
        raise InputError(f"this analysis is not for {name}. Call seabasis.temperatures.")
    if name not in LEADING:
        raise InputError(f"unknown variable '{name}'. {suggestion(str(name), LEADING)}")
    return LEADING[name]
