"""MIKE time series (dfs0)."""

import re
from collections import Counter
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from seabasis.arrays import Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import DESCRIBED, LOOSE, Meaning
from seabasis.records.columns.statements import meaning_of
from seabasis.records.formats.built import Cells, check_size, table_of
from seabasis.records.formats.extras import library
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.table_frames import table_frame
from seabasis.records.frames import Frame
from seabasis.records.options import ReadOptions
from seabasis.records.places.positions import station_index

_UNITS = {
    "undefined": "",
    "meter_per_sec": "m/s",
    "cm_per_sec": "cm/s",
    "mm_per_sec": "mm/s",
    "feet_per_sec": "ft/s",
    "feet_US": "ft",
    "km_per_hour": "km/h",
    "miles_per_hour": "mph",
}
_TYPES = {
    "Significant_wave_height": "hs",
    "Maximum_wave_height": "hmax",
    "Mean_Wave_Direction": "direction",
    "Directional_Standard_Deviation": "spread",
    "Wind_speed": "wind_speed",
    "Wind_Direction": "wind_direction",
    "Water_Level": "water_level",
    "Surface_Elevation": "water_level",
    "Current_Speed": "current_speed",
    "Current_Direction": "current_direction",
}
_OWN_WORDS = (
    (r", ?W$", " of wind sea"),
    (r", ?S$", " of swell"),
    (r"(?i)^Dir\. Stand\. Deviation", "Directional spread"),
    (r"(?i)^Wave Period, ?", ""),
    (r"(?i)^(depth averaged )?U[ -]velocity$", "Eastward current"),
    (r"(?i)^(depth averaged )?V[ -]velocity$", "Northward current"),
)
"""The names that MIKE 21 gives its output."""


def mike_frame(name: str, path: Path, options: ReadOptions, audit: Audit) -> Frame:
    data, time = _read(name, path)
    station, items = _of_one_point(name, data.items, options.station)
    columns = [Cells("time", pa.array(time))]
    for index in items:
        item, values = data.items[index], data[index].to_numpy()
        # Single precision leaves digits that mean nothing.
        values = np.where(np.abs(values) < 8, values.round(6), values.round(5))
        units = _UNITS.get(item.unit.name, item.unit.name)
        columns.append(Cells(items[index], pa.array(values, from_pandas=True), units))
    if station:
        columns.append(Cells("station", pa.repeat(station, len(time))))
    frame = table_frame(table_of(name, columns), options, audit)
    for column, index in zip(frame.columns[1:], items, strict=False):
        kind = data.items[index].type.name
        column.meaning = _meaning(column.label, column.units, kind)
        if kind == "Propagation_Direction":
            column.description = "towards"
    return frame


def _read(name: str, path: Path) -> tuple[Any, Times]:
    mikeio = library("mikeio", name)
    from mikecore.DfsFileFactory import DfsFileFactory  # comes with mikeio

    try:
        file = DfsFileFactory.DfsGenericOpen(str(path))
        items, axis = file.ItemInfo, file.FileInfo.TimeAxis
        file.Close()
        if any(item.ElementCount != 1 for item in items):
            raise NoDataError(
                f"{name}: a MIKE grid or mesh, not a time series. Extract the site as a dfs0 file."
            )
        if not axis.IsCalendar():
            raise InputError(f"{name}: its time axis has no dates. Give it a calendar axis.")
        if not axis.NumberOfTimeSteps:
            raise NoDataError(f"{name}: it holds no time steps. Check that the run finished.")
        check_size(name, axis.NumberOfTimeSteps, len(items))
        if path.stat().st_size < 4 * axis.NumberOfTimeSteps * len(items):
            raise EOFError("it is too short for its time steps")
        data = mikeio.Dfs0(path).read()
        time = data.time
        if axis.IsEquidistant():  # the library takes the axis's offset as seconds, in any unit
            offset = timedelta(seconds=axis.ToSeconds(axis.StartTimeOffset))
            time = time - time[0] + axis.StartDateTime + offset
        return data, time.round("s").to_numpy("M8[s]")
    except (InputError, MemoryError):
        raise
    except Exception as error:  # the library raises plain ones
        raise InputError(
            f"{name}: the MIKE file is truncated or damaged ({error}). Export it again."
        ) from None


def _of_one_point(name: str, items: Any, wanted: str | None) -> tuple[str, dict[int, str]]:
    """The point's name and its items by index. A point's is `Point 1: Sign. Wave Height`."""
    parts = [[part.strip() for part in item.name.rpartition(":")[::2]] for item in items]
    points = list(dict.fromkeys(point for point, _ in parts))
    are_points = len(points) == 1 or max(Counter(label for _, label in parts).values()) > 1
    if not all(points) or not are_points:
        return "", {index: item.name for index, item in enumerate(items)}
    if len(points) > 1 and wanted is None:
        raise InputError(
            f"{name} holds {len(points)} points ({', '.join(points[:12])}). Choose one with "
            "`station`."
        )
    numbered = f"point {wanted}" in map(str.lower, points) and str(wanted) not in points
    point = points[
        0
        if wanted is None
        else station_index(name, points, f"Point {wanted}" if numbered else wanted)
    ]
    labels = {index: label for index, (own, label) in enumerate(parts) if own == point}
    return point if wanted is None else str(wanted), labels


def _meaning(label: str, units: str, kind: str) -> Meaning | None:
    """The name tells partitions and periods apart. Where it says nothing, the type does."""
    for pattern, words in _OWN_WORDS:
        label = re.sub(pattern, words, label)
    named, typed = meaning_of(label, units), _TYPES.get(kind)
    is_part = re.search(r"(?i)swell|sea\b|wind.?wave|surge|resid|tid[ea]|gust", label)
    if typed and not is_part and (not named or named.rank >= LOOSE):
        return Meaning(typed, DESCRIBED + 2)
    return named
