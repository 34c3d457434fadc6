"""Time stamps from text or numbers, in UTC, refusing what is ambiguous."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime

import cftime
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from seabasis.arrays import Bools, Floats, Ints, Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.formats.numbers import as_cells, parse_numbers
from seabasis.records.formats.text.date_order import (
    FIRST_SHORT_YEAR,
    NAT,
    calendar_days,
    ordered_days,
)
from seabasis.records.formats.text.date_shapes import NO_ZONE, date_fields
from seabasis.records.times.zones import UNCLEAR_ZONE, zone_in, zone_of

SHORT_YEARS = f"Two-digit years lie in {FIRST_SHORT_YEAR} to {FIRST_SHORT_YEAR + 99}."
_COUNTS = (  # the range of a count, its units, and what to call it
    (1e4, 8e4, "days since 1899-12-30", "spreadsheet serial days"),
    (6.9e5, 7.7e5, "", "MATLAB serial days"),
    (1e8, 5e9, "seconds since 1970-01-01", "seconds since 1970"),
    (1e11, 5e12, "milliseconds since 1970-01-01", "milliseconds since 1970"),
    (1e17, 5e18, "nanoseconds since 1970-01-01", "nanoseconds since 1970"),
)
_MATLAB_1970 = 719529
_ORDER_HINTS = {"day-first": r"dd\W?mm\W?yy", "month-first": r"mm\W?dd\W?yy"}
_REAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")

Place = Callable[[int], str]
"""Names a row in a message."""


def parse_times(
    cells: pa.Array | Sequence[str],
    place: Place,
    *,
    label: str = "",
    date_format: str | None = None,
    time_zone: str | None = None,
    clock_s: Floats | None = None,
    audit: Audit | None = None,
) -> Times:
    """A column of dates as UTC `datetime64[s]`; NaT where a cell is no date.

    `label` is the column's name and units, which may state the order or the zone. `clock_s` holds
    the seconds of the day from another column. What was assumed is added to `audit`.
    """
    cells, audit = as_cells(cells), audit or Audit()
    if date_format:
        audit.apply("date_format")
    if date_format and "%" in date_format:
        time, absolute = _by_pattern(cells, date_format, audit)
    elif (plain := _from_iso(cells)) is not None:
        time, absolute = plain
    elif (counted := _from_counts(cells, label, audit)) is not None:
        time, absolute = counted
    else:
        hints = (order for order, hint in _ORDER_HINTS.items() if re.search(hint, label.lower()))
        time, absolute = _from_text(cells, date_format or next(hints, None), place, audit)
    if clock_s is not None:
        time = time.astype("M8[D]") + as_seconds(clock_s)
    if not absolute.any():
        return to_utc(time, time_zone, label, audit)
    if (absolute | np.isnat(time)).all():
        if time_zone and _is_written_in(cells, time, time_zone):
            audit.apply("time_zone")
        return time
    return np.where(absolute, time, to_utc(time, time_zone, label, audit))


def _is_written_in(cells: pa.Array, time: Times, time_zone: str) -> bool:
    """Whether stamps that carry an offset bear the given zone out."""
    row = int(np.isnat(time).argmin())
    offset = re.search(r"[+-]\d\d:?(\d\d)?$", cells[row].as_py() or "")
    written, given = zone_of(offset[0] if offset else "UTC"), zone_of(time_zone)
    moment = pd.Timestamp(time[row], tz="UTC")
    return moment.tz_convert(written).utcoffset() == moment.tz_convert(given).utcoffset()


def as_seconds(seconds: Floats) -> np.ndarray:
    known = np.abs(seconds) < 1e12
    whole = np.where(known, seconds, 0).round().astype(np.int64).astype("m8[s]")
    return np.where(known, whole, np.timedelta64("NaT", "s"))


def clock_seconds(hour: Floats | Ints, minute: Floats | Ints, second: Floats | Ints) -> Floats:
    """Seconds of the day, up to 24:00; NaN where there is no such time."""
    total = hour * 3600.0 + minute * 60.0 + second
    valid = (np.minimum(hour, minute) >= 0) & (minute < 60) & (second <= 60) & (total <= 86400)
    return np.where(valid, total, np.nan)


def to_utc(time: Times, time_zone: str | None, label: str, audit: Audit) -> Times:
    """Local stamps in UTC, by the given zone or else the one that `label` states."""
    name = time_zone or zone_in(label)
    if time_zone:
        audit.apply("time_zone")
    zone = zone_of(name) if name else None
    if zone is None:
        if unclear := UNCLEAR_ZONE.search(label):
            audit.warn(f"Times are marked '{unclear[0]}' but were taken as UTC. Set `time_zone`.")
        else:
            audit.assume("No time zone is stated, so times are taken as UTC (`time_zone`).")
        return time
    offset = zone.utcoffset(None)
    if offset is None or offset:
        audit.assume(f"Times were converted from {name} to UTC.")
    if offset is not None:
        return time - np.timedelta64(int(offset.total_seconds()), "s")
    index = pd.DatetimeIndex(time)
    # The hour that autumn repeats comes first in summer time.
    newest_first = len(time) > 1 and time[0] > time[-1]
    is_summer = ~index.duplicated("last" if newest_first else "first")
    local = index.tz_localize(zone, ambiguous=is_summer, nonexistent="NaT")
    return local.tz_convert(None).to_numpy("M8[s]")


def _from_iso(cells: pa.Array) -> tuple[Times, Bools] | None:
    """The quick way, for a column that is ISO 8601 throughout."""
    for zone in (None, "UTC"):
        with suppress(pa.ArrowInvalid):
            cells[:20].cast(pa.timestamp("s", zone))  # a cast that fails is slow
            time = cells.cast(pa.timestamp("s", zone)).to_numpy(zero_copy_only=False, writable=True)
            is_plausible = len(time) and time.min() >= np.datetime64("1000")
            return (time, np.full(len(time), bool(zone))) if is_plausible else None
    return None


def _from_text(
    cells: pa.Array, order: str | None, place: Place, audit: Audit
) -> tuple[Times, Bools]:
    fields = date_fields(cells)
    days = ordered_days(fields, order, place, audit)
    if any(((fields[name] >= 0) & (fields[name] < 100)).any() for name in ("year", "last")):
        audit.assume(SHORT_YEARS)
    clock = clock_seconds(*(np.maximum(fields[name], 0) for name in ("hour", "minute", "second")))
    absolute = fields["east_s"] != NO_ZONE
    return days + as_seconds(clock - fields["east_s"] * absolute), absolute


def _by_pattern(cells: pa.Array, pattern: str, audit: Audit) -> tuple[Times, Bools]:
    try:
        stamps = pd.to_datetime(cells.to_pandas(), format=pattern, errors="coerce", utc=True)
    except (ValueError, re.error) as error:
        raise InputError(f"date_format: '{pattern}' is not a valid pattern ({error}).") from None
    if "%y" in pattern:
        audit.assume(SHORT_YEARS)
        stamps = stamps.mask(
            stamps.dt.year >= FIRST_SHORT_YEAR + 100, stamps - pd.DateOffset(years=100)
        )
    time = stamps.dt.tz_convert(None).dt.round("s").to_numpy("M8[s]")
    return time, np.full(len(time), "%z" in pattern.lower())


def _from_counts(cells: pa.Array, label: str, audit: Audit) -> tuple[Times, Bools] | None:
    """Times that are counts from an origin; None for written dates, 2001032514 included."""
    sample = cells[:: max(1, len(cells) // 200)]
    sample = sample.filter(pc.not_equal(sample, ""))
    numbers = parse_numbers(sample).values
    dotted = pc.match_substring_regex(sample, r"^\d\d?\.\d\d?\.\d+$").to_numpy(False)
    if not len(sample) or np.isnan(numbers).mean() > 0.5 or dotted.any():
        return None
    values = parse_numbers(cells).values
    if stated := re.search(r"[a-z]+ since \d[-\d :.T+]*", label.replace("_", " "), re.IGNORECASE):
        return from_origin(values, stated[0]), np.zeros(len(cells), bool)
    written = date_fields(sample)
    is_date = ~np.isnat(calendar_days(written["year"], written["month"], written["day"]))
    if (is_date & (written["year"] > 1800) & (written["hour"] <= 24)).mean() > 0.9:
        return None
    low, high = np.nanquantile(values, [0.02, 0.98])
    for least, most, units, called in _COUNTS:
        if least <= low and high <= most:
            if re.search(r"mjd|julian", label, re.IGNORECASE) and least == 1e4:
                units, called = "days since 1858-11-17", "modified Julian days"
            audit.assume(f"Times are {called}.")
            counts = np.where((values >= least / 2) & (values <= most), values, np.nan)
            counts -= 0 if units else _MATLAB_1970
            time = from_origin(counts, units or "days since 1970-01-01")
            return time, np.full(len(cells), "1970" in called)
    return np.full(len(cells), NAT), np.zeros(len(cells), bool)


def from_origin(counts: Floats, units: str, calendar: str = "standard") -> Times:
    """CF times, such as hours since 1900. A model calendar's 30 February is NaT."""
    units = re.sub(r"(?i)^\w+ since", lambda match: match[0].lower(), units.strip())
    if units.startswith("nanoseconds"):
        counts, units = counts / 1e9, units.removeprefix("nano")
    try:
        if calendar not in _REAL_CALENDARS:
            return _from_model_calendar(counts, units, calendar)
        zero, later = cftime.date2num([datetime(1970, 1, 1), datetime(1980, 1, 1)], units, calendar)
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"cannot read times in '{units}' ({error}).") from None
    unit_s = 3652 * 86400 / float(later - zero)
    seconds = (counts - float(zero)) * unit_s
    # Fractions of days and hours miss the minute that they stand for.
    minutes = (seconds / 60).round() * 60
    seconds = np.where((unit_s > 60) & (np.abs(seconds - minutes) < 5), minutes, seconds)
    return np.datetime64(0, "s") + as_seconds(np.where(np.abs(seconds) < 2e11, seconds, np.nan))


def _from_model_calendar(counts: Floats, units: str, calendar: str) -> Times:
    known = np.isfinite(counts)
    stamps = cftime.num2date(counts[known], units, calendar)
    parts = np.array([stamp.timetuple()[:6] for stamp in stamps], float).reshape(-1, 6).T
    time = np.full(len(counts), NAT)
    time[known] = calendar_days(*parts[:3]) + as_seconds(clock_seconds(*parts[3:]))
    return time
