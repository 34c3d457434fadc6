"""From files to a record."""

from collections.abc import Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from seabasis.arrays import Bools
from seabasis.core.lists import ANNUAL_MAXIMA
from seabasis.core.variables import LEADING, PLAIN, WITH_OWN_TIMES, variable_of
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.context import pair_u10_across_files
from seabasis.records.columns.currents import settle_depth
from seabasis.records.columns.datums import datum_of
from seabasis.records.columns.wind_levels import reference_of
from seabasis.records.frames import Piece, QcCode, Spectrum
from seabasis.records.gathering import gather, with_place_as_station
from seabasis.records.lists import sample_of
from seabasis.records.merging import Series, complete, merge
from seabasis.records.options import SERIES, ReadOptions
from seabasis.records.paths import expand
from seabasis.records.places.stations import attributes_of
from seabasis.records.quality.consistency import (
    blank_stuck,
    check_directions,
    check_heights,
    check_periods,
)
from seabasis.records.quality.other_series import check_others
from seabasis.records.quality.waves import check, within
from seabasis.records.record import described, time_axis

AnyPath = str | PathLike[str]


def read(path_or_paths: AnyPath | Sequence[AnyPath], **settings: Any) -> xr.Dataset:
    """Read files, folders, globs or archives as one checked record.

    What cannot be decided, and a setting without effect, raise `InputError`.

    Args:
        path_or_paths: one name, or several.
        settings: a source's keys in a study file, such as `latitude` and `longitude` in degrees,
            `columns`, `units`, `time_zone` and `sample`.

    Returns:
        A Dataset on `time` (UTC) of whichever variables the files have, in metres, seconds,
        degrees, °C and hPa: waves and wind coming from, currents flowing towards. Waves, wind,
        level, current and temperatures are each NaN where only another is known.
        `attrs["audit"]` is JSON that says what was read, assumed and dropped.
    """
    options, audit = ReadOptions.of(settings), Audit()
    names = [path_or_paths] if isinstance(path_or_paths, str | PathLike) else path_or_paths
    paths = expand([fspath(name) for name in names], Path.cwd())
    if not paths:
        raise InputError("no files were given.")
    options = with_place_as_station(paths, options)
    pieces = gather(paths, options, audit)
    pair_u10_across_files(pieces, options, audit)
    attributes = attributes_of(pieces, options.position, audit)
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
    sample = sample_of(pieces, series.time, options, audit)
    del pieces
    is_list = "sample_years" in sample
    if is_list:  # of storms, which say nothing of the year's temperatures
        series.values = {name: own for name, own in series.values.items() if name not in PLAIN}
    else:
        blank_stuck(series.time, series.values, options, audit)
    check_periods(series.values, options, audit)
    check(series, options, audit, is_list=is_list)
    complete(series.values, options, audit)
    has_others = check_others(series, options, audit, is_list=is_list)
    for name in LEADING:
        references[name] = references.get(name, {}) | sample
    if (series.values["hs"][series.qc_code == QcCode.KEPT] == 0).any():
        references["hs"]["zeros"] = "calm"
    counts = np.bincount(series.qc_code, minlength=len(QcCode))
    for qc_code in list(QcCode)[QcCode.KEPT + 1 : QcCode.ABSENT]:
        audit.drop("hs", qc_code.reason, counts[qc_code])
    if not counts[QcCode.KEPT]:
        never_measured = counts[[QcCode.FILL, QcCode.EMPTY, QcCode.ABSENT]].sum() == counts.sum()
        # Beside waves that are all missing, temperatures alone would hide that.
        counted = WITH_OWN_TIMES if counts[QcCode.ABSENT] == counts.sum() else LEADING
        others = (series.values[name] for name in series.values.keys() & counted if name != "hs")
        is_led = not all(np.isnan(values).all() for values in others)
        if land or not (never_measured and is_led):
            raise InputError(land or _nothing_valid(audit))
        if counts[QcCode.ABSENT] < counts.sum():
            audit.warn("The files hold no valid wave height, so there are no wave criteria.")
    if counts[QcCode.UNREADABLE]:
        first = series.time[(series.qc_code == QcCode.UNREADABLE).argmax()]
        audit.warn(
            f"Wave heights that are not numbers were left out: {counts[QcCode.UNREADABLE]:,}, the "
            f"first at {str(first).replace('T', ' ')[:16]}."
        )
    return _record(series, has_others, attributes | sample, references, audit)


def _in_use(piece: Piece, options: ReadOptions, audit: Audit) -> Piece:
    if options.start is None and options.end is None:
        return piece
    rows = within(piece.time, [(options.start, options.end)])
    piece.time = piece.time[rows]
    piece.values = {name: values[rows] for name, values in piece.values.items()}
    if piece.qc_code is not None:
        piece.qc_code = piece.qc_code[rows]
        audit.drop("hs", QcCode.UNUSED.reason, (~rows).sum())
    if piece.spectrum:
        piece.spectrum = Spectrum(piece.spectrum.frequency, piece.spectrum.density[rows])
    return piece


def _nothing_valid(audit: Audit) -> str:
    name = next((n for n in LEADING if n in {c["variable"] for c in audit.columns}), "hs")
    what = "wave height" if name == "hs" else LEADING[name].meaning
    dropped = audit.dropped.get(name, {})
    causes = ", ".join(f"{count:,} {reason}" for reason, count in dropped.items())
    advice = "Check the file, and the source's `columns`, `units`, `start` and `end`."
    if QcCode.BAD.reason in dropped or QcCode.DOUBTFUL.reason in dropped:
        advice = "To use flagged values all the same, list their flags in `good_flags`."
    elif QcCode.ZERO.reason in dropped:
        advice += " If zeros are calms, set `zeros: calm`."
    more = f" and {len(audit.files) - 1} more" * (len(audit.files) > 1)
    return f"{audit.files[0]}{more}: no valid {what} remains ({causes or 'no rows'}). {advice}"


def _record(
    series: Series,
    has_others: Bools,
    attributes: dict[str, float | str],
    references: dict[str, dict[str, Any]],
    audit: Audit,
) -> xr.Dataset:
    has_waves = series.qc_code == QcCode.KEPT
    count = np.count_nonzero(has_waves | has_others)
    kept = slice(None) if count == len(series.qc_code) else has_waves | has_others
    values, lacking = {}, np.flatnonzero(~has_waves[kept])
    for name in list(series.values):
        column = series.values.pop(name)[kept]
        if variable_of(name).leader == "hs":
            column[lacking] = np.nan
        if not np.isnan(column).all():
            values[name] = column
    if "hs" in values:
        check_heights(values, audit)
        check_directions(values, audit)
    for name, counts in audit.dropped.items():
        if counts.get(QcCode.RANGE.reason, 0) > (0.01 if name == "hs" else 0.2) * count + 3:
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
    if record.attrs.get("sample_kind") == ANNUAL_MAXIMA:  # a year without a value does not count
        record.attrs["sample_years"] = float(count)
        for name in LEADING.keys() & record.data_vars:
            record[name].attrs["sample_years"] = float(record[name].count())
    return described(record)
