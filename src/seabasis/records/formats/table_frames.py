"""A table as a frame: its times, flags, place and spectra."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seabasis.arrays import Floats, Ints, Times
from seabasis.errors import InputError
from seabasis.records.audit import Audit
from seabasis.records.columns.datums import datum_in
from seabasis.records.columns.legends import legend_of
from seabasis.records.columns.naming import (
    PLACE,
    Meaning,
    code_of,
    is_column_name,
    split_unit,
    unit_in,
)
from seabasis.records.columns.providers import DICCA_HEADER, Provider, provider_of
from seabasis.records.columns.statements import meaning_of
from seabasis.records.columns.table_flags import table_flags
from seabasis.records.columns.units import kind_of
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.numbers import Numbers, parse_numbers
from seabasis.records.formats.tables import Table
from seabasis.records.frames import Column, Frame, Spectrum, synthetic_title
from seabasis.records.lists import list_times, years_of
from seabasis.records.options import ReadOptions
from seabasis.records.times.tables import table_times

_PARAMETER = ("grootheidcode", "parameter", "variable", "parametername", "param", "parametercode")
_VALUE = ("numeriekewaarde", "value", "resultmean", "result", "waarde")
_UNIT = ("eenheidcode", "unit", "units", "eenheid")
_MAYBE_STATION = ("name", "id", "code", "point", "pointid", "node", "place", "nom", "naam", "bin")
_DATUM = ("datum", "verticaldatum", "datumid", "hoedanigheidcode")
_SUMMARY = r"(?i)^(#|%|total|sum|mean|average|min|max|count|unit)"
_MOST_UNREADABLE = 0.2


def table_frame(table: Table, options: ReadOptions, audit: Audit) -> Frame:
    if not any(table.names) and not options.columns:
        table = _named_without_header(table, options, audit)
    provider = provider_of(table.names)
    time, stated = _times(table, provider, options, audit)
    time = _without_broken_rows(table, time, audit)
    flags = partial(table_flags, table, provider, options, audit)
    clocks = [f" {each['column']} " for each in audit.columns if each["variable"] == "time"]
    columns = []
    legend = legend_of(table.preamble, table.names)
    for index, (name, units) in enumerate(zip(table.names, _aligned_units(table), strict=False)):
        entry, label = legend[index], name or f"column {index + 1}"
        units = units or ("" if unit_in(name, "") else entry.units)
        meaning = meaning_of(name, units, entry.standard_name, entry.long_name)
        notes = f"{entry.standard_name}\n{entry.long_name}".strip()
        column = Column(label, _reader(table, index), meaning, units, notes, flags(name))
        column.is_time = not meaning and any(f" {label} " in clock for clock in clocks)
        columns.append(column)
    long_form = _long_form(table, flags(""))
    stated |= _position(table.preamble) | synthetic_title("".join(table.preamble[:1]))
    frame = Frame(table.name, time, columns + long_form, table.preamble, stated)
    frame.spectrum = _spectrum(table)
    frame.datums = _datums(table)
    if (place := _station_column(table, columns, options.station, bool(long_form))) is not None:
        columns[place].meaning = Meaning("station", 0)
        encoded = table.text(place).dictionary_encode()
        frame.stations = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    return frame


def _times(
    table: Table, provider: Provider, options: ReadOptions, audit: Audit
) -> tuple[Times, dict[str, float | str]]:
    """With the attributes of a list that has no dates."""
    attempt = Audit()
    has_years = years_of(table, options)
    try:
        time = table_times(table, provider, options, attempt if has_years else audit)
    except InputError as error:
        if not has_years and not isinstance(error, NoDataError):
            raise
        if found := list_times(table, options, audit):
            return found
        raise
    if has_years:  # beside them may stand a date, which says more
        if attempt.columns[0]["column"] == has_years[0]:
            return list_times(table, options, audit) or (time, {})
        time = table_times(table, provider, options, audit)
    return time, {}


def _datums(table: Table) -> list[str]:
    """The well-known ones in a column of datums."""
    named = (i for i, name in enumerate(table.names) if code_of(name) in _DATUM)
    cells = (cell for i in named for cell in table.text(i)[::10].unique()[:20].to_pylist())
    return list(dict.fromkeys(filter(None, map(datum_in, cells))))


def _station_column(
    table: Table, columns: list[Column], wanted: str | None, is_long_form: bool
) -> int | None:
    """One that is named so, or any that holds the wanted station."""
    named = [i for i, c in enumerate(columns) if c.meaning and c.meaning.quantity == "station"]
    vague = [i for i, name in enumerate(table.names) if code_of(name) in _MAYBE_STATION]
    if wanted is not None:
        free = [i for i, c in enumerate(columns[:60]) if not c.meaning and not c.is_time]
        is_number = not np.isnan(parse_numbers([wanted]).values[0]) and len(wanted) < 4
        for index in (*named, *vague, *([] if is_number else free)):
            cells = pc.utf8_lower(table.text(index).unique())
            if wanted.strip().lower() in cells[:100_000].to_pylist():
                return index
    few = (i for i in vague if 10 * len(table.text(i).unique()) <= len(table.lines))
    return next(iter(named), None if is_long_form else next(few, None))


def _aligned_units(table: Table) -> list[str]:
    """A row of units may leave out the columns that have none, so slide it to where it fits."""
    meanings = [meaning_of(name) for name in table.names]
    kinds = [kind_of(m.variable) if m and m.quantity not in PLACE else "" for m in meanings]

    def fit(units: list[str]) -> int:
        found = (unit_in("", text) for text in units)
        return sum(
            bool(unit and unit.kind == kind) for unit, kind in zip(found, kinds, strict=False)
        )

    blank = next((index for index, text in enumerate(table.units) if text), 0)
    return max((table.units[shift:] + [""] * shift for shift in range(blank + 1)), key=fit)


def _reader(table: Table, index: int) -> Callable[[], Numbers]:
    return lambda: table.parsed(index, compass=True)


def _named_without_header(table: Table, options: ReadOptions, audit: Audit) -> Table:
    """DICCA's are known by their count, and by a peak wavelength that fits the peak period."""
    if len(table.names) in (14, 23):
        year, tp, length = (table.parsed(index).values for index in (0, 6, 11))
        fits = (year > 1900) & (length <= 1.7 * tp**2) & (length >= 0.7 * tp**2)
        if fits.mean() > 0.8:
            audit.warn(
                f"{table.name} has no header. Its {len(table.names)} columns fit the DICCA "
                "hindcast and were read as that; otherwise number them in `columns`."
            )
            return replace(table, names=DICCA_HEADER.split()[: len(table.names)])
    if options.sample_kind and len(table.names) == 1 + (years_of(table, options) is not None):
        audit.warn(f"{table.name} has no header, and is taken to list Hs (`columns`).")
        return replace(table, names=["year", "hs"][-len(table.names) :])
    try:
        is_timed = np.isnat(table_times(table, Provider(), options, Audit())).mean() < 0.5
    except InputError:
        is_timed = False
    if not is_timed:
        raise NoDataError(
            f"{table.name}: no header names the {len(table.names)} columns. Add one, or number "
            "them from 1 in the source's settings, such as `columns: {time: 1, hs: 2}`."
            + " A list of maxima or storm peaks needs `sample`."
            * (len(table.names) == 1)
        )
    return table


