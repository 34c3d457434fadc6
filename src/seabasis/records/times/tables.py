"""Which columns of a table hold the time."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seabasis.arrays import Floats, Times
from seabasis.errors import InputError, suggestion
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import code_of, meaning_of_name, words_of
from seabasis.records.columns.providers import Provider
from seabasis.records.columns.vocabulary import OTHER_TIME_WORDS, TIME_PARTS, TIME_WORDS
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.numbers import parse_numbers
from seabasis.records.formats.tables import Table
from seabasis.records.formats.text.date_order import calendar_days
from seabasis.records.formats.text.lines import CLOCK, DATE
from seabasis.records.options import ReadOptions
from seabasis.records.times.stamps import (
    SHORT_YEARS,
    as_seconds,
    clock_seconds,
    parse_times,
    to_utc,
)
from seabasis.records.times.zones import UNCLEAR_ZONE, zone_in

_CLOCK_NAME = r"time|hour|hh|zeit|tijd|heure|hora|\bora\b|\btid\b|\bhr\b|uur"


def column_index(labels: list[str], wanted: str | int) -> int | None:
    """The column that a user names, or counts from 1."""
    if isinstance(wanted, int):
        return wanted - 1 if 1 <= wanted <= len(labels) else None
    for plain in (str.strip, lambda text: text.strip().lower(), code_of):
        if plain(wanted) in (spellings := [plain(label) for label in labels]) and plain(wanted):
            return spellings.index(plain(wanted))
    return None


def _given(table: Table, options: ReadOptions) -> dict[str, int]:
    found = {}
    for role in ("time", "date", *TIME_PARTS):
        if (wanted := options.columns.get(role)) is None:
            continue
        if (index := column_index(table.names, wanted)) is None:
            hint = suggestion(str(wanted), table.names)
            raise NoDataError(f"{table.name}: no column '{wanted}' for `columns: {role}`. {hint}")
        found[role] = index
    return found


def _share(table: Table, index: int, pattern: re.Pattern[str]) -> float:
    values = table.floats(index)
    stride = max(1, len(table.lines) // 40)
    if values is not None:
        sample = [f"{value:g}" for value in values[::stride]]
    else:
        sample = list(filter(None, table.text(index)[::stride].to_pylist()))
    return sum(bool(pattern.fullmatch(cell)) for cell in sample) / max(len(sample), 1)


def _has_time_of_day(dates: pa.Array) -> bool:
    """Spreadsheets give a plain date the time 00:00."""
    return bool(pc.any(pc.match_substring_regex(dates[:2000], r"[1-9]\d?:\d|:\d?[1-9]")).as_py())


def _named_parts(table: Table) -> dict[str, int]:
    """Of two columns named mm, the month is the one beside the year or the day."""
    codes = [code_of(re.sub(r"(?i)\b(utc|gmt)\b", "", name)) for name in table.names]
    parts: dict[str, int] = {}
    for part in ("year", "day", "hour", "month", "minute", "second"):
        free = [
            index
            for spelling in TIME_PARTS[part].split()
            for index, code in enumerate(codes)
            if code == spelling and index not in parts.values()
        ]
        if part == "month" and {"year", "day"} <= parts.keys():
            free.sort(key=lambda i: abs(i - parts["year"]) + abs(i - parts["day"]))
        if part in ("minute", "second"):  # `min` elsewhere is a minimum
            before = parts.get("hour" if part == "minute" else "minute", -9)
            free = [index for index in free if abs(index - before) == 1]
        if free:
            parts[part] = free[0]
    return parts


def _unnamed_parts(table: Table) -> dict[str, int]:
    """Leading columns of whole numbers that can only be year, month, day and hour."""
    parts = {}
    ranges = {"year": (1800, 2500), "month": (1, 12), "day": (1, 31), "hour": (0, 24)}
    for index, (part, (low, high)) in enumerate({**ranges, "minute": (0, 59)}.items()):
        if index >= len(table.names) or table.names[index]:
            break
        values = table.parsed(index).values
        if ((values >= low) & (values <= high) & (values % 1 == 0)).mean() < 0.95:
            break
        parts[part] = index
    return parts


def _detected(table: Table) -> dict[str, int]:
    names = [" ".join(words_of(name)) for name in table.names]
    free = [i for i, name in enumerate(table.names) if not meaning_of_name(name)]
    named = [i for i in free if re.search(TIME_WORDS, names[i])]
    named.sort(key=lambda i: (bool(re.search(OTHER_TIME_WORDS, names[i])), not zone_in(names[i])))
    parts = _named_parts(table) or _unnamed_parts(table)
    has_parts = {"year", "month", "day"} <= parts.keys()
    if has_parts and "hour" in parts and not named:
        return parts
    candidates = list(dict.fromkeys([*named, *free[:6], *free[-2:]]))
    date = next((i for i in candidates if _share(table, i, DATE) > 0.5), None)
    if date is not None and _has_time_of_day(table.text(date)):
        return {"time": date}
    clock = next((i for i in candidates if _share(table, i, CLOCK) > 0.5), None)
    if has_parts and (date is None or "hour" in parts):
        others = (i for i in named if re.search(_CLOCK_NAME, names[i]))
        hour = parts.get("hour", next(others, None) if clock is None else clock)
        return parts if hour is None else {**parts, "hour": hour}
    if date is None:
        dated = [i for i in named if i != clock and not re.search(OTHER_TIME_WORDS, names[i])]
        compact = [i for i in free[:2] if not names[i] or names[i].startswith("yyyymmdd")]
        date = next(iter(sorted(dated, key=lambda i: "dat" not in names[i]) + compact), None)
    if date is None:
        return {}
    if (
        clock is None
        and _share(table, date, re.compile(r"\d{8}|\d{5}|\d+\D\w+\D\d+([ T][0:.]+)?")) > 0.9
    ):
        beside = (i for i in free if abs(i - date) == 1 and re.search(_CLOCK_NAME, names[i]))
        clock = parts.get("hour", next(beside, None))
    if clock is None:
        return {"time": date}
    later: dict[str, int] = {part: parts[part] for part in ("minute", "second") if part in parts}
    return {"date": date, "hour": clock, **later}


def _clock(table: Table, roles: dict[str, int]) -> Floats:
    """Seconds of the day, from 14:30, 1430, 143000, 14.5, a fraction of a day, or parts."""
    if "hour" not in roles:
        return np.zeros(len(table.lines))
    cells = table.text(roles["hour"])
    if _share(table, roles["hour"], re.compile(r".*[:hH].*|.*[apAP][mM]")) > 0.5:
        return _written_clock(cells)
    hour = table.parsed(roles["hour"]).values
    if "minute" in roles:
        second = table.parsed(roles["second"]).values if "second" in roles else 0 * hour
        return clock_seconds(hour, table.parsed(roles["minute"]).values, second)
    top = np.quantile(np.nan_to_num(hour), 0.99)
    if top > 2400:
        return clock_seconds(hour // 10000, hour // 100 % 100, hour % 100)
    if top > 24:
        return clock_seconds(hour // 100, hour % 100, 0 * hour)
    if 0 < top < 1:
        return (hour * 1440).round() * 60
    minutes = (hour % 1 * 100).round()
    if 0 < np.nanmax(minutes, initial=0) < 60 and (minutes == 30).any():  # 14.30
        return clock_seconds(hour // 1, minutes, 0 * hour)
    return clock_seconds(hour, 0 * hour, 0 * hour)


def _written_clock(cells: pa.Array) -> Floats:
    encoded = cells.dictionary_encode()
    clocks = pc.replace_substring_regex(encoded.dictionary, r"^(1899|19\d\d)-\d\d-\d\d[ T]", "")
    stamps = pc.binary_join_element_wise("1970-01-01", clocks, " ")
    seconds = (parse_times(stamps, str) - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    return np.where(pc.equal(clocks, ""), np.nan, seconds)[encoded.indices.to_numpy()]


def _zone_of_preamble(lines: list[str]) -> str:
    """The words with which a preamble states its time zone."""
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        keys, values = (re.split(r"[,;\t]", text.replace('"', "")) for text in (line, below))
        codes = [code_of(key) for key in keys]
        if "utcoffsetseconds" in codes and len(values) == len(keys):
            (east,) = parse_numbers([values[codes.index("utcoffsetseconds")].strip()]).values
            return f"UTC{east / 3600:+g}"
    about_times = r"time ?zone|\btimes?\b|zeit|tijd|hora|heure|\bdates\b|\btz\s*[:=]"
    about_export = r"generat|creat|export|download|print|issued|\d:\d\d:\d\d"
    for line in lines:
        text = line.replace("_", " ").lower()
        is_about_times = re.search(about_times, text) and not re.search(about_export, text)
        if is_about_times and (zone_in(line) or UNCLEAR_ZONE.search(line)):
            return line
    return ""


def table_times(table: Table, provider: Provider, options: ReadOptions, audit: Audit) -> Times:
    roles = _given(table, options)
    if "date" in roles and "time" in roles:
        roles["hour"] = roles.pop("time")
    if not roles and (packed := _packed(table, options, audit)) is not None:
        return packed
    roles = roles or _detected(table)
    if not roles.keys() & {"time", "date"} and not roles.keys() >= {"year", "month", "day"}:
        raise NoDataError(
            f"{table.name}: found no time among the columns ({listed(table.names)}). Name it in "
            "`columns`, as `time`, as `date` and `time`, or as `year`, `month`, `day` and `hour`. "
            "A list of maxima or storm peaks needs `sample`."
        )
    used = sorted(roles.values())
    audit.took("time", " ".join(table.names[i] or f"column {i + 1}" for i in used))
    label = " ".join(f"{table.names[i]} {table.units[i]}" for i in used)
    if not (zone_in(label) or UNCLEAR_ZONE.search(label)):
        label += f" | {_zone_of_preamble(table.preamble) or provider.time_zone or ''}"
    if "year" in roles:
        year, month, day = (_part(table, roles[part]) for part in ("year", "month", "day"))
        if (year < 100).any():
            audit.assume(SHORT_YEARS)
        local = calendar_days(year, month, day) + as_seconds(_clock(table, roles))
        return to_utc(local, options.time_zone, label, audit)
    cells = table.text(roles.get("time", roles.get("date", 0)))
    clock_s = _clock(table, roles) if "hour" in roles else None
    if clock_s is not None and "%H" in (options.date_format or ""):
        cells, clock_s = pc.binary_join_element_wise(cells, table.text(roles["hour"]), " "), None

    def parsed(date_format: str | None) -> Times:
        return parse_times(
            cells,
            table.place,
            label=label,
            date_format=date_format,
            time_zone=options.time_zone,
            clock_s=clock_s,
            audit=audit,
        )

    try:
        return parsed(options.date_format)
    except InputError:  # a spreadsheet may have rewritten the provider's dates, so these come last
        if options.date_format or not provider.date_format:
            raise
        return parsed(provider.date_format)


def _packed(table: Table, options: ReadOptions, audit: Audit) -> Times | None:
    """Times as CCYYMM and DDHHmm, or as a year, a day of the year and an hour."""
    index = {code_of(name): place for place, name in enumerate(table.names)}
    parts = _named_parts(table)
    ordinal = next((index[code] for code in ("doy", "dayofyear", "yday") if code in index), None)
    if index.keys() >= {"ccyymm", "ddhhmm"}:
        used = [index["ccyymm"], index["ddhhmm"]]
        month, day = (table.parsed(place).values for place in used)
        days = calendar_days(month // 100, month % 100, day // 10000)
        seconds = clock_seconds(day // 100 % 100, day % 100, 0 * day)
    elif ordinal is not None and parts.keys() >= {"year", "hour"} and "month" not in parts:
        used = [parts["year"], ordinal, parts["hour"]]
        year, day = (table.parsed(place).values for place in used[:2])
        days = calendar_days(year, np.ones(len(year)), np.ones(len(year)))
        seconds = (day // 1 - 1) * 86400 + _clock(table, parts)
    else:
        return None
    audit.took("time", " ".join(table.names[place] for place in used))
    zone = _zone_of_preamble(table.preamble)
    return to_utc(days + as_seconds(seconds), options.time_zone, zone, audit)


def _part(table: Table, index: int) -> Floats:
    values = table.parsed(index)
    if values.unreadable.mean() < 0.5:
        return values.values
    dates = pc.binary_join_element_wise("1", table.text(index), "1970", " ")  # months by name
    months = parse_times(dates, str).astype("M8[M]") - np.datetime64(0, "M")
    return months / np.timedelta64(1, "M") + 1


def listed(labels: list[str]) -> str:
    shown = [label[:60] or f"column {index}" for index, label in enumerate(labels[:40], 1)]
    return ", ".join(shown) + ", …" * (len(labels) > 40)
