"""NDBC's text files of spectral density: historical (`swden`) and real-time (`data_spec`)."""

import io
import re
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from seabasis.arrays import Floats
from seabasis.errors import InputError
from seabasis.records.formats.built import Cells, check_size, table_of
from seabasis.records.formats.limits import NoDataError
from seabasis.records.formats.tables import Table
from seabasis.records.frames import Spectrum

HEADER = re.compile(
    rb'^[#" \t]*YY(?:YY)?[\s",;]+MM[\s",;]+DD[\s",;]+hh(?P<minute>[\s",;]+mm)?'
    rb'(?:(?P<bands>(?:[ \t",;]+0?[.,]\d+){5,})[ \t",;]*$|[ \t]+(?P<pairs>.*\(freq_1\).*))',
    re.MULTILINE,
)
NOTE = (
    "WVHT, DPD and APD were integrated from NDBC's spectra, with its bandwidths and no tail added."
)
_FILL = 999.0
_BANDS = np.r_[
    0.02, 0.0325 + 0.005 * np.arange(13), 0.1 + 0.01 * np.arange(26), 0.365 + 0.02 * np.arange(7)
]
_WIDTHS = np.repeat([0.01, 0.005, 0.01, 0.02], [1, 13, 26, 7])
"""Of NDBC's Wave Processing Module, in Hz. Its other payloads have even bands."""
_MOMENTS_FILE = re.compile(r"(?i)(^|/)\w{5}[dijk]b?\d{4}\.txt|sw(dir|r[12])")


def ndbc_spectra(name: str, data: bytes) -> Iterator[tuple[Table, Spectrum]]:
    """A table for each set of frequencies. Files joined end to end repeat their header."""
    headers = list(HEADER.finditer(data))
    for header, end in zip(headers, [*(h.start() for h in headers[1:]), len(data)], strict=True):
        parts = ["YY", "MM", "DD", "hh", "mm"][: 5 if header["minute"] else 4]
        body = data[header.end() : end]
        if header["pairs"]:
            if b"spec_1" not in header["pairs"]:
                raise _not_density(name)
            blocks = _in_pairs(name, body, len(parts), b"Sep_Freq" in header["pairs"])
        else:
            blocks = _in_columns(name, body, len(parts), header["bands"])
        for clock, frequency, density in blocks:
            yield _integrated(name, parts, clock, frequency, density)


def _not_density(name: str) -> NoDataError:
    return NoDataError(
        f"{name}: it holds directions or their moments by frequency, which are not read. "
        "NDBC's spectral density is in `swden` or `data_spec` files."
    )


def _numbers(name: str, body: bytes, width: int, separator: str = r"\s+") -> Floats:
    """A short row ends in NaN. A long one is left out."""
    check_size(name, body.count(b"\n"), width)
    try:
        table = pd.read_csv(
            io.BytesIO(b"\n" + body),
            sep=separator,
            names=range(width + 1),
            index_col=False,
            usecols=None,
            comment="#",
            na_values=["MM"],
            on_bad_lines="skip",
            low_memory=False,
        )
    except ValueError as error:
        raise InputError(f"{name}: the spectra are damaged ({error}). Download it again.") from None
    values = table.apply(pd.to_numeric, errors="coerce").to_numpy(float, copy=True)
    values[~np.isnan(values[:, -1]), 5:] = np.nan
    return values[:, :-1]


def _in_columns(name: str, body: bytes, parts: int, bands: bytes) -> Iterator[tuple[Floats, ...]]:
    separator = next((mark for mark in ";\t" if mark.encode() in bands), None)
    separator = separator or ("," if b"," in bands and b"." in bands else r"\s+")
    if separator != ",":
        bands, body = bands.replace(b",", b"."), body.replace(b",", b".")
    frequency = np.array(re.findall(rb"0?\.\d+", bands)).astype(float)
    values = _numbers(name, body, parts + len(frequency), separator)
    density = values[:, parts:]
    # Directions and their moments come under the same header.
    known = density[(density < _FILL).all(axis=1) & (density > 0).any(axis=1)]
    is_level = len(known) and np.median(known[:, :2].mean(axis=1) / known.max(axis=1)) > 0.2
    usable = density[density < _FILL]
    if _MOMENTS_FILE.search(name) or is_level or (usable.any() and not (usable % 1).any()):
        raise _not_density(name)
    yield values[:, :parts], frequency, density


def _in_pairs(
    name: str, body: bytes, parts: int, has_separation: bool
) -> Iterator[tuple[Floats, ...]]:
    """Each density is followed by its frequency in brackets."""
    first = parts + has_separation
    most = max(line.count(b"(") for line in body.split(b"\n"))
    values = _numbers(name, body.translate(None, b"()"), first + 2 * most)
    layouts, rows, counts = np.unique(
        np.nan_to_num(values[:, first + 1 :: 2]), axis=0, return_inverse=True, return_counts=True
    )
    for index, frequency in enumerate(layouts):
        own, used = values[rows == index], frequency > 0
        is_cut_short = counts[index] == 1 and used.sum() < most
        if used.sum() >= 5 and not is_cut_short:
            yield own[:, :parts], frequency[used], own[:, first::2][:, used]


def _integrated(
    name: str, parts: list[str], clock: Floats, frequency: Floats, density: Floats
) -> tuple[Table, Spectrum]:
    if (np.diff(frequency) <= 0).any():
        raise InputError(f"{name}: the frequencies do not rise. Download the file again.")
    nearest = np.abs(frequency[:, None] - _BANDS).argmin(axis=1)
    if (np.abs(frequency - _BANDS[nearest]) < 6e-4).all() and (np.diff(nearest) == 1).all():
        frequency, width = _BANDS[nearest].round(4), _WIDTHS[nearest]  # real-time files round them
    else:
        width = np.gradient(frequency)
    is_filled = (density == _FILL) | (density < 0) | (density == 99).all(axis=1, keepdims=True)
    density = np.where(is_filled, np.nan, density)
    density[:, np.isnan(density).all(axis=0) & (frequency < 0.03)] = 0  # a band of noise only
    m0, m2 = (density @ (width * frequency**order) for order in (0, 2))
    with np.errstate(divide="ignore", invalid="ignore"):
        tz = np.sqrt(m0 / m2)
        tp = np.where(m0 > 0, 1 / frequency[np.nan_to_num(density).argmax(axis=1)], np.nan)
    columns = [Cells(part, pa.array(clock[:, i], from_pandas=True)) for i, part in enumerate(parts)]
    columns += [
        Cells(label, pa.array(values, from_pandas=True), units)
        for label, values, units in (
            ("WVHT", 4 * np.sqrt(m0), "m"),
            ("DPD", tp, "s"),
            ("APD", tz, "s"),
        )
    ]
    return table_of(name, columns), Spectrum(frequency, density)
