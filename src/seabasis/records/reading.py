"""From files to a record."""

import re
from collections.abc import Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from seabasis.arrays import Bools
from seabasis.core.variables import variable_of
from seabasis.errors import InputError, suggestion
from seabasis.records.audit import Audit
from seabasis.records.currents import settle_depth
from seabasis.records.datums import datum_of
from seabasis.records.frames import Fate, Piece, Spectrum
from seabasis.records.limits import NoDataError
from seabasis.records.merging import Series, attributes_of, complete, merge
from seabasis.records.options import SERIES, ReadOptions
from seabasis.records.other_series import check_others
from seabasis.records.paths import expand
from seabasis.records.quality import check, check_against_wind, within
from seabasis.records.readers import readers_of
from seabasis.records.record import described, time_axis
from seabasis.records.table_times import column_index, listed
from seabasis.records.unpacking import members
from seabasis.records.wind_levels import reference_of

AnyPath = str | PathLike[str]

_DOCUMENT = re.compile(
    r"(?i)read.?me|licen[cs]e|metadata|, sheet '|\.(pdf|md|html?|png|jpg|docx?|xml|json|ya?ml)$"
)


def read(path_or_paths: AnyPath | Sequence[AnyPath], **settings: Any) -> xr.Dataset:
    """Read files, folders, globs or archives as one checked record.

    The result is on `time` (UTC) and holds whichever variables the files have, in metres,
    seconds and degrees coming from. `hs` and `wind_speed` are each NaN where only the other is
    known. The keywords are a source's settings in a study file, such as `latitude`, `longitude`,
    `columns`, `units` and `time_zone`. `attrs["audit"]` is JSON that says what was read, assumed
    and dropped. What cannot be decided raises `InputError`.
    """
    options, audit = ReadOptions.of(settings), Audit()
    names = [path_or_paths] if isinstance(path_or_paths, str | PathLike) else path_or_paths
    paths = expand([fspath(name) for name in names], Path.cwd())
    if not paths:
        raise InputError("no files were given.")
    pieces = _pieces(paths, options, audit)
    attributes = attributes_of(pieces, (options.latitude, options.longitude), audit)
    land = next((piece.on_land for piece in pieces if piece.on_land), "")
    given = {key: float(value) for key, value in options.wind.items() if value}
    wind = reference_of({piece.name: piece.wind for piece in pieces}, given, audit)
    datums = {p.name: p.datum for p in pieces if p.values.keys() & {"water_level", "tide"}}
    references: dict[str, dict[str, Any]] = {
        "wind_speed": wind,
        "water_level": {"datum": datum_of(datums, options.water_level.get("datum"), audit)},
        "current_speed": {"depth_m": settle_depth(pieces, options.current.get("depth_m"), audit)},
    }
    series = merge([_in_use(piece, options, audit) for piece in pieces], audit)
    del pieces
    check(series, options, audit)
    complete(series.values, audit)
    has_others = check_others(series, options, audit)
    counts = np.bincount(series.fate, minlength=len(Fate))
    for fate in list(Fate)[Fate.KEPT + 1 : Fate.ABSENT]:
        audit.drop("hs", fate.reason, counts[fate])
    if not counts[Fate.KEPT]:
        never_measured = counts[[Fate.FILL, Fate.EMPTY, Fate.ABSENT]].sum() == counts.sum()
        if land or not (never_measured and has_others.any()):
            raise InputError(land or _nothing_valid(audit))
        if counts[Fate.ABSENT] < counts.sum():
            audit.warn("The files hold no valid wave height, so there are no wave criteria.")
    if counts[Fate.UNREADABLE]:
        first = series.time[(series.fate == Fate.UNREADABLE).argmax()]
        audit.warn(
            f"Wave heights that are not numbers were left out: {counts[Fate.UNREADABLE]:,}, the "
            f"first at {str(first).replace('T', ' ')[:16]}."
        )
    return _record(series, has_others, attributes, references, audit)


def _pieces(paths: list[str], options: ReadOptions, audit: Audit) -> list[Piece]:
    """Every table and NetCDF file. Notes and licences among them are passed over."""
    pieces: list[Piece] = []
    passed_over: list[NoDataError] = []
    for member in (member for path in paths for member in members(Path(path))):
        try:
            for reader in readers_of(member, options, audit):
                try:
                    pieces.append(reader())
                except NoDataError as error:
                    passed_over.append(error)
        except NoDataError as error:
            passed_over.append(error)
    _check_named_columns(pieces, options)
    passed_over[:0] = [_no_height(piece) for piece in pieces if not piece.values]
    held = {name for piece in pieces for name in piece.values}
    if not any(piece.leads for piece in pieces) and not held >= {"tide", "surge"}:
        passed_over.sort(key=lambda error: bool(_DOCUMENT.search(str(error).split(": ")[0])))
        if pieces:
            raise _no_height(max(pieces, key=lambda piece: len(piece.time)))
        raise passed_over[0] if passed_over else InputError(f"{paths[0]}: it holds no files.")
    for problem in passed_over:
        name, _, cause = str(problem).partition(": ")
        if _DOCUMENT.search(name):
            audit.assume(f"{name} holds no wave data and was passed over.")
        else:
            audit.warn(f"{name} was not read: {cause}")
    pieces = [piece for piece in pieces if piece.values]
    _warn_of_missing_heights(pieces, audit)
    audit.files = [piece.name for piece in pieces]
    audit.rows = sum(len(piece.time) for piece in pieces)
    return pieces


