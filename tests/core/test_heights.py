"""Hs given wind, against a known truth and on years that it was not fitted to."""

import numpy as np
import pytest
from scipy import special

from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.fitted import Conditionals
from seabasis.core.conditionals.heights import fit_height
from seabasis.core.conditionals.parametric import WeibullWind
from tests.support import real_record

NORWAY_5 = WeibullWind.from_coefficients(2.136, 0.013, 1.709, 1.816, 0.024, 1.787)
"""Li, Gao and Moan (2015)."""


@pytest.fixture(scope="module")
def fitted():
    random = np.random.default_rng(1)
    wind = 9.409 * random.weibull(2.029, 100_000)
    hs = NORWAY_5.value(wind, random.normal(size=len(wind)))
    return Conditionals.of_arrays(hs, {"wind_speed": wind})


@pytest.mark.parametrize(("name", "tolerance"), [("weibull", 0.03), ("empirical", 0.07)])
def test_a_published_model_is_recovered(fitted, name, tolerance):
    wind, score = np.array([5, 10, 15, 20, 25, 32.0]), np.array([4, 4, 3.5, 3, 2, 0.0])
    found = fitted.hs_given_wind(name).value(wind, score)
    assert found == pytest.approx(NORWAY_5.value(wind, score), rel=tolerance)


def test_it_survives_storing_and_needs_wind(fitted, tmp_path):
    fitted.save(path := tmp_path / "c.npz")
    assert Conditionals.load(path).hs_given_wind().value(9, 2) == fitted.hs_given_wind().value(9, 2)
    Conditionals({}).save(path)
    assert Conditionals.load(path).hs_given_wind() is None


def test_other_years_pass_its_quantiles_as_often_as_it_says():
    record = real_record("nora10/*")
    wind, hs = record.wind_speed.to_numpy(), record.hs.to_numpy()
    odd, scores, passed = record.time.dt.year.to_numpy() % 2 == 1, np.array([1, 2, 3.0]), 0
    for half in (odd, ~odd):
        model = fit_height(Classes.of_height(wind[half], hs[half]))
        passed += (hs[~half, None] > model.value(wind[~half, None], scores)).sum(axis=0)
    assert passed / len(hs) == pytest.approx(special.ndtr(-scores), rel=0.25)
