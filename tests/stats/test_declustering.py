import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st
from pyextremes import get_extremes

from seabasis.core.stats.cells import in_sector
from seabasis.core.stats.declustering import largest_by_label, storm_labels, storm_peaks


def rough_series(seed, n=3000):
    rng = np.random.default_rng(seed)
    hours = np.cumsum(rng.choice([1, 1, 1, 3, 80], n, p=[0.33, 0.33, 0.3, 0.035, 0.005]))
    return hours.astype(float), np.convolve(rng.exponential(size=n), np.hanning(15), "same").round(
        1
    )


@given(seed=st.integers(0, 1000), gap=st.sampled_from([6, 24, 48]))
def test_peaks_are_those_of_pyextremes(seed, gap):
    hours, values = rough_series(seed)
    series = pd.Series(values, pd.to_datetime(hours, unit="h"))
    peer = get_extremes(series, "POT", threshold=11.05, r=f"{gap}h")
    assert series.index[storm_peaks(hours, values, 11.05, gap)].tolist() == peer.index.tolist()


@given(seed=st.integers(0, 1000), threshold=st.sampled_from([2.05, 9.05, 12.05, 99]))
def test_labelled_storms_keep_the_peaks_over_the_threshold(seed, threshold):
    hours, values = rough_series(seed)
    tops = largest_by_label(values, storm_labels(hours, values, 48, threshold))
    assert (tops[values[tops] > threshold] == storm_peaks(hours, values, threshold, 48)).all()
    assert values[tops].max() == values.max()


def test_a_sector_may_cross_north():
    directions = np.array([314.9, 315, 0, 360, 44.9, 45, np.nan])
    assert in_sector(directions, (315, 45)).tolist() == [0, 1, 1, 1, 1, 0, 0]
