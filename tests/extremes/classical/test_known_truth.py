"""Each method on a process that meets its assumptions."""

import numpy as np
import pytest
from scipy import optimize, stats

from seabasis.analyses.checks.classical import annual_cycle, menu, pot
from seabasis.analyses.checks.classical.annual import ams_from_initial, ams_from_sample
from seabasis.analyses.checks.classical.bolivar import bolivar, highest_storms
from seabasis.analyses.checks.classical.initial import (
    Lognormal,
    closer_in_the_tail,
    fit_weibull,
    idm,
    independence_h,
    weibull_idm,
)
from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.core.resampling import Resampling
from seabasis.core.stats.seasonal_cycle import climate_weights
from seabasis.core.stats.years import Timeline, year_counts

PERIODS = np.array([1.0, 10.0, 100.0])


def regular(years, step_h):
    time = np.datetime64("1950-01-01T00") + np.arange(0, years * 8766, step_h)
    return Timeline(time)


def test_idm_on_independent_lognormal_states():
    timeline = regular(40, 6)
    hs = np.random.default_rng(1).lognormal(0.5, 0.4, len(timeline.time))
    weights = climate_weights(timeline, hs)
    initial = Lognormal.fit(hs, weights)
    assert independence_h(timeline, hs, weights) == 6
    assert closer_in_the_tail(hs, weights, initial, fit_weibull(hs, weights)) == "lognormal"
    truth = stats.lognorm(0.4, scale=np.exp(0.5)).isf(1 / (1461 * PERIODS))
    assert idm(initial, 6, PERIODS, len(hs), 0.9).hs_m == pytest.approx(truth, rel=0.015)
    assert ams_from_initial(initial, 6, PERIODS, len(hs), 0.9).hs_m[0] == pytest.approx(
        truth[0], rel=0.02
    )


def test_idm_on_independent_weibull_states():
    truth = stats.weibull_min(1.4, 0.5, 2.0)
    hs = truth.rvs(60_000, random_state=2)
    weights = np.ones(len(hs))
    fitted = fit_weibull(hs, weights)
    assert closer_in_the_tail(hs, weights, Lognormal.fit(hs, weights), fitted) == "weibull"
    assert weibull_idm(fitted, 6, PERIODS).hs_m == pytest.approx(
        truth.isf(1 / (1461 * PERIODS)), rel=0.025
    )


@pytest.mark.parametrize("method", [idm, ams_from_initial])
def test_intervals_from_the_initial_distribution_cover(method):
    samples = np.random.default_rng(3).lognormal(0.5, 0.4, (500, 1000))
    truth = method(Lognormal(np.exp(0.5), 0.4), 48, PERIODS, 1000, 0.9).hs_m[-1]
    found = [method(Lognormal.fit(hs, np.ones(1000)), 48, PERIODS, 1000, 0.9) for hs in samples]
    held = [one.interval[0][-1] < truth < one.interval[1][-1] for one in found]
    assert np.mean(held) == pytest.approx(0.9, abs=0.035)


def test_independence_is_where_an_exponential_correlation_falls_to_a_fifth():
    timeline = regular(40, 3)
    season = 0.4 * np.cos(2 * np.pi * timeline.hours / 8766)
    hs = np.exp(season + 0.4 * red_noise(np.random.default_rng(4), len(season), 10, smooth=False))
    found = independence_h(timeline, hs, climate_weights(timeline, hs))
    assert found == pytest.approx(-30 * np.log(0.2), rel=0.06)


def test_ams_on_gumbel_maxima():
    samples = np.random.default_rng(5).gumbel(8, 1, (300, 50))
    found = [ams_from_sample(maxima, np.ones(50), PERIODS, Resampling(300)) for maxima in samples]
    truth = 8 + np.log(PERIODS)
    assert np.mean([one.hs_m for one in found], axis=0) == pytest.approx(truth, rel=0.01)
    held = [one.interval[0][-1] < truth[-1] < one.interval[1][-1] for one in found]
    assert np.mean(held) == pytest.approx(0.9, abs=0.045)


