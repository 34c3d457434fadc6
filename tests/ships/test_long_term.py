from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from seabasis.analyses.ships.fatigue import Detail, SnCurve
from seabasis.analyses.ships.hull import PRESETS
from seabasis.analyses.ships.long_term import LongTerm, long_term
from seabasis.analyses.ships.sea_states import HS_EDGES_M
from seabasis.analyses.ships.short_term import Conditions, Response
from tests.ships.seas import NORTH_ATLANTIC_TZ, atlantic_leg, atlantic_states, site_of

MOMENT = Response(PRESETS["aframax"].bending_moment, Conditions(12, {180: 3, 45: 1}, 6, 5))
DETAIL = Detail(30.0)


def miner(ranges):
    return np.where(ranges > 52.63, ranges**3 / 10**12.164, ranges**5 / 10**15.606)


def test_the_scatter_table_gives_what_a_sum_over_every_sea_state_gives():
    states = atlantic_states(2)
    deviation, rate = MOMENT.statistics(states.hs, MOMENT.conditions.tp(states.period, "tz"))
    cycles = rate * [0.75, 0.25] * 10800 / 2

    def passed(level):
        return (cycles * np.exp(-0.5 * (level / deviation) ** 2)).sum()

    ours = long_term([(MOMENT, states.scatter())])
    assert ours.cycles_a_year == pytest.approx(cycles.sum(), rel=0.003)
    exact = optimize.brentq(lambda level: passed(level) - 1 / 25, 1, 2e4)
    assert ours.extreme(25) == pytest.approx(exact, rel=0.003)
    amplitudes = stats.rayleigh.rvs(size=(200, *deviation.shape), random_state=1) * deviation
    counted = (miner(2 * amplitudes * 1.27 / 30).mean(axis=0) * cycles).sum()
    assert ours.damage_a_year(DETAIL) == pytest.approx(counted, rel=0.02)


def test_a_record_and_its_model_give_the_same_lifetime_moment():
    site = site_of(atlantic_states(20))
    truth = long_term([(MOMENT, atlantic_leg().scatter)]).extreme([25, 10_000])
    extended = long_term([(MOMENT, site.scatter)]).extreme([25, 10_000])
    assert extended == pytest.approx(truth, rel=0.03)
    observed = long_term([(MOMENT, site.states.scatter())]).extreme(10_000)
    assert abs(observed - truth[1]) > abs(extended[1] - truth[1])
    assert site.scatter.share.sum() == pytest.approx(1)
    tz = NORTH_ATLANTIC_TZ.value(15.0, 0)
    assert site.states.median_period(15.0) == pytest.approx(tz, rel=0.04)


def test_a_gap_in_one_season_does_not_tilt_the_climate():
    states = atlantic_states(4)
    winter = np.isin(states.timeline.month, [12, 1, 2])
    states = replace(states, hs=np.where(winter, 6.0, 1.0))
    gappy = states.where(~winter | (states.timeline.year == 0))
    assert gappy.scatter().exceedance[HS_EDGES_M == 3] == pytest.approx(90.25 / 365.25)


def test_one_rayleigh_distribution_is_a_weibull_of_shape_two():
    single = LongTerm(np.array([100.0]), np.array([4e6]))
    assert single.weibull == pytest.approx((2, 100 * np.sqrt(2)), rel=1e-3)
    assert single.extreme(25) == pytest.approx(100 * np.sqrt(2 * np.log(1e8)), rel=1e-3)


def test_the_weibull_fit_stands_for_the_north_atlantic():
    moments = long_term([(Response(MOMENT.transfer), atlantic_leg().scatter)])
    assert 0.85 < moments.weibull.shape < 1.05  # Mikulić et al. (2021) find about 0.95
    assert moments.weibull.level(1e-8) == pytest.approx(moments.level(1e-8), rel=0.03)
    direct = moments.damage_a_year(DETAIL)
    assert moments.weibull_damage_a_year(DETAIL) == pytest.approx(direct, rel=0.1)


@pytest.mark.parametrize(("scale", "shape"), [(3, 0.6), (12, 1.0), (80, 2.0)])
def test_the_closed_form_is_the_direct_sum_over_stress_ranges(scale, shape):
    edges = np.geomspace(1e-3, 1e4, 20_000)
    shares = -np.diff(stats.weibull_min.sf(edges, shape, scale=scale))
    direct = shares @ miner(np.sqrt(edges[1:] * edges[:-1]))
    assert SnCurve().damage_per_cycle(scale, shape) == pytest.approx(direct, rel=1e-4)


def test_one_slope():
    assert SnCurve(3, 12, 3, 12).damage_per_cycle(10, 1) == pytest.approx(6e-9)


def test_the_published_barge_damages_keep_their_proportions():
    """Table 5 of the study of Adriatic data sources, which does not give its number of cycles."""
    fits = [(6.57, 0.52), (7.15, 0.511), (4.29, 0.489), (7.61, 0.519)]
    ours = np.array([Detail(6.786, 1.27).damage_per_cycle(*fit) for fit in fits])
    assert ours * 0.43 / ours[-1] == pytest.approx([0.26, 0.42, 0.13, 0.43], abs=0.01)
