"""Synthetic Hs series of any length, from a model fitted to a record."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
import xarray as xr

from seabasis.analyses.synthetic.gaussian_models import (
    GaussianModel,
    fit_autoregressive,
    fit_seasonal,
)
from seabasis.analyses.synthetic.pulse_model import PulseModel, fit_pulses
from seabasis.arrays import Floats, Times
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.errors import InputError, suggestion

Model = GaussianModel | PulseModel
MODELS: dict[str, Callable[[Timeline, Floats], Model]] = {
    "autoregressive": fit_autoregressive,
    "seasonal": fit_seasonal,
    "pulses": fit_pulses,
}
FIRST_YEAR = np.datetime64("2001", "Y")
_YEARS_A_BLOCK = 10


@dataclass(frozen=True)
class Simulator:
    model: Model

    def blocks(self, years: int, seed: int = 1) -> Iterator[tuple[Times, Floats]]:
        """One series as (time, Hs) for ten calendar years at a time, so that memory stays flat."""
        edges = FIRST_YEAR + np.r_[np.arange(0, _checked(years), _YEARS_A_BLOCK), years]
        seconds, step_s = edges.astype("datetime64[s]").astype(int), round(self.model.step_h * 3600)
        steps = -((seconds[0] - seconds) // step_s)
        sample = self.model.sampler(np.random.default_rng(seed))
        for first, end in pairwise(steps):
            time = seconds[0] + step_s * np.arange(first, end)
            yield time.astype("datetime64[s]"), sample(time / 3600)

    def series(self, years: int, seed: int = 1) -> pd.Series:
        """The same series whole, in memory."""
        time, hs = map(np.concatenate, zip(*self.blocks(years, seed), strict=True))
        return pd.Series(hs, pd.DatetimeIndex(time, name="time"), name="synthetic_hs")


def fit_simulator(hs: pd.Series | xr.DataArray, model: str = "seasonal") -> Simulator:
    """Fit `autoregressive`, `seasonal` or `pulses` to a series of Hs in metres."""
    if model not in MODELS:
        raise InputError(f"Unknown model '{model}'. {suggestion(model, MODELS)}")
    series = Series.checked(hs)
    try:
        return Simulator(MODELS[model](series.timeline, series.values))
    except InputError as error:
        raise InputError(f"No simulator can be fitted: {error}. Give a fuller record.") from None


def simulate_storms(hs: pd.Series | xr.DataArray, years: int = 10_000, seed: int = 1) -> pd.Series:
    """The peaks of the `pulses` model's storms by time, without the cost of the series."""
    model = fit_simulator(hs, "pulses").model
    assert isinstance(model, PulseModel)
    span = (FIRST_YEAR + np.array([0, _checked(years)])).astype("datetime64[h]").astype(float)
    hours, peaks = model.storm_peaks(np.random.default_rng(seed), span)
    time = pd.DatetimeIndex((hours * 3600).astype(int).astype("datetime64[s]"), name="time")
    return pd.Series(peaks, time, name="synthetic_peak_hs")


def _checked(years: int) -> int:
    if not isinstance(years, int | np.integer) or years < 1:
        raise InputError(f"years must be a whole number from 1 up, not {years!r}.")
    return years