def test_ams_makes_up_for_unobserved_storms():
    maxima = np.random.default_rng(6).exponential(1, (4000, 70)).max(axis=1)
    assert ams_from_sample(maxima, np.full(4000, 0.7), PERIODS, Resampling(10)).hs_m[
        0
    ] == pytest.approx(np.log(100), abs=0.05)


@pytest.mark.parametrize("counts", pot.COUNTS)
def test_pot_reproduces_the_annual_maxima_of_its_count_model(counts):
    rng, years = np.random.default_rng(7), 20_000
    normal = rng.normal(4, 1.2, years).round().astype(int)
    number = {
        "poisson": rng.poisson(4, years),
        "geometric": rng.geometric(1 / 5, years) - 1,
        "truncated_normal": np.maximum(normal, 0),
    }[counts]
    year = np.repeat(np.arange(years), number)
    hs = 5 + 1.5 * rng.weibull(1.2, len(year))
    maxima = np.zeros(years)
    np.maximum.at(maxima, year, hs)
    order = np.argsort(hs)
    peaks = pot.Pot(hs[order], year[order], np.ones(years), 5.0, np.zeros((0, years)), 0.7)
    found = peaks.pot("weibull_excess", counts, PERIODS, 0.9).hs_m
    assert found == pytest.approx(np.quantile(maxima, np.exp(-1 / PERIODS)), rel=0.01)


def test_pot_joint_ranges_cover_both_height_and_return_period():
    rng, drawn, heights, periods = np.random.default_rng(8), year_counts(40, 200, 1), [], []
    for _ in range(200):
        year = rng.permutation(np.repeat(np.arange(40), rng.poisson(4, 40)))
        hs = np.sort(5 + 1.5 * rng.weibull(1.2, len(year)))
        found = pot.Pot(hs, year, np.ones(40), 5.0, drawn, 0.7).pot(
            "weibull_excess", "poisson", PERIODS, 0.9
        )
        truth = 5 + 1.5 * np.log(400) ** (1 / 1.2)
        heights.append(found.interval[0][-1] < truth < found.interval[1][-1])
        true_period = 100 * len(hs) / 40 / 4
        periods.append(found.period_interval[0][-1] < true_period < found.period_interval[1][-1])
    assert [np.mean(heights), np.mean(periods)] == pytest.approx([0.9, 0.9], abs=0.06)
    outline = found.region[found.region.nominal_yr == 100]
    assert outline.return_period_yr.min() < found.period_interval[0][-1]
    assert outline.hs_m.min() < found.hs_m[-1] < outline.hs_m.max()


def test_truncated_normal_counts_keep_their_mean():
    chances = pot.truncated_normal_counts(0.92, 1.0)
    assert (chances.sum(), chances @ np.arange(len(chances))) == pytest.approx((1, 0.92), abs=1e-4)


def test_gaussian_menu_agrees_with_rice_on_a_seasonal_process_with_a_trend():
    timeline = regular(60, 1)
    mean, years = (
        0.5 + 0.3 * np.cos(2 * np.pi * timeline.hours / 8765.82),
        np.arange(60 * 8766) / 8766,
    )
    hs = np.exp(
        mean + 0.004 * (years - 30) + 0.3 * red_noise(np.random.default_rng(9), len(mean), 30)
    )
    weights, slope = climate_weights(timeline, hs), 2.146 / 30

    def crossings(level, period):
        score = (np.log(level) - mean[:8766]) / 0.3
        return period * np.sum(slope / (2 * np.pi) * np.exp(-(score**2) / 2)) - 1

    truth = [optimize.brentq(crossings, 3, 30, (period,)) for period in PERIODS]
    assert menu.gaussian_menu(timeline, hs, weights, PERIODS).hs_m == pytest.approx(truth, rel=0.02)
    assert menu.decompose(timeline, np.log(hs), weights).trend_a_year == pytest.approx(
        0.004, abs=5e-4
    )


