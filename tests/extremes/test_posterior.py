import numpy as np
import pytest
from scipy import stats

from seabasis.config.analyses.design import Prior
from seabasis.core.peaks import Peaks, unrounded
from seabasis.core.posterior import fit_posterior
from seabasis.core.tails import TailPrior
from seabasis.errors import InputError
from tests.extremes.storm_records import PARETO, STORMS_PER_YEAR, peaks_of, truth


def test_with_plain_pareto_tails_it_is_the_posterior_that_scipy_integrates():
    rng = np.random.default_rng(3)
    heights = PARETO.rvs(120, random_state=rng)
    grid = np.meshgrid(np.geomspace(0.6, 2.5, 120), np.linspace(-0.6, 0.4, 120))
    scale, shape = (axis.ravel() for axis in grid)
    log_weight = stats.genpareto.logpdf(heights[:, None], shape, 3, scale).sum(axis=0)
    weight = np.exp(log_weight - log_weight.max()) * stats.norm.pdf(shape, -0.1, 0.15)
    at = rng.choice(len(weight), 50_000, p=weight / weight.sum())
    rate = rng.gamma(120.5, 1 / 30, len(at))
    levels = stats.genpareto.isf(1 / (100 * rate), shape[at], 3, scale[at])

    posterior = fit_posterior(peaks_of(heights, 30), TailPrior(-0.1, 0.15, 0, 0, 0), 3.0)
    found = posterior.limits(np.array([100.0]), 0.9)[:, 0]
    assert found == pytest.approx(np.quantile(levels, [0.5, 0.065, 0.965]), rel=0.01)


def test_intervals_hold_the_truth_about_as_often_as_they_claim():
    rng, periods = np.random.default_rng(1), np.array([1.0, 100.0])
    held = []
    for _ in range(150):
        heights = PARETO.rvs(rng.poisson(30 * STORMS_PER_YEAR), random_state=rng)
        _, lower, upper = fit_posterior(peaks_of(heights, 30), TailPrior()).limits(periods, 0.9)
        held.append((lower < truth(periods)) & (truth(periods) < upper))
    assert np.mean(held, axis=0) == pytest.approx(0.92, abs=0.06)


def test_storms_that_crowd_into_few_years_leave_the_rate_less_sure():
    even = peaks_of(np.linspace(4, 8, 120), 30)
    crowded = Peaks(even.values, even.time, even.year % 10, even.exposure, 30)
    assert even.log_rate_error(120) == pytest.approx(120**-0.5)
    assert crowded.log_rate_error(120) > 2.5 * even.log_rate_error(120)


def test_ties_are_spread_over_their_rounding_step():
    spread = unrounded(np.array([5.2, 5.1, 5.1, 5.0, 5.0, 5.0, 5.0]))
    assert spread == pytest.approx([5.2, 5.125, 5.075, 5.0375, 5.0125, 4.9875, 4.9625])


def test_the_study_and_the_library_have_one_default_prior():
    assert TailPrior(**Prior().model_dump()) == TailPrior()


@pytest.mark.parametrize(
    "wrong",
    [
        {"shape_mean": 1},
        {"shape_deviation": 0},
        {"fading_probability": 2},
        {"limit_probability": 0.9},
    ],
)
def test_an_impossible_prior_is_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        TailPrior(**wrong)
    with pytest.raises(ValueError, match=next(iter(wrong))):
        Prior(**wrong)
