"""The frequency spectrum of each sea state: the record's own, or one built from its parameters."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import xarray as xr

from seabasis.arrays import Floats, Ints
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.spectra import jonswap, jonswap_gamma

_FREQUENCIES_HZ = np.geomspace(0.03, 1.0, 90)
_SEPARATION = 6.0
"""Periods over this times the root of Hs are swell: 1.2 times a fully developed sea's peak."""
_USUAL_GAMMA = 3.3
_LEAST_SHARE = 0.5


class StateSpectra(NamedTuple):
    source: str
    frequency_hz: Floats
    sea_share: Floats
    """The share of each state's energy that is wind sea; NaN where it has no spectrum."""
    density: Callable[[Ints], Floats]
    """`[states, frequencies]` in m²/Hz, for the states at these indices."""


def state_spectra(record: xr.Dataset) -> StateSpectra | None:
    """From the best source that describes at least half as many states as any other."""
    sources = (_own(record), _from_partitions(record), _from_parameters(record))
    counted = [(np.isfinite(source.sea_share).sum(), source) for source in sources if source]
    most = max((count for count, _ in counted), default=0)
    return next((source for count, source in counted if count >= max(_LEAST_SHARE * most, 1)), None)


def _values(record: xr.Dataset, name: str) -> Floats:
    return np.asarray(record[name], float) if name in record else np.full(record.time.size, np.nan)


def _peak_period(record: xr.Dataset, suffix: str = "") -> Floats:
    """Tp, or where it is missing the Tp of a JONSWAP spectrum with the period that is known."""
    period = np.full(record.time.size, np.nan)
    for name, ratio in jonswap_period_ratios(_USUAL_GAMMA)._asdict().items():
        given = _values(record, name + suffix) / ratio
        period = np.where(np.isnan(period) & (given > 1), given, period)
    return period


def _separation_hz(hs: Floats) -> Floats:
    return 1 / (_SEPARATION * np.sqrt(np.maximum(hs, 1e-6)))


def _own(record: xr.Dataset) -> StateSpectra | None:
    if "spectrum" not in record or record.frequency.size < 2:
        return None
    spectrum = record.spectrum.transpose("time", "frequency").sortby("frequency")
    frequency, density = np.asarray(spectrum.frequency, float), spectrum.to_numpy()
    # A band that is mostly missing lies outside the instrument's range.
    known = np.isfinite(density)
    bands = known.sum(axis=0) >= _LEAST_SHARE * known.any(axis=1).sum()
    if bands.sum() < 2:
        return None
    frequency, density = frequency[bands], density[:, bands]
    width, short = (
        np.gradient(frequency),
        frequency >= _separation_hz(_values(record, "hs"))[:, None],
    )
    with np.errstate(invalid="ignore"):
        share = (density * short) @ width / (density @ width)
    given = _from_partitions(record)
    if given:
        share = np.where(np.isfinite(share + given.sea_share), given.sea_share, share)
    return StateSpectra("record", frequency, share, lambda at: density[at].astype(float))


def _from_partitions(record: xr.Dataset) -> StateSpectra | None:
    if "hs_sea" not in record or "hs_swell" not in record:
        return None
    names = ("_sea", "_swell", "_swell2")
    heights = np.array([_values(record, "hs" + name) for name in names])
    periods = np.array([_peak_period(record, name) for name in names])
    # Models leave a partition blank when it is absent, and give a trace of one no period.
    energy = np.where(np.isnan(periods), 0, np.nan_to_num(heights) ** 2)
    hs, total = _values(record, "hs"), energy.sum(axis=0)
    share = energy[0] / np.where(total > _LEAST_SHARE * hs**2, total, np.nan)
    sea_gamma = _gamma(record, "_sea")

    def density(at: Ints) -> Floats:
        summed = np.zeros((len(at), len(_FREQUENCIES_HZ)))
        for name, part, period in zip(names, energy[:, at], periods[:, at], strict=True):
            has = part > 0
            gamma = sea_gamma[at][has] if name == "_sea" else _USUAL_GAMMA
            summed[has] += _jonswap((part * hs[at] ** 2 / total[at])[has], period[has], gamma)
        return summed

    return StateSpectra("partitions", _FREQUENCIES_HZ, share, density)


def _from_parameters(record: xr.Dataset) -> StateSpectra:
    hs, tp, gamma = _values(record, "hs"), _peak_period(record), _gamma(record)
    # The share of a Pierson-Moskowitz spectrum above the separating frequency.
    share = -np.expm1(-1.25 / (tp * _separation_hz(hs)) ** 4)

    def density(at: Ints) -> Floats:
        return _jonswap(hs[at] ** 2, tp[at], gamma[at])

    return StateSpectra("parameters", _FREQUENCIES_HZ, share, density)


def _gamma(record: xr.Dataset, suffix: str = "") -> Floats:
    """From steepness; without Tp, the value that `_peak_period` assumed, so the period is kept."""
    hs, tp = _values(record, "hs" + suffix), _values(record, "tp" + suffix)
    return np.where(tp > 1, jonswap_gamma(np.maximum(hs, 1e-6), tp), _USUAL_GAMMA)


def _jonswap(hs_squared: Floats, tp: Floats, gamma: Floats | float) -> Floats:
    """Scaled to hold exactly its energy on these frequencies."""
    shape = jonswap(2 * np.pi * _FREQUENCIES_HZ, 1.0, tp[:, None], np.reshape(gamma, (-1, 1)))
    return shape * (hs_squared / 16 / np.trapezoid(shape, _FREQUENCIES_HZ))[:, None]