def test_plackett_menu_agrees_with_rice_where_slope_and_level_are_independent():
    timeline = regular(60, 1)
    seas = [5 + red_noise(np.random.default_rng(seed), 60 * 8766, 20) for seed in range(10, 14)]
    truth = 5 + np.sqrt(2 * np.log(PERIODS * 8766 * 2.146 / 20 / (2 * np.pi)))
    weights = climate_weights(timeline, seas[0])
    found = [menu.plackett_menu(timeline, hs, weights, PERIODS).hs_m for hs in seas]
    assert np.mean(found, axis=0) == pytest.approx(truth, rel=0.025)


@pytest.mark.parametrize("spearman", [-0.5, 0.0, 0.7])
def test_plackett_density_has_uniform_margins_and_the_given_rank_correlation(spearman):
    u = (np.arange(400) + 0.5) / 400
    density = menu.plackett_density(u[:, None], u, menu.plackett_odds(spearman))
    assert density.mean(axis=1) == pytest.approx(1, abs=0.002)
    assert 12 * np.mean(density * np.outer(u, u)) - 3 == pytest.approx(spearman, abs=0.002)


@pytest.mark.parametrize("rank", [0, 1, 2])
def test_bolivar_on_poisson_storms(rank):
    rng = np.random.default_rng(11)
    hours = np.cumsum(rng.exponential(8766 / 20, 200_000))
    ranked = highest_storms(
        (hours // 8766).astype(int), hours, 3 + rng.exponential(1, len(hours)), 0
    )
    # The k-th highest passes a level when at least k storms do.
    truth = 3 + np.log(20 / stats.gamma(rank + 1).ppf(-np.expm1(-1 / PERIODS)))
    assert bolivar(ranked[:, rank], PERIODS).hs_m == pytest.approx(truth, rel=0.015)


def test_peaks_of_one_storm_count_once():
    hours, peaks = np.array([0.0, 30, 40, 200, 9000]), np.array([5.0, 4, 6, 3, 2])
    found = highest_storms(np.array([0, 0, 0, 0, 1]), hours, peaks, 48)
    np.testing.assert_array_equal(found, [[6, 3, np.nan], [2, np.nan, np.nan]])


def test_annual_cycle_on_daily_lognormal_states_with_seasons():
    timeline, rng = regular(300, 24), np.random.default_rng(12)
    median = np.where(np.isin(timeline.month, [12, 1, 2]), 3.0, 1.0)
    hs = median * rng.lognormal(0, 0.3, len(median))
    cycle = annual_cycle.AnnualCycle(timeline, hs, np.tile(np.arange(12.0), (3, 1)), 0.9)
    table = cycle.table({"winter": [12, 1, 2], "summer": [6, 7, 8]}).set_index(["season", "method"])
    ranges = table[["mean_m", "lower_m", "upper_m"]]
    for season, level in (("winter", 3), ("summer", 1)):
        shares = (np.arange(2000) + 0.5) / 2000
        maxima = stats.lognorm(0.3, scale=level).ppf(shares ** (1 / 91))
        truth = [maxima.mean(), *np.quantile(maxima, [0.05, 0.95])]
        for method in ("observed", "order_statistic", "gumbel_limit"):
            assert ranges.loc[season, method].tolist() == pytest.approx(truth, rel=0.06)
        typical = stats.lognorm(0.3, scale=level).isf(1 / 91)
        assert ranges.mean_m[season, "random_parameters"] == pytest.approx(typical, rel=0.015)
    assert table.annual_maxima_percent["winter", "observed"] == 100
    assert ranges.mean_m["summer", "simulated"] == 7


def test_random_parameters_match_their_exact_spread():
    rng = np.random.default_rng(13)
    medians, sigmas = rng.multivariate_normal([2, 0.4], [[0.01, 8e-4], [8e-4, 4e-4]], 20_000).T
    exact = medians * np.exp(sigmas * stats.norm.isf(1 / 90))
    truth = [exact.mean(), *np.quantile(exact, [0.05, 0.95])]
    assert annual_cycle.by_random_parameters(medians, sigmas, 90, 0.9) == pytest.approx(
        truth, rel=0.015
    )
