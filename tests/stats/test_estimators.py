import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lmoments3 import distr
from scipy import optimize, stats

import seabasis
from seabasis.core.stats.distributions import DISTRIBUTIONS
from seabasis.core.stats.estimators import ESTIMATORS, estimate
from seabasis.core.stats.weighted import plotting_exceedance

MODELS = [(name, estimator) for name in DISTRIBUTIONS for estimator in ESTIMATORS]
SCIPY = {
    "weibull": lambda shape, scale, location: stats.weibull_min(shape, location, scale),
    "weibull_excess": lambda shape, scale, location: stats.weibull_min(shape, location, scale),
    "gamma": lambda shape, rate: stats.gamma(shape, scale=1 / rate),
    "gev": lambda location, scale, shape: stats.genextreme(-shape, location, scale),
    "lognormal": lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu)),
    "gumbel": stats.gumbel_r,
    "pareto": lambda scale, shape, location: stats.genpareto(shape, location, scale),
    "exponential": lambda scale, location: stats.expon(location, scale),
}
TRUTH = {
    "weibull": (1.6, 2.0, 1.0),
    "weibull_excess": (1.3, 1.4, 0.0),
    "gamma": (6.0, 2.0),
    "gev": (8.0, 1.0, -0.1),
    "lognormal": (1.0, 0.3),
    "gumbel": (8.0, 0.9),
    "pareto": (1.5, -0.15, 0.0),
    "exponential": (1.2, 0.0),
}
# NORA10's calendar-year maxima, 1958-79.
MAXIMA = np.array(
    [
        *(9.6, 9.0, 9.2, 9.8, 9.0, 8.6, 8.3, 10.8, 8.8, 10.7, 9.1),
        *(13.4, 11.0, 8.3, 10.0, 10.2, 9.6, 10.5, 9.6, 10.2, 9.9, 9.0),
    ]
)


def draw(name, n, seed=1):
    return np.sort(SCIPY[name](*TRUTH[name]).rvs(n, random_state=seed))


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_distributions_agree_with_scipy(name):
    exceedance = np.array([0.9, 0.5, 1e-2, 1e-9])
    parameters = np.array(TRUTH[name])
    levels = DISTRIBUTIONS[name].level(parameters, exceedance)
    assert levels == pytest.approx(SCIPY[name](*parameters).isf(exceedance), rel=1e-8)
    assert DISTRIBUTIONS[name].exceedance(parameters, levels) == pytest.approx(exceedance, rel=1e-7)


@pytest.mark.parametrize(
    ("name", "estimator", "parameters", "log_likelihood"),
    [  # from R's evd 2.3 and fitdistrplus 1.1, and from lmoments3
        ("gumbel", "mle", (9.27414, 0.810122), -30.4136),
        ("gev", "mle", (9.24482, 0.789454, 0.0662396), -30.3223),
        ("lognormal", "mle", (2.27182, 0.106764), -31.9797),
        ("gamma", "mle", (84.739, 8.6872), -32.4055),
        ("gumbel", "lmoments", (9.25310, 0.868740), None),
        ("gev", "lmoments", (9.23223, 0.824106, 0.05433), None),
        ("weibull", "lmoments", (1.44382, 1.74083, 8.17516), None),
    ],
)
def test_nora10_maxima_match_other_software(name, estimator, parameters, log_likelihood):
    found = list(seabasis.fit(MAXIMA, name, estimator).parameters.values())
    assert found == pytest.approx(parameters, rel=1e-3)
    if log_likelihood:
        assert SCIPY[name](*found).logpdf(MAXIMA).sum() >= log_likelihood - 5e-5


@pytest.mark.parametrize(("name", "estimator"), MODELS)
def test_recovers_a_known_quantile(name, estimator):
    fitted = seabasis.fit(draw(name, 20_000), name, estimator)
    assert fitted.quantile(0.99) == pytest.approx(SCIPY[name](*TRUTH[name]).ppf(0.99), rel=0.03)


