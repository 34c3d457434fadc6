"""JSON as ERDDAP, Open-Meteo and other services write it."""

import gc
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from operator import itemgetter
from typing import Any

import pyarrow as pa

from seabasis.errors import InputError
from seabasis.records.formats.built import Cells, check_size, table_of
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.tables import Table

_BETWEEN = re.compile(r"[\s,]*")
_OPEN_METEO_STEPS = ("hourly", "minutely_15")
_CO_OPS = {
    "tvsf": {"t": "Date Time", "v": "Water Level", "s": "Sigma", "f": "Checks", "q": "Review"},
    "tsdg": {"t": "Date Time", "s": "Wind Speed", "d": "Wind Direction", "g": "Gust"},
    "tsdb": {"t": "Date Time", "s": "Current Speed", "d": "Current Direction", "b": "Bin"},
}
"""By the keys that tell its products apart."""


@contextmanager
def _uncollected() -> Iterator[None]:
    """JSON has no cycles, and the search for them takes longer than the parsing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_uncollected()
def documents_in(name: str, data: bytes) -> list[Any] | None:
    """One document, or one a line. None for a table whose heading only starts like JSON."""
    text, decoder, found = data.decode(errors="replace"), json.JSONDecoder(), []
    at = 0
    while (at := _BETWEEN.match(text, at).end()) < len(text):  # type: ignore[union-attr]
        if text[at] not in "[{":
            return None
        try:
            document, at = decoder.raw_decode(text, at)
        except (ValueError, RecursionError) as error:
            raise InputError(
                f"{name}: the JSON is truncated or damaged ({error}). Download it again."
            ) from None
        found.append(document)
    return found


@_uncollected()
def json_table(name: str, documents: list[Any]) -> Table:
    top = documents[0] if len(documents) == 1 else documents
    parts = top if isinstance(top, list) and top else [top]
    if all(isinstance(part, dict) and "utc_offset_seconds" in part for part in parts):
        return _open_meteo(name, parts)
    if isinstance(top, dict) and top.get("error"):
        reason = top.get("reason") or top["error"]
        raise NoDataError(f"{name}: it holds the service's error message: {str(reason)[:200]}")
    if all(isinstance(part, dict) and isinstance(part.get("table"), dict) for part in parts):
        return _erddap(name, [part["table"] for part in parts])
    if isinstance(top, dict) and isinstance(top.get("features"), list):
        return _features(name, top)
    if all(isinstance(row, list) for row in parts) and all(isinstance(c, str) for c in parts[0]):
        return table_of(name, _from_rows(name, parts[0], [], parts[1:]))
    tables = list(_candidates(top))
    if not tables:
        raise NoDataError(
            f"{name}: found no table in the JSON. It should hold a list of records, or lists of "
            "one length, with a time."
        )
    _, longest = max(tables, key=lambda table: table[0])
    if isinstance(longest, dict):
        return table_of(name, [Cells(key, _array(v)) for key, v in longest.items()], _facts(top))
    return table_of(name, _from_records(name, longest), _facts(top))


def _array(values: Sequence[Any]) -> pa.Array:
    """Numbers or text. A cell that holds more than one value is empty."""
    try:
        array = pa.array(values)
        if not pa.types.is_nested(array.type):
            return array
    except (pa.ArrowException, OverflowError, UnicodeError):
        pass
    plain = ("" if v is None or isinstance(v, list | dict) else str(v) for v in values)
    return pa.array([text.encode(errors="replace") for text in plain], pa.string())


def _from_rows(name: str, names: Any, units: Any, rows: Any) -> list[Cells]:
    if not isinstance(names, list) or not isinstance(rows, list):
        raise NoDataError(f"{name}: the JSON table lacks `columnNames` or `rows`.")
    check_size(name, len(rows), len(names))
    if set(map(type, rows)) - {list} or set(map(len, rows)) - {len(names)}:
        fits = [isinstance(row, list) and len(row) == len(names) for row in rows]
        raise InputError(
            f"{name}: row {fits.index(False) + 1:,} does not have the {len(names)} values that the "
            "table names. Download it again."
        )
    stated = units if isinstance(units, list) and len(units) == len(names) else [""] * len(names)
    return [
        Cells(str(label), _array(list(map(itemgetter(index), rows))), str(stated[index] or ""))
        for index, label in enumerate(names)
    ]


def _erddap(name: str, tables: list[dict[str, Any]]) -> Table:
    """Answers may have been joined end to end."""
    first = tables[0]
    names, units, rows = (first.get(key) for key in ("columnNames", "columnUnits", "rows"))
    for table in tables[1:]:
        if (table.get("columnNames"), table.get("columnUnits")) != (names, units):
            raise InputError(f"{name}: it joins tables of other columns. Give each its own file.")
        rows = [*(rows or []), *(table.get("rows") or [])]
    return table_of(name, _from_rows(name, names, units, rows))


def _from_records(name: str, records: list[dict[str, Any]]) -> list[Cells]:
    keys = list(dict.fromkeys(key for record in records for key in record))
    check_size(name, len(records), len(keys))
    labels = next((known for marks, known in _CO_OPS.items() if set(marks) <= set(keys)), {})
    return [Cells(labels.get(key, key), _array([r.get(key) for r in records])) for key in keys]


def _features(name: str, top: dict[str, Any]) -> Table:
    """GeoJSON points. ERDDAP adds the units of their properties."""
    records = []
    for feature in top["features"]:
        if isinstance(feature, dict) and isinstance(feature.get("properties"), dict):
            geometry = feature.get("geometry")
            is_point = isinstance(geometry, dict) and geometry.get("type") == "Point"
            place = (geometry.get("coordinates") or ()) if is_point else ()  # type: ignore[union-attr]
            records.append(
                dict(zip(("longitude", "latitude"), place, strict=False)) | feature["properties"]
            )
    units = dict(zip(top.get("propertyNames") or (), top.get("propertyUnits") or (), strict=False))
    columns = _from_records(name, records)
    return table_of(name, [c._replace(units=str(units.get(c.name) or "")) for c in columns])


def _open_meteo(name: str, places: list[dict[str, Any]]) -> Table:
    """Several places are stations, by `location_id`. The first has none, and is 0."""
    step = next((step for step in _OPEN_METEO_STEPS if step in places[0]), None)
    if step is None:
        raise NoDataError(
            f"{name}: it holds no hourly values, and daily ones are no sea states. "
            "Ask Open-Meteo for `hourly=wave_height,...`."
        )
    joined: dict[str, list[Any]] = {}
    for number, place in enumerate(places):
        series, offset = place.get(step), place["utc_offset_seconds"]
        is_whole = isinstance(series, dict) and isinstance(offset, int) and "time" in series
        if not is_whole or _length_of(series) is None or series.keys() != places[0][step].keys():  # type: ignore[union-attr]
            raise InputError(f"{name}: the lists in `{step}` do not match. Download it again.")
        assert isinstance(series, dict)
        fixed = {key: place.get(key) for key in ("latitude", "longitude")}
        fixed |= {"station": str(place.get("location_id", number))} if len(places) > 1 else {}
        own = series | {key: [value] * len(series["time"]) for key, value in fixed.items()}
        own["time"] = _with_offset(series["time"], offset)
        for key, values in own.items():
            joined.setdefault(key, []).extend(values)
    units = places[0].get(f"{step}_units")
    units = (units if isinstance(units, dict) else {}) | {"time": ""}
    return table_of(name, [Cells(k, _array(v), str(units.get(k, ""))) for k, v in joined.items()])


def _with_offset(times: list[Any], east_s: int) -> list[Any]:
    """One offset holds throughout, whatever the zone's summer time. Epoch seconds are UTC."""
    hours, minutes = divmod(abs(east_s) // 60, 60)
    zone = f"{'-' if east_s < 0 else '+'}{hours:02}:{minutes:02}"
    return [time + zone if isinstance(time, str) else time for time in times]


def _length_of(columns: Any) -> int | None:
    lengths = {len(values) if isinstance(values, list) else None for values in columns.values()}
    return lengths.pop() if len(lengths) == 1 else None


def _candidates(node: Any, depth: int = 0) -> Iterator[tuple[int, Any]]:
    """Lists of records and sets of equally long lists, each with its length."""
    if isinstance(node, list) and node and all(isinstance(item, dict) for item in node):
        yield len(node), node
    elif isinstance(node, dict) and depth < 4:
        lists = {key: value for key, value in node.items() if isinstance(value, list)}
        longest = max(map(len, lists.values()), default=0)
        columns = {key: value for key, value in lists.items() if len(value) == longest}
        if (
            len(columns) > 1
            and longest
            and not any(isinstance(v[0], dict) for v in columns.values())
        ):
            yield longest, columns
        for value in node.values():
            yield from _candidates(value, depth + 1)


def _facts(node: Any, depth: int = 0) -> list[str]:
    """The single values beside a table, as the lines of a preamble."""
    if not isinstance(node, dict) or depth > 2:
        return []
    lines = [f"{k}: {v}"[:500] for k, v in node.items() if not isinstance(v, list | dict)]
    return [*lines, *(line for value in node.values() for line in _facts(value, depth + 1))][:500]
