import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seabasis.analyses.ships.hull import PRESETS
from seabasis.analyses.ships.route import CorrelatedRoute, Leg, Route, zone_leg
from seabasis.analyses.ships.route_extremes import from_design_values, from_maxima, shared_level
from seabasis.analyses.ships.route_result import RouteStudy, zone_result
from seabasis.analyses.ships.ship import Ship
from seabasis.analyses.ships.short_term import Conditions
from seabasis.core.resampling import Resampling
from tests.ships.seas import HEIGHTS, NORTH_ATLANTIC_TZ, atlantic_leg, atlantic_states, site_of

PERIODS = np.array([1.0, 100.0])


@pytest.mark.parametrize("tanker", ["panamax", "vlcc"])
def test_correlation_lowers_the_lifetime_moment(tanker):
    """Mikulić et al. (2021) find little change under 0.5. At 1, a voyage's 66 states count once."""
    ship = Ship(PRESETS[tanker], Conditions(12, heavy_hs_m=11))
    study = RouteStudy([25], [0.4, 0.8, 1], ship)
    ratios = (
        zone_result(Route([atlantic_leg()]), study).tables["route_response"].ratio_to_uncorrelated
    )
    assert ratios.is_monotonic_decreasing
    assert ratios[1] > 0.97
    shortened, whole = Route([atlantic_leg()]).moments(ship).extreme([25 / 66, 25])
    assert ratios[3] == pytest.approx(shortened / whole, rel=0.01)


def test_the_uncorrelated_scatter_table_is_the_joint_model():
    table = CorrelatedRoute(Route([atlantic_leg()]), 0).scatter()
    by_height = table.groupby("hs_from_m").probability.sum()
    assert by_height[:15].to_numpy() == pytest.approx(np.diff(HEIGHTS.cdf(np.arange(16))), rel=1e-4)
    row = table[table.hs_from_m == 4]
    mean_tz = np.average(row.period_from_s + 0.5, weights=row.probability)
    assert mean_tz == pytest.approx(9.54, abs=0.05)  # of that row in Mikulić et al. (2021), table 1


@pytest.mark.parametrize("correlation", [0, 0.7, 1])
def test_a_correlated_table_holds_the_equivalent_initial_distribution(correlation):
    calm = zone_leg("calm", (1.3, 1.2, 0.2), NORTH_ATLANTIC_TZ, 48, 14)
    correlated = CorrelatedRoute(Route([atlantic_leg(), calm]), correlation)
    table, curve = correlated.scatter(), correlated.distribution().set_index("hs_m")
    assert table.probability.sum() == pytest.approx(1)
    above = table.probability[table.hs_from_m >= 8].sum()
    assert above == pytest.approx(curve.initial_exceedance[8.0], rel=1e-4)


def test_each_leg_counts_by_its_time_and_speed():
    ship = Ship(PRESETS["barge"], Conditions(headings_deg={180: 1}))
    slow, fast = atlantic_leg(10, 0), atlantic_leg(30, 15)
    alone = [Route([leg]).moments(ship).cycles_a_year for leg in (slow, fast)]
    assert alone[1] > 1.05 * alone[0]
    assert Route([slow, fast]).moments(ship).cycles_a_year == pytest.approx(
        np.dot(alone, [0.25, 0.75])
    )


def test_shared_time_against_simulated_years():
    gumbels, shares = np.array([[[11.92, 1.42]], [[9.13, 1.34]]]), np.array([0.25, 0.75])
    rng, years = np.random.default_rng(0), 100_000
    # Each location has a hundred storms a year, and the ship is there for its share of them.
    maxima = [
        stats.gumbel_r.rvs(
            a - b * np.log(100), b, size=(round(100 * share), years), random_state=rng
        ).max(axis=0)
        for ((a, b),), share in zip(gumbels, shares, strict=True)
    ]
    simulated = np.quantile(np.maximum(*maxima), np.exp(-1 / 25))
    assert shared_level(gumbels, shares, np.array([1 / 25])) == pytest.approx(simulated, abs=0.06)


@pytest.mark.parametrize("by", ["year", "month"])
def test_a_route_through_one_climate_has_that_climates_extremes_and_interval(by):
    site = site_of(atlantic_states(20))

    def table(*shares):
        sites = [("a", site)] * len(shares)
        return from_maxima(by, sites, np.array(shares), PERIODS, Resampling(50), 0.7)

    levels = ["lower_m", "hs_m", "upper_m"]
    assert table(0.2, 0.8)[levels].to_numpy() == pytest.approx(table(1.0)[levels].to_numpy())
    line = site.states.timeline
    parts = line.month if by == "month" else np.zeros_like(line.month)
    maxima = pd.Series(site.states.hs).groupby([parts, line.year]).max()
    fits = [stats.gumbel_r(*stats.gumbel_r.fit(part)) for _, part in maxima.groupby(level=0)]
    assert -sum(fit.logcdf(table(1.0).hs_m) for fit in fits) == pytest.approx(1 / PERIODS, 1e-3)
    shared = from_design_values([("a", site)] * 2, np.array([0.2, 0.8]), PERIODS)
    assert shared[levels].to_numpy() == pytest.approx(site.design_values[levels].to_numpy(), 1e-3)


def test_the_design_sea_state_lies_in_the_roughest_leg():
    site = site_of(atlantic_states(2))
    calm = zone_leg("calm", (1.3, 1.2, 0.2), NORTH_ATLANTIC_TZ, 480)
    route = Route([calm, Leg("rough", site.scatter, site.states.median_period, 24)])
    assert [route.likeliest_leg(hs).name for hs in (1, 14, 60)] == ["calm", "rough", "rough"]