def _without_broken_rows(table: Table, time: Times, audit: Audit) -> Times:
    """Rows of text are passed over. Rows of numbers without a time or a clear place are counted."""
    broken = np.flatnonzero(np.isnat(time) | table.ragged)
    if not len(broken):
        return time
    cells = [table.text(index).take(broken) for index in range(min(len(table.names), 30))]
    numeric = np.sum([pc.match_substring_regex(part, r"^[-+]?\.?\d") for part in cells], axis=0)
    for place in np.flatnonzero(numeric == 0)[:2000]:
        _refuse_other_header(table, broken[place], [part[place].as_py() for part in cells])
    is_summary = pc.match_substring_regex(cells[0], _SUMMARY).to_numpy(zero_copy_only=False)
    lost = broken[(numeric > 0) & ~is_summary]
    untimed = lost[np.isnat(time[lost])]
    if len(untimed) > _MOST_UNREADABLE * len(time) and (
        len(untimed) > 3 or len(untimed) == len(time)
    ):
        shown = " ".join(table.text(index)[untimed[0]].as_py() for index in range(len(cells))[:5])
        raise InputError(
            f"{table.place(untimed[0])}: cannot read the time in '{shown[:80]}', nor in "
            f"{len(untimed) - 1:,} more rows. Set `date_format`, such as '%d/%m/%Y %H:%M', or name "
            "the time in `columns`."
        )
    if len(lost) > 0.5 * len(time):
        raise InputError(
            f"{table.place(lost[0])}: this row and {len(lost) - 1:,} more have another number of "
            "cells than the header. Mark empty cells, or separate the columns with commas."
        )
    if len(lost):
        audit.drop("hs", "no readable time", len(untimed))
        audit.drop("hs", "row with too many or too few cells", len(lost) - len(untimed))
        audit.warn(
            f"{table.place(lost[0])}: this row"
            + (f" and {len(lost) - 1:,} more were" if len(lost) > 1 else " was")
            + " left out, for an unreadable time or the wrong number of cells."
        )
    time[broken] = np.datetime64("NaT")
    return time


