"""Names whose meaning depends on the other columns, and on the notes above them."""

import re
from itertools import pairwise

import numpy as np

from seabasis.core.variables import LEADING
from seabasis.records.audit import Audit
from seabasis.records.columns.currents import depth_of
from seabasis.records.columns.naming import LOOSE, Meaning, code_of, split_unit, unit_in, words_of
from seabasis.records.frames import Column, Frame, Piece
from seabasis.records.options import ReadOptions

_BY_CONTEXT = LOOSE - 1
_BARE = {
    "speed": "speed|spd|velocity|vel|magnitude",
    "east": "u|east|eastward|ve|vele|veleast|eastvel|eastvelocity",
    "north": "v|north|northward|vn|veln|velnorth|northvel|northvelocity",
}
_LEVEL_IN_NAME = re.compile(r"(?i)[\s_]+(at )?\d+(\.\d+)? ?m$")
_OBSERVED = ("observation", "observed", "obs", "measured", "reading", "recorded")
_OF_OCEAN_MODELS = {"zeta", "salinity", "salt"}


def _bare(column: Column) -> str:
    """A name without its unit and its height or depth."""
    return code_of(_LEVEL_IN_NAME.sub("", split_unit(column.label)[0].strip()))


def _flow(frame: Frame, column: Column) -> str | None:
    """Whether a bare speed is of wind or current, where only one is plausible."""
    unit = unit_in(column.label, column.units)
    codes = {_bare(each) for each in frame.columns}
    if unit and unit.kind != "speed":
        return None
    if (unit and unit.name in ("cm/s", "mm/s")) or codes & _OF_OCEAN_MODELS:
        return "current"
    if codes & {"gust", "gusts", "gst"}:
        return "wind"
    words = set(words_of(" ".join([frame.name, *frame.preamble[:50]])))
    is_wind = bool(words & {"wind", "winds", "anemometer"})
    is_current = bool(words & {"current", "currents", "adcp"})
    return None if is_wind == is_current else "wind" if is_wind else "current"


def _name_bare_flows(frame: Frame, free: list[Column], audit: Audit) -> None:
    named = {c.meaning.variable for c in frame.columns if c.meaning}
    for column in free:
        part = next((p for p in _BARE if re.fullmatch(_BARE[p], _bare(column))), None)
        if not part or column.description.strip() or not (flow := _flow(frame, column)):
            continue
        is_misread = flow == "current" and _LEVEL_IN_NAME.search(column.label)  # u_10m
        if is_misread or (not column.meaning and f"{flow}_{part}" not in named):
            column.meaning = Meaning(f"{flow}_{part}", _BY_CONTEXT)
            audit.assume(f"Speeds that name no subject are taken as the {flow}'s (`columns`).")


def _name_profiler_bins(frame: Frame) -> None:
    """NDBC gives a depth, a direction and a speed for each bin: DEP01, DIR01 and SPD01."""
    by_code = {code_of(column.label): column for column in frame.columns}
    for code, column in by_code.items():
        found = re.fullmatch(r"(spd|dir)(\d\d)", code)
        if found and (axis := by_code.get(f"dep{found[2]}")):
            depths = axis.read().values
            if len(known := depths[(depths >= 0) & (depths < 9000) & (depths != 999)]):
                name = "current_speed" if found[1] == "spd" else "current_direction"
                column.meaning, column.level_m = Meaning(name, 0), float(np.median(known))


def settle_by_context(frame: Frame, free: list[Column], audit: Audit) -> None:
    _name_profiler_bins(frame)
    _name_bare_flows(frame, free, audit)
    found = {column.meaning.quantity for column in frame.columns if column.meaning}
    has_wind = bool(found & {"wind_speed", "wind_east"})
    before = {id(column): other for other, column in pairwise(frame.columns)}
    for column in free:
        code, previous = _bare(column), before.get(id(column))
        if code == "u10" and column.meaning and "wind_north" not in found:
            if not _is_component(column):
                column.meaning = Meaning("wind_speed", _BY_CONTEXT)
        elif code == "dd" and has_wind and not column.meaning and not column.is_time:
            if (column.read().values > 36).any():
                column.meaning = Meaning("wind_direction", _BY_CONTEXT)
        elif words_of(column.label)[:1] in (["wdir"], ["wd"]) and "hs" in found:
            is_stated = "wind" in column.description.lower()
            if not has_wind and not is_stated and not found & {"direction", "direction_peak"}:
                column.meaning = Meaning("direction", 0)
                audit.assume(f"'{column.label}' is the wave direction, as there is no wind speed.")
        elif column.meaning and column.meaning.quantity == "tide_or_level":
            _settle_tide(column, found, audit)
        elif code in _OBSERVED and "tide" in found and "water_level" not in found:
            column.meaning = Meaning("water_level", _BY_CONTEXT)
        elif code in ("level", "elevation") and not found & LEADING.keys() and not column.meaning:
            if len(np.unique(column.read().values[:500])) > 20 and not column.description.strip():
                column.meaning = Meaning("water_level", _BY_CONTEXT)
                audit.assume(f"'{column.label}' is taken as the water level (`columns`).")
        elif code in ("dir", "direction") and not column.description.strip():
            _settle_direction(column, previous, found, audit)


def _is_component(column: Column) -> bool:
    """U10 is also the usual symbol of the speed, and its V may be in another file."""
    values = column.read().values
    is_signed = len(np.unique(values[(values < 0) & (values > -60)][:100])) > 2
    return is_signed or bool(re.search(r"(?i)component|eastward|zonal", column.description))


def pair_u10_across_files(pieces: list[Piece], options: ReadOptions, audit: Audit) -> None:
    """A U10 that never turns negative is still a component, if another file holds a lone V10."""
    held = {name for piece in pieces for name in piece.values}
    if "wind_north" not in held or "wind_speed" in options.columns:
        return
    for taken in audit.columns:
        if taken["variable"] == "wind_speed" and code_of(taken["column"]) == "u10":
            for piece in pieces:
                if taken["column"] in piece.labels and "wind_speed" in piece.values:
                    piece.values["wind_east"] = piece.values.pop("wind_speed")
            taken["variable"] = "wind_east"


def _settle_tide(column: Column, found: set[str], audit: Audit) -> None:
    if "water_level" in found or not (column.read().values < 90).any():
        return
    if "tide" in found:  # beside a predicted one
        column.meaning = Meaning("water_level", _BY_CONTEXT)
    elif "surge" not in found:
        column.meaning = Meaning("water_level", _BY_CONTEXT)
        audit.warn(
            f"'{column.label}' was taken as the measured water level. If it is a predicted tide, "
            "it holds no surge: name it as `tide` in `columns`."
        )


def _settle_direction(
    column: Column, previous: Column | None, found: set[str], audit: Audit
) -> None:
    """A bare direction is that of the speed before it, or of the file's only speed."""
    follows = previous.meaning.quantity if previous and previous.meaning else None
    speeds = found & {"wind_speed", "current_speed"}
    if follows not in speeds and len(speeds) == 1 and not found & {"hs", "tp", "tz", "mean_period"}:
        follows = min(speeds)
    if follows == "wind_speed" and "wind_direction" not in found:
        column.meaning = Meaning("wind_direction", _BY_CONTEXT)
        audit.assume(f"'{column.label}' goes with the wind speed, so is the wind's.")
    elif follows == "current_speed" and "current_direction" not in found:
        column.meaning = Meaning("current_direction", _BY_CONTEXT)
        if previous and depth_of(column) is None:
            column.level_m = depth_of(previous)
    elif previous and not follows and {"current", "speed"} & set(words_of(previous.label)):
        column.meaning = None
