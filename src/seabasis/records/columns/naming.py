"""Which variable a column holds, from its name, units and CF attributes."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from seabasis.core.variables import PLAIN, VARIABLES
from seabasis.records.columns.units import Unit, unit_of
from seabasis.records.columns.vocabulary import (
    ANNUAL_WORDS,
    CODES,
    FILLER_WORDS,
    JOINABLE_WORDS,
    OTHER_WORDS,
    PEAK_WORDS,
    PHRASES,
    STANDS_FOR,
    TIME_PARTS,
    TIME_WORDS,
)
from seabasis.records.columns.water_names import water_quantity

PLACE = ("latitude", "longitude", "depth", "station")
DESCRIBED, LOOSE = 50, 100
"""Ranks, after those of codes: a name in words, and one with words that are not understood."""

_RANKED = {
    code: (variable, rank)
    for variable, codes in CODES.items()
    for rank, code in enumerate(codes.split())
}
_PHRASES = [(re.compile(rf"\b(?:{pattern})\b"), word) for pattern, word in PHRASES]
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_JOINABLE = re.compile("|".join(sorted(JOINABLE_WORDS.split(), key=len, reverse=True)))
_ENDS_IN_LEVEL = re.compile(
    r"(?i)(speed|dir|current|veloc|wind(?!.?(sea|wave))).*[\s_]\d+(\.\d+)?$"
)
_PARTS = ("swell2", "swell", "sea")
_OTHER_WORDS = frozenset(OTHER_WORDS.split())
_DEVIATION = frozenset(("std", "stdev", "stddev", "sd", "deviation"))
_KNOWN_WORDS = {
    *FILLER_WORDS.split(),
    *("wave", "wind", "height", "period", "direction", "spread", "speed", "frequency"),
    *("significant", "peak", "mean", "max", "east", "u", "v", "x", "y"),
}
_TIME_PART_CODES = frozenset(" ".join(TIME_PARTS.values()).split())


class Meaning(NamedTuple):
    quantity: str
    """A key of `CODES`."""
    rank: int

    @property
    def variable(self) -> str:
        return STANDS_FOR.get(self.quantity, self.quantity)


def is_water(quantity: str) -> bool:
    """Whether it is of the water level or the current."""
    return quantity.startswith(("water_level", "tide", "surge", "current"))


def words_of(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|QC)", " ", unicodedata.normalize("NFKD", text))
    plain = "".join(letter for letter in text if not unicodedata.combining(letter))
    words = re.findall(r"[^\W_]+", plain.lower().replace("ø", "o").replace("θ", "theta"))
    return [part for word in words for part in _unjoined(word)]


def _unjoined(word: str) -> list[str]:
    """PEAKPERIOD as its two words."""
    parts = _JOINABLE.findall(word)
    return parts if "".join(parts) == word else [word]


@lru_cache(16_384)
def code_of(label: str) -> str:
    """A name without its brackets, case and punctuation."""
    return "".join(words_of(_BRACKETS.sub(" ", label)))


@lru_cache(4096)
def split_unit(label: str) -> tuple[str, Unit | None]:
    """`Hs (ft)`, `hs_ft` and `Hs in feet` as the name and the unit."""
    label = unicodedata.normalize("NFKC", label)
    for group in reversed(list(_BRACKETS.finditer(label))):
        first = re.split(r"[,;\s+]+|(?<=m)(?=[A-Z]{2})", group[1].strip().removeprefix("in "))[0]
        if unit := unit_of(group[1]) or unit_of(first):
            return label[: group.start()] + " " + label[group.end() :], unit
    for gap in re.finditer(r"(?<=\w)[\s_,./:-]+(?:in[\s_]+)?", label):
        rest = label[gap.end() :]
        if gap.start() == 1 and (label[0] + rest.split("_")[0]).lower() in _RANKED:  # h_s, T_m
            continue
        if _ENDS_IN_LEVEL.search(label[: gap.start()]) and unit_of(rest) == unit_of("m"):
            continue
        if unit := unit_of(rest.replace("_", "/")) or unit_of(rest):
            return label[: gap.start()], unit
    anywhere = {"ft", "feet", "cm", "knots", "kts"}.intersection(words_of(label))
    return label, unit_of(min(anywhere)) if anywhere else None


def _whole(words: list[str]) -> Meaning | None:
    """The meaning of words that name no partition."""
    if (code := "".join(words)) in _RANKED:
        return Meaning(*_RANKED[code])
    has = set(words)
    if has & _DEVIATION:
        speed = _whole([word for word in words if word not in (*_DEVIATION, "standard", "dev")])
        is_wind = speed and speed.quantity == "wind_speed" and speed.rank < LOOSE
        return Meaning("wind_speed_std", DESCRIBED) if is_wind else None
    if has & _OTHER_WORDS:
        return None
    coded = [word for word in words if word in _RANKED and word not in _KNOWN_WORDS]
    coded = [
        word for word in coded if _RANKED[word][0] not in PLACE and not is_water(_RANKED[word][0])
    ]
    unknown = has - _KNOWN_WORDS - set(coded)
    unknown = {word for word in unknown if not ("wind" in has and re.fullmatch(r"\d+m?", word))}
    quantity = _described(has)
    named = _RANKED[coded[0]][0] if coded else None
    if "max" in has:
        named = None
    if named and (
        quantity is None or (quantity == "mean_period" and named in ("tp", "tz", "tm", "te"))
    ):
        quantity = named
    rank = LOOSE if unknown else DESCRIBED + (quantity == "spread" and "peak" in has)
    return Meaning(quantity, rank) if quantity else None


def _described(has: set[str]) -> str | None:
    if "wind" in has:
        if has & {"max", "peak", "period"} or (
            "height" in has and not has & {"speed", "direction"}
        ):
            return None
        if "direction" in has:
            return "wind_direction"
        if has & {"east", "u", "x"}:
            return "wind_east"
        return "wind_north" if has & {"north", "v", "y"} else "wind_speed"
    if "spread" in has:
        return "spread"
    if "direction" in has:
        return "direction_peak" if has & {"peak", "tp"} else "direction"
    if "period" in has:
        if has & {"max", "significant", "height"}:
            return None
        return "tp" if "peak" in has else "mean_period"
    if has >= {"peak", "frequency"}:
        return "peak_frequency"
    if "height" in has:
        if "significant" in has:
            return None if "max" in has else "hs"
        if "max" in has:
            return "hmax"
        return "hs" if "wave" in has and not has & {"mean", "peak"} else None
    return None


@lru_cache(4096)
def meaning_of_name(label: str) -> Meaning | None:
    if len(label) > 200:
        return None
    if label in VARIABLES and label not in ("spectrum", *PLAIN):
        return Meaning(label, -1)
    name, _ = split_unit(label)
    bare = _meaning(_BRACKETS.sub(" ", name))
    if bare and bare.quantity in PLACE:
        return bare
    hinted = _meaning(name) if _BRACKETS.search(name) else None
    # Brackets may say more, as in "Height (swell)" and "Period (Tz)", or only add noise.
    if hinted and (not bare or (bare.rank >= DESCRIBED or bare.quantity == "mean_period")):
        return hinted._replace(rank=min(hinted.rank, bare.rank if bare else LOOSE))
    if hinted and bare and hinted.variable.endswith(_PARTS):
        return hinted
    return bare or _meaning(label)


def _meaning(name: str) -> Meaning | None:
    words = words_of(name)
    if (code := "".join(words)) in _RANKED:
        return Meaning(*_RANKED[code])
    text = " ".join(words)
    if (listed := re.sub(f"{ANNUAL_WORDS}|{PEAK_WORDS}", "", text)) != text:
        found = _meaning(listed)
        return found._replace(rank=max(found.rank, DESCRIBED + 1)) if found else None
    first_sensor = _RANKED.get(code.removesuffix("1"), ("",))[0]
    if len(words) == 1 and len(code) > 4 and first_sensor.startswith(("wind", "direction")):
        return Meaning(first_sensor, DESCRIBED)
    if water := water_quantity(text):
        return Meaning(water[0], DESCRIBED if water[1] else LOOSE)
    for pattern, word in _PHRASES:
        text = " ".join(pattern.sub(word, text).split())
    words = text.split()
    part = next((part for part in _PARTS if part in words), None)
    if part is None:
        return _whole(words)
    rest = [word for word in words if word not in _PARTS]
    whole = _whole([*rest, "wave"] if "height" in rest else rest)
    if whole is None or whole.rank == LOOSE:
        return None
    stem = {"tz": "tm", "te": "tm", "direction_peak": "direction"}.get(whole.variable)
    variable = f"{stem or whole.variable}_{part}"
    return Meaning(variable, whole.rank + bool(stem)) if variable in VARIABLES else None


def unit_in(label: str, units: str) -> Unit | None:
    return unit_of(units) or split_unit(f"x ({units})")[1] or split_unit(label)[1]


def is_column_name(cell: str) -> bool:
    """Whether a cell could head a column of a wave table."""
    if len(cell) > 120:
        return False
    is_time = code_of(cell) in _TIME_PART_CODES and len(code_of(cell)) > 1
    return bool(is_time or re.search(TIME_WORDS, cell.lower()) or meaning_of_name(cell))
