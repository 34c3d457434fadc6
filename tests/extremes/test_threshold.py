import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from seabasis.analyses.checks.threshold import automatic_threshold, quantile_discrepancy
from seabasis.analyses.checks.threshold_result import stable_range, threshold_result
from seabasis.core.resampling import Resampling
from tests.extremes.storm_records import arrays, series_of, typical_heights, typical_series
from tests.support import real_record, storms_from


def test_the_choice_is_where_the_pareto_tail_begins():
    tail = typical_heights(200, stats.genpareto(0.1, 6, 0.5))
    hs = series_of(np.r_[np.linspace(2, 6, 600), tail], 40)
    assert 5.9 < automatic_threshold(storms_from(*arrays(hs))) < 6.2


def test_the_discrepancy_is_what_scipy_finds_one_resample_at_a_time():
    rng, shares = np.random.default_rng(2), np.arange(1, 201) / 201
    peaks = 3 + rng.weibull(1.5, 150)
    gaps = []
    for _ in range(60):
        drawn = rng.choice(peaks, len(peaks))
        model = stats.genpareto(*stats.genpareto.fit(drawn, floc=3))
        gaps.append(np.abs(model.ppf(shares) - np.quantile(drawn, shares)).mean())
    assert quantile_discrepancy(peaks, 3) == pytest.approx(np.mean(gaps), rel=0.1)


def test_no_rounded_value_ties_with_the_threshold():
    threshold = automatic_threshold(storms_from(*arrays(typical_series().round(1))))
    assert threshold * 10 % 1 == pytest.approx(0.5)


@pytest.mark.filterwarnings("error")
@given(
    st.lists(st.sampled_from([0.0, 1.0, 1.1, 2.5, 25.0]), min_size=1, max_size=300),
    st.sampled_from([0.003, 0.5, 4]),
)
def test_any_record_has_a_threshold_and_a_result(heights, years):
    hs = series_of(heights, years)
    assert hs.min() <= automatic_threshold(storms_from(*arrays(hs))) <= hs.max()
    result = threshold_result(storms_from(*arrays(hs), 48.0, None), Resampling(100))
    assert result.omitted or result.tables["threshold_scan"].used.sum() == 1


def test_the_stable_range_is_the_longest_level_run_of_eligible_values():
    values = np.array([10, 10, 10, 12, 12.1, 12.3, 12.2, 14, 14, 14, 14, 14])
    assert np.flatnonzero(stable_range(values, np.arange(12) < 9)).tolist() == [3, 4, 5, 6]
    assert not stable_range(np.arange(5.0, 10), np.ones(5, bool)).any()


def test_years_without_a_storm_leave_out_those_that_were_not_observed():
    hs = typical_series()
    hs["1990-07":"1992-06"] = hs["1990-07":"1992-06"].clip(upper=3.5)
    hs = hs.drop(hs["2000-07-02":"2001-06-29"].index)
    scan = threshold_result(storms_from(*arrays(hs), 48.0, 4.0), Resampling(100)).tables[
        "threshold_scan"
    ]
    assert scan.years_without_storm[scan.used].item() == 2


def test_on_nora10_a_given_threshold_gives_the_fit_of_r_evd():
    record = arrays(real_record("nora10/*").hs.to_series().astype(float))
    tables = threshold_result(storms_from(*record, 48.0, 7.05), Resampling(100)).tables
    scan = tables["threshold_scan"]
    (used,) = scan[scan.used].itertuples()
    assert used.storms == 127
    assert used.mean_excess_m == pytest.approx(8.3315 - 7.05, abs=1e-4)
    assert used.shape == pytest.approx(-0.171763, rel=1e-3)
    assert used.modified_scale_m == pytest.approx(1.48935 + 0.171763 * 7.05, rel=1e-3)
    assert scan.threshold_m[scan.automatic].item() == automatic_threshold(
        storms_from(*record, 48, 7.05)
    )
    by_gap = tables["storm_gap_sensitivity"].set_index("storm_gap_h").storms
    assert by_gap[12] > by_gap[48] == 127 > by_gap[120]
