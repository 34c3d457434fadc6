import numpy as np
import pytest
import virocon
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from seabasis.analyses.contours.joint import JointModel, exceedance_probability, share_outside
from seabasis.analyses.contours.limits import limited, shortest_period, steepness
from seabasis.analyses.contours.marginals import ExponentiatedWeibull, Weibull
from seabasis.analyses.contours.samples import Heights
from seabasis.core.conditionals.dependence import Dependence
from seabasis.core.conditionals.parametric import LognormalPeriod
from tests.contours.support import NORTH_ATLANTIC, assert_simple_ring, simulated

METHODS = ["iform", "isorm", "highest_density"]
IN_25_YEARS = exceedance_probability(25, 3)


@pytest.mark.parametrize(("method", "hs", "tz"), [("iform", 15.23, 13.96), ("isorm", 17.35, 14.90)])
def test_the_contours_of_vanem_and_bitner_gregersen(method, hs, tz):
    heights, periods = NORTH_ATLANTIC.contour(IN_25_YEARS, method).ring()
    assert heights.max() == pytest.approx(hs, abs=0.02)
    assert periods.max() == pytest.approx(tz, abs=0.02)


def test_points_expected_outside_in_the_eastern_mediterranean():
    """The eastern Mediterranean design basis, section 8.1: 131,889 sea states in 37 years."""
    at_100, at_10_000 = (
        131_889 * share_outside("iform", 37 / 131_889 / period) for period in (100, 10_000)
    )
    assert at_100 == pytest.approx(4.4, abs=0.05)
    assert at_10_000 == pytest.approx(0.05, abs=0.005)


def test_the_independence_factor_shortens_the_return_period():
    assert exceedance_probability(120, 1, independence=12) == exceedance_probability(10, 1)


@pytest.fixture(scope="module")
def peer():
    def mu(x, a=0.1, b=1.489, c=0.1901):
        return a + b * x**c

    def sigma(x, a=0.04, b=0.1748, c=-0.2243):
        return a + b * np.exp(c * x)

    parameters = {"mu": virocon.DependenceFunction(mu), "sigma": virocon.DependenceFunction(sigma)}
    period = virocon.LogNormalDistribution()
    return virocon.GlobalHierarchicalModel(
        [
            {"distribution": virocon.WeibullDistribution(alpha=2.776, beta=1.471, gamma=0.8888)},
            {"distribution": period, "conditional_on": 0, "parameters": parameters},
        ]
    )


@pytest.mark.parametrize(
    ("method", "theirs"), [("iform", virocon.IFORMContour), ("isorm", virocon.ISORMContour)]
)
def test_every_point_agrees_with_virocon(peer, method, theirs):
    points = theirs(peer, IN_25_YEARS, n_points=120).coordinates
    ours = np.column_stack(NORTH_ATLANTIC.contour(IN_25_YEARS, method).ring())
    assert np.linalg.norm(ours[:, None] - points, axis=-1).min(axis=1).max() < 0.002


def test_highest_density_agrees_with_virocon(peer):
    grid = [(0, 22), (0, 22)], [0.05, 0.05]
    hs, tz = np.array(virocon.HighestDensityContour(peer, IN_25_YEARS, *grid).coordinates).T
    ours = NORTH_ATLANTIC.contour(IN_25_YEARS, "highest_density")
    assert ours.top == pytest.approx(hs.max(), abs=0.1)
    compared = (hs > 2) & (hs < 15)
    low, high = ours.sides(hs[compared])
    assert np.minimum(abs(tz[compared] - low), abs(tz[compared] - high)).max() < 0.1


def test_the_exponentiated_weibull_agrees_with_virocon():
    hs = simulated(3).hs.to_numpy() - 0.8
    theirs = virocon.ExponentiatedWeibullDistribution()
    theirs.fit(hs, method="wlsq", weights="quadratic")
    scores = np.linspace(-2, 4.5, 14)
    expected = theirs.icdf(special.ndtr(scores))
    same = ExponentiatedWeibull(theirs.beta, theirs.alpha, theirs.delta)
    assert same.height(scores) == pytest.approx(expected, rel=1e-6)
    assert ExponentiatedWeibull.fit(Heights.of(hs)).height(scores) == pytest.approx(
        expected, abs=0.03
    )


@pytest.mark.parametrize("estimator", ["mle", "moments", "lmoments", "lsq"])
@pytest.mark.parametrize("location", [None, 0.8888])
def test_each_weibull_estimator_finds_the_true_tail(estimator, location):
    fit = Weibull.fit(Heights.of(simulated(20).hs.to_numpy()), estimator, location)
    assert fit.height(4.0) == pytest.approx(NORTH_ATLANTIC.marginal.height(4.0), rel=0.02)


def test_a_fixed_location_counts_only_the_sea_states_above_it():
    hs = np.r_[np.full(30_000, 0.5), 1 + np.random.default_rng(0).weibull(1.5, 10_000)]
    fit = Weibull.fit(Heights.of(hs), "moments", 1.0)
    assert fit.height(special.ndtri(0.99)) == pytest.approx(np.quantile(hs, 0.99), rel=0.02)


@pytest.mark.parametrize("method", METHODS)
def test_the_share_outside_is_what_the_method_promises(method):
    record = simulated(100)
    outside = NORTH_ATLANTIC.contour(0.003, method).excludes(record.hs.values, record.tz.values)
    assert outside.mean() == pytest.approx(share_outside(method, 0.003), rel=0.1)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.builds(Weibull, st.floats(0.8, 2.5), st.floats(0.3, 3), st.floats(-0.3, 1)),
    st.floats(0.05, 0.5),
    st.floats(-2, -0.05),
    st.floats(-8, -2),
    st.sampled_from(METHODS),
    st.booleans(),
)
def test_a_contour_is_simple_and_keeps_to_its_limits(marginal, spread, decay, power, method, steep):
    period = LognormalPeriod(
        Dependence("power", (1.3, 0.7, 0.25)), Dependence("exponential", (0.05, spread, decay))
    )
    contour = JointModel(marginal, period).contour(10**power, method)
    hs, tp = limited(contour, "tp", 24, steep=steep).ring()
    assert_simple_ring(hs, tp)
    assert tp.max() <= 27
    assert not steep or (tp > shortest_period(hs, "tp") - 0.05).all()


def test_the_steepness_limit():
    for period, hs, limit in [("tp", 4, 15), ("tp", 18, 25), ("tz", 3, 10), ("tz", 18, 15)]:
        assert steepness(hs, shortest_period(hs, period)) == pytest.approx(1 / limit, rel=1e-3)
