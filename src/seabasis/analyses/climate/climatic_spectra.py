"""Mean and quantile spectra by class of Hs and by type of sea."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.climate.state_spectra import state_spectra
from seabasis.arrays import Bools, Floats, Ints
from seabasis.core.series import at_times_of
from seabasis.core.stats.cells import ALL
from seabasis.core.stats.years import Timeline
from seabasis.core.waves.moments import periods, significant_height
from seabasis.results import Result

_DOMINANT_SHARE = 0.75
_WIDTHS_M = (0.1, 0.25, 0.5, 1.0, 2.0, 4.0)
_MOST_CLASSES = 8
_MOST_STATES = {"record": 20_000, "partitions": 1000, "parameters": 1000}
_FEWEST_FOR_QUANTILES = 10
_PERCENTILES = (5, 50, 95)


def climatic_spectra(record: xr.Dataset) -> Result:
    """The tables `climatic_spectra` and `spectrum_classes` of a record from `seabasis.read`."""
    record = at_times_of(record)
    spectra = state_spectra(record)
    if spectra is None:
        return Result(omitted="The record has neither spectra nor wave periods.")
    hs, share, frequency = np.asarray(record.hs, float), spectra.sea_share, spectra.frequency_hz
    known, duration = np.isfinite(share), Timeline(record.time.to_numpy()).duration_h
    sea, swell = share >= _DOMINANT_SHARE, share <= 1 - _DOMINANT_SHARE
    types = {ALL: known, "wind_sea": sea, "mixed": known & ~sea & ~swell, "swell": swell}
    curves, classes = [], []
    for (name, inside), sea_type in product(_height_classes(hs, known), types):
        states = np.flatnonzero(inside & types[sea_type])
        if not len(states):
            continue
        keys = {"hs_class": name, "sea_type": sea_type}
        density = spectra.density(
            _representatives(states, hs, duration, _MOST_STATES[spectra.source])
        )
        curve = _statistics(density, len(states))
        curves.append(pd.DataFrame({**keys, "frequency_hz": frequency, **curve}))
        omega, mean = 2 * np.pi * frequency, curve["mean_m2s"] / (2 * np.pi)
        with np.errstate(invalid="ignore"):
            found = periods(omega, mean)
        classes.append(
            {
                **keys,
                "source": spectra.source,
                "states": len(states),
                "share_percent": 100 * duration[states].sum() / duration[known].sum(),
                "hs_m": float(significant_height(omega, mean)),
                "tp_s": float(found.tp),
                "tz_s": float(found.tz),
            }
        )
    return Result(
        {
            "climatic_spectra": pd.concat(curves, ignore_index=True),
            "spectrum_classes": pd.DataFrame(classes),
        },
        facts={"source": spectra.source, "described_share": known.mean()},
    )


def _height_classes(hs: Floats, known: Bools) -> Iterator[tuple[str, Bools]]:
    yield ALL, known
    width = next(
        (step for step in _WIDTHS_M if hs[known].max() < _MOST_CLASSES * step), _WIDTHS_M[-1]
    )
    index = np.floor(hs / width + 1e-6)
    for number in np.unique(index[known]):
        yield f"{number * width:g} to {(number + 1) * width:g} m", index == number


def _representatives(states: Ints, hs: Floats, duration: Floats, most: int) -> Ints:
    """States that stand for equal shares of the time, spread evenly over the heights."""
    ordered = states[np.argsort(hs[states], kind="stable")]
    if len(states) <= most and np.ptp(duration[states]) < 0.1 * duration[states].mean():
        return ordered
    time = np.cumsum(duration[ordered])
    return ordered[np.searchsorted(time, (np.arange(most) + 0.5) / most * time[-1])]


def _statistics(density: Floats, states: int) -> dict[str, Floats]:
    """Frequency by frequency, so that a quantile spectrum is no single sea state's."""
    levels = np.percentile(density, _PERCENTILES, axis=0)
    if states < _FEWEST_FOR_QUANTILES:
        levels[:] = np.nan
    named = {f"p{share:02}_m2s": level for share, level in zip(_PERCENTILES, levels, strict=True)}
    return {"mean_m2s": density.mean(axis=0), **named}
