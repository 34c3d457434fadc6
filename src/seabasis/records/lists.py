"""Lists of annual maxima and storm peaks: times for those without dates, and what kind they are."""

import re
from typing import Any

import numpy as np
import pandas as pd

from seabasis.arrays import Floats, Times
from seabasis.core.lists import ANNUAL_MAXIMA, KINDS, STORM_PEAKS, in_words, kind_of
from seabasis.core.variables import LEADING
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.naming import code_of, words_of
from seabasis.records.columns.vocabulary import ANNUAL_WORDS, PEAK_WORDS, TIME_PARTS
from seabasis.records.formats.tables import Table
from seabasis.records.frames import Piece
from seabasis.records.options import ReadOptions
from seabasis.records.times.tables import column_index

_YEAR_S = 365.25 * 86400
_UNDATED_START = np.datetime64("1900-01-01", "s")
_LONGEST_SPREAD_YR = 7000
"""Longer than this, as synthetic storm sets are, the stamps would pass the year 9999."""
_YEAR_CODES = {*TIME_PARTS["year"].split(), "season", "winter", "wateryear", "time", "date", ""}
_YEAR = re.compile(r"(1[5-9]\d\d|2[0-4]\d\d)(\.0+|\s*[-/–]\s*(\d\d|\d{4}))?")
_SET_SAMPLE = "`sample: {kind: storm_peaks, years: 30}`, with the length of the record"


def _year_of(cell: str) -> float:
    """1990, or the winter 1990/91. 1990-11 is a month."""
    found = _YEAR.fullmatch(cell)
    is_year = found and (not found[3] or int(found[3]) % 100 == (int(found[1]) + 1) % 100)
    return float(found[1]) if found and is_year else np.nan


def years_of(table: Table, options: ReadOptions) -> tuple[str, Floats] | None:
    """The column of years in a table that has no finer time."""
    codes = [code_of(name) for name in table.names]
    finer = {*TIME_PARTS["month"].split(), "doy", "dayofyear", "yday"}
    if len(table.lines) > 100_000 or finer & set(codes):
        return None
    indices = [index for index, code in enumerate(codes[:6]) if code in _YEAR_CODES]
    if (wanted := options.columns.get("year", options.columns.get("time"))) is not None:
        indices = [index for index in [column_index(table.names, wanted)] if index is not None]
    for index in indices:
        cells = table.text(index)
        if np.mean([_year_of(cell) > 0 for cell in cells[:50].to_pylist()]) > 0.8:
            years = np.array([_year_of(cell) for cell in cells.to_pylist()])
            return table.names[index] or f"column {index + 1}", years
    return None


def list_times(
    table: Table, options: ReadOptions, audit: Audit
) -> tuple[Times, dict[str, float | str]] | None:
    """Stamps for a list with years alone or no time at all, and the attributes that say so."""
    words = " ".join(words_of(" ".join([*table.names, *table.preamble[:20]])))
    kind = options.sample_kind
    if found := years_of(table, options):
        label, years = found
        known = pd.Series(years).dropna()
        if not kind and not known.is_unique:
            raise InputError(
                f"{table.name}: '{label}' repeats, and there is no finer time. Name the time in "
                f"`columns`; or, for a list of storm peaks, set {_SET_SAMPLE}."
            )
        audit.took("time", label)
        share = known.groupby(known).cumcount() / known.groupby(known).transform("size")
        time = np.full(len(years), np.datetime64("NaT", "s"))
        time[known.index] = (known.to_numpy().astype(int) - 1970).astype("M8[Y]")
        time[known.index] += (share.to_numpy() * 365 * 86400).astype("m8[s]")
        return time, {"dates": "years", "sample_kind": kind or ANNUAL_MAXIMA}
    kind = kind or (ANNUAL_MAXIMA if re.search(ANNUAL_WORDS, words) else None)
    if kind not in KINDS and not re.search(PEAK_WORDS, words):
        return None
    count = len(table.lines)
    span = count if kind == ANNUAL_MAXIMA else options.sample_years
    if not kind or not span:
        raise InputError(f"{table.name}: storm peaks without dates need {_SET_SAMPLE}.")
    seconds = np.arange(count) * min(span, _LONGEST_SPREAD_YR) * _YEAR_S / count
    return _UNDATED_START + seconds.astype("m8[s]"), {"dates": "none", "sample_kind": kind}


