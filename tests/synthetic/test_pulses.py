import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from seabasis.analyses.synthetic.pulses import render_storms


def test_a_storm_is_a_triangle_with_the_given_duration_and_asymmetry():
    hs = render_storms(np.ones(12), [12], [5.0], [18], step_h=3, asymmetry=1 / 3)
    np.testing.assert_allclose(hs, [1, 1, 1, 3, 5, 4, 3, 2, 1, 1, 1, 1])


def test_a_storm_beyond_the_ends_shows_its_flank():
    np.testing.assert_allclose(render_storms(np.ones(4), [-1], [5.0], [8]), [4, 3, 2, 1])


def test_no_storms_leave_the_background():
    assert render_storms(np.ones(3), [], [], []).tolist() == [1, 1, 1]


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.tuples(st.integers(0, 99), st.floats(0.1, 20), st.floats(0, 300)), min_size=1))
def test_every_peak_appears_exactly_however_storms_overlap(storms):
    background = 1.5 + np.sin(np.arange(100.0))
    times, peaks, durations = np.array(storms).T
    hs = render_storms(background, times, peaks, durations)
    for time in times:
        assert hs[int(time)] == peaks[times == time].max()
    assert hs.max() <= max(peaks.max(), background.max()) + 1e-12