def _refuse_other_header(table: Table, row: int, cells: list[str]) -> None:
    """Files joined end to end repeat their header, which is harmless unless it changes."""
    meanings = [meaning_of(cell.lstrip("#% ")) for cell in cells]
    if sum(map(is_column_name, cells)) < 2 or row == len(table.lines) - 1:
        return
    for name, cell, meaning in zip(table.names, cells, meanings, strict=False):
        own = meaning_of(name)
        differs = meaning and (
            not own or own[0] != meaning[0] or split_unit(cell)[1] != split_unit(name)[1]
        )
        if differs and not cells[0].startswith("# "):
            raise InputError(
                f"{table.place(row)}: a second header puts '{cell}' where the first has '{name}'. "
                "Split the file there, and give both parts."
            )


def _long_form(table: Table, flags: Callable[[str], Ints | None]) -> list[Column]:
    """A table with a row for each parameter and time gives a column for each parameter."""
    codes = [code_of(name) for name in table.names]
    parameter, value, unit = (
        next((codes.index(code) for code in spellings if code in codes), None)
        for spellings in (_PARAMETER, _VALUE, _UNIT)
    )
    if parameter is None or value is None:
        return []
    numbers = cache(_reader(table, value))
    units = pa.repeat("", len(table.lines)) if unit is None else table.text(unit)
    keys = pc.binary_join_element_wise(table.text(parameter), units, "\n").dictionary_encode()

    def own_rows(index: int) -> Numbers:
        rows = keys.indices.to_numpy() == index
        return Numbers(np.where(rows, numbers().values, np.nan), rows & numbers().unreadable)

    named = [key.split("\n") for key in keys.dictionary[:500].to_pylist()]
    return [
        Column(name, partial(own_rows, index), meaning_of(name, units), units, "", flags)
        for index, (name, units) in enumerate(named)
    ]


def _spectrum(table: Table) -> Spectrum | None:
    """Columns f_0, f_1, ... with varianceDensity_0, varianceDensity_1, ..."""
    index = {code_of(name): place for place, name in enumerate(table.names)}
    bands = 0
    while f"f{bands}" in index and f"variancedensity{bands}" in index:
        bands += 1
    if bands < 5:
        return None

    def block(stem: str) -> Floats:
        cells = [table.text(index[f"{stem}{band}"]) for band in range(bands)]
        return parse_numbers(pa.concat_arrays(cells)).values.reshape(bands, -1).T

    frequency, density = block("f"), block("variancedensity")
    whole = np.isfinite(frequency).all(axis=1)
    if not whole.any():
        return None
    usual = np.median(frequency[whole], axis=0)
    density[~np.isclose(frequency, usual, rtol=1e-3).all(axis=1)] = np.nan
    return Spectrum(usual, density)


def _position(preamble: list[str]) -> dict[str, float | str]:
    """A position in decimal degrees, and a depth, as `key: value` or as a small table."""
    found: dict[str, float | str] = {}
    text = "\n".join(preamble[:500]).replace('"', "")
    small = re.search(r"(?im)^latitude\s*([,;\t])\s*longitude.*\n(.*)", text)
    if small:
        values = parse_numbers([cell.strip() for cell in small[2].split(small[1])[:2]]).values
        found = dict(zip(("latitude", "longitude"), values.tolist(), strict=False))
    number = r"[\s:=,;]+(-?\d+[.,]\d+)(?![\d'′])\s*°?\s*([NSEW]\b)?"
    for key, name in (
        ("latitude", r"lat(?:itud|itude)?"),
        ("longitude", r"lon(?:g|gitud|gitude)?"),
    ):
        if not small and (match := re.search(rf"(?i)\b{name}{number}", text)):
            sign = -1 if (match[2] or "").upper() in ("S", "W") else 1
            found[key] = sign * float(match[1].replace(",", "."))
    if len(found) < 2 or not abs(float(found["latitude"])) <= 90:
        found = {}
    if depth := re.search(
        r"(?i)water depth(?: \(m\))?[\s:=,;]+(\d+(?:\.\d+)?)\s*(m\b|$)", text, re.M
    ):
        found["depth_m"] = float(depth[1])
    return found
