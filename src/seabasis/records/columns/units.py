"""Units as files spell them, and their factors to metres, seconds, degrees and metres a second."""

import math
import re
import unicodedata
from typing import NamedTuple

from seabasis.core.variables import variable_of


class Unit(NamedTuple):
    name: str
    kind: str
    factor: float = 1.0
    inverse: bool = False
    """A frequency, whose period is `factor / value`."""
    offset: float = 0.0
    """Added after the factor."""
    may_be_guessed: bool = True
    """From the size of the numbers. Those in °F could as well be in °C."""


_SPELLINGS = {
    Unit("m", "height"): r"m|met(er|re|ro)s?|mtr|м",
    Unit("cm", "height", 0.01): r"cm|001m|centimet(er|re|ro)s?|см",
    Unit("dm", "height", 0.1): r"dm|01m|decimet(er|re)s?",
    Unit("mm", "height", 0.001): r"mm|millimet(er|re)s?",
    Unit("ft", "height", 0.3048): r"ft|feet|foot|pies|pieds",
    Unit("fathom", "height", 1.8288): r"fathoms?",
    Unit("in", "height", 0.0254): r"in|inch(es)?",
    Unit("s", "period"): r"s|se[ckg]s?|seconde?s?|segundos|sekunden|с",
    Unit("Hz", "period", inverse=True): r"hz|hertz|1/s(ec)?|s-1",
    Unit("rad/s", "period", 2 * math.pi, inverse=True): r"rad(ians?)?(/s(ec)?|s-1)",
    Unit("degree", "direction"): (
        r"(°|o|deg|degr|degrees?|degres?|degs|graden|grados|grad)"
        r"(t|n|tn|true|north|truenorth|nautical|m|mag|magnetic)?"
    ),
    Unit("radian", "direction", 180 / math.pi): r"rad|radians?",
    Unit(
        "m/s", "speed"
    ): r"m/s(ec)?|ms-1|mps|ms|met(er|re)s?((/|per)s(ec(ond)?)?|s(econds?)?-1)|м/с",
    Unit("dm/s", "speed", 0.1): r"dm/s|01m/s",
    Unit("cm/s", "speed", 0.01): r"cm/s(ec)?|cms-1|centimet(er|re)s?(/|per)s(ec(ond)?)?",
    Unit("mm/s", "speed", 0.001): r"mm/s(ec)?|mms-1",
    Unit("ft/s", "speed", 0.3048): r"ft/s|fts-1",
    Unit("knots", "speed", 1852 / 3600): r"kn|kts?|knots?|knt|nudos|noeuds",
    Unit("km/h", "speed", 1 / 3.6): r"km/hr?|kmh(-1)?|kph",
    Unit("°C", "temperature"): r"(°|deg|degrees?)(c|celsius)|celsius",
    Unit("K", "temperature", offset=-273.15): r"(deg|degrees?)?kelvins?|(deg|degrees?)k",
    Unit("°F", "temperature", 5 / 9, offset=-160 / 9, may_be_guessed=False): (
        r"(°|deg|degrees?)(f|fahrenheit)|fahrenheit"
    ),
    Unit("mph", "speed", 0.44704): r"mph|mp/h|mi/h",
}
_WHERE_EXPECTED = {
    **{unit: unit.name[-1].lower() for unit in _SPELLINGS if unit.kind == "temperature"},
    Unit("hPa", "pressure"): r"hpa|mb|mbar|millibars?|hectopascals?",
    Unit("Pa", "pressure", 0.01): r"pa|pascals?|n/m2",
    Unit("kPa", "pressure", 10.0): r"kpa",
    Unit("inHg", "pressure", 33.8639, may_be_guessed=False): r"inhg",
    Unit("psu", "salinity"): r"psu|pss(-?78)?|ppt|‰|1|1e-0?3|0001|g/kg|gkg-1",
}
"""Spellings that are units only beside a variable of their kind."""
_PATTERNS = {unit: re.compile(pattern) for unit, pattern in _SPELLINGS.items()}


_FOREIGN = re.compile(
    r"((c?m|met(er|re)s?)[23]|mm(?=/h[ez]))(s.*|/.*|hz.*|rad.*)?|mm/h[ez].*|[kmg]?[wj](/?m.*|h)?|[hkm]?pa|[md]?bar?|k|psu|ppt|v|volts?|m?a"
    r"|counts?|number|n°|samples|percent|kg.*|n/?m.*|db|m/s2|ms-2|mm/(h|hr|day)"
)


def _plain(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).lower().replace("\u2212", "-").replace("é", "e")
    return re.sub(r"[\s_.*^()\[\]{}#%]", "", plain)


def is_foreign(text: str) -> bool:
    """Whether it is a unit of something that no record holds, such as an energy or a count."""
    return text.strip() == "%" or bool(_FOREIGN.fullmatch(_plain(text)))


def unit_of(text: str) -> Unit | None:
    plain = _plain(text)
    return next((unit for unit, pattern in _PATTERNS.items() if pattern.fullmatch(plain)), None)


def plain_unit(text: str, kind: str) -> Unit | None:
    """A unit of this kind, also where only a letter spells it."""
    terse = (unit for unit, own in _WHERE_EXPECTED.items() if re.fullmatch(own, _plain(text)))
    return next((unit for unit in (unit_of(text), *terse) if unit and unit.kind == kind), None)


def plain_units(kind: str) -> list[Unit]:
    return [unit for unit in {**_SPELLINGS, **_WHERE_EXPECTED} if unit.kind == kind]


def kind_of(variable: str) -> str:
    """What a variable measures, such as height, period, direction or speed."""
    return variable_of(variable).kind


def units_for(variable: str) -> list[str]:
    return [unit.name for unit in plain_units(kind_of(variable))]
