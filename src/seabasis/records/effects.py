"""Settings that had no effect. Each is an error, since its user believes that it had one."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from seabasis.core.variables import variable_of
from seabasis.errors import InputError, suggestion
from seabasis.records.audit import Audit
from seabasis.records.frames import Piece
from seabasis.records.options import MEASURED, TIME_PARTS, ReadOptions, bounds
from seabasis.records.times.tables import column_index


def check_named_columns(pieces: list[Piece], options: ReadOptions) -> None:
    for variable, wanted in options.columns.items():
        if wanted is None or variable not in MEASURED or not pieces:
            continue
        if all(column_index(piece.labels, wanted) is None for piece in pieces):
            hint = suggestion(str(wanted), pieces[0].labels[:40])
            raise InputError(
                f"{pieces[0].name}: no column '{wanted}' for `columns: {variable}`. {hint}"
            )


def _idle(pieces: list[Piece], options: ReadOptions, audit: Audit) -> Iterator[tuple[str, str]]:
    """Each such setting, with what the files lack."""
    read = {re.sub(r"_[\d.]+m$", "", column["variable"]) for column in audit.columns}
    measured = read - {"time", "flag"}
    held = measured | {variable_of(name).leader for name in measured}
    by_variable = options.fill_values if isinstance(options.fill_values, Mapping) else {}
    for key, names in (("units", options.units), ("fill_values", by_variable)):
        yield from ((f"{key}.{name}", f"column of {name}") for name in names if name not in held)
    needs = {
        "direction_convention": ("wave direction", any(n.startswith("direction") for n in read)),
        "wind_convention": ("column of wind directions", "wind_direction" in read),
        "current_convention": ("column of current directions", "current_direction" in read),
        "wind": ("wind", "wind_speed" in held),
        "current": ("current", "current_speed" in held),
        "water_level": ("water level", "water_level" in held),
        "zeros": ("wave height", "hs" in read),
        "good_flags": ("quality flag (`columns: {flag: NAME}`)", "flag" in read),
        "time_zone": ("times without a zone of their own", "time_zone" in audit.applied),
        "date_format": ("dates written as text", "date_format" in audit.applied),
        "sheet": ("workbook", any(", sheet '" in piece.name for piece in pieces)),
    }
    for key, (what, is_there) in needs.items():
        given = getattr(options, key)
        is_given = (
            any(v is not None for v in given.values()) if isinstance(given, Mapping) else given
        )
        if is_given and not is_there:
            yield key, what
    if options.columns.get("flag") is not None and "flag" not in read:
        yield "columns.flag", f"flag '{options.columns['flag']}'"
    clocks = " ".join(c["column"] for c in audit.columns if c["variable"] == "time").lower()
    for role in ("time", "date", *TIME_PARTS):
        if not (wanted := options.columns.get(role)):
            continue
        is_absent = all(column_index(piece.labels, wanted) is None for piece in pieces)
        if is_absent and str(wanted).lower() not in clocks:
            yield f"columns.{role}", f"time '{wanted}'"
    yield from _idle_periods(pieces, options)


def _idle_periods(pieces: list[Piece], options: ReadOptions) -> Iterator[tuple[str, str]]:
    times = [piece.time for piece in pieces if len(piece.time)]
    for key in ("exclude", "keep") if times else ():
        for period in getattr(options, key):
            first, last = (np.datetime64(end, "s") for end in bounds(period))
            if last < min(map(np.min, times)) or first > max(map(np.max, times)):
                yield key, f"time from {period[0]} to {period[1]}"


def check_effects(pieces: list[Piece], options: ReadOptions, audit: Audit) -> None:
    for key, lacking in _idle(pieces, options, audit):
        raise InputError(
            f"{pieces[0].name}: `{key}` has no effect, as the record has no {lacking}. Correct "
            "the setting, or leave it out."
        )
