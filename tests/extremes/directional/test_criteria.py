from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from seabasis.basis.directional.criteria import Cost, three_criteria
from seabasis.basis.directional.curves import PERIODS_YR
from seabasis.basis.directional.design_sectors import best_partitions, homogeneous_arcs

PUBLISHED_COST = Cost(above_m=14, of="height")


def exponential_curves(one_year, scale):
    return np.array(one_year)[:, None] + np.array(scale)[:, None] * np.log(PERIODS_YR)


@pytest.mark.parametrize(
    ("heights", "cost"),
    [
        ((14.00, 15.50, 18.31, 16.40), 8.44),
        ((17.30, 17.30, 17.30, 17.30), 11.97),
        ((10.75, 15.58, 19.53, 16.44), 8.94),
    ],
)
def test_costs_of_ewans_and_jonathans_table_1(heights, cost):
    assert PUBLISHED_COST(heights).sum() == pytest.approx(cost, abs=0.01)


def test_cost_of_the_excess():
    assert Cost(above_m=14)([13, 14, 17]).tolist() == [0, 0, 0.09]


def test_criteria_of_ewans_and_jonathans_table_1():
    # Each sector's curve runs through its three published pairs of height and probability. The
    # first is printed as 1.00 at 17.3 m, so that sector has two.
    heights = [[10.75, 14], [15.5, 15.58, 17.3], [17.3, 18.31, 19.53], [16.4, 16.44, 17.3]]
    chances = [[0.82, 0.99], [0.81, 0.82, 0.94], [0.53, 0.69, 0.82], [0.81, 0.82, 0.91]]
    lines = [
        np.polyfit(np.log(-100 / np.log(q)), x, 1) for x, q in zip(heights, chances, strict=True)
    ]
    scale, one_year = np.transpose(lines)
    designs = three_criteria(exponential_curves(one_year, scale), 17.3, 100, PUBLISHED_COST)
    equal, optimal = designs["equal_non_exceedance"], designs["risk_cost"]
    assert np.exp(-equal.risk) == pytest.approx(0.82, abs=0.005)
    assert equal.hs == pytest.approx([10.75, 15.58, 19.53, 16.44], abs=0.1)
    assert optimal.hs[0] == 14 and PUBLISHED_COST(optimal.hs).sum() <= 8.44
    # The cost jumps at 14 m, and theirs is the optimum in which the other three stay above it.
    others = three_criteria(exponential_curves(one_year, scale)[1:], 17.3, 100, Cost())
    assert others["risk_cost"].hs == pytest.approx([15.5, 18.31, 16.4], abs=0.35)


def test_risk_cost_matches_scipys_constrained_minimum():
    one_year, scale = np.array([4.0, 7, 9, 8]), np.array([0.5, 0.9, 1.3, 1.0])
    designs = three_criteria(exponential_curves(one_year, scale), 15.5, 100, Cost())
    total = designs["omnidirectional"].risk.sum()
    same_risk = {"type": "eq", "fun": lambda x: 100 * np.exp((one_year - x) / scale).sum() - total}
    start = designs["equal_non_exceedance"].hs
    peer = optimize.minimize(lambda x: x @ x, start, constraints=same_risk, tol=1e-10)
    assert designs["risk_cost"].hs == pytest.approx(peer.x, abs=0.02)


@given(
    st.lists(st.tuples(st.floats(2, 10), st.floats(0.3, 1.5)), min_size=1, max_size=4),
    st.floats(0, 20),
    st.sampled_from(["excess", "height"]),
)
def test_every_strategy_carries_the_same_risk_and_risk_cost_is_cheapest(sectors, above_m, of):
    (one_year, scale), cost = np.transpose(sectors), Cost(above_m, 2, of)
    designs = three_criteria(
        exponential_curves(one_year, scale), max(one_year + 5 * scale), 100, cost
    )
    for design in designs.values():
        true_risks = 100 * np.exp((one_year - design.hs) / scale)
        assert design.risk == pytest.approx(true_risks, abs=1e-4)
        assert design.risk.sum() == pytest.approx(designs["omnidirectional"].risk.sum())
        assert cost(designs["risk_cost"].hs).sum() <= cost(design.hs).sum()


def test_partitions_match_an_exhaustive_search():
    values = np.random.default_rng(3).normal(size=12)

    def variation(starts):
        ends = [*starts[1:], starts[0] + 12]
        arcs = [values[np.arange(a, b) % 12] for a, b in zip(starts, ends, strict=True)]
        return sum(arc.var() * len(arc) if len(arc) >= 2 else np.inf for arc in arcs)

    best = best_partitions(values, np.ones(12, bool), 2, 4)
    assert list(best) == [1, 2, 3, 4]
    for count, (least, starts) in best.items():
        assert least == pytest.approx(min(map(variation, combinations(range(12), count))))
        assert least == pytest.approx(variation(starts))


def test_automatic_sectors_cross_north_and_keep_their_limits():
    values, usable = np.repeat([12.0, 5, 15, 12], [2, 11, 14, 9]), np.ones(36, bool)
    assert homogeneous_arcs(values, usable, 5, 6) == [2, 13, 27]
    assert homogeneous_arcs(values, usable, 5, 2) == [2, 13]
    starts = homogeneous_arcs(values, usable, 12, 6)
    assert np.diff(starts, append=starts[0] + 36).min() >= 12
    assert homogeneous_arcs(values, values != 5, 5, 2) != [2, 13]  # none is left without storms