@pytest.mark.parametrize(("name", "estimator"), MODELS)
def test_counts_act_as_repeated_values(name, estimator):
    x = draw(name, 60)
    counts = np.random.default_rng(2).multinomial(60, np.full(60, 1 / 60), 5)
    batch = estimate(name, estimator, x, counts)
    assert batch.ok.all()
    for row, parameters in zip(counts, batch.parameters, strict=True):
        alone = estimate(name, estimator, np.repeat(x, row)).parameters[0]
        assert parameters == pytest.approx(alone, rel=1e-6)


@pytest.mark.parametrize("name", DISTRIBUTIONS)
@pytest.mark.parametrize("n", [30, 300])
def test_no_nearby_parameters_are_more_likely(name, n):
    free = len(TRUTH[name]) - DISTRIBUTIONS[name].on_excess
    x = draw(name, n, seed=n)
    found = estimate(name, "mle", x).parameters[0]

    def cost(values):
        return -SCIPY[name](*values, *found[free:]).logpdf(x).sum()

    with np.errstate(all="ignore"):
        polished = optimize.minimize(cost, found[:free], method="Nelder-Mead")
    assert cost(found[:free]) <= polished.fun + 1e-6


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_moment_fits_have_the_samples_moments(name):
    x = draw(name, 200)
    mean, variance, skewness = SCIPY[name](*estimate(name, "moments", x).parameters[0]).stats("mvs")
    assert mean == pytest.approx(x.mean(), rel=1e-5)
    if name != "exponential":
        assert variance == pytest.approx(x.var(ddof=1), rel=1e-5)
    if name in ("weibull", "gev"):
        assert skewness == pytest.approx(np.mean((x - x.mean()) ** 3) / variance**1.5, rel=1e-4)


def test_gamma_lmoments_agree_with_lmoments3():
    x = draw("gamma", 80)
    peer = distr.gam.lmom_fit(x)
    found = estimate("gamma", "lmoments", x).parameters[0]
    assert found == pytest.approx([peer["a"], 1 / peer["scale"]], rel=1e-4)


@pytest.mark.parametrize("name", ["weibull", "gev", "gumbel", "pareto", "exponential"])
def test_least_squares_agrees_with_scipy(name):
    x, free = draw(name, 100), len(TRUTH[name]) - DISTRIBUTIONS[name].on_excess
    exceedance = plotting_exceedance(np.ones(100))
    peer = optimize.least_squares(
        lambda values: SCIPY[name](*values, *TRUTH[name][free:]).isf(exceedance) - x,
        TRUTH[name][:free],
    )
    assert estimate(name, "lsq", x).parameters[0, :free] == pytest.approx(peer.x, rel=1e-3)


def test_weibull_location_stays_clear_of_rounded_values():
    x = np.round(1 + stats.weibull_min(0.8).rvs(5000, random_state=1), 1)
    fitted = seabasis.fit(x, "weibull", "mle")
    assert fitted.parameters["location"] == pytest.approx(x.min() - 0.05)
    assert fitted.quantile(0.99) == pytest.approx(np.quantile(x, 0.99), rel=0.15)


heights = st.floats(0.01, 20)
awkward_samples = st.one_of(
    st.lists(heights, max_size=6),
    st.lists(st.sampled_from([2.0, 2.5, 3.0, 7.0]), max_size=40),
    st.tuples(heights, st.integers(1, 50)).map(lambda pair: [pair[0]] * pair[1]),
    st.lists(heights.map(round), min_size=5, max_size=60),
    st.tuples(st.lists(st.floats(3, 4), min_size=3, max_size=30), st.floats(20, 1e4)).map(
        lambda pair: [*pair[0], pair[1]]
    ),
)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("name", "estimator"), MODELS)
@given(values=awkward_samples)
def test_awkward_samples_give_a_sane_fit_or_a_status(name, estimator, values):
    fitted = seabasis.fit(values, name, estimator)
    if fitted.status != "ok":
        assert not fitted.parameters
        with pytest.raises(seabasis.InputError, match="failed"):
            fitted.quantile(0.99)
        return
    median, high = fitted.quantile([0.5, 0.99])
    assert np.isfinite(list(fitted.parameters.values())).all()
    assert median <= high < 16 * max(values)


def test_a_misspelt_model_names_the_nearest():
    with pytest.raises(seabasis.InputError, match="Did you mean 'gumbel'"):
        seabasis.fit(MAXIMA, "gumble")
