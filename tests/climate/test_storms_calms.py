import numpy as np
import pytest

from seabasis.analyses.climate.storms_calms import storms_and_calms
from seabasis.analyses.synthetic.autoregression import red_noise
from seabasis.analyses.synthetic.demo import demo_record
from seabasis.core.stats.years import Timeline

COURSES = {  # hours and heights of a storm that passes 2 m for 40 h
    "symmetric": ([0, 20, 40], [2, 6, 2]),
    "quick_rise": ([0, 8, 40], [2, 6, 2]),
    "slow_rise": ([0, 32, 40], [2, 6, 2]),
    "plateau": ([0, 5, 20, 35, 40], [2, 5.9, 6, 5.9, 2]),
    "chain": ([0, 10, 20, 30, 40], [2, 6, 2.4, 5.8, 2]),
}


def hourly(hs):
    return Timeline(np.datetime64("2000-01-01T00") + np.arange(len(hs)))


def test_known_storms_are_measured_classed_and_chained():
    cycles = [np.interp(np.arange(100), [*at, 70, 100], [*hs, 1, 2]) for at, hs in COURSES.values()]
    hs = np.tile(np.concatenate(cycles), 40) - 1e-4
    tables = storms_and_calms(hourly(hs), hs, {"january": [1]}, [2.0]).tables
    means = tables["storms_calms"].query("statistic == 'mean'").set_index("season")
    found = means.loc["all", ["peak_m", "duration_h", "asymmetry", "calm_lowest_m", "calm_h"]]
    assert found.tolist() == pytest.approx([6, 40, 0.45, 1, 60], abs=0.01)
    assert means.storms_per_year.tolist() == pytest.approx([87.66, 7.44], rel=0.05)
    shapes = tables["storm_shapes"].query("season == 'all'").set_index("shape").share_percent
    assert shapes.to_dict() == pytest.approx(dict.fromkeys(COURSES, 20), abs=0.5)
    certain = tables["storm_transitions"].query("probability == 1")
    following = dict(zip(COURSES, [*list(COURSES)[1:], "symmetric"], strict=True))
    assert dict(zip(certain["shape"], certain.next_shape, strict=True)) == following


def test_a_gaussian_sea_follows_rice_and_the_wmo_correlations():
    hs = 5 + red_noise(np.random.default_rng(1), 500_000, 100)
    tables = storms_and_calms(hourly(hs), hs, {}, [6.0, 50.0]).tables
    mean, too_high = tables["storms_calms"].query("statistic == 'mean'").itertuples()
    # Joining storms over brief dips takes a few from Rice's count.
    rice = 8766 * 2.146 / 100 / (2 * np.pi) * np.exp(-0.5)
    assert 0.88 * rice < mean.storms_per_year < rice
    assert mean.storms_per_year * mean.duration_h / 8766 == pytest.approx(0.1587, rel=0.08)
    assert too_high.status == "fewer than 5 whole storms"
    pairs = tables["storm_correlations"].set_index(["first", "second"]).correlation
    assert pairs["peak_m", "duration_h"] > 0.5 > -0.5 > pairs["calm_lowest_m", "calm_h"]
    assert abs(pairs["peak_m", "calm_h"]) < 0.15
    assert tables["storm_peaks_by_duration"].location_m.is_monotonic_increasing


@pytest.mark.parametrize("hs", [[1.0], [1.0] * 99, [1.0, 3.0, 1.0]])
def test_a_record_without_storms_is_omitted(hs):
    assert storms_and_calms(hourly(hs), np.array(hs), {}).omitted


def test_storm_rate_needs_every_month_and_survives_lost_winters():
    hs = demo_record("ocean", 30).hs[::3]
    lost = hs.time.dt.month.isin([11, 12, 1, 2]) & (hs.time.dt.year % 2 == 0)

    def rate(series):
        result = storms_and_calms(Timeline(series.time.to_numpy()), series.to_numpy(), {}, [4.0])
        return result.tables["storms_calms"].storms_per_year.iloc[0]

    assert rate(hs[~lost]) == pytest.approx(rate(hs), rel=0.05)
    assert np.isnan(rate(hs[:1000]))


@pytest.mark.parametrize(("every", "status"), [(3, "ok"), (24, "the step of 24 h is too coarse")])
def test_a_step_that_lengthens_the_storms_shows_in_every_table(every, status):
    hs = demo_record("ocean", 30).hs[: 5 * 8766 : every]
    result = storms_and_calms(Timeline(hs.time.to_numpy()), hs.to_numpy(), {}, [4.0])
    assert {each for table in result.tables.values() for each in table.status} == {status}
    assert len(result.tables) == 5 and ("too_coarse" in result.facts) == (status != "ok")
