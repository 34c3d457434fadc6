import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.core.stats.excursions import excursions


def test_a_triangle_is_measured_between_its_crossings():
    hours = np.arange(0.0, 60, 3)
    _, storm, _ = excursions(hours, np.interp(hours, [0, 12, 48], [1, 5, 1]), 2.5, 3).itertuples()
    assert (storm.start_h, storm.duration_h, storm.extreme) == pytest.approx((4.5, 30, 5))
    assert (storm.asymmetry, storm.fullness) == pytest.approx((0.25, 0.5))


def test_a_brief_dip_does_not_end_a_storm():
    values = np.r_[0, [2.0] * 5, 0, 0, [3.0] * 5, [0] * 9, 2, 0]
    spells = excursions(np.arange(len(values), dtype=float), values, 1, 1)
    assert spells[spells.storm].extreme.tolist() == [3, 2]


def test_weights_undo_the_loss_of_long_spells_to_gaps():
    rng = np.random.default_rng(1)
    hours = np.arange(600_000.0)
    values, kept = red_noise(rng, len(hours), 30), np.repeat(rng.random(25_000) > 0.1, 24)
    whole, gappy = (
        excursions(hours[at], values[at], 0.5, 1).query("whole and not storm")
        for at in (slice(None), kept)
    )
    assert gappy.duration_h.mean() < 0.8 * whole.duration_h.mean()
    mean = np.average(gappy.duration_h, weights=gappy.weight)
    assert mean == pytest.approx(whole.duration_h.mean(), rel=0.05)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.integers(0, 6), min_size=2, max_size=60))
def test_spells_alternate_and_fill_an_unbroken_series(values):
    hours = 3.0 * np.arange(len(values))
    spells = excursions(hours, np.array(values, float), 2.5, 3)
    assert spells.duration_h.sum() == pytest.approx(hours[-1])
    assert np.diff(spells.storm).all()
    assert ((spells.extreme > 2.5) == spells.storm).all()
    assert spells.asymmetry.between(0, 1).all()
