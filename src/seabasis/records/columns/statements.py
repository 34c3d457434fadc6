"""A column's meaning from all that its file states: standard name, long name, unit, short name."""

import re

from seabasis.records.columns.naming import (
    LOOSE,
    PLACE,
    Meaning,
    is_water,
    meaning_of_name,
    unit_in,
    words_of,
)
from seabasis.records.columns.units import is_foreign, kind_of
from seabasis.records.columns.vocabulary import FOREIGN_WORDS, OTHER_WORDS
from seabasis.records.columns.water_names import water_quantity

_OTHER_WORDS = frozenset(OTHER_WORDS.split())
_FOREIGN_WORDS = frozenset(FOREIGN_WORDS.split())
_NEVER_WORDS = frozenset(
    ["gust", "gusts", "crest", "trough", "stokes", "tenth", "steepness", "flag", "error", "count"]
)
"""Unlike the other words, these are no aside in a long name."""
_COVERS = {
    "hs": r"hs_.*|hmax",
    "tp": r"tp_.*",
    "mean_period": r"t[zme](_.*)?",
    "tz": r"tm_.*",
    "tm": r"tm_.*",
    "te": r"tm_.*",
    "direction": r"direction_.*",
    "direction_peak": r"direction_s.*",
    "hs_swell": r"hs_swell2",
    "tp_swell": r"tp_swell2",
    "tm_swell": r"t[mp]_swell2?",
    "direction_swell": r"direction_swell2",
    "water_level": r"tide|surge",
    "tide_or_level": r"water_level|tide",
    "current_speed": r"current_(east|north)",
    "wind_speed": r"wind_(east|north|speed_std)",
}
"""What a loose statement may stand for, so that a code which says more is not overruled."""


def _is_about_another(label: str, stated: Meaning) -> bool:
    """A flag or a deviation often carries the names of the variable that it is about."""
    words = words_of(label)
    if is_water(stated.quantity):
        return water_quantity(" ".join([*words, "current"])) is None
    return stated.quantity not in (*PLACE, "wind_speed_std") and bool(set(words) & _OTHER_WORDS)


def _rules_out(own: Meaning, standard_name: str, long_name: str) -> bool:
    """Whether names that are none of ours show that a short name means something else here."""
    standard, long = set(words_of(standard_name)), set(words_of(long_name))
    subjects = {"wave", "waves", "swell", "period", "frequency", "direction", "spread"}
    if is_water(own.quantity):
        subjects = {"sea", "water", "current", "tide", "tidal", "surge", "elevation"}
    elif own.quantity.startswith("wind"):
        subjects = {"wind"}
    if "_" in standard_name and (not standard & subjects or standard & _NEVER_WORDS):
        return True
    first = set(words_of(re.split(r"[,;.(]| with(?:out)? ", long_name)[0]))
    return bool(first & _NEVER_WORDS or (long & _FOREIGN_WORDS and not long & subjects))


def _refined(stated: Meaning, other: Meaning | None) -> Meaning:
    """The statement, unless the other name agrees with it and is as exact or more."""
    if other and other.quantity == "mean_period" and stated.quantity != other.quantity:
        return stated
    if other and other.rank < LOOSE:
        covers = re.fullmatch(_COVERS.get(stated.quantity, ""), other.variable)
        return other if covers or other.variable == stated.variable else stated
    return stated


def _by_names(label: str, standard_name: str, long_name: str) -> Meaning | None:
    own = meaning_of_name(label)
    standard, described = (
        found if found and found.rank < LOOSE and not _is_about_another(label, found) else None
        for found in map(meaning_of_name, (standard_name, long_name))
    )
    if own and (own.quantity in PLACE or own.quantity == "wind_speed_std"):
        return standard if standard and own.quantity in PLACE else own
    if standard:
        found = _refined(standard, own)
        is_vague = found.quantity in ("mean_period", "direction", "water_level")
        return (
            _refined(found, described)
            if is_vague and described and described[0] != found[0]
            else found
        )
    if described and not (own and own.rank < LOOSE and "wave" in standard_name):
        # "Wave period" and "Direction" say less than any code of a period or a direction.
        is_bare = not {"mean", "average", "wave", "waves"} & set(words_of(long_name))
        says_mean = {"mean", "average"} & set(words_of(long_name))
        if own and own.rank < LOOSE and own.quantity != described.quantity:
            if described.quantity == "mean_period" and not says_mean and own.variable[:2] == "tp":
                return own
            if described.quantity == "direction" and is_bare and "direction" in own.quantity:
                return own
        return _refined(described, own)
    if own and _rules_out(own, standard_name, long_name):
        return None
    return own


def has_wrong_unit(label: str, units: str, variable: str) -> bool:
    if any(map(is_foreign, (units, *re.findall(r"[(\[]([^)\]]{2,}|%)[)\]]", label)))):
        return True
    return bool((unit := unit_in(label, units)) and unit.kind != kind_of(variable))


def meaning_of(
    label: str, units: str = "", standard_name: str = "", long_name: str = ""
) -> Meaning | None:
    """A standard name outranks a long name, and that a short one. A wrong unit rules all out."""
    found = _by_names(label, standard_name, long_name)
    if found is None or found.quantity in PLACE or found.quantity == "hs":  # Hs is asked about
        return found
    is_count = units.strip() == "1" and not standard_name and kind_of(found.variable) == "period"
    return None if is_count or has_wrong_unit(label, units, found.variable) else found
