import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, special, stats

from seabasis.analyses.ships.series_system import (
    initial_exceedance,
    log_non_exceedance,
    voyage_exceedance,
)
from seabasis.errors import InputError

# Mikulić et al. (2021), tables 1 to 4: of 100,000 sampled sea states, those in each metre of Hs.
PUBLISHED = {
    0.0: [11576, 30043, 23705, 15389, 9203, 4977, 2633, 1317, 632, 283, 136, 57, 29, 15, 5],
    0.6: [89108, 5008, 2337, 1311, 849, 557, 326, 214, 122, 78, 41, 25, 17, 4, 3],
    0.8: [92646, 3665, 1506, 864, 548, 287, 212, 117, 68, 38, 24, 16, 6, 2, 1],
    1.0: [96525, 2050, 734, 321, 171, 99, 45, 30, 16, 6, 2, 1, 0, 0, 0],
}
CHANCES = st.lists(st.floats(1e-12, 0.999), min_size=2, max_size=2)


@pytest.mark.parametrize("correlation", [0.6, 0.8])
def test_the_published_scatter_tables_follow_from_the_uncorrelated_one(correlation):
    single = 1 - np.cumsum(PUBLISHED[0.0])[:, None] / 1e5
    ours = -1e5 * np.diff(initial_exceedance(single, [66], correlation), prepend=1)
    assert (np.abs(ours - PUBLISHED[correlation]) < 3 * np.sqrt(ours)).all()


def test_the_ends_are_exact():
    chances, states = np.array([0.01, 0.03]), [36, 30]
    assert voyage_exceedance(chances, states, 0) == pytest.approx(1 - 0.99**36 * 0.97**30, 1e-14)
    assert voyage_exceedance(chances, states, 1) == pytest.approx(0.03, 1e-14)
    for end, near in ((0, 1e-9), (1, 1 - 1e-9)):
        exact = voyage_exceedance(chances, states, end)
        assert voyage_exceedance(chances, states, near) == pytest.approx(exact, rel=1e-3)
    assert voyage_exceedance([[0, 0], [1, 0], [0, 0.2]], [5, 1], 0.5) == pytest.approx([0, 1, 0.2])
    with pytest.raises(InputError, match="from 0 to 1"):
        voyage_exceedance(chances, states, 1.2)


def test_against_the_multivariate_normal_distribution():
    chances, covariance = np.array([0.1, 0.1, 0.1, 0.3]), np.full((4, 4), 0.7) + 0.3 * np.eye(4)
    theirs = stats.multivariate_normal(cov=covariance, seed=1).cdf(stats.norm.isf(chances))
    assert voyage_exceedance([0.1, 0.3], [3, 1], 0.7) == pytest.approx(1 - theirs, abs=1e-4)


@pytest.mark.parametrize("correlation", [0.05, 0.5, 0.99])
@pytest.mark.parametrize("chance", [1e-11, 1e-3, 0.95])
def test_both_far_tails_keep_their_digits(chance, correlation):
    z = np.linspace(-30, 30, 120_001)
    scores = (stats.norm.isf(chance) + z * correlation**0.5) / (1 - correlation) ** 0.5
    log_none = 66 * special.log_ndtr(scores)
    ours = log_non_exceedance([chance], [66], correlation)
    for function in (np.exp, np.expm1):
        exact = integrate.trapezoid(function(log_none) * stats.norm.pdf(z), z)
        assert function(ours) == pytest.approx(exact, rel=1e-5, abs=0)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(CHANCES, st.integers(1, 300), st.floats(0, 1), st.floats(0, 1))
def test_correlation_never_raises_the_maxima(chances, states, first, second):
    found = [
        voyage_exceedance(chances, [states, 2], value) for value in sorted([0, first, second, 1])
    ]
    assert (np.diff(np.log(found)) < 1e-4).all()
