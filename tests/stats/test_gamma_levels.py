import numpy as np
import pytest
from scipy import special

from seabasis.core.stats.distributions import DISTRIBUTIONS


@pytest.mark.parametrize("shape", [0.05, 1, 5, 200])
@pytest.mark.parametrize("scatter", [0, 0.05, 0.5])
def test_many_replicates_get_the_levels_that_scipy_gives(shape, scatter):
    chance = np.random.default_rng(0)
    shapes = shape * np.exp(scatter * chance.standard_normal((400, 1)))
    q = np.array([0.9, 0.1, 1e-4, 1e-8]) * np.exp(0.1 * scatter * chance.standard_normal((400, 1)))
    q = np.minimum(q, 0.999)
    shapes[7] = q[9] = np.nan
    found = DISTRIBUTIONS["gamma"].level(np.dstack([shapes, np.ones_like(shapes)]), q)
    np.testing.assert_allclose(found, special.gammainccinv(shapes, q), rtol=1e-9)
