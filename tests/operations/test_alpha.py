"""The numbers are those of Natskår, Moan and Alvær (2015)."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from seabasis.analyses.operations.alpha import ErrorModel, norwegian_sea_model, standard_alphas
from seabasis.analyses.operations.associated import associated_conditions
from seabasis.core.conditionals.fitted import Conditionals


@pytest.mark.parametrize(("hours", "design_hs", "alpha"), [(72, 6.4, 0.78), (168, 7.6, 0.66)])
def test_design_hs_of_a_five_metre_forecast(hours, design_hs, alpha):
    model = norwegian_sea_model(hours)
    assert model.design_hs(5) == pytest.approx(design_hs, abs=0.05)
    assert model.alpha() == pytest.approx(alpha, abs=0.005)


@pytest.mark.parametrize(("hours", "probability"), [(24, 0.00088), (72, 0.0074), (168, 0.107)])
def test_probability_that_a_four_metre_forecast_passes_six(hours, probability):
    assert norwegian_sea_model(hours).exceedance(4, 6) == pytest.approx(probability, rel=0.007)


def test_wind_of_table_3_stands_in_where_the_record_has_none():
    found = associated_conditions(Conditionals({}), np.array([1.0, 2, 4, 6, 8, 10, 12, 14]))
    means, deviations = found.wind_mean_ms.tolist(), found.wind_deviation_ms.tolist()
    assert means == pytest.approx([4.6, 7.0, 10.9, 14.2, 17.2, 19.9, 22.4, 24.7], abs=0.3)
    assert deviations == pytest.approx([2.7, 3.0, 3.0, 2.9, 2.7, 2.5, 2.4, 2.2], abs=0.1)
    assert "Norwegian Sea" in found.wind_source[0]
    assert found.simple_wind_1h_ms[2] == pytest.approx(8 * 2, rel=0.015)
    assert found.simple_wind_1min_ms[2] == 20
    assert 0.24 * found.simple_wind_10min_ms[2] ** 2 / 9.81 == pytest.approx(4)


def test_the_tables_are_not_extrapolated():
    assert list(standard_alphas(72).values()) == [0.63, 0.68, 0.72, 0.54]
    assert standard_alphas(25) == standard_alphas(48)
    assert np.isnan(standard_alphas(73)["noble_denton"])
    assert norwegian_sea_model(6) == norwegian_sea_model(24)
    assert np.isnan(norwegian_sea_model(169).alpha())


@given(st.floats(-0.3, 0.3), st.floats(0.02, 0.5), st.floats(0.001, 0.5))
def test_the_model_is_scipys_lognormal(mu, sigma, exceedance):
    ratio = stats.lognorm(sigma, scale=np.exp(mu))
    model = ErrorModel.from_moments(ratio.mean(), ratio.std())
    assert model.design_hs(3, exceedance) == pytest.approx(3 * ratio.isf(exceedance))
    assert model.exceedance(3 * model.alpha(exceedance), 3) == pytest.approx(exceedance)