def _no_height(piece: Piece) -> NoDataError:
    return NoDataError(
        f"{piece.name}: found no significant wave height among the columns "
        f"({listed(piece.labels)}). "
        "Name it in the source's settings: `columns: {hs: NAME}`."
    )


def _warn_of_missing_heights(pieces: list[Piece], audit: Audit) -> None:
    """A file of other variables is fine beside the heights, but may hide some."""
    waves = [piece.time for piece in pieces if piece.fate is not None]
    for piece in (piece for piece in pieces if piece.fate is None):
        if waves and np.isin(piece.time.view(np.int64), np.concatenate(waves).view(np.int64)).any():
            continue
        cause = str(_no_height(piece)).partition(": ")[2]
        if not piece.leads and not piece.values.keys() & {"tide", "surge", "current_direction"}:
            audit.warn(f"{piece.name} was not used: {cause}")
        elif any(variable_of(name).leader == "hs" for name in piece.values):
            audit.warn(f"{piece.name} has wave columns, but {cause}")
        elif not waves:
            audit.assume("No wave height was found, so the record has no waves (`columns`).")


def _check_named_columns(pieces: list[Piece], options: ReadOptions) -> None:
    for variable, wanted in options.columns.items():
        if wanted is None or variable not in SERIES or not pieces:
            continue
        if all(column_index(piece.labels, wanted) is None for piece in pieces):
            hint = suggestion(str(wanted), pieces[0].labels[:40])
            raise InputError(
                f"{pieces[0].name}: no column '{wanted}' for `columns: {variable}`. {hint}"
            )


def _in_use(piece: Piece, options: ReadOptions, audit: Audit) -> Piece:
    if options.start is None and options.end is None:
        return piece
    rows = within(piece.time, [(options.start, options.end)])
    piece.time = piece.time[rows]
    piece.values = {name: values[rows] for name, values in piece.values.items()}
    if piece.fate is not None:
        piece.fate = piece.fate[rows]
        audit.drop("hs", Fate.UNUSED.reason, (~rows).sum())
    if piece.spectrum:
        piece.spectrum = Spectrum(piece.spectrum.frequency, piece.spectrum.density[rows])
    return piece


def _nothing_valid(audit: Audit) -> str:
    dropped = audit.dropped.get("hs", {})
    causes = ", ".join(f"{count:,} {reason}" for reason, count in dropped.items())
    advice = "Check the file, and the source's `columns`, `units`, `start` and `end`."
    if Fate.BAD.reason in dropped or Fate.DOUBTFUL.reason in dropped:
        advice = "To use flagged values all the same, list their flags in `good_flags`."
    more = f" and {len(audit.files) - 1} more" * (len(audit.files) > 1)
    return f"{audit.files[0]}{more}: no valid wave height remains ({causes or 'no rows'}). {advice}"


def _record(
    series: Series,
    has_others: Bools,
    attributes: dict[str, float | str],
    references: dict[str, dict[str, Any]],
    audit: Audit,
) -> xr.Dataset:
    has_waves = series.fate == Fate.KEPT
    count = np.count_nonzero(has_waves | has_others)
    kept = slice(None) if count == len(series.fate) else has_waves | has_others
    values, lacking = {}, np.flatnonzero(~has_waves[kept])
    for name in list(series.values):
        column = series.values.pop(name)[kept]
        if variable_of(name).leader == "hs":
            column[lacking] = np.nan
        if not np.isnan(column).all():
            values[name] = column
    check_against_wind(values, audit)
    for name, counts in audit.dropped.items():
        if counts.get(Fate.RANGE.reason, 0) > (0.01 if name == "hs" else 0.2) * count + 3:
            audit.warn(
                f"Much of {name} is out of range. Check `units`, `columns` and `fill_values`."
            )
    record = xr.Dataset(
        {
            name: ("time", values[name])
            for name in dict.fromkeys([*SERIES, *values])
            if name in values
        },
        {"time": time_axis(series.time[kept])},
        {**attributes, "audit": audit.to_json()},
    )
    if series.spectrum and "hs" in values:
        record["spectrum"] = ("time", "frequency"), series.spectrum.density[kept]
        record["frequency"] = "frequency", series.spectrum.frequency, {"units": "Hz"}
    for name in references.keys() & record.data_vars:
        record[name].attrs.update({k: v for k, v in references[name].items() if v is not None})
    return described(record)
