import numpy as np
import pandas as pd
import pytest
from scipy import stats

from seabasis.analyses.climate.annual import annual_series
from seabasis.analyses.climate.stationarity import assess_stationarity
from seabasis.analyses.climate.trends import find_changes, sen_slope
from seabasis.core.stats.years import Timeline
from seabasis.core.variables import HS
from tests.climate.simulation import seasonal_sea
from tests.support import real_record, storms_from


def arrays(data, year_starts_in=7):
    return Timeline(data.time.to_numpy(), year_starts_in), data.hs.to_numpy()


def years_in(timeline):
    return (timeline.hours - timeline.hours[0]) / 8766


def test_sens_slope_is_scipys():
    years = np.delete(np.arange(1980.0, 2010), [3, 4, 17])
    values = 0.02 * years + np.random.default_rng(1).normal(size=len(years))
    expected = stats.theilslopes(values, years, 0.9)
    assert sen_slope(years, values) == pytest.approx(
        (expected.slope, expected.low_slope, expected.high_slope)
    )


def test_without_persistence_the_trend_test_is_near_spearmans():
    years = np.arange(30.0)
    values = 0.05 * years + (-1) ** years + np.random.default_rng(1).normal(0, 0.3, 30)
    found = find_changes(years, values[None]).p_value[0, 0]
    assert found == pytest.approx(stats.spearmanr(years, values).pvalue, abs=0.01)


def test_stationary_records_with_gaps_and_seasons_keep_the_false_alarm_rate():
    count = 150
    alarms = sum(
        bool(assess_stationarity(*arrays(seasonal_sea(seed, gaps=True))).warnings)
        for seed in range(count)
    )
    assert stats.binomtest(alarms, count, 0.05).pvalue > 0.05


def test_missing_winters_are_allowed_for():
    whole, gappy = (
        HS.published(annual_series(storms_from(*arrays(seasonal_sea(1, 40, gaps=g))), 0.7))
        for g in (False, True)
    )
    both = gappy.merge(whole, on=["statistic", "year"], suffixes=("", "_whole"))
    early = both.query("statistic == 'mean' and year < 2020")
    assert (early.hs_m - early.hs_m_whole).mean() < -0.03
    assert (early.adjusted_m - early.hs_m_whole).mean() == pytest.approx(0, abs=0.012)


def test_a_trend_is_found_and_measured():
    timeline, hs = arrays(seasonal_sea(1, 30))
    result = assess_stationarity(timeline, hs * (1 + 0.008 * years_in(timeline)))
    mean = result.tables["trends"].iloc[0]
    assert mean.finding == "trend"
    assert mean.trend_lower_m_decade < 0.08 * hs.mean() < mean.trend_upper_m_decade
    assert "significant trend of +" in result.warnings[0]


def test_a_step_is_found_and_dated():
    timeline, hs = arrays(seasonal_sea(2, 24, gaps=True))
    result = assess_stationarity(timeline, hs * np.where(years_in(timeline) < 9, 1, 0.82))
    mean = result.tables["trends"].iloc[0]
    assert (mean.finding, mean.step_year) == ("step", 2009)
    assert mean.step_m == pytest.approx(-0.18 * hs.mean(), rel=0.2)
    assert "significant step of -" in result.warnings[0]


def test_each_decade_and_window_is_fitted_to_its_own_stamps():
    def mean_as_curve(timeline, hs, periods):
        values = {"hs_m": hs.mean(), "lower_m": 0.0, "upper_m": 9.0, "status": "ok"}
        return pd.DataFrame({"return_period_yr": periods, **values})

    timeline, _ = arrays(seasonal_sea(1, 30))
    table = assess_stationarity(timeline, years_in(timeline), mean_as_curve).tables[
        "design_by_period"
    ]
    means = table.groupby("kind").hs_m.apply(list)
    assert means["decade"] == pytest.approx([5, 15, 25], abs=0.01)
    assert means["window"] == pytest.approx(np.linspace(5, 25, 16), abs=0.01)


def test_a_short_record_is_omitted_and_a_constant_one_raises_nothing():
    assert "has 4" in assess_stationarity(*arrays(seasonal_sea(1, 4))).omitted
    timeline, hs = arrays(seasonal_sea(1, 12, gaps=True))
    assert not assess_stationarity(timeline, np.ones_like(hs)).warnings


def test_nora10_annual_maxima_are_those_of_pandas():
    data = real_record("nora10/*")
    found = storms_from(*arrays(data, 1)).annual_maxima()
    np.testing.assert_array_equal(found, data.hs.to_series().resample("YS").max())
