"""Correcting a record's heights to another source."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import xarray as xr

from seabasis.analyses.climate.pairing import correlation, pair
from seabasis.analyses.climate.states import SEAS, SeaStates
from seabasis.arrays import Floats
from seabasis.core.stats.years import HOURS_PER_YEAR, Timeline
from seabasis.errors import InputError

Method = Literal["linear", "quantiles"]

FEWEST_DAYS = 30
LEAST_CORRELATION = 0.5
_CLASS_EDGES = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 0.995)
_FEWEST_HOURS_ON_TOP = 100
"""The top class sets the correction of every extreme, so it must hold several storms."""


@dataclass(frozen=True)
class Correction:
    """A rising line through the origin and the knots, and with `slope` beyond the last."""

    own_m: Floats
    source_m: Floats
    slope: float
    description: str

    def __call__(self, hs: Floats) -> Floats:
        inside = np.interp(hs, [0, *self.own_m], [0, *self.source_m])
        return inside + self.slope * np.maximum(hs - self.own_m[-1], 0)


def _linear(own: Floats, other: Floats) -> Correction:
    """Matches mean and deviation. Least squares would shrink the spread, and so the extremes."""
    slope = float(other.std() / own.std())
    intercept = float(other.mean() - slope * own.mean())
    # Below the knot the correction is a ratio, so that no height becomes negative.
    knot = max(own.min(), -2 * intercept / slope, 1e-3)
    formula = f"{slope:.3f} Hs {'-' if intercept < 0 else '+'} {abs(intercept):.2f} m"
    return Correction(np.array([knot]), np.array([intercept + slope * knot]), slope, formula)


def _by_quantiles(own: Floats, other: Floats, hours: float) -> Correction:
    """Matches the means of classes of rank, which rounded values do not disturb."""
    shares = [share for share in _CLASS_EDGES if (1 - share) * hours >= _FEWEST_HOURS_ON_TOP]
    starts = np.unique((np.array([0, *shares]) * len(own)).astype(int))
    sizes = np.diff(starts, append=len(own))
    x, y = (np.add.reduceat(np.sort(values), starts) / sizes for values in (own, other))
    x, tie = np.unique(x.round(9), return_inverse=True)
    y = np.bincount(tie, y * sizes) / np.bincount(tie, sizes)
    x, y = x[x > 0], y[x > 0]
    ratio = float(y[-1] / x[-1])
    return Correction(x, y, ratio, f"by quantiles, and {ratio:.3f} Hs above {x[-1]:.1f} m")


def fit_correction(
    record: xr.Dataset,
    source: xr.Dataset,
    method: Method = "linear",
    tolerance_h: float | None = None,
) -> Correction:
    """The correction that gives the record's paired heights the source's distribution."""
    own, other = SeaStates(record), SeaStates(source)
    pairs = pair(own.timeline, other.timeline, tolerance_h)
    a, b = own["hs"][pairs.own], other["hs"][pairs.other]
    hours = Timeline(own.timeline.time[pairs.own]).observed_years * HOURS_PER_YEAR if len(a) else 0
    if hours < 24 * FEWEST_DAYS:
        raise InputError(
            f"the two have {hours / 24:.0f} days in common, and {FEWEST_DAYS} are needed. "
            "Choose a source with more overlap, or remove `calibrate`."
        )
    if not (agreement := correlation(a, b)) >= LEAST_CORRELATION:
        raise InputError(
            f"their heights correlate by only {np.nan_to_num(agreement):.2f}. Check that both "
            "describe the same place and time zone, or remove `calibrate`."
        )
    return _linear(a, b) if method == "linear" else _by_quantiles(a, b, hours)


def calibrated(record: xr.Dataset, correction: Correction) -> xr.Dataset:
    """The record with corrected Hs. Other heights and the spectrum follow; periods are kept."""
    hs = record.hs.to_numpy().astype(float)
    ratio = np.divide(correction(hs), hs, out=np.ones(len(hs)), where=hs > 0)
    powers = {"hmax": 1, "spectrum": 2, **{f"hs{suffix}": 1 for suffix in SEAS.values()}}
    scaled = {
        name: record[name] * xr.DataArray(ratio**power, dims="time")
        for name, power in powers.items()
        if name in record
    }
    return record.assign(scaled).drop_encoding().assign_attrs(calibration=correction.description)
