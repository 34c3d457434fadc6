"""Several pieces as one series, with each time stamp once."""

from dataclasses import dataclass

import numpy as np

from seabasis.arrays import Floats, Ints, Times
from seabasis.core.variables import LEADING, Leading
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.currents import from_components
from seabasis.records.frames import Fate, Piece, Spectrum
from seabasis.records.positions import SAME_SITE_KM, distance_km, signed

_SAME_HS = 0.02
"""Repeats within this share, or a rounding step, agree."""
_OTHER_SITE = 0.08
"""Files whose heights usually differ by this share are of other places or instruments."""


@dataclass
class Series:
    time: Times
    values: dict[str, Floats]
    fate: Ints
    spectrum: Spectrum | None


def merge(pieces: list[Piece], audit: Audit) -> Series:
    """At a repeated stamp the first usable value of each variable is taken."""

    def joined(name: str) -> Floats:
        parts = [
            p.values[name] if name in p.values else np.full(len(p.time), np.nan) for p in pieces
        ]
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    time = np.concatenate([piece.time for piece in pieces])
    absent = np.int8(Fate.ABSENT)
    fate = np.concatenate(
        [np.full(len(p.time), absent) if p.fate is None else p.fate for p in pieces]
    )
    names = list(dict.fromkeys(["hs", *(name for piece in pieces for name in piece.values)]))
    if (time[1:] > time[:-1]).all():
        values = {name: joined(name) for name in names}
        return Series(time, values, fate, _spectra(pieces, time, audit))
    order = np.lexsort((fate, time))
    time, fate = time[order], fate[order]
    is_first = np.r_[True, time[1:] != time[:-1]]
    stamp = np.cumsum(is_first) - 1
    hs = joined("hs")[order]
    origin = np.repeat(np.arange(len(pieces)), [len(piece.time) for piece in pieces])[order]
    repeats = np.flatnonzero(~is_first & (fate == Fate.KEPT))
    firsts = np.flatnonzero(is_first)[stamp[repeats]]
    if len(repeats):
        _check_repeats(pieces, time, hs, origin, firsts, repeats, audit)
    values = {"hs": hs[is_first]}
    for name in names:
        if name != "hs":
            column, merged = joined(name)[order], np.full(stamp[-1] + 1, np.nan)
            known = np.flatnonzero(~np.isnan(column))
            leading = known[np.diff(stamp[known], prepend=-1) > 0]
            merged[stamp[leading]] = column[leading]
            values[name] = merged
            if name in LEADING:
                _check_other_repeats(LEADING[name], column[known], merged[stamp[known]], audit)
    time = time[is_first]
    return Series(time, values, fate[is_first], _spectra(pieces, time, audit))


def _check_other_repeats(variable: Leading, values: Floats, taken: Floats, audit: Audit) -> None:
    differing = np.count_nonzero(
        np.abs(values - taken) > np.maximum(_OTHER_SITE * np.abs(taken), 0.11)
    )
    audit.drop(variable.name, "repeated time stamp with another value", differing)
    if differing >= 24:
        audit.warn(
            f"{differing:,} timestamps repeat with another {variable.meaning}, and the first was "
            "kept. If the files hold several places or instruments, choose one."
        )


def _check_repeats(
    pieces: list[Piece],
    time: Times,
    hs: Floats,
    origin: Ints,
    firsts: Ints,
    repeats: Ints,
    audit: Audit,
) -> None:
    gap = np.abs(hs[repeats] - hs[firsts])
    differs = gap > np.maximum(_SAME_HS * hs[firsts], 0.051)
    audit.drop("hs", "repeated time stamp", (~differs).sum())
    audit.drop("hs", "repeated time stamp with another value", differs.sum())
    if not differs.any():
        return
    worst = int(gap.argmax())
    one, other = (pieces[origin[rows[worst]]].name for rows in (firsts, repeats))
    where = one if one == other else f"{one} and {other}"
    example = (
        f"at {str(time[firsts[worst]]).replace('T', ' ')[:16]}, {hs[firsts[worst]]:.2f} m and "
        f"{hs[repeats[worst]]:.2f} m"
    )
    is_other_site = one != other and np.median(gap / hs[firsts]) > _OTHER_SITE
    is_systematic = differs.sum() > 0.3 * (len(time) - len(repeats))
    if (
        is_systematic
        and differs.sum() >= 24
        and (is_other_site or one == other or "sheet '" in one)
    ):
        raise InputError(
            f"{where}: {differs.sum():,} time stamps repeat with other wave heights ({example}). "
            "Either these are several records, so choose one by its files, `sheet` or `station`; "
            "or the time of day was not found, so name it in `columns`."
        )
    say = audit.warn if gap[worst] > 0.5 or differs.sum() >= 24 or one != other else audit.assume
    say(
        f"{where}: {differs.sum():,} repeated time stamps have differing wave heights (most "
        f"{example}). The first was kept."
    )


