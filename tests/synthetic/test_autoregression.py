import numpy as np
import pytest

from seabasis.analyses.synthetic.autoregression import Autoregression, correlations_of, red_noise
from seabasis.errors import InputError


def lagged(x, lag):
    return np.corrcoef(x[:-lag], x[lag:])[0, 1]


def test_correlations_solve_the_yule_walker_equations():
    np.testing.assert_allclose(
        correlations_of(np.array([0.5, 0.2]), 3), [1, 0.625, 0.5125, 0.38125]
    )


def test_series_has_unit_variance_and_its_model_correlation():
    x = Autoregression([0.5, 0.2], np.random.default_rng(1)).draw(200_000)
    assert x.std() == pytest.approx(1, abs=0.01)
    assert [lagged(x, 1), lagged(x, 3)] == pytest.approx([0.625, 0.381], abs=0.01)


def test_draws_continue_one_series():
    whole = Autoregression([1.2, -0.4, 0.1], np.random.default_rng(2)).draw(70_000)
    pieces = Autoregression([1.2, -0.4, 0.1], np.random.default_rng(2))
    np.testing.assert_allclose(np.r_[pieces.draw(1), pieces.draw(69_999)], whole)


def test_first_value_is_already_stationary():
    first = [red_noise(np.random.default_rng(seed), 1, 200)[0] for seed in range(400)]
    assert np.std(first) == pytest.approx(1, abs=0.1)


def test_rows_of_coefficients_take_turns():
    rows = np.repeat([0, 1], 50_000)
    x = Autoregression([[0.9], [0.2]], np.random.default_rng(3)).draw(len(rows), rows)
    assert [lagged(x[rows == row], 1) for row in (0, 1)] == pytest.approx([0.9, 0.2], abs=0.015)


@pytest.mark.parametrize("smooth", [True, False])
def test_red_noise_forgets_in_its_memory(smooth):
    x = red_noise(np.random.default_rng(4), 300_000, 10, smooth=smooth)
    assert lagged(x, 10) == pytest.approx(np.exp(-1), abs=0.02)


def test_explosive_coefficients_are_refused():
    with pytest.raises(InputError, match="stationary"):
        Autoregression([1.01], np.random.default_rng(0))