def _looks_annual(time: Times) -> bool:
    return len(time) < 1000 and kind_of(pd.Series(1.0, pd.DatetimeIndex(time))) is not None


def sample_of(
    pieces: list[Piece], time: Times, options: ReadOptions, audit: Audit
) -> dict[str, Any]:
    """`sample_kind`, `sample_years` and `dates` of a list; nothing for a time series."""
    name, stated = pieces[0].name, options.sample_kind
    lists = [p for p in pieces if "dates" in p.attributes or (p.leads and _looks_annual(p.time))]
    if stated and stated not in KINDS:
        return {"sample_kind": stated} if lists else {}
    kind = stated or (ANNUAL_MAXIMA if len(lists) == len(pieces) or _looks_annual(time) else None)
    if not kind:
        if long := next((p for p in lists if "dates" in p.attributes or len(p.time) >= 10), None):
            raise InputError(
                f"{long.name} is a list of annual maxima, and the other files are time series. "
                "Give the list a location of its own."
            )
        return {}
    dates = {key: value for p in pieces for key, value in p.attributes.items() if key == "dates"}
    held = [name for piece in pieces for name in piece.values if name in LEADING]
    if dates.get("dates") == "none" and len(held) > len(set(held)):
        raise InputError(f"{name}: lists without dates cannot be joined. Put them in one file.")
    if not len(time):
        return {}
    if kind == STORM_PEAKS:
        years = _years_of_peaks(name, time, options.sample_years, not dates, audit)
    else:
        years = _count_of_maxima(name, time, options, audit)
    audit.assume(f"A list of {in_words(kind)} gets no checks for spikes and flat lines.")
    return {"sample_kind": kind, "sample_years": float(years), **dates}


def _span_yr(time: Times) -> float:
    return float((time[-1] - time[0]) / np.timedelta64(1, "s") / _YEAR_S)


def _count_of_maxima(name: str, time: Times, options: ReadOptions, audit: Audit) -> int:
    if len(time) > _span_yr(time) + 2 and _span_yr(time) < _LONGEST_SPREAD_YR - 2:
        raise InputError(
            f"{name}: {len(time):,} values in {_span_yr(time):.0f} years are not annual maxima. "
            f"Leave `sample` out for a time series, or set {_SET_SAMPLE}."
        )
    if not options.sample_kind:
        audit.warn(
            "The record has one value a year, so it was read as a list of annual maxima. Only "
            "design values follow from it (`sample`)."
        )
    if options.sample_years and options.sample_years != len(time):
        audit.warn(
            f"`sample.years` is {options.sample_years:g}, but the list holds {len(time)} annual "
            "maxima, and each stands for one year."
        )
    return len(time)


def _years_of_peaks(
    name: str, time: Times, stated: float | None, is_dated: bool, audit: Audit
) -> float:
    span = _span_yr(time)
    if is_dated and len(time) > 2 and np.median(np.diff(time)) < np.timedelta64(25, "h"):
        raise InputError(
            f"{name}: most values are a day or less apart, so they are not storm peaks. Leave "
            "`sample` out for a time series."
        )
    if stated:
        if stated < 0.9 * span - 1:
            audit.warn(
                f"`sample.years` is {stated:g}, and was used, but the peaks span {span:.0f}."
            )
        return stated
    # The record began, on average, one interval before the first peak and ended one after the last.
    years = max(round(span * (len(time) + 1) / max(len(time) - 1, 1)), 1)
    audit.warn(
        f"The peaks are taken to come from {years} years without gaps, by their dates. Set "
        "`sample.years` to the length of the record."
    )
    return years
