"""Which way a column of directions points."""

import re

import numpy as np

from seabasis.arrays import Floats
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import split_unit, words_of
from seabasis.records.columns.providers import Provider
from seabasis.records.frames import Column, Frame
from seabasis.records.options import ReadOptions

_NO_CONVENTION = re.compile(
    r"(from|to) (the )?(true |magnetic |geographic )?(north|n|east)\b|from (\w+ )?spectr"
    r"|(derived|calculated|computed|data|downloaded|obtained) from|from \d"
)
_SAYS = {
    "towards": re.compile(
        r"\b(towards?|to direction|(going|travell?ing|propagating|heading|blowing|flowing) to"
        r"|dir to|direction to|oceanographic(al)? convention|to which|de prop\w*"
        r"|convention (is )?oceanographic(al)?|^direction of sea water velocity$"
        r"|(propagation|travel) direction|direction of (wave )?(propagation|travel))\b|\bto$"
    ),
    "from": re.compile(
        r"\b(from|(meteorological|nautical) convention|convention (is )?(nautical|meteorological)"
        r"|proced\w*)\b"
    ),
}
_WIND_WAVES = re.compile(r"(?i)wind[ _-]?(wave|sea)s?|(?<=[ _])swell")
_CARTESIAN = re.compile(r"cartesian|(counter|anti) ?clockwise from (the )?(east|x)")


def _conventions_in(text: str, subject: str) -> set[str]:
    plain = " ".join(words_of(text))
    if _CARTESIAN.search(plain):
        return {"cartesian"}
    plain = _NO_CONVENTION.sub("", plain).strip()
    found = {name for name, pattern in _SAYS.items() if pattern.search(plain)}
    # Notes on several quantities give currents as towards, and waves and wind as from.
    if len(found) > 1 and "current" in plain:
        return {"towards" if subject == "current" else "from"}
    return found


def _in_preamble(lines: list[str], label: str, subject: str) -> set[str]:
    found: set[str] = set()
    for clause in re.split(r"[\n;]|[,.] (?!\w+$)", "\n".join(lines)):
        words = {word.removesuffix("s") for word in words_of(_WIND_WAVES.sub("wave", clause))}
        subjects = words & {"wave", "wind", "current"}
        is_named = "".join(words_of(split_unit(label)[0])) in words
        # A note on directions in general is seldom meant for the current.
        is_about = subject in subjects or (not subjects and (subject != "current" or is_named))
        if is_about and (is_named or words & {"direction", "convention"}):
            found |= _conventions_in(clause, subject)
    return found


def _subject(variable: str) -> str:
    return next((name for name in ("wind", "current") if variable.startswith(name)), "wave")


def _stated(frame: Frame, column: Column, provider: Provider, subject: str) -> set[str]:
    usual = {"wave": provider.waves, "current": provider.currents}.get(subject)
    if frame.convention and subject != "current":
        return {frame.convention}
    if usual == "from" and "to_direction" in column.description and provider.mislabels_direction:
        return {"from"}  # ERDDAP mislabels NDBC's direction
    own = (*column.description.split("\n"), split_unit(column.label)[0], column.label, column.units)
    said = [found for text in own if (found := _conventions_in(text, subject))]
    noted = _in_preamble(frame.preamble, column.label, subject)
    if {"cartesian"} in (*said, noted) and said[:1] != [{"from"}]:
        return {"cartesian"}  # which is also towards, but says more
    return next(iter(said), None) or noted or ({usual} if usual else set())


def convention_of(
    frame: Frame,
    variable: str,
    column: Column,
    provider: Provider,
    options: ReadOptions,
    audit: Audit,
) -> str:
    """`from`, `towards` or `cartesian`: by the user, the column, the preamble or the provider."""
    subject = _subject(variable)
    setting = "direction_convention" if subject == "wave" else f"{subject}_convention"
    if re.search(r"(?i)magnetic|\bmag\b", f"{column.label} {column.units}"):
        audit.warn(f"'{column.label}' is relative to magnetic north, and was not corrected.")
    if given := getattr(options, setting):
        return given
    stated = _stated(frame, column, provider, subject)
    if len(stated) > 1:
        raise InputError(
            f"{frame.name}: the notes on '{column.label}' speak of both "
            f"{' and '.join(sorted(stated))}. Set `{setting}` to the one that holds."
        )
    if not stated and subject == "current":
        if "norkystda" in "".join(frame.preamble[:3]).lower():
            audit.assume("NorKyst-DA currents from metocean-api are given as coming from.")
            return "from"
        audit.warn(
            "The file does not say which way its current directions point. They are taken as "
            f"flowing towards, clockwise from true north (`{setting}`)."
        )
        return "towards"
    if not stated:
        audit.assume(
            f"{subject.capitalize()} directions are taken as coming from, clockwise from "
            f"true north (`{setting}`)."
        )
    return stated.pop() if stated else "from"


def turned(degrees: Floats, convention: str, wanted: str) -> Floats:
    """Directions as `from` or `towards`, clockwise from north."""
    if convention == "cartesian":
        degrees = (270 if wanted == "from" else 90) - degrees
    elif convention != wanted:
        degrees = degrees + 180
    with np.errstate(invalid="ignore"):
        return np.mod(degrees, 360, out=degrees, where=(degrees < 0) | (degrees >= 360))


def is_signed(degrees: Floats) -> bool:
    """Whether directions run from -180 to 180, so that a negative one is no fill."""
    negative = degrees[(degrees < 0) & (degrees >= -180.01)]
    return bool(len(np.unique(negative)) > 2 and not (degrees[degrees < 361] > 180.01).any())


def is_along_grid(column: Column) -> bool:
    """Whether a component's standard name ties it to a model's axis, which may not point east."""
    return bool(re.match(r"[xy]_(wind|sea_water)|sea_water_[xy]_", column.description))
