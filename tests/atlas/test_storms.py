import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from seabasis.analyses.atlas.storms import Declustering
from seabasis.basis.terms import Terms
from seabasis.core.series import Series
from seabasis.core.stats.years import Timeline
from seabasis.core.storms import decluster


@settings(max_examples=120)
@given(
    seed=st.integers(0, 10**6),
    gap_h=st.sampled_from([1, 3, 7, 12, 48]),
    missing=st.sampled_from([0, 0.1, 0.6, 0.95]),
    absent=st.sampled_from([0, 0.3, 0.9]),
    decimals=st.integers(0, 2),
)
def test_the_storms_are_those_of_the_core(seed, gap_h, missing, absent, decimals):
    rng = np.random.default_rng(seed)
    steps = np.r_[0, 1, 2 + np.flatnonzero(rng.random(300) >= absent)]
    time = np.datetime64("2000-01-01", "s") + steps * np.timedelta64(3, "h")
    values = np.abs(rng.normal(0, 0.5, (3, len(time))).cumsum(axis=1)).round(decimals)
    values[:, 1:][rng.random((3, len(time) - 1)) < missing] = np.nan
    values = values.astype(np.float32)
    series = [Series.on(Timeline(time), row) for row in values]
    batched = Declustering(time, gap_h, Terms()).peaks(series, values)
    for own, found in zip(series, batched, strict=True):
        expected = decluster(own, gap_h).peaks
        np.testing.assert_array_equal(found.time, expected.time)
        np.testing.assert_array_equal(found.values, expected.values)
        assert found.years == expected.years
