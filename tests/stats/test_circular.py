import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from seabasis.core.stats.circular import (
    circular_correlation,
    circular_deviation,
    circular_mean,
    resultant_length,
    signed_difference,
)

ANGLES = np.random.default_rng(1).normal(350, 40, 200) % 360


def test_mean_and_deviation_match_scipy():
    assert circular_mean(ANGLES) == pytest.approx(stats.circmean(ANGLES, high=360))
    assert circular_deviation(ANGLES) == pytest.approx(stats.circstd(ANGLES, high=360))
    assert 1 - resultant_length(ANGLES) == pytest.approx(stats.circvar(ANGLES, high=360))


def test_weights_count_as_repeats_and_missing_values_are_left_out():
    weighted = circular_mean([350, 20, np.nan, 90], [3, 1, 5, np.nan])
    assert weighted == pytest.approx(circular_mean([350, 350, 350, 20]))


@pytest.mark.parametrize("angles", [[], [np.nan], [0, 180]])
def test_no_mean_without_a_resultant(angles):
    assert np.isnan(circular_mean(angles))


@given(st.floats(-720, 720), st.floats(-179.9, 179.9))
def test_difference_recovers_a_turn(reference, turn):
    assert signed_difference((reference + turn) % 360, reference) == pytest.approx(turn, abs=1e-9)


def test_correlation_is_fisher_and_lees_sum_over_pairs():
    other = ANGLES + np.random.default_rng(2).normal(70, 30, len(ANGLES))
    a, b = (np.sin(np.radians(x[:, None] - x)) for x in (ANGLES, other))
    expected = (a * b).sum() / np.sqrt((a**2).sum() * (b**2).sum())
    assert circular_correlation(ANGLES, other) == pytest.approx(expected)
    assert circular_correlation(ANGLES, 40 - ANGLES) == pytest.approx(-1)
    assert np.isnan(circular_correlation(ANGLES, np.full(len(ANGLES), 10.0)))
