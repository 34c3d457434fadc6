import numpy as np
import pytest

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.core.stats.gridded import RegularSteps, autocorrelation
from seabasis.core.stats.years import Timeline


def test_stamps_about_the_half_hour_each_get_a_slot():
    minutes = 60 * np.arange(500) + np.random.default_rng(1).integers(28, 33, 500)
    grid = RegularSteps.of(Timeline(np.datetime64("2000-01-01T00:00") + minutes))
    np.testing.assert_array_equal(grid.slot, np.arange(500))


def test_autocorrelation_survives_gaps():
    rng, lags = np.random.default_rng(2), np.array([1, 5, 20])
    series = red_noise(rng, 200_000, 10, smooth=False)
    series[rng.random(len(series)) < 0.5] = np.nan
    assert autocorrelation(series, lags) == pytest.approx(np.exp(-lags / 10), abs=0.02)
