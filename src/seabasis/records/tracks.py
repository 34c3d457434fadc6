"""Tropical cyclone tracks, from HURDAT2 or from IBTrACS as CSV."""

import io
import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from seabasis.errors import InputError
from seabasis.records.formats.text.decoding import to_utf8
from seabasis.records.formats.unpacking import members
from seabasis.records.paths import expand

COLUMNS = ["cyclone", "name", "time", "latitude", "longitude", "wind_kt"]
_HEADING = re.compile(r"([A-Z]{2}\d{6,})\s*,([^,]*)")
_FIX = re.compile(
    r"(\d{8})\s*,\s*(\d{1,4})\s*,[^,]*,[^,]*,\s*(-?[\d.]+)([NS])\s*,\s*(-?[\d.]+)([EW])\s*,\s*(-?\d*)"
)
_IBTRACS = {
    **dict.fromkeys(("sid", "serial_num"), "cyclone"),
    **dict.fromkeys(("lat", "latitude"), "latitude"),
    **dict.fromkeys(("lon", "longitude"), "longitude"),
    **dict.fromkeys(("wmo_wind", "wind(wmo)"), "wmo_wind"),
    **{"iso_time": "time", "name": "name", "usa_wind": "usa_wind", "track_type": "track_type"},
}


def read_tracks(files: Iterable[str | Path]) -> pd.DataFrame:
    """A row for each fix, with `COLUMNS`, in order along each cyclone. Unknown winds are NaN."""
    tables = []
    for path in expand(map(str, files), Path()):
        for name, kind, content in members(Path(path)):
            text = to_utf8(content) if kind == "text" and isinstance(content, bytes) else b""
            header = re.search(rb"(?im)^.*iso_time.*$", text[:10_000])
            table = _ibtracs(name, text[header.start() :]) if header else _hurdat(name, text)
            if table.empty:
                raise InputError(
                    f"{name}: no cyclone tracks. `cyclone_tracks` takes HURDAT2 text, or IBTrACS "
                    "as CSV."
                )
            tables.append(table)
    tracks = pd.concat(tables).drop_duplicates(["cyclone", "time"])
    return tracks.sort_values(["cyclone", "time"], ignore_index=True)


def _hurdat(name: str, text: bytes) -> pd.DataFrame:
    rows, lines, cyclone = [], [], None
    for number, raw in enumerate(text.decode("latin-1").splitlines(), 1):
        line = raw.replace('"', "").strip()
        if heading := _HEADING.match(line):
            cyclone = heading[1], heading[2].strip().title()
        elif cyclone and (fix := _FIX.match(line)):
            north, east = (
                pd.to_numeric(fix[at], "coerce") * (-1 if fix[at + 1] in "SW" else 1)
                for at in (3, 5)
            )
            rows.append((*cyclone, fix[1] + fix[2].zfill(4), north, east, fix[7]))
            lines.append(number)
        elif cyclone and line[:1].isdigit():
            raise InputError(f"{name}, line {number}: not a HURDAT2 fix. Download the file again.")
    table = pd.DataFrame(rows, lines, COLUMNS)
    table["time"] = pd.to_datetime(table.time, format="%Y%m%d%H%M", errors="coerce")
    return _checked(name, table)


def _ibtracs(name: str, text: bytes) -> pd.DataFrame:
    try:
        table = pd.read_csv(
            io.BytesIO(text),
            sep=max(",;\t", key=text[:2000].decode("latin-1").count),
            usecols=lambda column: column.strip().lower() in _IBTRACS,
            dtype=str,
            na_filter=False,
            encoding_errors="replace",
        )
    except ValueError as error:
        raise InputError(f"{name}: not IBTrACS CSV ({error}). Download the file again.") from None
    table = table.rename(columns=lambda column: _IBTRACS[column.strip().lower()])
    if missing := {"cyclone", "time", "latitude", "longitude"} - set(table):
        raise InputError(
            f"{name}: no column for the {min(missing)}. Keep SID, ISO_TIME, LAT and LON."
        )
    table.index += 2
    is_units = (table.index == 2) & ~table.latitude.str.contains(r"\d")
    # A spur repeats part of another cyclone's track.
    is_spur = table.get("track_type", table.cyclone).str.contains("spur", case=False)
    table = table[~is_units & ~is_spur & (table.cyclone.str.strip() != "")]
    winds = table.reindex(columns=["wmo_wind", "usa_wind"]).apply(pd.to_numeric, errors="coerce")
    table = table.assign(
        name=table.get("name", table.cyclone).str.strip().str.title(),
        time=pd.to_datetime(table.time, format="ISO8601", errors="coerce", utc=True),
        wind_kt=winds.max(axis=1),
    )
    return _checked(name, table.assign(time=table.time.dt.tz_localize(None))[COLUMNS])


def _checked(name: str, table: pd.DataFrame) -> pd.DataFrame:
    numbers = {key: pd.to_numeric(table[key], errors="coerce") for key in COLUMNS[3:]}
    table = table.assign(**numbers)
    good = table.time.notna() & (table.latitude.abs() <= 90) & (table.longitude.abs() <= 540)
    if not good.all():
        raise InputError(
            f"{name}, line {table.index[~good][0]}: the time or the position cannot be read. Use "
            "the file as its provider wrote it; a spreadsheet may have changed it."
        )
    return table.assign(wind_kt=table.wind_kt.where(table.wind_kt > 0, np.nan))
