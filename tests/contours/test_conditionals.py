import numpy as np
import pytest
from scipy import special

from seabasis.analyses.contours.conditionals import fit_period, fit_wind
from seabasis.core.conditionals.classes import Classes
from seabasis.core.conditionals.empirical import EmpiricalPeriod
from seabasis.core.conditionals.fitted import tp_of_tz, tz_of_tp
from seabasis.errors import InputError
from tests.contours.support import NORTH_ATLANTIC, SKARV_WIND, simulated

HEIGHTS = np.array([2.0, 4, 7, 10])[:, None]
SCORES = np.array([-2.0, 0, 2])
TRUE_PERIODS = NORTH_ATLANTIC.conditional.value(HEIGHTS, SCORES)


@pytest.fixture(scope="module")
def record():
    return simulated(30).to_dataframe()


def test_the_wind_at_skarv():
    """Natskår, Moan and Alvær (2015), table 3."""
    hs = [1, 2, 4, 6, 8, 10, 12, 14]
    means = [4.6, 7.0, 10.9, 14.2, 17.2, 19.9, 22.4, 24.7]
    assert SKARV_WIND.mean(hs) == pytest.approx(means, abs=0.3)
    assert SKARV_WIND.deviation(hs) == pytest.approx([2.7, 3, 3, 2.9, 2.7, 2.5, 2.4, 2.2], abs=0.1)


def test_the_wind_model_is_recovered(record):
    fit = fit_wind(record.hs.values, record.wind_speed.values)
    assert fit.value(HEIGHTS, SCORES) == pytest.approx(SKARV_WIND.value(HEIGHTS, SCORES), abs=0.4)


@pytest.mark.parametrize("form", ["exponential", "power", "logarithm"])
def test_each_lognormal_form_is_close_to_the_truth(record, form):
    fit = fit_period(record.hs.values, record.tz.values, form)
    assert fit.value(HEIGHTS, SCORES) == pytest.approx(TRUE_PERIODS, rel=0.025)


def test_the_empirical_model_is_close_to_a_lognormal_truth(record):
    fit = EmpiricalPeriod.fit(Classes.of_period(record.hs.values, record.tz.values))
    assert fit.value(HEIGHTS, SCORES) == pytest.approx(TRUE_PERIODS, rel=0.04)


def test_the_empirical_model_follows_a_skew_that_the_lognormal_misses(record):
    hs = record.hs.values
    period = np.sqrt(hs) * (3 + np.random.default_rng(1).gamma(2, 0.5, len(hs)))
    shortest = 2 * (3 + 0.5 * special.gammaincinv(2, special.ndtr(-3)))
    assert EmpiricalPeriod.fit(Classes.of_period(hs, period)).value(4, -3) == pytest.approx(
        shortest, rel=0.04
    )
    assert fit_period(hs, period).value(4, -3) < 0.85 * shortest


def test_periods_stored_on_few_levels_give_nearly_the_same_model(record):
    levels = 1.1 ** np.round(np.log(record.tz.values) / np.log(1.1))
    exact, coarse = (
        EmpiricalPeriod.fit(Classes.of_period(record.hs.values, period)).value(HEIGHTS, SCORES)
        for period in (record.tz.values, levels)
    )
    assert coarse == pytest.approx(exact, rel=0.035)


def test_a_short_record_still_extrapolates_sanely():
    short = simulated(0.15).to_dataframe()
    fit = EmpiricalPeriod.fit(Classes.of_period(short.hs.values, short.tz.values))
    assert fit.value(15, 0) == pytest.approx(NORTH_ATLANTIC.conditional.value(15, 0), rel=0.15)


def test_too_few_pairs_are_refused(record):
    with pytest.raises(InputError, match="too few sea states"):
        fit_period(record.hs.values, np.where(np.arange(len(record)) < 100, record.tz, np.nan))


def test_tp_and_tz_convert_both_ways():
    hs, tp = np.full(4, 9.0), np.array([9.0, 12, 14, 20])
    assert tp_of_tz(hs, tz_of_tp(hs, tp)) == pytest.approx(tp, rel=1e-3)
    assert tz_of_tp(hs, tp)[-1] == pytest.approx(20 / 1.408, rel=1e-3)  # Pierson-Moskowitz
