"""Every part of a source's files that belongs to the record, and a word on each that does not."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from seabasis.core.variables import PLAIN, variable_of
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.guessing import variable_in_name
from seabasis.records.effects import check_effects, check_named_columns
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.readers import readers_of
from seabasis.records.formats.unpacking import members
from seabasis.records.frames import Piece
from seabasis.records.options import MEASURED, ReadOptions
from seabasis.records.places.stations import of_one_site, of_station
from seabasis.records.times.tables import listed

_DOCUMENT = re.compile(
    r"(?i)read.?me|licen[cs]e|metadata|, sheet '"
    r"|\.(pdf|md|html?|png|jpg|docx?|xml|json|ya?ml|idx|index)$"
)
_MOST_UNUSED = 200


def with_place_as_station(paths: list[str], options: ReadOptions) -> ReadOptions:
    """With Hs.csv beside Tp.csv, `columns: {hs: Site1}` names the place in both."""
    given = {name: label for name, label in options.columns.items() if name in MEASURED}
    held = {found.variable for path in paths if (found := variable_in_name(path))}
    labels = set(given.values())
    if options.station or len(held) < 2 or len(labels) != 1 or not given.keys() <= held:
        return options
    rest = {name: label for name, label in options.columns.items() if name not in given}
    label = labels.pop()
    return replace(options, station=label, columns=rest) if isinstance(label, str) else options


def _read_all(
    paths: list[str], options: ReadOptions, audit: Audit
) -> tuple[list[Piece], list[InputError]]:
    """The pieces, and why each other part gave none. One odd sheet does not stop a workbook."""
    pieces: list[Piece] = []
    passed_over: list[InputError] = []
    for member in (member for path in paths for member in members(Path(path))):
        odd_sheets, before = [], len(pieces)
        try:
            for reader in readers_of(member, options, audit):
                try:
                    pieces.append(reader())
                except NoDataError as error:
                    passed_over.append(error)
                except InputError as error:
                    if member.kind != "workbook":
                        raise
                    odd_sheets.append(error)
        except NoDataError as error:
            passed_over.append(error)
        if odd_sheets and not any(piece.leads for piece in pieces[before:]):
            raise odd_sheets[0]
        for problem in odd_sheets:
            audit.warn(f"A sheet was not read. {problem}")
    return pieces, passed_over


def gather(paths: list[str], options: ReadOptions, audit: Audit) -> list[Piece]:
    """Every table and grid's point. Notes and licences among them are passed over."""
    pieces, passed_over = _read_all(paths, options, audit)
    check_named_columns(pieces, options)
    passed_over[:0] = [_no_height(piece) for piece in pieces if not piece.values]
    held = {name for piece in pieces for name in piece.values}
    # Temperatures beside a column that is not understood may hide waves.
    is_plain = held & PLAIN.keys() and (
        options.columns.keys() & PLAIN.keys() or not any(piece.unused for piece in pieces)
    )
    if not (any(piece.leads for piece in pieces) or held >= {"tide", "surge"} or is_plain):
        passed_over.sort(key=lambda error: bool(_DOCUMENT.search(str(error).split(": ")[0])))
        if land := next((piece.on_land for piece in pieces if piece.on_land), ""):
            raise InputError(land)
        if pieces:
            raise _no_height(max(pieces, key=lambda p: ("hs" in p.hint, len(p.time))))
        raise passed_over[0] if passed_over else InputError(f"{paths[0]}: it holds no files.")
    for problem in passed_over:
        name, _, cause = str(problem).partition(": ")
        if _DOCUMENT.search(name):
            audit.assume(f"{name} holds no wave data and was passed over.")
        else:
            audit.warn(f"{name} was not read: {cause}")
    pieces = [piece for piece in pieces if piece.values]
    if options.station is not None:
        pieces = of_station(pieces, options.station, audit)
    pieces = of_one_site(pieces, options, audit)
    check_effects(pieces, options, audit)
    _warn_of_missing_heights(pieces, audit)
    audit.files = [piece.name for piece in pieces]
    audit.rows = sum(len(piece.time) for piece in pieces)
    audit.unused = list(dict.fromkeys(name for p in pieces for name in p.unused))[:_MOST_UNUSED]
    return pieces


def _no_height(piece: Piece) -> NoDataError:
    advice = piece.hint or (
        "Name it in the source's settings: `columns: {hs: NAME}`, or likewise `wind_speed`, "
        "`water_level` or `current_speed`."
    )
    if all(label.startswith("column ") for label in piece.labels):
        advice = piece.hint or "Add one, or number them from 1: `columns: {time: 1, hs: 2}`."
        return NoDataError(
            f"{piece.name}: no header names the {len(piece.labels)} columns. {advice}"
        )
    if part := next((name for name in ("tide", "surge") if name in piece.values), None):
        advice = (
            f"The {part} is only a part of the water level. To analyse it as the whole, name its "
            "column: `columns: {water_level: NAME}`."
        )
    return NoDataError(
        f"{piece.name}: found no significant wave height among the columns "
        f"({listed(piece.labels)}). {advice}"
    )


def _warn_of_missing_heights(pieces: list[Piece], audit: Audit) -> None:
    """A file of other variables is fine beside the heights, but may hide some."""
    waves = [piece.time for piece in pieces if piece.qc_code is not None]
    for piece in (piece for piece in pieces if piece.qc_code is None):
        if not any(variable_of(name).leader == "hs" for name in piece.values):
            if not waves and piece.unused:
                audit.assume("No wave height was found, so the record has no waves (`columns`).")
            continue
        if waves and np.isin(piece.time.view(np.int64), np.concatenate(waves).view(np.int64)).any():
            continue
        cause = str(_no_height(piece)).partition(": ")[2]
        audit.warn(
            f"{piece.name} {'has wave columns, but' if piece.leads else 'was not used:'} {cause}"
        )
