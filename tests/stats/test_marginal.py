import numpy as np
import pytest

from seabasis.core.stats.marginal import fit_marginal
from seabasis.errors import InputError


@pytest.mark.parametrize("decimals", [1, 6])
def test_body_and_far_tail_of_an_exponential(decimals):
    marginal = fit_marginal(np.random.default_rng(1).exponential(2, 200_000).round(decimals), 0.05)
    shares = np.array([0.5, 0.1, 1e-3, 1e-6])
    assert marginal.level(shares) == pytest.approx(-2 * np.log(shares), rel=0.03)
    assert marginal.exceedance(marginal.level(shares)) == pytest.approx(shares)
    assert (np.diff(marginal.values) >= 0).all()


def test_too_few_values_are_refused():
    with pytest.raises(InputError, match="too few"):
        fit_marginal(np.array([1.0, 2, 2, 3]), 0.5)