def _spectra(pieces: list[Piece], time: Times, audit: Audit) -> Spectrum | None:
    spectra = [(piece, piece.spectrum) for piece in pieces if piece.spectrum]
    if not spectra or not len(time):
        return None
    frequency = max((spectrum for _, spectrum in spectra), key=lambda s: len(s.density)).frequency
    density = np.full((len(time), len(frequency)), np.nan)
    for piece, (own, values) in reversed(spectra):
        if own.shape != frequency.shape or not np.allclose(own, frequency, rtol=1e-3):
            audit.assume(f"The spectra of {piece.name} have other frequencies and are left out.")
            continue
        rows = np.searchsorted(time, piece.time).clip(max=len(time) - 1)
        found = time[rows] == piece.time
        density[rows[found]] = values[found]
    audit.took("spectrum", f"{len(frequency)} frequencies", "m²/Hz")
    return Spectrum(frequency, density)


def complete(values: dict[str, Floats], audit: Audit) -> None:
    """Add the variables that follow from others, and remove those with no value."""
    east, north = values.pop("wind_east", None), values.pop("wind_north", None)
    for name in [name for name in values if name != "hs" and np.isnan(values[name]).all()]:
        del values[name]
    if east is not None and north is not None and not np.isnan(east + north).all():
        values.setdefault("wind_speed", np.hypot(east, north))
        values.setdefault("wind_direction", np.degrees(np.arctan2(-east, -north)) % 360)
        audit.assume("Wind speed and direction, where not given, follow from the components.")
    if from_components(values):
        audit.assume("Current speed and direction, where not given, follow from the components.")
    if "water_level" not in values and values.keys() >= {"tide", "surge"}:
        values["water_level"] = values["tide"] + values["surge"]
        audit.assume("The water level is the sum of the provider's tide and surge.")
    if "direction_peak" in values:
        mean = values.get("direction", np.full(len(values["hs"]), np.nan))
        if (np.isnan(mean) & ~np.isnan(values["direction_peak"])).any():
            values["direction"] = np.where(np.isnan(mean), values["direction_peak"], mean)
            audit.assume("Where there is no mean wave direction, that at the peak stands for it.")


def attributes_of(
    pieces: list[Piece], asked: tuple[float | None, float | None], audit: Audit
) -> dict[str, float | str]:
    """What the files with waves state, and else the position that was asked for."""
    attributes: dict[str, float | str] = {}
    positions, has_waves = [], any(piece.fate is not None for piece in pieces)
    for piece in sorted(pieces, key=lambda piece: piece.fate is None):
        attributes = piece.attributes | attributes
        if "latitude" in piece.attributes and (piece.fate is not None or not has_waves):
            stated = piece.attributes
            positions.append((piece.name, float(stated["latitude"]), float(stated["longitude"])))
    if "title" in attributes:
        audit.warn("The record is synthetic, by its own title. Its values are not for design.")
    for name, latitude, longitude in positions[1:]:
        if (away := distance_km(latitude, longitude, *positions[0][1:])) > SAME_SITE_KM:
            audit.warn(f"{name} lies {away:,.0f} km from {positions[0][0]}, yet they were joined.")
            break
    if asked[0] is None or asked[1] is None:
        return attributes
    if not positions:
        return attributes | {"latitude": asked[0], "longitude": signed(asked[1])}
    if (away := distance_km(*positions[0][1:], asked[0], asked[1])) > SAME_SITE_KM:
        audit.warn(f"The data is from a point {away:,.0f} km from the given position.")
    return attributes
