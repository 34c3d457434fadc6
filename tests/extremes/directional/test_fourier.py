import numpy as np
import pytest
from scipy import integrate, optimize, stats

from seabasis.basis.directional.fourier import (
    PENALTIES,
    SHAPE_STIFFNESS,
    Objective,
    cross_validate,
    fourier_basis,
    minimise,
    shape_and_scale,
)


def sample(size, swing, seed=0):
    rng = np.random.default_rng(seed)
    angle = rng.uniform(0, 360, size)
    scale = np.exp(swing * np.sin(np.radians(3 * angle)))
    return angle, stats.genpareto.rvs(-0.15, 0, scale, random_state=rng)


def objective(size=400, order=3, penalty=0.1, weight=1.0):
    angle, excess = sample(size, 0.4)
    return Objective(fourier_basis(angle, order), excess, np.full(size, weight), penalty)


@pytest.mark.parametrize(("shape", "spread"), [(0, 0), (0, 1e-4), (0.1, 0.02), (-0.55, 0.01)])
def test_derivatives_match_finite_differences(shape, spread):
    problem = objective()
    at = np.random.default_rng(1).normal(0, spread, (2, 7))
    at[:, 0] += shape, 2
    gradient, hessian = problem.derivatives(at)
    steps = 1e-6 * np.eye(14).reshape(14, 2, 7)
    slopes = [(problem.value(at + h) - problem.value(at - h)) / 2e-6 for h in steps]
    bends = [
        (problem.derivatives(at + h)[0] - problem.derivatives(at - h)[0]) / 2e-6 for h in steps
    ]
    assert gradient == pytest.approx(slopes, rel=1e-5, abs=1e-4)
    assert hessian == pytest.approx(np.array(bends), rel=1e-4, abs=1e-3)


def test_the_penalty_is_the_integral_of_squared_curvature():
    at = np.random.default_rng(2).normal(0, 0.01, (2, 7))
    at[1, 0] = 2
    radians = np.linspace(0, 2 * np.pi, 4001)
    shape, scale = shape_and_scale(at, np.degrees(radians))
    shape_roughness, scale_roughness = (
        integrate.trapezoid(np.gradient(np.gradient(y, radians), radians) ** 2, radians)
        for y in (shape, np.log(scale))
    )
    added = objective(penalty=1).value(at) - objective(penalty=0).value(at)
    assert added == pytest.approx(SHAPE_STIFFNESS * shape_roughness + scale_roughness, rel=5e-3)


def test_order_zero_is_scipys_pareto_fit_once_the_data_outweigh_the_prior():
    problem = objective(order=0, weight=1e4)
    shape, _, scale = stats.genpareto.fit(problem.excess, floc=0)
    assert minimise(problem).ravel() == pytest.approx([shape, np.log(scale)], abs=1e-3)


def test_scipys_minimiser_finds_nothing_lower():
    problem = objective()
    with np.errstate(invalid="ignore"):
        peer = optimize.minimize(lambda flat: problem.value(flat.reshape(2, -1)), np.zeros(14))
    ours = minimise(problem)
    assert problem.value(ours) <= peer.fun + 1e-6
    assert ours.ravel() == pytest.approx(peer.x, abs=2e-3)


def test_cross_validation_is_stiff_only_where_the_truth_is_flat():
    chosen = {}
    for swing in (0, 0.6):
        angle, excess = sample(1000, swing)
        folds = [(np.arange(1000) % 4 != k, np.arange(1000) % 4 == k) for k in range(4)]
        scores = cross_validate(fourier_basis(angle, 10), excess, np.ones(1000), folds)
        chosen[swing] = PENALTIES[scores.argmin()]
    assert chosen[0] >= 1 > 0.2 > chosen[0.6]
