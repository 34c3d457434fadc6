"""The individual waves of an average year, by height and period."""

from functools import cache

import numpy as np
import pandas as pd

from seabasis.analyses.climate.states import class_of
from seabasis.arrays import Floats, Ints
from seabasis.core.conditionals.fitted import tp_of_tz
from seabasis.core.stats.years import HOURS_PER_YEAR
from seabasis.core.waves.kinematics import breaking_height
from seabasis.core.waves.moments import jonswap_period_ratios
from seabasis.core.waves.short_term import Model, SeaState
from seabasis.core.waves.spectra import jonswap, jonswap_gamma

HEIGHT_STEP_M = 0.5
PERIOD_EDGES_S = np.append(np.arange(31.0), np.inf)
_SLICES = 10
"""Of each class of height. Periods are far from alike over a class that holds most of a low sea."""
_HS_STEP, _TZ_STEP = 0.04, 0.05  # of their logarithms
_FEWEST_A_YEAR = 1e-4
_GAMMAS = (1.0, 2.0, 4.0)
_SAMPLES, _SAMPLES_A_PERIOD = 2**20, 20  # about 70,000 waves
_HEIGHT_CLASS, _HEIGHT_CLASSES = 0.1, 14  # of H / Hs; the last takes all higher waves
_PERIODS = np.linspace(0, 4, 801)
"""Of T / Tz."""


@cache
def _periods_given_height(gamma: float) -> Floats:
    """`[classes of height over Hs, _PERIODS]`: the share of waves that are shorter, in a simulated
    linear sea.

    The closed form of Longuet-Higgins (1983) gives high waves periods that no sea has.
    """
    omega = 2 * np.pi * np.fft.rfftfreq(_SAMPLES, 1 / _SAMPLES_A_PERIOD)
    phases = np.random.default_rng(0).uniform(0, 2 * np.pi, len(omega))
    surface = np.fft.irfft(np.sqrt(jonswap(omega, 1.0, 1.0, gamma)) * np.exp(1j * phases))
    up = np.flatnonzero((surface[:-1] < 0) & (surface[1:] >= 0))
    period = np.diff(up + surface[up] / (surface[up] - surface[up + 1]))
    height = (np.maximum.reduceat(surface, up + 1) - np.minimum.reduceat(surface, up + 1))[:-1]
    row, period = _row_of(height / (4 * surface.std())), period / period.mean()
    of_rows = (np.sort(period[row == each]) for each in range(_HEIGHT_CLASSES))
    return np.array([np.searchsorted(each, _PERIODS) / len(each) for each in of_rows])


def _row_of(height_over_hs: Floats) -> Ints:
    return np.minimum(class_of(height_over_hs, _HEIGHT_CLASS), _HEIGHT_CLASSES - 1)


def _period_shares(hs: Floats, tz: Floats) -> Floats:
    """`[states, classes of height over Hs, classes of period]`."""
    gamma = jonswap_gamma(hs, tp_of_tz(hs, tz))
    nearest = np.abs(np.log(gamma[:, None] / _GAMMAS)).argmin(axis=1)
    tables = np.array([_periods_given_height(each) for each in _GAMMAS])
    column = np.interp(PERIOD_EDGES_S / tz[:, None], _PERIODS, np.arange(len(_PERIODS)))
    below = tables[nearest[:, None], :, column.round().astype(int)]
    return np.diff(below, axis=1).swapaxes(1, 2)


def wave_counts(
    hs: Floats, tz: Floats, share: Floats, model: Model, depth_m: float | None = None
) -> pd.DataFrame:
    """From sea states (m, s) with their shares of the time, and a model of wave heights."""
    rows, columns = class_of(np.log(100 * hs), _HS_STEP), class_of(np.log(10 * tz), _TZ_STEP)
    cell = np.unique(rows * (columns.max() + 1) + columns, return_inverse=True)[1]
    each = share * HOURS_PER_YEAR * 3600 / tz
    waves = np.bincount(cell, each)
    hs, tz = (np.bincount(cell, each * values) / waves for values in (hs, tz))
    ratios = jonswap_period_ratios()
    sea = SeaState(hs, tz, tz * ratios.tm / ratios.tz, depth_m)
    breaking = breaking_height(tp_of_tz(hs, tz), depth_m)
    counts, periods, states = [], _period_shares(hs, tz), np.arange(len(hs))
    for low in np.arange(0, 2.6 * hs.max(), HEIGHT_STEP_M):
        edges = np.linspace(low, low + HEIGHT_STEP_M, _SLICES + 1)[:, None]
        edges = np.minimum(edges, 4 * hs)
        # A wave that would break counts at the breaking height.
        inside = -np.diff(np.exp(-model(edges, sea)) * (edges < breaking), axis=0) * waves
        row = _row_of((edges[1:] + edges[:-1]) / 2 / hs)
        counts.append(np.tensordot(inside, periods[states, row], 2))
    height, period = np.nonzero(np.array(counts) >= _FEWEST_A_YEAR)
    return pd.DataFrame(
        {
            "height_from_m": height * HEIGHT_STEP_M,
            "height_to_m": (height + 1) * HEIGHT_STEP_M,
            "period_from_s": PERIOD_EDGES_S[period],
            "period_to_s": np.where(period < len(PERIOD_EDGES_S) - 2, period + 1.0, np.nan),
            "waves_per_year": np.array(counts)[height, period],
        }
    )
