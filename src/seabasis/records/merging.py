"""Several pieces as one series, with each time stamp once."""

from dataclasses import dataclass

import numpy as np

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.core.variables import LEADING, variable_of
from seabasis.records.audit import Audit
from seabasis.records.frames import Piece, QcCode, Spectrum
from seabasis.records.options import ReadOptions
from seabasis.records.quality.consistency import resolve_components
from seabasis.records.quality.repeats import account_for_repeats, best_copies


@dataclass
class Series:
    time: Times
    values: dict[str, Floats]
    qc_code: Ints
    spectrum: Spectrum | None


def merge(pieces: list[Piece], audit: Audit) -> Series:
    """At a repeated stamp the best copy is taken, and its gaps are filled from the others."""

    def joined(name: str) -> Floats:
        parts = [
            p.values[name] if name in p.values else np.full(len(p.time), np.nan) for p in pieces
        ]
        return parts[0] if len(parts) == 1 else np.concatenate(parts)

    time = np.concatenate([piece.time for piece in pieces])
    absent = np.int8(QcCode.ABSENT)
    qc_code = np.concatenate(
        [np.full(len(p.time), absent) if p.qc_code is None else p.qc_code for p in pieces]
    )
    names = list(dict.fromkeys(["hs", *(name for piece in pieces for name in piece.values)]))
    if (time[1:] > time[:-1]).all():
        values = {name: joined(name) for name in names}
        return Series(time, values, qc_code, _spectra(pieces, time, audit))
    order = np.lexsort((qc_code, time))
    time, qc_code = time[order], qc_code[order]
    is_first = np.r_[True, time[1:] != time[:-1]]
    stamp = np.cumsum(is_first) - 1
    origin = np.repeat(np.arange(len(pieces)), [len(piece.time) for piece in pieces])[order]
    files, values = [piece.name for piece in pieces], {}
    believed: dict[str, Bools] = {}
    for name in sorted(names, key=lambda name: name not in LEADING):
        column = joined(name)[order]
        rows = np.flatnonzero(qc_code == QcCode.KEPT if name == "hs" else ~np.isnan(column))
        if name in LEADING:
            own = LEADING[name]
            best = best_copies(time[rows], column[rows], own)
            account_for_repeats(own, time[rows], column[rows], best, files, origin[rows], audit)
            believed[name] = np.zeros(len(time), bool)
            believed[name][rows[best]] = True
        merged = column[is_first] if name == "hs" else np.full(stamp[-1] + 1, np.nan)
        firsts = rows[np.diff(stamp[rows], prepend=-1) > 0]
        merged[stamp[firsts]] = column[firsts]
        if (leader := variable_of(name).leader) in believed:  # a row's values stay together
            rows = rows[believed[leader][rows]]
            merged[stamp[rows]] = column[rows]
        values[name] = merged
    time = time[is_first]
    return Series(time, values, qc_code[is_first], _spectra(pieces, time, audit))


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


def complete(values: dict[str, Floats], options: ReadOptions, audit: Audit) -> None:
    """Add the variables that follow from others, and remove those with no value."""
    for name in [name for name in values if name != "hs" and np.isnan(values[name]).all()]:
        del values[name]
    resolve_components(values, options, audit)
    if "water_level" not in values and values.keys() >= {"tide", "surge"}:
        values["water_level"] = values["tide"] + values["surge"]
        audit.assume("The water level is the sum of the provider's tide and surge.")
    if "direction_peak" in values:
        mean = values.get("direction", np.full(len(values["hs"]), np.nan))
        if (np.isnan(mean) & ~np.isnan(values["direction_peak"])).any():
            values["direction"] = np.where(np.isnan(mean), values["direction_peak"], mean)
            audit.assume("Where there is no mean wave direction, that at the peak stands for it.")
